//! What is left of the clauses at one node of the search.
//!
//! Lookahead passes over every clause many times a node, so it pays to make a compact copy first.
//! Clauses of one width lie together, and each width gets its own loop, unrolled and branch-free.

use tertium_cnf::{Cnf, Lit, Var};

use super::Conflict;
use super::assignment::{Assignment, FALSE, UNASSIGNED};
use crate::table::Table;

/// Clauses up to this width are grouped by width.
const WIDEST_GROUP: usize = 5;

#[derive(Debug, Default)]
pub(super) struct Formula {
    /// `groups[w]` holds the clauses of width `w`, end to end.
    groups: [Vec<Lit>; WIDEST_GROUP + 1],
    wide: Cnf,
    has_empty_clause: bool,
    /// The free variables. It includes all that the clauses mention.
    vars: Vec<Var>,
    /// The weights of `vars` when this node was split, from which its second branch starts.
    pub(super) saved_weights: Vec<[f32; 2]>,
}

impl Formula {
    pub(super) fn new(table: &Table) -> Self {
        let mut formula = Self::default();
        for clause in (0..table.clause_count()).filter(|&clause| !table.is_tautology(clause)) {
            formula.add_clause(table.clause(clause));
        }
        let occurs = |lit| table.occurrences(lit).len() > 0;
        let vars = (0..table.var_count()).map(Var::new);
        formula.vars =
            vars.filter(|var| occurs(var.positive()) || occurs(var.negative())).collect();
        formula
    }

    #[inline]
    fn add_clause(&mut self, clause: &[Lit]) {
        match clause.len() {
            0 => self.has_empty_clause = true,
            width @ 1..=WIDEST_GROUP => self.groups[width].extend(clause.iter().copied()),
            _ => self.wide.add_clause(clause),
        }
    }

    pub(super) fn vars(&self) -> &[Var] {
        &self.vars
    }

    pub(super) fn units(&self) -> &[Lit] {
        &self.groups[1]
    }

    pub(super) fn literal_count(&self) -> usize {
        self.groups.iter().map(Vec::len).sum::<usize>() + self.wide.literal_count()
    }

    /// For propagation: binary clauses are the cheapest to visit, and force the most.
    #[inline(always)]
    pub(super) fn for_each_with_binaries_twice(&self, mut visit: impl FnMut(&[Lit])) {
        self.for_each_of_width::<2>(&mut visit);
        self.for_each(visit);
    }

    /// Visits the clauses of three literals or more. Mark `visit` as `#[inline(always)]`.
    #[inline(always)]
    pub(super) fn for_each_longer(&self, mut visit: impl FnMut(&[Lit])) {
        self.for_each_of_width::<3>(&mut visit);
        self.for_each_of_width::<4>(&mut visit);
        self.for_each_of_width::<5>(&mut visit);
        for clause in self.wide.clauses() {
            visit(clause);
        }
    }

    /// Visits the clauses of two literals or more. Mark `visit` as `#[inline(always)]`.
    #[inline(always)]
    pub(super) fn for_each(&self, mut visit: impl FnMut(&[Lit])) {
        self.for_each_of_width::<2>(&mut visit);
        self.for_each_longer(visit);
    }

    #[inline(always)]
    fn for_each_of_width<const WIDTH: usize>(&self, visit: &mut impl FnMut(&[Lit])) {
        for &clause in self.groups[WIDTH].as_chunks::<WIDTH>().0 {
            visit(&clause);
        }
    }

    /// Becomes `source` without its satisfied clauses and false literals.
    pub(super) fn reduce(
        &mut self,
        source: &Self,
        assignment: &Assignment,
    ) -> Result<(), Conflict> {
        let values = assignment.values();
        self.has_empty_clause = source.has_empty_clause;
        // Narrowest first, since a shortened clause is appended to a narrower group.
        self.reduce_group::<1>(source, values);
        self.reduce_group::<2>(source, values);
        self.reduce_group::<3>(source, values);
        self.reduce_group::<4>(source, values);
        self.reduce_group::<5>(source, values);
        self.wide = Cnf::new();
        let mut remaining = Vec::new();
        for clause in source.wide.clauses().filter(|clause| combined(clause, values) <= FALSE) {
            remaining.clear();
            remaining.extend(clause.iter().filter(|lit| values[lit.index()] == UNASSIGNED));
            self.add_clause(&remaining);
        }

        self.saved_weights.clear();
        self.vars.clone_from(&source.vars);
        let mut kept = 0;
        for &var in &source.vars {
            self.vars[kept] = var;
            kept += usize::from(assignment.is_free(var.positive()));
        }
        self.vars.truncate(kept);
        if self.has_empty_clause { Err(Conflict) } else { Ok(()) }
    }

    fn reduce_group<const WIDTH: usize>(&mut self, source: &Self, values: &[u8]) {
        const BATCH: usize = 64;
        let mut group = std::mem::take(&mut self.groups[WIDTH]);
        group.resize(source.groups[WIDTH].len(), Lit::from_index(0));
        let slots = group.as_chunks_mut::<WIDTH>().0;
        let mut kept = 0;
        for batch in source.groups[WIDTH].as_chunks::<WIDTH>().0.chunks(BATCH) {
            // What becomes of a clause is unpredictable, so this loop does not branch on it.
            let mut shortened = 0u64;
            for (position, clause) in batch.iter().enumerate() {
                let value = combined(clause, values);
                slots[kept] = *clause;
                kept += usize::from(value == UNASSIGNED);
                shortened |= u64::from(value == FALSE) << position;
            }
            while shortened != 0 {
                let clause = batch[shortened.trailing_zeros() as usize];
                shortened &= shortened - 1;
                let (mut remaining, mut length) = (clause, 0);
                for lit in clause {
                    remaining[length] = lit;
                    length += usize::from(values[lit.index()] == UNASSIGNED);
                }
                self.add_clause(&remaining[..length]);
            }
        }
        group.truncate(kept * WIDTH);
        self.groups[WIDTH] = group;
    }
}

#[inline(always)]
fn combined(clause: &[Lit], values: &[u8]) -> u8 {
    clause.iter().fold(UNASSIGNED, |all, lit| all | values[lit.index()])
}
