//! The value of a weighted count, and how it is written.

use std::fmt;
use std::ops::{Mul, Range};

use num_bigint::{BigInt, BigUint, Sign};

use super::float::Float;
use super::ratio::Ratio;

/// How many digits of a rounded number are written.
const DIGITS: u32 = 20;
/// A number whose first digit stands for one of these powers of ten is written with no exponent.
const PLAIN_POWERS: Range<i64> = -7..DIGITS as i64;

/// A weighted count. It prints with at most 20 significant digits, as in `0.625` or `7.9e-319`.
/// A count that no weight has changed is exact, and prints whole.
#[derive(Clone)]
pub struct Decimal(Value);

#[derive(Clone)]
enum Value {
    Whole(BigUint),
    Rounded { is_negative: bool, size: Float },
}

impl Decimal {
    /// The number, if it is whole, not negative, and was never rounded.
    pub fn as_whole(&self) -> Option<&BigUint> {
        if let Value::Whole(whole) = &self.0 { Some(whole) } else { None }
    }

    /// The nearest `f64`, which is 0 below about 1e-324 and infinite above about 1e308.
    pub fn to_f64(&self) -> f64 {
        self.to_string().parse().expect("it prints as a number")
    }

    pub(super) fn rounded(size: Float) -> Self {
        Self(Value::Rounded { is_negative: false, size })
    }

    pub(super) fn of_fraction(numerator: BigInt, denominator: &BigUint) -> Self {
        let (sign, size) = numerator.into_parts();
        let is_negative = sign == Sign::Minus;
        if !is_negative && &size % denominator == BigUint::ZERO {
            return (size / denominator).into();
        }
        Self(Value::Rounded { is_negative, size: Float::of_fraction(&size, denominator) })
    }
}

impl From<BigUint> for Decimal {
    fn from(whole: BigUint) -> Self {
        Self(Value::Whole(whole))
    }
}

impl Mul<&Ratio> for Decimal {
    type Output = Self;

    fn mul(self, factor: &Ratio) -> Self {
        let Ratio { numerator, denominator } = factor;
        match self.0 {
            Value::Whole(whole) => Self::of_fraction(BigInt::from(whole) * numerator, denominator),
            Value::Rounded { .. } if factor.is_zero() => BigUint::ZERO.into(),
            Value::Rounded { is_negative, size } => Self(Value::Rounded {
                is_negative: is_negative != factor.is_negative(),
                size: size * &Float::of_fraction(numerator.magnitude(), denominator),
            }),
        }
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (is_negative, (digits, power)) = match &self.0 {
            Value::Whole(whole) => return whole.fmt(formatter),
            Value::Rounded { is_negative, size } => (*is_negative, size.digits(DIGITS)),
        };
        let (mut text, is_plain) = (digits.to_string(), PLAIN_POWERS.contains(&power));
        let shift = if is_plain { power } else { 0 };
        text.insert_str(0, &"0".repeat(shift.min(0).unsigned_abs() as usize));
        text.insert(1 + shift.max(0) as usize, '.');
        text.truncate(text.trim_end_matches('0').trim_end_matches('.').len());
        if !is_plain {
            text += &format!("e{power}");
        }
        formatter.pad_integral(!is_negative, "", &text)
    }
}

impl fmt::Debug for Decimal {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, formatter)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_prints_twenty_digits_at_any_exponent() {
        let cases = [
            (["0.1", "3"], "0.3"),
            (["0.5", "200"], "100"),
            (["-1/3", "1"], "-0.33333333333333333333"),
            (["-2/3", "-1e5"], "66666.666666666666667"),
            (["0.1", "1e-6"], "0.0000001"),
            (["0.1", "1.5e-7"], "1.5e-8"),
            (["0.1", "1e20"], "10000000000000000000"),
            (["0.1", "1e21"], "1e20"),
            (["0.999999999999999999999", "1"], "1"),
            (["1e-300000", "7e-300000"], "7e-600000"),
            (["2^-4000", "1"], "7.5860787034673785722e-1205"),
            (["0.5", "0"], "0"),
            (["1e30", "1/4"], "250000000000000000000000000000"),
        ];
        for (factors, expected) in cases {
            let times = |product: Decimal, text: &&str| product * &text.parse().unwrap();
            let product = factors.iter().fold(BigUint::from(1u8).into(), times);
            assert_eq!(product.to_string(), expected);
        }
    }
}
