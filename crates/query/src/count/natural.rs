//! Whole numbers of any size that need no allocation while they are small, as most counts of
//! components are.

use std::borrow::Cow;
use std::ops::{Add, AddAssign, Div, Mul, Shl};

use fastrand::Rng;
use num_bigint::BigUint;

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Natural {
    Small(u64),
    /// Never one that is small.
    Large(Box<BigUint>),
}

use Natural::{Large, Small};

impl Natural {
    pub(super) const ZERO: Self = Small(0);
    pub(super) const ONE: Self = Small(1);

    pub(super) fn is_zero(&self) -> bool {
        matches!(self, Small(0))
    }

    pub(super) fn to_big(&self) -> Cow<'_, BigUint> {
        match self {
            Small(small) => Cow::Owned((*small).into()),
            Large(large) => Cow::Borrowed(large),
        }
    }

    /// A lower number, each with exactly the same chance.
    pub(super) fn random_below(&self, random: &mut Rng) -> Self {
        let bound = match self {
            Small(small) => return Small(random.u64(..*small)),
            Large(large) => &**large,
        };
        let words = bound.bits().div_ceil(32);
        loop {
            let digits = (0..words).map(|_| random.u32(..)).collect();
            let number = BigUint::new(digits) >> (32 * words - bound.bits());
            if number < *bound {
                return number.into();
            }
        }
    }

    pub(super) fn heap_bytes(&self) -> usize {
        match self {
            Small(_) => 0,
            Large(large) => 64 + large.bits() as usize / 8,
        }
    }
}

impl From<Natural> for BigUint {
    fn from(number: Natural) -> Self {
        match number {
            Small(small) => small.into(),
            Large(large) => *large,
        }
    }
}

impl From<BigUint> for Natural {
    fn from(number: BigUint) -> Self {
        u64::try_from(&number).map_or_else(|_| Large(Box::new(number)), Small)
    }
}

impl Add<&Self> for Natural {
    type Output = Self;

    #[inline]
    fn add(self, other: &Self) -> Self {
        match (self, other) {
            (Small(own), &Small(other)) => {
                own.checked_add(other).map_or_else(|| (BigUint::from(own) + other).into(), Small)
            }
            (Small(own), Large(other)) => (&**other + own).into(),
            (Large(mut own), other) => {
                match other {
                    Small(other) => *own += *other,
                    Large(other) => *own += &**other,
                }
                Large(own)
            }
        }
    }
}

impl AddAssign<&Self> for Natural {
    fn add_assign(&mut self, other: &Self) {
        *self = std::mem::replace(self, Self::ZERO) + other;
    }
}

impl Mul<&Self> for Natural {
    type Output = Self;

    #[inline]
    fn mul(self, other: &Self) -> Self {
        match (self, other) {
            (Small(own), &Small(other)) => {
                own.checked_mul(other).map_or_else(|| (BigUint::from(own) * other).into(), Small)
            }
            (Small(0), _) | (_, Small(0)) => Self::ZERO,
            (Small(own), Large(other)) => (&**other * own).into(),
            (Large(mut own), other) => {
                match other {
                    Small(other) => *own *= *other,
                    Large(other) => *own *= &**other,
                }
                Large(own)
            }
        }
    }
}

impl Div for &Natural {
    type Output = Natural;

    fn div(self, other: Self) -> Natural {
        match (self, other) {
            (Small(own), Small(other)) => Small(own / other),
            _ => (&*self.to_big() / &*other.to_big()).into(),
        }
    }
}

impl Shl<usize> for Natural {
    type Output = Self;

    #[inline]
    fn shl(self, bits: usize) -> Self {
        match self {
            Small(small) if bits < small.leading_zeros() as usize => Small(small << bits),
            _ if bits == 0 => self,
            _ => (BigUint::from(self) << bits).into(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_big_numbers_on_both_sides_of_a_word() {
        let edge = |bits: usize| [0u8, 1, 2].map(|step| (BigUint::from(1u8) << bits) + step - 1u8);
        let numbers = [0, 1, 32, 63, 64, 130].map(edge).concat();
        for first in &numbers {
            let own = || Natural::from(first.clone());
            for bits in [0, 1, 31, 63, 64, 65] {
                assert_eq!(BigUint::from(own() << bits), first << bits);
            }
            for second in &numbers {
                let other = Natural::from(second.clone());
                assert_eq!(BigUint::from(own() + &other), first + second);
                assert_eq!(BigUint::from(own() * &other), first * second);
                assert_eq!((own() * &other).cmp(&own()), (first * second).cmp(first));
                assert_eq!((own() * &other).is_zero(), first * second == BigUint::ZERO);
                assert!(other.is_zero() || BigUint::from(&own() / &other) == first / second);
            }
        }
    }
}
