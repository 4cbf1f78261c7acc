//! The tally that adds up weights.

use std::ops::{Add, Mul, Shl};

use num_bigint::BigInt;
use tertium_cnf::Var;

use super::float::Float;
use crate::count::problem::{Image, Problem};
use crate::count::tally::{Setting, Tally};

/// What weights are calculated in.
pub(super) trait Number:
    Clone
    + for<'a> Add<&'a Self, Output = Self>
    + for<'a> Mul<&'a Self, Output = Self>
    + Shl<usize, Output = Self>
{
    fn one() -> Self;
    fn heap_bytes(&self) -> usize;
}

impl Number for Float {
    fn one() -> Self {
        Self::ONE
    }

    fn heap_bytes(&self) -> usize {
        0
    }
}

impl Number for BigInt {
    fn one() -> Self {
        1.into()
    }

    fn heap_bytes(&self) -> usize {
        16 + self.bits() as usize / 8
    }
}

pub(super) struct Scales<N> {
    /// By variable of the problem: its weight if false, if true, and the sum. `None` for 1, 1 and 2.
    weights: Vec<Option<[N; 3]>>,
    /// The weight of all that the problem has lost.
    pub(super) factor: N,
}

impl<N: Number> Scales<N> {
    /// `given` has the two weights of each variable with an image, in the same order.
    pub(super) fn new(problem: &Problem, given: &[(Var, [N; 2])]) -> Self {
        let mut pairs: Vec<Option<[N; 2]>> = vec![None; problem.var_count()];
        let mut factor = N::one() << problem.doublings;
        debug_assert!(
            problem.images.iter().map(|image| image.0).eq(given.iter().map(|pair| pair.0))
        );
        for ((_, image), (_, own)) in problem.images.iter().zip(given) {
            match *image {
                Image::Fixed(value) => factor = factor * &own[usize::from(value)],
                Image::Equal(lit) => {
                    let slot = &mut pairs[lit.var().index()];
                    let [low, high] = slot.take().unwrap_or_else(|| [N::one(), N::one()]);
                    let same = usize::from(lit.is_positive());
                    *slot = Some([low * &own[1 - same], high * &own[same]]);
                }
            }
        }
        let with_sum = |[low, high]: [N; 2]| [low.clone(), high.clone(), low + &high];
        Self { weights: pairs.into_iter().map(|pair| pair.map(with_sum)).collect(), factor }
    }
}

impl<N: Number> Tally for Scales<N> {
    type Value = N;

    fn product(
        &mut self,
        settings: impl Iterator<Item = Setting>,
        parts: impl Iterator<Item = N>,
    ) -> N {
        let mut product = parts.reduce(|product, part| product * &part).unwrap_or_else(N::one);
        let mut free = 0;
        for (var, value) in settings {
            match &self.weights[var.index()] {
                Some(weights) => product = product * &weights[value.map_or(2, usize::from)],
                None => free += usize::from(value.is_none()),
            }
        }
        product << free
    }

    fn sum(&mut self, first: N, second: N) -> N {
        first + &second
    }

    fn heap_bytes(value: &N) -> usize {
        value.heap_bytes()
    }
}
