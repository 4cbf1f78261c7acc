//! The exact value of a weight or a multiplier.

use std::str::FromStr;

use num_bigint::{BigInt, BigUint, Sign};

use crate::Error;

/// A power may have this many bits. Writing out a larger number would take too long.
const BIT_LIMIT: u64 = 1 << 22;

/// An exact fraction. It is parsed from `8`, `-0.25`, `1e3`, `2**70` or `2^-3`, or from two of those
/// with `/` between them.
#[derive(Clone, Debug)]
pub struct Ratio {
    pub(super) numerator: BigInt,
    /// Never zero. The fraction need not be in lowest terms.
    pub(super) denominator: BigUint,
}

impl FromStr for Ratio {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let ratio = match text.split_once('/') {
            Some((above, below)) => Self::power(below)
                .and_then(|below| Some(Self::power(above)?.times(&below.inverse()?))),
            None => Self::power(text),
        };
        ratio.ok_or(Error::NotANumber { limit: BIT_LIMIT })
    }
}

impl PartialEq for Ratio {
    fn eq(&self, other: &Self) -> bool {
        self.over_both(other) == other.over_both(self)
    }
}

impl Eq for Ratio {}

impl Ratio {
    /// Whether it is 1.
    pub fn is_one(&self) -> bool {
        !self.is_negative() && *self.numerator.magnitude() == self.denominator
    }

    pub(super) fn is_zero(&self) -> bool {
        self.numerator.sign() == Sign::NoSign
    }

    pub(super) fn is_negative(&self) -> bool {
        self.numerator.sign() == Sign::Minus
    }

    /// What it lacks to 1, if it is at least 0 and below 1.
    pub(super) fn complement(&self) -> Option<Self> {
        let (own, denominator) = (self.numerator.magnitude(), self.denominator.clone());
        let fits = !self.is_negative() && *own < denominator;
        fits.then(|| Self { numerator: (&denominator - own).into(), denominator })
    }

    /// Its numerator if it is written over the product of both denominators.
    pub(super) fn over_both(&self, other: &Self) -> BigInt {
        &self.numerator * BigInt::from(other.denominator.clone())
    }

    /// The sign applies to the whole power: `-2**2` is -4.
    fn power(text: &str) -> Option<Self> {
        let text = text.trim();
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let size = match unsigned.split_once("**").or_else(|| unsigned.split_once('^')) {
            Some((base, exponent)) => Self::decimal(base)?.raised(exponent.trim().parse().ok()?)?,
            None => Self::decimal(unsigned)?,
        };
        Some(if text.starts_with('-') { Self { numerator: -size.numerator, ..size } } else { size })
    }

    fn decimal(text: &str) -> Option<Self> {
        let text = text.trim_end();
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let digits = [whole, fraction].concat();
        // A digit has more than three bits.
        if digits.len() as u64 > BIT_LIMIT / 3 || !digits.bytes().all(|byte| byte.is_ascii_digit())
        {
            return None;
        }
        let exponent = exponent.parse::<i32>().ok()?.checked_sub(fraction.len() as i32)?;
        Some(Self::whole(digits.parse().ok()?).times(&Self::whole(10.into()).raised(exponent)?))
    }

    fn whole(numerator: BigInt) -> Self {
        Self { numerator, denominator: 1u8.into() }
    }

    fn inverse(self) -> Option<Self> {
        let (sign, denominator) = self.numerator.into_parts();
        let numerator = BigInt::from_biguint(sign, self.denominator);
        (sign != Sign::NoSign).then_some(Self { numerator, denominator })
    }

    fn times(self, other: &Self) -> Self {
        Self {
            numerator: self.numerator * &other.numerator,
            denominator: self.denominator * &other.denominator,
        }
    }

    fn raised(self, exponent: i32) -> Option<Self> {
        let base = if exponent < 0 { self.inverse()? } else { self };
        let (exponent, bits) =
            (exponent.unsigned_abs(), base.numerator.bits().max(base.denominator.bits()));
        ((bits - 1) * u64::from(exponent) <= BIT_LIMIT).then(|| Self {
            numerator: base.numerator.pow(exponent),
            denominator: base.denominator.pow(exponent),
        })
    }
}
