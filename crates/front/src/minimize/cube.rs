//! A term as two sets of bits.

use std::array;

/// A variable's place in a cube, and its value.
pub(super) type Literal = (usize, bool);

/// A conjunction of literals, or the set of *points*, that is assignments, in which it holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Cube<const W: usize> {
    positive: [u64; W],
    negative: [u64; W],
}

impl<const W: usize> Cube<W> {
    pub(super) const VAR_LIMIT: usize = 64 * W;
    /// It has no literal, and so every point.
    pub(super) const ALL: Self = Self { positive: [0; W], negative: [0; W] };

    #[inline]
    fn combine(self, other: Self, words: impl Fn(u64, u64) -> u64) -> Self {
        Self {
            positive: array::from_fn(|at| words(self.positive[at], other.positive[at])),
            negative: array::from_fn(|at| words(self.negative[at], other.negative[at])),
        }
    }

    /// The literals of either.
    #[inline]
    pub(super) fn and(self, other: Self) -> Self {
        self.combine(other, |own, theirs| own | theirs)
    }

    /// The literals of both, which is the smallest cube with the points of both.
    #[inline]
    pub(super) fn common(self, other: Self) -> Self {
        self.combine(other, |own, theirs| own & theirs)
    }

    /// The literals that `other` lacks.
    #[inline]
    pub(super) fn minus(self, other: Self) -> Self {
        self.combine(other, |own, theirs| own & !theirs)
    }

    /// Each literal negated.
    #[inline]
    pub(super) fn opposite(self) -> Self {
        Self { positive: self.negative, negative: self.positive }
    }

    #[inline]
    pub(super) fn of((place, value): Literal) -> Self {
        let mut cube = Self::ALL;
        let words = if value { &mut cube.positive } else { &mut cube.negative };
        words[place / 64] = 1 << (place % 64);
        cube
    }

    /// With one of its literals negated.
    #[inline]
    pub(super) fn flip(self, literal: Literal) -> Self {
        self.minus(Self::of(literal)).and(Self::of(literal).opposite())
    }

    /// Whether it has every point of `other`.
    #[inline]
    pub(super) fn contains(self, other: Self) -> bool {
        self.minus(other) == Self::ALL
    }

    /// Whether they share a point.
    #[inline]
    pub(super) fn meets(self, other: Self) -> bool {
        self.common(other.opposite()) == Self::ALL
    }

    /// How many literals it has.
    #[inline]
    pub(super) fn len(self) -> usize {
        (0..W).map(|at| (self.positive[at] | self.negative[at]).count_ones() as usize).sum()
    }

    #[inline]
    pub(super) fn literals(self) -> impl Iterator<Item = Literal> {
        (0..W).flat_map(move |at| {
            let mut left = self.positive[at] | self.negative[at];
            std::iter::from_fn(move || {
                let bit = (left != 0).then(|| left.trailing_zeros())?;
                left &= left - 1;
                Some((64 * at + bit as usize, self.positive[at] >> bit & 1 == 1))
            })
        })
    }
}

impl<const W: usize> FromIterator<Literal> for Cube<W> {
    fn from_iter<I: IntoIterator<Item = Literal>>(literals: I) -> Self {
        literals.into_iter().map(Self::of).fold(Self::ALL, Self::and)
    }
}

/// What is minimised: the terms, and then the literals.
pub(super) fn cost<const W: usize>(cover: &[Cube<W>]) -> (usize, usize) {
    (cover.len(), cover.iter().map(|cube| cube.len()).sum())
}
