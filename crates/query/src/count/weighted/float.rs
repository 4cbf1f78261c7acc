//! Positive floating-point numbers with 128 bits of precision and an exponent that no count exceeds.
//!
//! An `f64` ends at 1e-308, and loses its fifteenth digit within a few operations. Here an operation
//! is off by less than 2^-124 of its result, and with no subtraction such errors only add up.

use std::ops::{Add, Mul, Shl};

use num_bigint::BigUint;

const BITS: i64 = u128::BITS as i64;

/// `mantissa * 2^exponent`, where the top bit of the mantissa is set.
#[derive(Clone, Copy, Debug)]
pub(super) struct Float {
    /// The high and the low word. A `u128` would be padded in a cache entry.
    mantissa: [u64; 2],
    exponent: i64,
}

impl Float {
    pub(super) const ONE: Self = Self::new(1, 0);

    /// The mantissa must not be zero.
    const fn new(mantissa: u128, exponent: i64) -> Self {
        let shift = mantissa.leading_zeros();
        let mantissa = mantissa << shift;
        Self {
            mantissa: [(mantissa >> 64) as u64, mantissa as u64],
            exponent: exponent - shift as i64,
        }
    }

    fn mantissa(self) -> u128 {
        u128::from(self.mantissa[0]) << 64 | u128::from(self.mantissa[1])
    }

    /// Neither number may be zero.
    pub(super) fn of_fraction(numerator: &BigUint, denominator: &BigUint) -> Self {
        let (above, high) = with_bits(numerator, 4 * BITS);
        let (below, low) = with_bits(denominator, 2 * BITS);
        let (mantissa, exponent) = with_bits(&(above / below), BITS);
        Self::new(mantissa.try_into().expect("it has 128 bits"), high - low + exponent)
    }

    /// Its first `count` digits, rounded, and the power of ten that the first stands for.
    pub(super) fn digits(self, count: u32) -> (u128, i64) {
        let lowest = 10u128.pow(count - 1);
        // The guess is never too high, and low by at most three.
        let mut power = ((self.exponent + BITS - 1) as f64 * std::f64::consts::LOG10_2) as i64 - 2;
        loop {
            let scaled = self * &Self::power_of_ten(i64::from(count) - 1 - power);
            let digits = (scaled.mantissa() >> (-scaled.exponent - 1)).div_ceil(2);
            if digits < 10 * lowest {
                return (digits, power);
            }
            power += 1;
        }
    }

    fn power_of_ten(exponent: i64) -> Self {
        let (one, ten) = (BigUint::from(1u8), BigUint::from(10u8));
        let base = if exponent < 0 { Self::of_fraction(&one, &ten) } else { Self::new(10, 0) };
        let exponent = exponent.unsigned_abs();
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(Self::ONE, |power, bit| {
            if exponent >> bit & 1 == 1 { power * &power * &base } else { power * &power }
        })
    }
}

/// The first `bits` bits of a number, and the power of two that scales them back.
fn with_bits(number: &BigUint, bits: i64) -> (BigUint, i64) {
    let surplus = number.bits() as i64 - bits;
    (if surplus < 0 { number << -surplus } else { number >> surplus }, surplus)
}

impl Add<&Self> for Float {
    type Output = Self;

    fn add(self, other: &Self) -> Self {
        let (large, small) =
            if self.exponent >= other.exponent { (self, *other) } else { (*other, self) };
        let shift = large.exponent - small.exponent + 1;
        if shift >= BITS {
            return large;
        }
        Self::new((large.mantissa() >> 1) + (small.mantissa() >> shift), large.exponent + 1)
    }
}

impl Mul<&Self> for Float {
    type Output = Self;

    #[inline]
    fn mul(self, other: &Self) -> Self {
        let ([a, b], [c, d]) = (self.mantissa.map(u128::from), other.mantissa.map(u128::from));
        Self::new(a * c + ((a * d) >> 64) + ((b * c) >> 64), self.exponent + other.exponent + BITS)
    }
}

impl Shl<usize> for Float {
    type Output = Self;

    #[expect(clippy::suspicious_arithmetic_impl, reason = "a shift adds to the exponent")]
    fn shl(self, bits: usize) -> Self {
        Self { exponent: self.exponent + bits as i64, ..self }
    }
}
