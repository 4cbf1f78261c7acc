//! Truth tables, 64 rows at a time.

use tertium_cnf::{Stop, Var};

use crate::{Error, Input};

/// For each of the low six bits of a row's number, the rows of a word in which it is set.
pub(crate) const ROW_BITS: [u64; 6] = [
    0xaaaa_aaaa_aaaa_aaaa,
    0xcccc_cccc_cccc_cccc,
    0xf0f0_f0f0_f0f0_f0f0,
    0xff00_ff00_ff00_ff00,
    0xffff_0000_ffff_0000,
    0xffff_ffff_0000_0000,
];

/// An input's value under every assignment.
///
/// Rows count up in binary: all variables are false in row 0, and the last changes fastest.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Table {
    var_count: usize,
    words: Vec<u64>,
}

impl Table {
    /// How many variables a table can have.
    pub const VAR_LIMIT: usize = 20;

    /// How many variables it has.
    pub fn var_count(&self) -> usize {
        self.var_count
    }

    /// How many rows it has.
    pub fn row_count(&self) -> usize {
        1 << self.var_count
    }

    /// The value of each variable in a row.
    pub fn assignment(&self, row: usize) -> impl ExactSizeIterator<Item = bool> + use<> {
        (0..self.var_count).rev().map(move |bit| row >> bit & 1 == 1)
    }

    /// The input's value in a row.
    ///
    /// # Panics
    /// If there is no such row.
    pub fn value(&self, row: usize) -> bool {
        assert!(row < self.row_count(), "no such row");
        self.words[row / 64] >> (row % 64) & 1 == 1
    }
}

/// The truth table of an input with at most [`Table::VAR_LIMIT`] variables.
pub fn table<'a>(input: impl Into<Input<'a>>, stop: &Stop) -> Result<Table, Error> {
    let input = input.into();
    let var_count = input.var_count();
    if var_count > Table::VAR_LIMIT {
        return Err(Error::TableTooLarge { count: var_count, limit: Table::VAR_LIMIT });
    }
    let words = (0..1usize << var_count).step_by(64).map(|first_row| {
        Error::check(stop)?;
        let column = |var: Var| match var_count - 1 - var.index() {
            bit @ ..6 => ROW_BITS[bit],
            bit => 0u64.wrapping_sub((first_row >> bit & 1) as u64),
        };
        Ok(input.holds_words(column))
    });
    Ok(Table { var_count, words: words.collect::<Result<_, _>>()? })
}
