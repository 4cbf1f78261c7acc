//! Whether some clauses force a variable under every assignment of their other variables.

use tertium_cnf::{Lit, Var};

use super::table::{COLUMNS, WORD_INPUTS};
use crate::store::Marks;

/// The most variables that a truth table is made for.
const MAX_INPUTS: usize = 9;
const WORDS: usize = 1 << (MAX_INPUTS - WORD_INPUTS);

pub(super) struct Cover {
    marks: Marks,
}

impl Cover {
    pub(super) fn new(var_count: usize) -> Self {
        Self { marks: Marks::new(2 * var_count) }
    }

    /// Whether the clauses, each of which has `var`, are unsatisfiable once it is struck out.
    /// A no may be wrong; a yes is not.
    pub(super) fn always_forces<'a>(
        &mut self,
        var: Var,
        clauses: impl Iterator<Item = &'a [Lit]> + Clone,
    ) -> bool {
        self.has_and_gate(var, clauses.clone()) || self.fill_table(var, clauses)
    }

    /// Whether the binary clauses falsify some clause, which finds gates of any width.
    fn has_and_gate<'a>(
        &mut self,
        var: Var,
        mut clauses: impl Iterator<Item = &'a [Lit]> + Clone,
    ) -> bool {
        self.marks.clear();
        for binary in clauses.clone().filter(|clause| clause.len() == 2) {
            others(binary, var).for_each(|lit| self.marks.set((!lit).index(), 0));
        }
        clauses.any(|clause| others(clause, var).all(|lit| self.marks.contains(lit.index())))
    }

    /// Marks the assignments that each clause forbids. Clauses that do not fit are left out.
    fn fill_table<'a>(&mut self, var: Var, clauses: impl Iterator<Item = &'a [Lit]>) -> bool {
        self.marks.clear();
        let mut input_count = 0;
        let mut table = [0u64; WORDS];
        for clause in clauses {
            let new = others(clause, var).filter(|lit| !self.marks.contains(lit.var().index()));
            if input_count + new.count() > MAX_INPUTS {
                continue;
            }
            // The clause is false on `bits` of the words whose number has `value` under `mask`.
            let (mut bits, mut mask, mut value) = (u64::MAX, 0, 0);
            for lit in others(clause, var) {
                let input = self.marks.get(lit.var().index()).unwrap_or_else(|| {
                    self.marks.set(lit.var().index(), input_count);
                    input_count += 1;
                    input_count - 1
                });
                match COLUMNS.get(input) {
                    Some(&column) => bits &= if lit.is_positive() { !column } else { column },
                    None => {
                        mask |= 1 << (input - WORD_INPUTS);
                        value |= usize::from(lit.is_negative()) << (input - WORD_INPUTS);
                    }
                }
            }
            for (number, word) in table.iter_mut().enumerate() {
                *word |= if number & mask == value { bits } else { 0 };
            }
        }
        table == [u64::MAX; WORDS]
    }
}

/// The literals of a clause but that of `var`.
pub(super) fn others(clause: &[Lit], var: Var) -> impl Iterator<Item = Lit> + Clone {
    clause.iter().copied().filter(move |lit| lit.var() != var)
}
