//! Which value a decision tries.
//!
//! The saved phase is the value that a variable last had. The target is the longest assignment
//! without a conflict since the last rephasing, and the best is the longest since it was last used.

use tertium_cnf::{Lit, Var};

use crate::store::Table;

#[derive(Clone, Copy)]
struct Phase {
    saved: bool,
    target: Option<bool>,
    best: Option<bool>,
}

#[derive(Default)]
pub(super) struct Phases {
    table: Table<Var, Phase>,
    target_len: usize,
    best_len: usize,
}

impl Phases {
    pub(super) fn add_var(&mut self, initial: bool) {
        self.table.0.push(Phase { saved: initial, target: None, best: None });
    }

    #[inline]
    pub(super) fn save(&mut self, lit: Lit) {
        self.table[lit.var()].saved = lit.is_positive();
    }

    /// Makes `lit` the next choice in either mode.
    pub(super) fn prefer(&mut self, lit: Lit) {
        self.table[lit.var()] = Phase { saved: lit.is_positive(), target: None, best: None };
    }

    #[inline]
    pub(super) fn saved(&self, var: Var) -> Lit {
        var.lit(self.table[var].saved)
    }

    #[inline]
    pub(super) fn target(&self, var: Var) -> Lit {
        let phase = self.table[var];
        var.lit(phase.target.unwrap_or(phase.saved))
    }

    /// Takes note of an assignment that propagated without a conflict.
    #[inline]
    pub(super) fn observe(&mut self, consistent: &[Lit]) {
        if consistent.len() > self.target_len {
            self.target_len = consistent.len();
            consistent
                .iter()
                .for_each(|lit| self.table[lit.var()].target = Some(lit.is_positive()));
        }
        if consistent.len() > self.best_len {
            self.best_len = consistent.len();
            consistent.iter().for_each(|lit| self.table[lit.var()].best = Some(lit.is_positive()));
        }
    }

    pub(super) fn save_all(&mut self, value: bool) {
        self.table.0.iter_mut().for_each(|phase| phase.saved = value);
    }

    pub(super) fn save_best(&mut self) {
        self.table.0.iter_mut().for_each(|phase| phase.saved = phase.best.unwrap_or(phase.saved));
        self.best_len = 0;
    }

    /// Makes the saved phases the target.
    pub(super) fn retarget(&mut self) {
        self.table.0.iter_mut().for_each(|phase| phase.target = Some(phase.saved));
        self.target_len = 0;
    }

    /// Takes note that `count` variables will no longer be on any trail.
    pub(super) fn discount(&mut self, count: usize) {
        self.target_len = self.target_len.saturating_sub(count);
        self.best_len = self.best_len.saturating_sub(count);
    }

    pub(super) fn keep(&mut self, kept: &[Var]) {
        self.table.keep(kept);
    }

    pub(super) fn var_count(&self) -> usize {
        self.table.var_count()
    }
}
