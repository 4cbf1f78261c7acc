//! The text around the operands of a weighted comparison.

use std::fmt::{self, Write};

use num_bigint::BigInt;

use super::signs::Signs;
use crate::Weights;

/// Without `sum(…)`, text such as `1*a + 0*b <= 1` would read as Boolean algebra.
fn needs_call(weights: &Weights) -> bool {
    weights.coefficients.iter().all(|coefficient| coefficient.bits() <= 1)
}

pub(super) fn open(weights: &Weights, signs: Signs, out: &mut impl Write) -> fmt::Result {
    if let (Some(low), Some(high)) = (&weights.low, &weights.high)
        && low != high
    {
        write!(out, "{low}{}", signs.at_most())?;
    }
    if needs_call(weights) { out.write_str(&signs.call("sum")) } else { Ok(()) }
}

/// What comes before the operand at `position`.
pub(super) fn coefficient(
    weights: &Weights,
    position: usize,
    signs: Signs,
    out: &mut impl Write,
) -> fmt::Result {
    let coefficient = &weights.coefficients[position];
    out.write_str(match (position, *coefficient < BigInt::ZERO) {
        (0, false) => "",
        (0, true) => "-",
        (_, false) => " + ",
        (_, true) => " - ",
    })?;
    let times = signs.pick("*", r" \cdot ");
    if coefficient.bits() == 1 { Ok(()) } else { write!(out, "{}{times}", coefficient.magnitude()) }
}

pub(super) fn close(weights: &Weights, signs: Signs, out: &mut impl Write) -> fmt::Result {
    out.write_str(if needs_call(weights) { ")" } else { "" })?;
    match (&weights.low, &weights.high) {
        (Some(low), Some(high)) if low == high => write!(out, " = {low}"),
        (_, Some(high)) => write!(out, "{}{high}", signs.at_most()),
        (Some(low), None) => write!(out, "{}{low}", signs.pick(" >= ", r" \ge ")),
        (None, None) => Ok(()),
    }
}
