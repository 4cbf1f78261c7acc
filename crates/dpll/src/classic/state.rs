//! The clause set under a partial assignment.
//!
//! Textbooks delete the satisfied clauses and strike the false literals out of a copy. Here each
//! clause counts its true literals and those not yet false, and taking a literal back counts the
//! other way. Either costs one pass over the clauses that hold its variable.

use std::collections::VecDeque;

use tertium_cnf::{Lit, Model, Var};

use super::clauses::Clauses;
use super::sets::{ClauseSet, Touched};
use crate::table::Table;

/// To the branching rules, longer clauses count as this long. Otherwise each literal struck out of
/// a huge clause would change the score of all the others.
pub(super) const LONG_CLAUSE: usize = 64;

#[derive(Clone, Copy, Debug)]
struct Counts {
    true_literals: u32,
    not_false: u32,
}

/// A read-only view of the search, for observers and branching rules.
///
/// A clause is *open* while none of its literals is true; a tautology is never open.
/// Methods panic if they are given a clause or variable that does not exist.
#[derive(Debug)]
pub struct State {
    clauses: Clauses,
    /// By literal.
    values: Vec<Option<bool>>,
    trail: Vec<Lit>,
    /// By variable, while it is assigned: its depth, and the clause that forced it.
    origins: Vec<(u32, Option<u32>)>,
    pub(super) resolvent: Vec<Lit>,
    /// Where on the trail each branch starts.
    branches: Vec<usize>,
    counts: Vec<Counts>,
    open: ClauseSet,
    /// By literal, assigned or not: how many open clauses it is in.
    open_occurrences: Vec<u32>,
    /// Clauses that came down to one literal, oldest first. They may be satisfied by now.
    units: VecDeque<u32>,
    /// Literals whose opposite lost its last open clause. They may be assigned or gone by now.
    pure: VecDeque<Lit>,
    /// The first clause that lost its last literal.
    empty: Option<usize>,
    touched: Touched,
    /// Striking a literal out touches the rest of the clause if fewer than this many are left.
    touch_below: u32,
    ticks: u64,
}

impl State {
    /// How many variables there are.
    pub fn var_count(&self) -> usize {
        self.clauses.var_count()
    }

    /// Whether `lit` is true or false; `None` while it is unassigned.
    pub fn value(&self, lit: Lit) -> Option<bool> {
        self.values[lit.index()]
    }

    /// The true literals, oldest first.
    pub fn trail(&self) -> &[Lit] {
        &self.trail
    }

    /// How many branches, first or second, lead from the root to here.
    pub fn depth(&self) -> usize {
        self.branches.len()
    }

    /// The depth at which a variable was assigned; `None` while it is unassigned.
    pub fn depth_of(&self, var: Var) -> Option<usize> {
        self.value(var.positive()).map(|_| self.origins[var.index()].0 as usize)
    }

    /// The clause that forced a variable's value, if one did.
    pub fn reason(&self, var: Var) -> Option<usize> {
        self.value(var.positive()).and(self.origins[var.index()].1).map(|clause| clause as usize)
    }

    /// With [learning](crate::Options::learn), the clause that the newest resolution step gave.
    pub fn resolvent(&self) -> &[Lit] {
        &self.resolvent
    }

    /// The literals of a clause, assigned or not, in the input's order and without repeats.
    pub fn clause(&self, clause: usize) -> &[Lit] {
        self.clauses.clause(clause)
    }

    /// The literals of a clause that have not been struck out.
    pub fn remaining(&self, clause: usize) -> impl Iterator<Item = Lit> {
        self.clause(clause).iter().copied().filter(|&lit| self.value(lit) != Some(false))
    }

    /// How many literals [`State::remaining`] gives, in constant time, for an open clause.
    pub fn remaining_count(&self, clause: usize) -> usize {
        self.counts[clause].not_false as usize
    }

    /// The open clauses, in order.
    pub fn open_clauses(&self) -> impl Iterator<Item = usize> {
        self.open.ascending()
    }

    /// How many clauses are open.
    pub fn open_clause_count(&self) -> usize {
        self.open.unordered().len()
    }

    /// The open clauses in which `lit` remains, in order.
    pub fn occurrences(&self, lit: Lit) -> impl Iterator<Item = usize> {
        let open = self.clauses.occurrences(lit).filter(|&c| self.counts[c].true_literals == 0);
        open.take(self.occurrence_count(lit))
    }

    /// How many clauses [`State::occurrences`] gives, in constant time.
    pub fn occurrence_count(&self, lit: Lit) -> usize {
        if self.value(lit).is_some() { 0 } else { self.open_occurrences[lit.index()] as usize }
    }
}

impl State {
    pub(super) fn new(table: Table) -> Self {
        let clauses = || (0..table.clause_count()).map(|clause| (clause, table.clause(clause)));
        let counts = clauses().map(|(clause, literals)| Counts {
            true_literals: table.is_tautology(clause).into(),
            not_false: literals.len() as u32,
        });
        let mut open = ClauseSet::new(table.clause_count());
        clauses().filter(|&(c, _)| !table.is_tautology(c)).for_each(|(c, _)| open.insert(c));
        let of_length = |length| clauses().filter(move |(_, literals)| literals.len() == length);
        let count = |lit| table.occurrences(lit).len() as u32;
        Self {
            values: vec![None; 2 * table.var_count()],
            trail: Vec::new(),
            origins: vec![(0, None); table.var_count()],
            resolvent: Vec::new(),
            branches: Vec::new(),
            counts: counts.collect(),
            open,
            open_occurrences: table.literals().map(count).collect(),
            units: of_length(1).map(|(clause, _)| clause as u32).collect(),
            pure: table.literals().filter(|&lit| count(lit) > 0 && count(!lit) == 0).collect(),
            empty: of_length(0).map(|(clause, _)| clause).next(),
            touched: Touched::all(table.var_count()),
            touch_below: 0,
            ticks: 0,
            clauses: Clauses::new(table),
        }
    }

    /// Makes an unassigned literal true. `reason` is the clause that forces it.
    pub(super) fn assign(&mut self, lit: Lit, reason: Option<usize>) {
        self.origins[lit.var().index()] = (self.depth() as u32, reason.map(|own| own as u32));
        self.set_value(lit, Some(true));
        self.trail.push(lit);
        // Delete the clauses that it satisfies.
        for clause in self.clauses.occurrences(lit) {
            self.counts[clause].true_literals += 1;
            if self.counts[clause].true_literals == 1 {
                self.open.remove(clause);
                for &other in self.clauses.clause(clause) {
                    self.touched.insert(other.var().index());
                    self.open_occurrences[other.index()] -= 1;
                    if self.open_occurrences[other.index()] == 0 {
                        self.pure.push_back(!other);
                    }
                }
            }
        }
        // Strike its opposite out of the rest.
        for clause in self.clauses.occurrences(!lit) {
            let counts = &mut self.counts[clause];
            counts.not_false -= 1;
            match (counts.true_literals, counts.not_false) {
                (0, 0) => self.empty = self.empty.or(Some(clause)),
                (0, 1) => self.units.push_back(clause as u32),
                _ => {}
            }
        }
        self.touch_shortened(!lit);
    }

    /// The inverse of `assign`.
    fn unassign(&mut self, lit: Lit) {
        self.touch_shortened(!lit);
        for clause in self.clauses.occurrences(!lit) {
            self.counts[clause].not_false += 1;
        }
        for clause in self.clauses.occurrences(lit) {
            self.counts[clause].true_literals -= 1;
            if self.counts[clause].true_literals == 0 {
                self.open.insert(clause);
                for &other in self.clauses.clause(clause) {
                    self.touched.insert(other.var().index());
                    self.open_occurrences[other.index()] += 1;
                }
            }
        }
        self.set_value(lit, None);
    }

    fn set_value(&mut self, lit: Lit, value: Option<bool>) {
        self.values[lit.index()] = value;
        self.values[(!lit).index()] = value.map(|value| !value);
        self.touched.insert(lit.var().index());
        let visited = self.clauses.occurrence_count(lit) + self.clauses.occurrence_count(!lit);
        self.ticks += 1 + visited as u64;
    }

    fn touch_shortened(&mut self, struck: Lit) {
        if self.touch_below == 0 {
            return;
        }
        for clause in self.clauses.occurrences(struck) {
            let counts = self.counts[clause];
            if counts.true_literals == 0 && counts.not_false < self.touch_below {
                let literals = self.clauses.clause(clause);
                literals.iter().for_each(|other| self.touched.insert(other.var().index()));
                self.ticks += literals.len() as u64;
            }
        }
    }

    /// Goes one level deeper, and makes `lit` true there.
    pub(super) fn enter_branch(&mut self, lit: Lit) {
        self.branches.push(self.trail.len());
        self.assign(lit, None);
    }

    /// Returns to the state in which the branch that led from `depth` was entered, and gives that
    /// branch's literal. That state had no unit, no empty clause and no pure literal to assign.
    pub(super) fn backtrack_to(&mut self, depth: usize) -> Lit {
        let start = self.branches[depth];
        let branch = self.trail[start];
        for position in (start..self.trail.len()).rev() {
            self.unassign(self.trail[position]);
        }
        self.trail.truncate(start);
        self.branches.truncate(depth);
        self.units.clear();
        self.pure.clear();
        self.empty = None;
        branch
    }

    /// Keeps the resolvent, all of whose literals are false, as a clause. Gives its number.
    pub(super) fn learn(&mut self) -> usize {
        let clause = self.clauses.learn(&self.resolvent);
        self.counts.push(Counts { true_literals: 0, not_false: 0 });
        self.open.grow();
        self.open.insert(clause);
        self.resolvent.iter().for_each(|lit| self.open_occurrences[lit.index()] += 1);
        clause
    }

    /// Backtracks to a depth at which the `learned` clause has just one literal left.
    pub(super) fn jump_back(&mut self, depth: usize, learned: usize) {
        self.backtrack_to(depth);
        self.units.push_back(learned as u32);
    }

    pub(super) fn spend(&mut self, ticks: usize) {
        self.ticks += ticks as u64;
    }

    pub(super) fn empty_clause(&self) -> Option<usize> {
        self.empty
    }

    /// The oldest unit clause that is still open, and its literal.
    pub(super) fn next_unit(&mut self) -> Option<(usize, Lit)> {
        loop {
            let clause = self.units.pop_front()? as usize;
            if self.counts[clause].true_literals == 0 {
                return self.remaining(clause).next().map(|lit| (clause, lit));
            }
        }
    }

    /// The literal that has been pure for longest.
    pub(super) fn next_pure(&mut self) -> Option<Lit> {
        loop {
            let lit = self.pure.pop_front()?;
            if self.occurrence_count(lit) > 0 {
                return Some(lit);
            }
        }
    }

    /// For rules whose scores depend on how long the clauses are.
    pub(super) fn touch_on_length_changes(&mut self) {
        self.touch_below = LONG_CLAUSE as u32;
    }

    pub(super) fn next_touched(&mut self) -> Option<Var> {
        self.ticks += 1;
        self.touched.pop().map(Var::new)
    }

    pub(super) fn open_clauses_unordered(&self) -> &[u32] {
        self.open.unordered()
    }

    pub(super) fn ticks(&self) -> u64 {
        self.ticks
    }

    /// The assignment, with the unassigned variables false.
    pub(super) fn model(&self) -> Model {
        let mut model = Model::new(self.var_count());
        self.trail.iter().for_each(|&lit| model.set(lit));
        model
    }
}
