//! And and or on clause sets, within limits.

use std::rc::Rc;

use tertium_cnf::{Cnf, Lit};

use super::Options;
use super::circuit::Circuit;
use super::options::DEFAULT_MAX_CLAUSES;
use super::subsume::{self, Index};
use crate::Error;
use crate::pace::Pace;

/// A subformula may have this many clauses whatever the limit is: it costs next to nothing, and
/// most of them may yet be subsumed.
const ALWAYS_ADMITTED: usize = 10_000;
/// For each clause of the limit, the literals that may be held at once, and the work in all.
const LITERALS_PER_CLAUSE: usize = 32;
const WORK_PER_CLAUSE: usize = 250;

/// Sorted clauses, none of which is a tautology or subsumes another.
#[derive(Clone)]
pub(super) enum Set {
    Unit(Lit),
    Clauses(Rc<Cnf>),
}

impl Set {
    fn len(&self) -> usize {
        self.clauses().len()
    }

    fn literal_count(&self) -> usize {
        match self {
            Self::Unit(_) => 1,
            Self::Clauses(cnf) => cnf.literal_count(),
        }
    }

    pub(super) fn clauses(&self) -> impl ExactSizeIterator<Item = &[Lit]> {
        let count = if let Self::Clauses(cnf) = self { cnf.clause_count() } else { 1 };
        (0..count).map(move |index| match self {
            Self::Unit(lit) => std::slice::from_ref(lit),
            Self::Clauses(cnf) => cnf.clause(index),
        })
    }

    pub(super) fn into_cnf(self) -> Cnf {
        match self {
            Self::Unit(lit) => [[lit]].into_iter().collect(),
            Self::Clauses(cnf) => Rc::unwrap_or_clone(cnf),
        }
    }
}

pub(super) struct Algebra<'a> {
    limit: usize,
    most_clauses: usize,
    most_literals: usize,
    held_literals: usize,
    pace: Pace<'a>,
    /// For each variable, the last set in which it was seen. Sets are numbered as they are looked at.
    seen_in: Vec<usize>,
    sets_seen: usize,
}

impl<'a> Algebra<'a> {
    pub(super) fn new(circuit: &Circuit, options: &'a Options) -> Self {
        let scale = options.max_clauses.max(DEFAULT_MAX_CLAUSES).max(circuit.input_count());
        Self {
            limit: options.max_clauses,
            most_clauses: options.max_clauses.max(ALWAYS_ADMITTED),
            most_literals: scale.saturating_mul(LITERALS_PER_CLAUSE).min(Cnf::LITERAL_LIMIT / 4),
            held_literals: 0,
            pace: Pace::new(&options.stop).with_budget(
                scale.saturating_mul(WORK_PER_CLAUSE),
                Error::TooMuchWork { limit: options.max_clauses },
            ),
            seen_in: vec![0; circuit.var_count],
            sets_seen: 0,
        }
    }

    /// Fails if a set of this many clauses is too large.
    pub(super) fn admit(&self, clauses: usize) -> Result<(), Error> {
        if clauses > self.most_clauses {
            return Err(Error::TooManyClauses { limit: self.limit });
        }
        Ok(())
    }

    fn afford(&self, literals: usize) -> Result<(), Error> {
        if literals > self.most_literals {
            return Err(Error::TooMuchWork { limit: self.limit });
        }
        Ok(())
    }

    pub(super) fn spend(&mut self, work: usize) -> Result<(), Error> {
        self.pace.advance(work)
    }

    /// Accounts for a set that is kept for later, until it is released.
    pub(super) fn hold(&mut self, set: &Set) -> Result<(), Error> {
        self.held_literals += set.literal_count();
        self.afford(self.held_literals)
    }

    pub(super) fn release(&mut self, set: &Set) {
        self.held_literals -= set.literal_count();
    }

    /// Whether no variable is in two of the sets. Then nothing in their union or their product is
    /// subsumed, unless a set is the empty clause.
    pub(super) fn are_disjoint(&mut self, sets: &[Set]) -> bool {
        let earlier = self.sets_seen;
        sets.iter().all(|set| {
            self.sets_seen += 1;
            set.clauses().flatten().all(|lit| {
                let last = std::mem::replace(&mut self.seen_in[lit.var().index()], self.sets_seen);
                last <= earlier || last == self.sets_seen
            })
        })
    }

    /// Adds a clause to an unfinished set, which is reduced whenever it grows too large.
    pub(super) fn collect(&mut self, cnf: &mut Cnf, clause: &[Lit]) -> Result<(), Error> {
        self.spend(1 + clause.len())?;
        cnf.add_clause(clause);
        let is_full = |amount: usize, most: usize| amount > most.saturating_add(most / 4);
        if is_full(cnf.clause_count(), self.most_clauses)
            || is_full(cnf.literal_count(), self.most_literals)
        {
            *cnf = self.reduce(std::mem::take(cnf))?.into_cnf();
        }
        Ok(())
    }

    pub(super) fn reduce(&mut self, cnf: Cnf) -> Result<Set, Error> {
        let cnf = subsume::reduce(cnf, &mut self.pace)?;
        self.finish(cnf)
    }

    fn finish(&self, cnf: Cnf) -> Result<Set, Error> {
        self.admit(cnf.clause_count())?;
        self.afford(cnf.literal_count())?;
        Ok(Set::Clauses(Rc::new(cnf)))
    }

    /// The conjunction.
    pub(super) fn all(&mut self, sets: &[Set]) -> Result<Set, Error> {
        let mut cnf = Cnf::new();
        sets.iter().flat_map(Set::clauses).try_for_each(|clause| self.collect(&mut cnf, clause))?;
        if self.are_disjoint(sets) && !cnf.clauses().any(<[Lit]>::is_empty) {
            return self.finish(cnf);
        }
        self.reduce(cnf)
    }

    /// The disjunction.
    pub(super) fn any(&mut self, sets: &[Set]) -> Result<Set, Error> {
        // Single clauses are joined at one go, which keeps a long clause linear.
        let single = sets.iter().filter(|set| set.len() == 1);
        let mut common: Vec<Lit> = single.flat_map(Set::clauses).flatten().copied().collect();
        self.spend(common.len())?;
        common.sort_unstable();
        common.dedup();
        if common.windows(2).any(|pair| pair[0] == !pair[1])
            || sets.iter().any(|set| set.len() == 0)
        {
            return self.finish(Cnf::new());
        }
        if self.are_disjoint(sets) {
            self.admit(sets.iter().map(Set::len).fold(1, usize::saturating_mul))?;
        }
        let first = Set::Clauses(Rc::new([common].into_iter().collect()));
        let mut others = sets.iter().filter(|set| set.len() > 1);
        others.try_fold(first, |product, set| self.multiply(product, set.clone()))
    }

    fn multiply(&mut self, left: Set, right: Set) -> Result<Set, Error> {
        let sets = [left, right];
        let are_disjoint = self.are_disjoint(&sets);
        if are_disjoint {
            self.admit(sets[0].len().saturating_mul(sets[1].len()))?;
        }
        let mut product = Cnf::new();
        let mut factors = [Vec::new(), Vec::new()];
        for side in [0, 1] {
            if are_disjoint {
                factors[side].extend(sets[side].clauses());
                continue;
            }
            // A clause that contains one of the other set is in the product, and subsumes its row.
            let mut other = Index::new(sets[1 - side].clauses(), &mut self.pace)?;
            for clause in sets[side].clauses() {
                self.spend(1)?;
                if other.has_subset(clause, clause.len(), &mut self.pace)? {
                    self.collect(&mut product, clause)?;
                } else {
                    factors[side].push(clause);
                }
            }
        }
        let mut merged = Vec::new();
        for left in &factors[0] {
            for right in &factors[1] {
                if merge(left, right, &mut merged) {
                    self.collect(&mut product, &merged)?;
                } else {
                    self.spend(1 + merged.len())?;
                }
            }
        }
        if are_disjoint { self.finish(product) } else { self.reduce(product) }
    }
}

/// Puts the union of two clauses into `merged`. False if it is a tautology.
fn merge(mut left: &[Lit], mut right: &[Lit], merged: &mut Vec<Lit>) -> bool {
    merged.clear();
    while let (Some(&one), Some(&other)) = (left.first(), right.first()) {
        if one == !other {
            return false;
        }
        merged.push(one.min(other));
        left = &left[usize::from(one <= other)..];
        right = &right[usize::from(other <= one)..];
    }
    merged.extend_from_slice(left);
    merged.extend_from_slice(right);
    true
}
