//! Gaussian elimination on bit rows.

use super::component::Row;
use crate::budget::{Budget, Exhausted};

/// The largest matrix, in words.
const WORD_LIMIT: usize = 1 << 24;
const WORDS_PER_TICK: usize = 32;

pub(super) struct Matrix {
    /// The component's column for each of the matrix's. The bit after them is the right-hand side.
    columns: Vec<u32>,
    words: Vec<u64>,
    /// Words in a row.
    width: usize,
    /// The pivot of each of the first rows; the other rows have cancelled out.
    pivots: Vec<usize>,
}

impl Matrix {
    /// What a pivot costs in a matrix of this size, in steps of the sparse phase.
    pub(super) fn pivot_cost(rows: usize, columns: usize) -> usize {
        if rows * (columns / 64 + 1) > WORD_LIMIT {
            return usize::MAX;
        }
        64 + rows * (1 + columns / 1024)
    }

    /// Rows beyond the size limit are left out. What follows from the others still holds, and
    /// a solution is only ever used after a check.
    pub(super) fn new(rows: &[Row], budget: &mut Budget) -> Result<Self, Exhausted> {
        let mut columns: Vec<u32> = rows.iter().flat_map(|row| &row.columns).copied().collect();
        budget.spend(2 * columns.len())?;
        columns.sort_unstable();
        columns.dedup();
        let width = columns.len() / 64 + 1;
        let length = rows.len().min(WORD_LIMIT / width) * width;
        budget.scan(length)?;
        let mut words = vec![0; length];
        for (row, words) in rows.iter().zip(words.chunks_exact_mut(width)) {
            let bits = row.columns.iter().map(|column| columns.partition_point(|at| at < column));
            for bit in bits.chain(row.odd.then_some(columns.len())) {
                words[bit / 64] |= 1 << (bit % 64);
            }
        }
        Ok(Self { columns, words, width, pivots: Vec::new() })
    }

    /// Returns false on a contradiction.
    pub(super) fn eliminate(&mut self, budget: &mut Budget) -> Result<bool, Exhausted> {
        let width = self.width;
        for bit in 0..=self.columns.len() {
            let open = &mut self.words[self.pivots.len() * width..];
            budget.scan(open.len() / width)?;
            let Some(found) = open.chunks_exact(width).position(|row| has(row, bit)) else {
                continue;
            };
            if bit == self.columns.len() {
                return Ok(false);
            }
            let (pivot, others) = open.split_at_mut(width);
            if found > 0 {
                pivot.swap_with_slice(&mut others[(found - 1) * width..][..width]);
            }
            let first = bit / 64;
            for row in others.chunks_exact_mut(width).skip(found).filter(|row| has(row, bit)) {
                budget.spend(1 + (width - first) / WORDS_PER_TICK)?;
                row[first..].iter_mut().zip(&pivot[first..]).for_each(|(word, add)| *word ^= add);
            }
            self.pivots.push(bit);
        }
        Ok(true)
    }

    pub(super) fn pivots(&self) -> impl Iterator<Item = u32> {
        self.pivots.iter().map(|&bit| self.columns[bit])
    }

    /// Fills in the values of the pivot columns, which must be zero, from those of the others.
    pub(super) fn substitute(
        &self,
        affine: u64,
        values: &mut [u64],
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        for (row, &pivot) in self.words.chunks_exact(self.width).zip(&self.pivots).rev() {
            let (mut sum, mut steps) = (0, row.len());
            for (place, mut word) in row.iter().copied().enumerate() {
                steps += word.count_ones() as usize;
                while word != 0 {
                    let column = self.columns.get(64 * place + word.trailing_zeros() as usize);
                    sum ^= column.map_or(affine, |&column| values[column as usize]);
                    word &= word - 1;
                }
            }
            budget.scan(steps / 2)?;
            values[self.columns[pivot] as usize] = sum;
        }
        Ok(())
    }
}

fn has(row: &[u64], bit: usize) -> bool {
    row[bit / 64] >> (bit % 64) & 1 == 1
}
