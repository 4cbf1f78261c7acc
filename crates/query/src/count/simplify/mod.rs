//! Rewriting that keeps the count, and leaves fewer variables and a sparser graph.

mod definition;
mod eliminate;
mod equivalent;
mod vivify;
mod wide;

use tertium_cnf::Stop;

pub(super) use self::eliminate::Growth;
use super::problem::Problem;
use crate::Error;

/// The passes repeat at most this often, and only while a round changes this share of the literals.
const ROUND_LIMIT: usize = 12;
const WORTHWHILE_SHARE: f64 = 0.01;
/// Wider clauses are split: before the passes, whose work is quadratic in the width, and after.
const SIMPLIFY_WIDTH: usize = 500;
const SEARCH_WIDTH: usize = 100;

impl Problem {
    /// Runs all passes. The clauses must be satisfiable, and have no units.
    pub(super) fn simplify(&mut self, growth: Growth, stop: &Stop) -> Result<(), Error> {
        wide::split(self, SIMPLIFY_WIDTH);
        definition::count_defined(self, stop)?;
        for _ in 0..ROUND_LIMIT {
            let before = self.literal_count();
            equivalent::substitute(self);
            self.remove_units();
            vivify::vivify(self, stop)?;
            self.remove_units();
            eliminate::eliminate(self, growth, stop)?;
            self.remove_units();
            if before.abs_diff(self.literal_count()) as f64 <= WORTHWHILE_SHARE * before as f64 {
                break;
            }
        }
        wide::split(self, SEARCH_WIDTH);
        self.compact();
        Ok(())
    }
}
