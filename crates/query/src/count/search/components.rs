//! Splitting what is left of the clauses into parts that share no variable.
//!
//! A hidden variable that is left with one sign only can satisfy its clauses whatever the counted
//! ones do, so a split leaves it out together with those clauses.

use std::ops::Range;

use tertium_cnf::{Cnf, Lit, Var};

use crate::count::problem::Problem;
use crate::propagate::Propagator;

/// Stands for no part.
const NONE: u32 = u32::MAX;
/// What an occurrence in a clause with 2, 3, 4 or more open literals adds to a frequency.
const WEIGHTS: [u32; 4] = [14, 8, 5, 3];

/// Unassigned variables and the open clauses of three or more literals that join them.
/// Binary clauses need no listing: one is open exactly when it has both its variables here.
#[derive(Clone)]
pub(super) struct Component {
    vars: Range<usize>,
    clauses: Range<usize>,
}

impl Component {
    pub(super) fn size(&self) -> usize {
        self.vars.len() + self.clauses.len()
    }
}

/// The variables that a split put in no part.
pub(super) struct Rest(Range<usize>);

/// Holds every component on the search path. A component's parts are ranges within its own
/// range, so memory does not grow with the depth of the search.
pub(super) struct Components {
    long_clauses: Cnf,
    /// For each literal, the higher ones with which it makes a binary clause.
    partners: Cnf,
    /// Empty if no variable is.
    is_hidden: Vec<bool>,
    /// The ranges of a component are sorted until it is split.
    vars: Vec<u32>,
    clauses: Vec<u32>,
    /// Copies of the ranges of components that are to be split again, which spare a sort.
    saved: Vec<u32>,
    saved_limit: usize,

    /// The rest describes the latest split of each variable, literal or clause.
    frequencies: Vec<u32>,
    shortened: Vec<bool>,
    /// The parent's variables that are in some part.
    bound: Vec<u32>,
    /// The open clauses, each with the end of its unassigned literals in `literals`.
    open: Vec<(u32, u32)>,
    literals: Vec<Lit>,
    pairs: Vec<[Lit; 2]>,
    /// What is in no part.
    loose_vars: Vec<u32>,
    closed: Vec<u32>,
    /// A forest with a tree for each part.
    leaders: Vec<u32>,
    numbers: Vec<u32>,
    sizes: Vec<(usize, usize)>,
    ticks: u64,
}

impl Components {
    pub(super) fn new(problem: &Problem, saved_bytes: usize) -> Self {
        let var_count = problem.var_count();
        let long_clauses: Cnf = problem.clauses.iter().filter(|clause| clause.len() > 2).collect();
        let mut partners = vec![Vec::new(); 2 * var_count];
        for clause in &problem.clauses {
            if let [low, high] = clause[..] {
                partners[low.index()].push(high);
            }
        }
        let mut is_hidden: Vec<_> = problem.vars().map(|var| !problem.is_counted(var)).collect();
        if !is_hidden.contains(&true) {
            is_hidden.clear();
        }
        Self {
            partners: partners.iter().collect(),
            is_hidden,
            vars: (0..var_count as u32).collect(),
            clauses: (0..long_clauses.clause_count() as u32).collect(),
            saved: Vec::new(),
            saved_limit: saved_bytes / size_of::<u32>(),
            frequencies: vec![0; 2 * var_count],
            shortened: vec![false; long_clauses.clause_count()],
            bound: Vec::new(),
            open: vec![(0, 0); long_clauses.clause_count() + 1],
            literals: vec![Var::new(0).positive(); long_clauses.literal_count() + 1],
            pairs: vec![[Var::new(0).positive(); 2]; problem.clauses.len() + 1],
            loose_vars: Vec::new(),
            closed: vec![0; long_clauses.clause_count() + 1],
            leaders: vec![0; var_count],
            numbers: vec![NONE; var_count],
            sizes: Vec::new(),
            ticks: 0,
            long_clauses,
        }
    }

    /// The work of all splits so far.
    pub(super) fn ticks(&self) -> u64 {
        self.ticks
    }

    /// All variables and clauses.
    pub(super) fn whole(&self) -> Component {
        Component { vars: 0..self.vars.len(), clauses: 0..self.clauses.len() }
    }

    pub(super) fn vars(&self, component: &Component) -> impl ExactSizeIterator<Item = Var> {
        self.vars[component.vars.clone()].iter().map(|&var| Var::new(var as usize))
    }

    pub(super) fn rest(&self, rest: &Rest) -> impl Iterator<Item = Var> {
        self.vars[rest.0.clone()].iter().map(|&var| Var::new(var as usize))
    }

    /// In how many open clauses a variable of a component that is not yet split occurs, with each
    /// sign. A clause of three literals counts as one, and a shorter one as more.
    #[inline]
    pub(super) fn frequencies(&self, var: Var) -> [f64; 2] {
        let scaled = |lit: Lit| f64::from(self.frequencies[lit.index()]) / f64::from(WEIGHTS[1]);
        [scaled(var.positive()), scaled(var.negative())]
    }

    /// Notes the order of a component that is not yet split, and says whether there was room.
    pub(super) fn save(&mut self, component: &Component) -> bool {
        let fits = self.saved.len() + component.size() <= self.saved_limit;
        if fits {
            self.saved.extend_from_slice(&self.vars[component.vars.clone()]);
            self.saved.extend_from_slice(&self.clauses[component.clauses.clone()]);
        }
        fits
    }

    /// Undoes the split of a component. If it is saved, it must be the last that is.
    pub(super) fn rejoin(&mut self, component: &Component, is_saved: bool) {
        let vars = &mut self.vars[component.vars.clone()];
        let clauses = &mut self.clauses[component.clauses.clone()];
        if is_saved {
            let start = self.saved.len() - component.size();
            let (saved_vars, saved_clauses) = self.saved[start..].split_at(vars.len());
            vars.copy_from_slice(saved_vars);
            clauses.copy_from_slice(saved_clauses);
            self.saved.truncate(start);
        } else {
            vars.sort();
            clauses.sort();
        }
    }

    /// Appends the parts of `parent` under the current assignment to `parts`.
    pub(super) fn split(
        &mut self,
        parent: &Component,
        assignment: &Propagator,
        parts: &mut Vec<Component>,
    ) -> Rest {
        let mut found = self.gather(parent, assignment.values());
        while !self.is_hidden.is_empty() && self.drop_pure(parent, &mut found) {}

        self.bound.clear();
        self.loose_vars.clear();
        for &var in &self.vars[parent.vars.clone()] {
            let index = var as usize;
            let is_bound = self.frequencies[2 * index] | self.frequencies[2 * index + 1] != 0;
            if is_bound { &mut self.bound } else { &mut self.loose_vars }.push(var);
            self.leaders[index] = var;
        }
        let vars = parent.vars.start..parent.vars.start + self.bound.len();
        let clauses = parent.clauses.start..parent.clauses.start + found.open;
        self.vars[vars.end..parent.vars.end].copy_from_slice(&self.loose_vars);
        let closed = &self.closed[..parent.clauses.len() - found.open];
        self.clauses[clauses.end..parent.clauses.end].copy_from_slice(closed);
        let rest = Rest(vars.end..parent.vars.end);

        match self.connect(&found) {
            0 => {}
            1 => {
                self.vars[vars.clone()].copy_from_slice(&self.bound);
                for (slot, &(clause, _)) in self.clauses[clauses.clone()].iter_mut().zip(&self.open)
                {
                    *slot = clause;
                }
                parts.push(Component { vars, clauses });
            }
            _ => self.distribute((vars.start, clauses.start), found.open, parts),
        }
        rest
    }

    /// Collects what is open of the clauses, and counts its literals. Its loops write first and
    /// then decide whether to advance, since a branch there could not be predicted.
    fn gather(&mut self, parent: &Component, values: &[i8]) -> Found {
        let vars = &self.vars[parent.vars.clone()];
        let mut pairs = 0;
        for &var in vars {
            let var = Var::new(var as usize);
            for own in [var.positive(), var.negative()] {
                self.frequencies[own.index()] = 0;
                if values[own.index()] == 0 {
                    let partners = self.partners.clause(own.index());
                    self.ticks += partners.len() as u64;
                    for &partner in partners {
                        self.pairs[pairs] = [own, partner];
                        pairs += usize::from(values[partner.index()] == 0);
                    }
                }
            }
        }
        // A partner that was left out as pure is unassigned too.
        if !self.is_hidden.is_empty() {
            vars.iter().for_each(|&var| self.numbers[var as usize] = 0);
            let all = std::mem::take(&mut pairs);
            for position in 0..all {
                let pair = self.pairs[position];
                self.pairs[pairs] = pair;
                pairs += usize::from(self.numbers[pair[1].var().index()] == 0);
            }
            vars.iter().for_each(|&var| self.numbers[var as usize] = NONE);
        }

        let (mut open, mut closed, mut end) = (0, 0, 0);
        for &clause in &self.clauses[parent.clauses.clone()] {
            let literals = self.long_clauses.clause(clause as usize);
            let (start, mut best) = (end, -1);
            for &lit in literals {
                let value = values[lit.index()];
                best = best.max(value);
                self.literals[end] = lit;
                end += usize::from(value == 0);
            }
            let is_open = best <= 0;
            self.shortened[clause as usize] = end - start < literals.len();
            end = if is_open { end } else { start };
            (self.open[open], self.closed[closed]) = ((clause, end as u32), clause);
            open += usize::from(is_open);
            closed += usize::from(!is_open);
        }
        let mut start = 0;
        for &(_, end) in &self.open[..open] {
            let clause = &self.literals[std::mem::replace(&mut start, end as usize)..end as usize];
            let weight = weight(clause);
            clause.iter().for_each(|lit| self.frequencies[lit.index()] += weight);
        }
        for lit in self.pairs[..pairs].as_flattened() {
            self.frequencies[lit.index()] += WEIGHTS[0];
        }
        self.ticks += (2 * parent.size() + 2 * end + 2 * pairs) as u64;
        Found { open, pairs }
    }

    /// Takes out the clauses that have a pure hidden literal. Returns whether there were any.
    fn drop_pure(&mut self, parent: &Component, found: &mut Found) -> bool {
        let Self { is_hidden, frequencies, literals, .. } = self;
        let is_pure = |frequencies: &[u32], lit: &Lit| {
            frequencies[(!*lit).index()] == 0 && is_hidden[lit.var().index()]
        };
        let has_one_sign = |&var: &u32| {
            let index = var as usize;
            is_hidden[index] && (frequencies[2 * index] == 0) != (frequencies[2 * index + 1] == 0)
        };
        if !self.vars[parent.vars.clone()].iter().any(has_one_sign) {
            return false;
        }
        let mut goes = |clause: &[Lit]| {
            let goes = clause.iter().any(|lit| is_pure(frequencies, lit));
            if goes {
                clause.iter().for_each(|lit| frequencies[lit.index()] -= weight(clause));
            }
            goes
        };
        let before = std::mem::replace(found, Found { open: 0, pairs: 0 });
        for position in 0..before.pairs {
            self.pairs[found.pairs] = self.pairs[position];
            found.pairs += usize::from(!goes(&self.pairs[position]));
        }
        let (mut start, mut written) = (0, 0);
        let mut closed = parent.clauses.len() - before.open;
        for position in 0..before.open {
            let (clause, end) = self.open[position];
            let range = std::mem::replace(&mut start, end as usize)..end as usize;
            if goes(&literals[range.clone()]) {
                self.closed[closed] = clause;
                closed += 1;
            } else {
                for from in range {
                    literals[written] = literals[from];
                    written += 1;
                }
                self.open[found.open] = (clause, written as u32);
                found.open += 1;
            }
        }
        self.ticks += (parent.vars.len() + start + 2 * before.pairs) as u64;
        true
    }

    /// Joins the variables that share an open clause, and returns the number of parts.
    fn connect(&mut self, found: &Found) -> usize {
        let (leaders, mut parts) = (&mut self.leaders[..], self.bound.len());
        let mut join = |clause: &[Lit]| {
            let mut leader = find(leaders, clause[0]);
            for &lit in &clause[1..] {
                let other = find(leaders, lit);
                parts -= usize::from(other != leader);
                leaders[leader.max(other) as usize] = leader.min(other);
                leader = leader.min(other);
            }
            parts
        };
        let mut start = 0;
        for &(_, end) in &self.open[..found.open] {
            if join(&self.literals[std::mem::replace(&mut start, end as usize)..end as usize]) == 1
            {
                return 1;
            }
        }
        if self.pairs[..found.pairs].iter().any(|pair| join(pair) == 1) { 1 } else { parts }
    }

    /// Writes the bound variables and the open clauses from `next` on, part by part.
    fn distribute(&mut self, mut next: (usize, usize), open: usize, parts: &mut Vec<Component>) {
        // A variable's leader is a lower one, so that has its number already.
        self.sizes.clear();
        for &var in &self.bound {
            let leader = self.leaders[var as usize];
            if leader == var {
                self.numbers[var as usize] = self.sizes.len() as u32;
                self.sizes.push((0, 0));
            }
            self.numbers[var as usize] = self.numbers[leader as usize];
            self.sizes[self.numbers[var as usize] as usize].0 += 1;
        }
        let part_of =
            |end: u32| self.numbers[self.literals[end as usize - 1].var().index()] as usize;
        self.open[..open].iter().for_each(|&(_, end)| self.sizes[part_of(end)].1 += 1);
        for size in &mut self.sizes {
            let end = (next.0 + size.0, next.1 + size.1);
            parts.push(Component { vars: next.0..end.0, clauses: next.1..end.1 });
            *size = std::mem::replace(&mut next, end);
        }
        for &(clause, end) in &self.open[..open] {
            let position = &mut self.sizes[part_of(end)].1;
            self.clauses[*position] = clause;
            *position += 1;
        }
        for &var in &self.bound {
            let number = std::mem::replace(&mut self.numbers[var as usize], NONE);
            let position = &mut self.sizes[number as usize].0;
            self.vars[*position] = var;
            *position += 1;
        }
    }

    /// Appends bytes that are equal for two unsplit components only if they are the same formula.
    /// The variables imply the clauses that are whole, so only shortened ones are listed.
    pub(super) fn write_key(&self, component: &Component, key: &mut Vec<u8>) {
        write_gaps(self.vars[component.vars.clone()].iter().copied(), key);
        key.push(0);
        let clauses = self.clauses[component.clauses.clone()].iter().copied();
        write_gaps(clauses.filter(|&clause| self.shortened[clause as usize]), key);
    }
}

/// How much of `open` and `pairs` is in use.
struct Found {
    open: usize,
    pairs: usize,
}

fn weight(clause: &[Lit]) -> u32 {
    WEIGHTS[clause.len().saturating_sub(2).min(WEIGHTS.len() - 1)]
}

/// The root of a literal's tree. The path to it is halved on the way.
#[inline]
fn find(leaders: &mut [u32], lit: Lit) -> u32 {
    let mut var = leaders[lit.var().index()];
    while leaders[var as usize] != var {
        leaders[var as usize] = leaders[leaders[var as usize] as usize];
        var = leaders[var as usize];
    }
    leaders[lit.var().index()] = var;
    var
}

/// Writes rising numbers as their differences, seven bits a byte. No byte is zero.
fn write_gaps(numbers: impl Iterator<Item = u32>, key: &mut Vec<u8>) {
    let mut previous = 0;
    for number in numbers {
        let mut gap = number + 1 - previous;
        previous = number + 1;
        while gap >= 0x80 {
            key.push(gap as u8 | 0x80);
            gap >>= 7;
        }
        key.push(gap as u8);
    }
}
