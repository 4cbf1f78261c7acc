//! Gaussian elimination on lists of columns, for as long as that is cheaper than on bit rows.
//!
//! A column with one row costs nothing to eliminate, and so goes first. Otherwise the shortest row
//! is added to the rows of its cheapest column.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::component::Row;
use super::dense::Matrix;
use crate::budget::{Budget, Exhausted};

/// The most columns that elimination may add to all rows together. This bounds memory.
const FILL_LIMIT: usize = 1 << 24;

pub(super) struct Elimination {
    /// Rows that have been given a pivot, or have cancelled out, are empty.
    rows: Vec<Row>,
    rows_of: Vec<Vec<u32>>,
    /// Rows by length. An entry is stale if its row has another length now.
    shortest: BinaryHeap<Reverse<(usize, u32)>>,
    /// Columns that have had a single row.
    lonely: Vec<u32>,
    done: Vec<(u32, Row)>,
    open_rows: usize,
    open_columns: usize,
    fill: usize,
}

impl Elimination {
    pub(super) fn new(rows: &[Row], column_count: usize) -> Self {
        let mut rows_of = vec![Vec::new(); column_count];
        for (row, index) in rows.iter().zip(0..) {
            row.columns.iter().for_each(|&column| rows_of[column as usize].push(index));
        }
        Self {
            shortest: rows.iter().map(|row| row.columns.len()).zip(0..).map(Reverse).collect(),
            lonely: (0..column_count as u32)
                .filter(|&at| rows_of[at as usize].len() == 1)
                .collect(),
            rows: rows.to_vec(),
            rows_of,
            done: Vec::new(),
            open_rows: rows.len(),
            open_columns: column_count,
            fill: 0,
        }
    }

    /// Returns false on a contradiction.
    pub(super) fn run(&mut self, budget: &mut Budget) -> Result<bool, Exhausted> {
        while let Some((index, pivot)) = self.next_pivot(budget)? {
            let row = std::mem::take(&mut self.rows[index as usize]);
            self.open_rows -= 1;
            budget.spend(10 + row.columns.len())?;
            row.columns.iter().for_each(|&column| self.toggle(column, index));
            while let Some(&target) = self.rows_of[pivot as usize].last() {
                if !self.add(&row, target, budget)? {
                    return Ok(false);
                }
            }
            self.done.push((pivot, row));
        }
        Ok(true)
    }

    /// The rows that have pivots, and those that are left for the dense phase.
    pub(super) fn finish(mut self) -> (Vec<(u32, Row)>, Vec<Row>) {
        self.rows.retain(|row| !row.columns.is_empty());
        (self.done, self.rows)
    }

    fn next_pivot(&mut self, budget: &mut Budget) -> Result<Option<(u32, u32)>, Exhausted> {
        while let Some(column) = self.lonely.pop() {
            if let [index] = self.rows_of[column as usize][..] {
                return Ok(Some((index, column)));
            }
        }
        while let Some(Reverse((length, index))) = self.shortest.pop() {
            budget.spend(3)?;
            let columns = &self.rows[index as usize].columns;
            if columns.len() != length {
                continue;
            }
            let mut cheapest = (usize::MAX, 0);
            for &column in columns {
                let rows = &self.rows_of[column as usize];
                budget.scan(rows.len())?;
                let cost = |&row: &u32| length + self.rows[row as usize].columns.len();
                cheapest = cheapest.min((rows.iter().map(cost).sum(), column));
            }
            let stay = cheapest.0 <= Matrix::pivot_cost(self.open_rows, self.open_columns);
            return Ok((stay && self.fill < FILL_LIMIT).then_some((index, cheapest.1)));
        }
        Ok(None)
    }

    /// Adds `row` to the row at `target`. Returns false if that leaves 0 = 1.
    fn add(&mut self, row: &Row, target: u32, budget: &mut Budget) -> Result<bool, Exhausted> {
        let old = std::mem::take(&mut self.rows[target as usize]);
        let mut columns = Vec::with_capacity(old.columns.len() + row.columns.len());
        let mut rest = &old.columns[..];
        for &column in &row.columns {
            let (before, after) = rest.split_at(rest.partition_point(|&other| other < column));
            columns.extend_from_slice(before);
            rest = after.strip_prefix(&[column]).unwrap_or_else(|| {
                columns.push(column);
                after
            });
            budget.scan(8 + self.rows_of[column as usize].len())?;
            self.toggle(column, target);
        }
        columns.extend_from_slice(rest);
        budget.spend(5 + columns.len() / 16)?;
        self.fill += columns.len().saturating_sub(old.columns.len());
        let odd = old.odd != row.odd;
        if columns.is_empty() {
            self.open_rows -= 1;
            return Ok(!odd);
        }
        self.shortest.push(Reverse((columns.len(), target)));
        self.rows[target as usize] = Row { columns, odd };
        Ok(true)
    }

    /// Notes that a row has gained or lost a column.
    fn toggle(&mut self, column: u32, index: u32) {
        let rows = &mut self.rows_of[column as usize];
        self.open_columns += usize::from(rows.is_empty());
        match rows.iter().rposition(|&other| other == index) {
            Some(place) => _ = rows.swap_remove(place),
            None => rows.push(index),
        }
        self.open_columns -= usize::from(rows.is_empty());
        if rows.len() == 1 {
            self.lonely.push(column);
        }
    }
}
