//! The input's clauses, followed by the learned ones.

use tertium_cnf::{Cnf, Lit};

use crate::table::Table;

#[derive(Debug)]
pub(super) struct Clauses {
    input: Table,
    learned: Cnf,
    /// By literal, the learned clauses that hold it. It is empty until one is learned.
    learned_occurrences: Vec<Vec<u32>>,
}

impl Clauses {
    pub(super) fn new(input: Table) -> Self {
        Self { input, learned: Cnf::new(), learned_occurrences: Vec::new() }
    }

    /// Adds a clause with no variable twice, and gives its number.
    pub(super) fn learn(&mut self, literals: &[Lit]) -> usize {
        let number = self.input.clause_count() + self.learned.clause_count();
        self.learned_occurrences.resize(2 * self.var_count(), Vec::new());
        literals.iter().for_each(|lit| self.learned_occurrences[lit.index()].push(number as u32));
        self.learned.add_clause(literals);
        number
    }

    pub(super) fn var_count(&self) -> usize {
        self.input.var_count()
    }

    #[inline]
    pub(super) fn clause(&self, number: usize) -> &[Lit] {
        match number.checked_sub(self.input.clause_count()) {
            None => self.input.clause(number),
            Some(index) => self.learned.clause(index),
        }
    }

    /// The clauses that hold `lit`, in order.
    #[inline]
    pub(super) fn occurrences(&self, lit: Lit) -> impl Iterator<Item = usize> {
        self.input.occurrences(lit).chain(self.learned_with(lit).iter().map(|&own| own as usize))
    }

    #[inline]
    pub(super) fn occurrence_count(&self, lit: Lit) -> usize {
        self.input.occurrences(lit).len() + self.learned_with(lit).len()
    }

    #[inline]
    fn learned_with(&self, lit: Lit) -> &[u32] {
        self.learned_occurrences.get(lit.index()).map_or(&[], Vec::as_slice)
    }
}
