//! The assignment: first what the present clauses force, then one lemma's assumptions and what
//! follows from those.

use tertium_cnf::{Lit, Var};

use super::clauses::{Clause, Clauses};

pub(super) const TRUE: i8 = 1;
pub(super) const FALSE: i8 = -1;

#[derive(Clone, Copy)]
struct Origin {
    reason: Clause,
    position: u32,
}

#[derive(Default)]
pub(super) struct Trail {
    /// By literal: `TRUE`, `FALSE` or 0.
    values: Vec<i8>,
    origins: Vec<Origin>,
    literals: Vec<Lit>,
}

impl Trail {
    pub(super) fn grow(&mut self, lit_count: usize) {
        self.values.resize(lit_count, 0);
        self.origins.resize(lit_count / 2, Origin { reason: Clause::NONE, position: 0 });
    }

    #[inline]
    pub(super) fn values(&self) -> &[i8] {
        &self.values
    }

    #[inline]
    pub(super) fn value(&self, lit: Lit) -> i8 {
        self.values[lit.index()]
    }

    #[inline]
    pub(super) fn literals(&self) -> &[Lit] {
        &self.literals
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.literals.len()
    }

    #[inline]
    pub(super) fn reason(&self, var: Var) -> Clause {
        self.origins[var.index()].reason
    }

    #[inline]
    pub(super) fn position(&self, var: Var) -> usize {
        self.origins[var.index()].position as usize
    }

    /// Whether `clause` is why some literal is true.
    pub(super) fn rests_on(&self, clauses: &Clauses, clause: Clause) -> bool {
        let mut watched = clauses.literals(clause).take(2);
        watched.any(|lit| self.value(lit) == TRUE && self.reason(lit.var()) == clause)
    }

    #[inline]
    pub(super) fn assign(&mut self, lit: Lit, reason: Clause) {
        debug_assert_eq!(self.value(lit), 0);
        self.values[lit.index()] = TRUE;
        self.values[(!lit).index()] = FALSE;
        self.origins[lit.var().index()] = Origin { reason, position: self.literals.len() as u32 };
        self.literals.push(lit);
    }

    pub(super) fn truncate(&mut self, length: usize) {
        for lit in self.literals.drain(length..) {
            self.values[lit.index()] = 0;
            self.values[(!lit).index()] = 0;
        }
    }
}
