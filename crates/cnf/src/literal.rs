//! Variables and literals.

use std::fmt;
use std::ops::{BitXor, Not};

/// A propositional variable. Indices start at 0; it prints as in DIMACS, starting at 1.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Var(u32);

impl Var {
    /// How many variables there can be. The spare bits let engines pack tags beside a literal.
    pub const LIMIT: usize = (1 << 28) - 1;

    /// The variable with this index.
    ///
    /// # Panics
    /// If `index` is not below [`Var::LIMIT`].
    #[inline]
    pub const fn new(index: usize) -> Self {
        assert!(index < Self::LIMIT, "variable index above the limit");
        Self(index as u32)
    }

    /// Its index, for tables with one entry a variable.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// The literal that holds when this variable has `value`.
    #[inline]
    pub const fn lit(self, value: bool) -> Lit {
        Lit(self.0 << 1 | !value as u32)
    }

    /// The literal that holds when this variable is true.
    #[inline]
    pub const fn positive(self) -> Lit {
        self.lit(true)
    }

    /// The literal that holds when this variable is false.
    #[inline]
    pub const fn negative(self) -> Lit {
        self.lit(false)
    }
}

/// A variable or its negation. `!lit` negates it, and `lit ^ flip` negates it if `flip` is true.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[repr(transparent)]
pub struct Lit(u32);

impl Lit {
    /// The literal that DIMACS writes as `number`; `None` for 0 and beyond [`Var::LIMIT`].
    #[inline]
    pub const fn from_dimacs(number: i32) -> Option<Self> {
        let magnitude = number.unsigned_abs();
        if magnitude == 0 || magnitude as usize > Var::LIMIT {
            return None;
        }
        Some(Var(magnitude - 1).lit(number > 0))
    }

    /// The number that DIMACS writes for it.
    #[inline]
    pub const fn to_dimacs(self) -> i32 {
        let magnitude = (self.0 >> 1) as i32 + 1;
        if self.is_positive() { magnitude } else { -magnitude }
    }

    /// The inverse of [`Lit::index`].
    ///
    /// # Panics
    /// If `index` is not below twice [`Var::LIMIT`].
    #[inline]
    pub const fn from_index(index: usize) -> Self {
        assert!(index < 2 * Var::LIMIT, "literal index above the limit");
        Self(index as u32)
    }

    /// Twice its variable's index, plus 1 if it is negative: for tables with one entry a literal.
    #[inline]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// Its variable.
    #[inline]
    pub const fn var(self) -> Var {
        Var(self.0 >> 1)
    }

    /// Whether it holds when its variable is true.
    #[inline]
    pub const fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// Whether it holds when its variable is false.
    #[inline]
    pub const fn is_negative(self) -> bool {
        !self.is_positive()
    }
}

impl Not for Lit {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(self.0 ^ 1)
    }
}

impl BitXor<bool> for Lit {
    type Output = Self;

    #[inline]
    fn bitxor(self, flip: bool) -> Self {
        Self(self.0 ^ u32::from(flip))
    }
}

impl fmt::Display for Var {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.positive(), formatter)
    }
}

impl fmt::Debug for Var {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

impl fmt::Display for Lit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.to_dimacs(), formatter)
    }
}

impl fmt::Debug for Lit {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dimacs_numbers_round_trip_up_to_the_limit() {
        let limit = Var::LIMIT as i32;
        for number in [1, -1, 7, limit, -limit] {
            let lit = Lit::from_dimacs(number).unwrap();
            assert_eq!(lit.to_dimacs(), number);
            assert_eq!((!lit).to_dimacs(), -number);
            assert_eq!(Lit::from_index(lit.index()), lit);
        }
        for number in [0, limit + 1, -limit - 1, i32::MIN] {
            assert_eq!(Lit::from_dimacs(number), None);
        }
    }
}
