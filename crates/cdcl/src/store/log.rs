//! Proof steps, translated to the user's numbering.
//!
//! Every step is RUP, or RAT on a fresh variable, so a deletion can always be left out. Those of
//! eliminated clauses are: that is what lets them come back in a later call.

use std::io;

use tertium_cnf::{Lit, Var};
use tertium_proof::Proof;

use super::names::Names;

#[derive(Default)]
pub(crate) struct Log {
    proof: Option<Proof>,
    /// Fresh variables are numbered from here.
    user_vars: usize,
    translated: Vec<Lit>,
}

impl Log {
    pub(crate) fn new(proof: Proof, user_vars: usize) -> Self {
        Self { proof: Some(proof), user_vars: user_vars.min(Var::LIMIT), translated: Vec::new() }
    }

    #[inline]
    pub(crate) fn is_on(&self) -> bool {
        self.proof.is_some()
    }

    pub(crate) fn has_failed(&self) -> bool {
        self.proof.as_ref().is_some_and(Proof::has_failed)
    }

    /// Fails the proof if the user's variables have grown into the numbers of fresh ones.
    pub(crate) fn check_numbering(&self, names: &Names) {
        if let Some(proof) = self.proof.as_ref().filter(|_| names.user_count() > self.user_vars) {
            let (used, declared) = (names.user_count(), self.user_vars);
            let cause = format!("variable {used} is above the {declared} declared for the proof");
            proof.fail(io::Error::new(io::ErrorKind::InvalidInput, cause));
        }
    }

    pub(super) fn can_name_fresh(&self, names: &Names) -> bool {
        self.user_vars + names.fresh_count() < Var::LIMIT
    }

    #[inline]
    pub(crate) fn add(&mut self, names: &Names, clause: &[Lit]) {
        if self.is_on() {
            self.write(names, clause, Proof::add);
        }
    }

    #[inline]
    pub(crate) fn delete(&mut self, names: &Names, clause: &[Lit]) {
        if self.is_on() {
            self.write(names, clause, Proof::delete);
        }
    }

    fn write(&mut self, names: &Names, clause: &[Lit], step: fn(&Proof, &[Lit])) {
        self.translated.clear();
        self.translated.extend(clause.iter().map(|&lit| {
            let name = names.name(lit);
            let offset = if name.is_fresh() { 2 * self.user_vars } else { 0 };
            Lit::from_index(name.lit().index() + offset)
        }));
        if let Some(proof) = &self.proof {
            step(proof, &self.translated);
        }
    }
}
