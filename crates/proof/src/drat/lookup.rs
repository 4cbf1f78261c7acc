//! Finding the clause that a deletion names, whatever the order of its literals.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;
use tertium_cnf::Lit;

use super::clauses::{Clause, Clauses};
use crate::numbering::Numbering;

/// Holds the clause that was read last, and chains of the present clauses by hash.
#[derive(Default)]
pub(super) struct Lookup {
    heads: FxHashMap<u64, Clause>,
    literals: Vec<Lit>,
    /// By literal: whether it is in `literals`.
    contains: Vec<bool>,
    hash: u64,
}

impl Lookup {
    /// Takes a clause in, renumbered and without repeated literals.
    pub(super) fn load(&mut self, clause: &[Lit], numbering: &mut Numbering) {
        self.literals.drain(..).for_each(|lit| self.contains[lit.index()] = false);
        self.hash = 0;
        for &lit in clause {
            let lit = numbering.inner(lit);
            if lit.index() >= self.contains.len() {
                self.contains.resize(numbering.lit_count(), false);
            }
            if !std::mem::replace(&mut self.contains[lit.index()], true) {
                self.literals.push(lit);
                self.hash = self.hash.wrapping_add(scatter(lit));
            }
        }
    }

    pub(super) fn literals(&self) -> &[Lit] {
        &self.literals
    }

    pub(super) fn is_tautology(&self) -> bool {
        self.literals.iter().any(|&lit| self.contains[(!lit).index()])
    }

    /// Files `clause`, which has the loaded literals.
    pub(super) fn insert(&mut self, clause: Clause, clauses: &mut Clauses) {
        clauses.set_link(clause, self.heads.insert(self.hash, clause).unwrap_or(Clause::NONE));
    }

    /// Takes out one clause that has the loaded literals and that `keep` does not hold on to.
    pub(super) fn remove(
        &mut self,
        clauses: &mut Clauses,
        keep: impl Fn(&Clauses, Clause) -> bool,
    ) -> Option<Clause> {
        let Entry::Occupied(mut head) = self.heads.entry(self.hash) else { return None };
        let (mut previous, mut clause) = (None, *head.get());
        while clauses.codes(clause).len() != self.literals.len()
            || !clauses.literals(clause).all(|lit| self.contains[lit.index()])
            || keep(clauses, clause)
        {
            (previous, clause) = (Some(clause), clauses.link(clause));
            if clause == Clause::NONE {
                return None;
            }
        }
        match (previous, clauses.link(clause)) {
            (Some(previous), next) => clauses.set_link(previous, next),
            (None, Clause::NONE) => _ = head.remove(),
            (None, next) => *head.get_mut() = next,
        }
        Some(clause)
    }
}

/// Spreads a literal over 64 bits, so that sums of different sets differ.
fn scatter(lit: Lit) -> u64 {
    const ODD: u64 = 0x9e37_79b9_7f4a_7c15;
    let product = (lit.index() as u64 + 1).wrapping_mul(ODD);
    (product ^ product >> 29).wrapping_mul(ODD).rotate_left(31)
}
