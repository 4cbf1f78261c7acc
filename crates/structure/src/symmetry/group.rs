//! The symmetries that were found, and whether breaking them is likely to pay.
//!
//! Circuits often have small symmetries, such as the two inputs of a gate, and clauses that break
//! them only disturb the search. What pays is many interchangeable things that most of the formula
//! is about: pigeons, colours, nodes.

use tertium_cnf::Lit;

use super::permutation::Permutation;

/// A variable counts as movable if symmetries map its literal to this many, itself included.
pub(super) const LEAST_ORBIT: usize = 3;
/// At least one variable in this many must be movable.
const MOVABLE_SHARE: usize = 4;

#[derive(Default)]
pub(super) struct Group {
    pub(super) generators: Vec<Permutation>,
    /// One literal of each variable in use, starting with the base.
    pub(super) order: Vec<Lit>,
    /// For each base literal, its other images under symmetries that fix the ones before it.
    pub(super) orbits: Vec<Vec<Lit>>,
    pub(super) movable: usize,
}

impl Group {
    /// The binary logarithm of the number of symmetries, roughly.
    pub(super) fn size_in_bits(&self) -> usize {
        let quarters = |orbit: &Vec<Lit>| (orbit.len() as u128 + 1).saturating_pow(4).ilog2();
        self.orbits.iter().map(|orbit| quarters(orbit) as usize).sum::<usize>() / 4
    }

    pub(super) fn is_worth_breaking(&self) -> bool {
        is_widespread(self.movable, self.order.len())
    }
}

pub(super) fn is_widespread(movable: usize, var_count: usize) -> bool {
    movable > 0 && movable * MOVABLE_SHARE >= var_count
}
