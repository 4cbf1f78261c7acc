//! A component in row echelon form, and its solutions.

use super::component::{Component, Row};
use super::dense::Matrix;
use super::sparse::Elimination;
use crate::budget::{Budget, Exhausted};

/// Each row gives its pivot column in terms of free columns and the pivots of later rows.
/// The dense rows come after the sparse ones.
pub(super) struct Echelon {
    sparse: Vec<(u32, Row)>,
    dense: Matrix,
    free: Vec<u32>,
    column_count: usize,
}

impl Echelon {
    /// `None` if the equations contradict each other.
    pub(super) fn of(
        component: &Component,
        budget: &mut Budget,
    ) -> Result<Option<Self>, Exhausted> {
        let column_count = component.vars.len();
        let mut elimination = Elimination::new(&component.rows, column_count);
        if !elimination.run(budget)? {
            return Ok(None);
        }
        let (sparse, rest) = elimination.finish();
        let mut dense = Matrix::new(&rest, budget)?;
        if !dense.eliminate(budget)? {
            return Ok(None);
        }
        let mut is_free = vec![true; column_count];
        for pivot in sparse.iter().map(|&(pivot, _)| pivot).chain(dense.pivots()) {
            is_free[pivot as usize] = false;
        }
        let free = (0..column_count as u32).filter(|&column| is_free[column as usize]).collect();
        Ok(Some(Self { sparse, dense, free, column_count }))
    }

    pub(super) fn free_count(&self) -> usize {
        self.free.len()
    }

    /// Solves 64 times at once, one bit of each column's word for each. `choose` gives the word of
    /// the nth free column. Only the bits of `affine` see the right-hand sides; the others solve
    /// the homogeneous system.
    pub(super) fn solutions(
        &self,
        affine: u64,
        mut choose: impl FnMut(usize) -> u64,
        budget: &mut Budget,
    ) -> Result<Vec<u64>, Exhausted> {
        budget.scan(self.column_count)?;
        let mut words = vec![0; self.column_count];
        for (nth, &column) in self.free.iter().enumerate() {
            words[column as usize] = choose(nth);
        }
        self.dense.substitute(affine, &mut words, budget)?;
        for (pivot, row) in self.sparse.iter().rev() {
            budget.scan(row.columns.len())?;
            // The pivot's own word is still zero.
            let start = if row.odd { affine } else { 0 };
            words[*pivot as usize] =
                row.columns.iter().fold(start, |sum, &column| sum ^ words[column as usize]);
        }
        Ok(words)
    }
}
