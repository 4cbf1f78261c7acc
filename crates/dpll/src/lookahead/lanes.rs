//! Sets of lanes. A lane is one supposition, propagated side by side with the others.

use std::ops::{BitAnd, BitOr, BitOrAssign, Not};

/// How many variables are probed at once.
pub(super) const CANDIDATES: usize = 64;

/// The lane that supposes one value of one candidate variable.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Lane {
    pub(super) candidate: usize,
    pub(super) value: bool,
}

impl Not for Lane {
    type Output = Self;

    fn not(self) -> Self {
        Self { value: !self.value, ..self }
    }
}

/// Bit `c` of word `v` is the lane in which candidate `c` has value `v`. It fits a vector register
/// of any 64-bit processor.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(align(16))]
pub(super) struct Lanes([u64; 2]);

impl Lanes {
    pub(super) const NONE: Self = Self([0; 2]);
    pub(super) const ALL: Self = Self([u64::MAX; 2]);

    pub(super) fn only(lane: Lane) -> Self {
        let bit = 1 << lane.candidate;
        Self(if lane.value { [0, bit] } else { [bit, 0] })
    }

    pub(super) fn contains(self, lane: Lane) -> bool {
        self.with_value(lane.value) >> lane.candidate & 1 == 1
    }

    /// The candidates whose lane for `value` is in the set, a bit each.
    pub(super) fn with_value(self, value: bool) -> u64 {
        self.0[usize::from(value)]
    }

    /// The first candidate that has both its lanes in the set.
    pub(super) fn first_pair(self) -> Option<usize> {
        let pairs = self.0[0] & self.0[1];
        (pairs != 0).then(|| pairs.trailing_zeros() as usize)
    }

    pub(super) fn len(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    pub(super) fn iter(self) -> impl Iterator<Item = Lane> {
        let mut rest = u128::from(self.0[1]) << 64 | u128::from(self.0[0]);
        std::iter::from_fn(move || {
            let position = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
            rest &= rest - 1;
            Some(Lane { candidate: position % 64, value: position >= 64 })
        })
    }
}

impl BitAnd for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        Self([self.0[0] & other.0[0], self.0[1] & other.0[1]])
    }
}

impl BitOr for Lanes {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }
}

impl BitOrAssign for Lanes {
    #[inline(always)]
    fn bitor_assign(&mut self, other: Self) {
        *self = *self | other;
    }
}

impl Not for Lanes {
    type Output = Self;

    #[inline(always)]
    fn not(self) -> Self {
        Self([!self.0[0], !self.0[1]])
    }
}
