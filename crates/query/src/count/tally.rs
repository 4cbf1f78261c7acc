//! What a search adds up. The same search gives a count, a weighted count or a compiled formula.

use tertium_cnf::Var;

use super::natural::Natural;
use super::problem::Problem;

/// A counted variable with its value, or with `None` if it may have either.
pub(super) type Setting = (Var, Option<bool>);

/// Gives a value to each set of models that is not empty.
pub(super) trait Tally {
    type Value: Clone;

    /// The models that have these settings and one model of each part. No two share a variable.
    fn product(
        &mut self,
        settings: impl Iterator<Item = Setting>,
        parts: impl Iterator<Item = Self::Value>,
    ) -> Self::Value;

    /// The models of two sets that have the same variables and no model in common.
    fn sum(&mut self, first: Self::Value, second: Self::Value) -> Self::Value;

    /// The memory that a value points to.
    fn heap_bytes(_: &Self::Value) -> usize {
        0
    }

    /// The memory that it holds itself.
    fn bytes(&self) -> usize {
        0
    }
}

/// The number of models.
pub(super) struct Plain {
    /// The power of two by which the search's count falls short.
    pub(super) doublings: usize,
}

impl Plain {
    pub(super) fn new(problem: &Problem) -> Self {
        Self { doublings: problem.doublings }
    }
}

impl Tally for Plain {
    type Value = Natural;

    fn product(
        &mut self,
        settings: impl Iterator<Item = Setting>,
        parts: impl Iterator<Item = Natural>,
    ) -> Natural {
        let free = settings.filter(|(_, value)| value.is_none()).count();
        parts.fold(Natural::ONE, |product, part| product * &part) << free
    }

    fn sum(&mut self, first: Natural, second: Natural) -> Natural {
        first + &second
    }

    fn heap_bytes(value: &Natural) -> usize {
        value.heap_bytes()
    }
}
