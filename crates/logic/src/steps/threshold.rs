//! A comparison of a sum, written with `&`, `|` and `!` alone.
//!
//! A sum reaches a bound if its heaviest operand holds and the others make up the difference, or
//! if the others reach the bound by themselves.

use std::collections::{BTreeMap, BTreeSet};

use num_bigint::BigInt;

use crate::dag::{Id, Nodes};
use crate::pace::Pace;
use crate::{Error, Kind};

/// The most pairs of an operand and a bound that one comparison may lead to.
const MOST_CASES: usize = 1_000_000;

/// `None` if `kind` is no comparison.
pub(super) fn spell_out(
    nodes: &mut Nodes,
    kind: Kind,
    operands: &[Id],
    pace: &mut Pace<'_>,
) -> Result<Option<Id>, Error> {
    let ones = || vec![BigInt::from(1); operands.len()];
    let (coefficients, low, high) = match kind {
        Kind::AtMost(high) => (ones(), None, Some(high.into())),
        Kind::AtLeast(low) => (ones(), Some(low.into()), None),
        Kind::Exactly(count) => (ones(), Some(count.into()), Some(count.into())),
        Kind::Weighted(id) => {
            let weights = nodes.weights(id).clone();
            (weights.coefficients, weights.low, weights.high)
        }
        _ => return Ok(None),
    };
    let mut halves = Vec::new();
    for (sign, bound) in [(1, low), (-1, high)] {
        let Some(mut bound) = bound.map(|bound| bound * sign) else { continue };
        let mut terms = Vec::new();
        for (coefficient, &operand) in coefficients.iter().zip(operands) {
            let weight: BigInt = coefficient * sign;
            if weight < BigInt::ZERO {
                bound -= &weight;
                terms.push((-weight, nodes.not(operand)));
            } else if weight > BigInt::ZERO {
                terms.push((weight, operand));
            }
        }
        terms.sort_by(|one, other| other.0.cmp(&one.0));
        halves.push(at_least(nodes, &terms, bound, pace)?);
    }
    Ok(Some(nodes.apply(Kind::And, &halves)))
}

/// The weights are positive.
fn at_least(
    nodes: &mut Nodes,
    terms: &[(BigInt, Id)],
    bound: BigInt,
    pace: &mut Pace<'_>,
) -> Result<Id, Error> {
    // For each operand, the bounds that it and the later ones may or may not reach.
    let mut levels = Vec::new();
    let mut rest: BigInt = terms.iter().map(|(weight, _)| weight).sum();
    let (mut bounds, mut cases) = (BTreeSet::from([bound.clone()]), 0);
    for (weight, _) in terms {
        bounds.retain(|bound| *bound > BigInt::ZERO && *bound <= rest);
        cases += bounds.len();
        if cases > MOST_CASES {
            return Err(Error::TooLarge { limit: MOST_CASES, unit: "cases of one sum" });
        }
        pace.advance(bounds.len())?;
        let next = bounds.iter().flat_map(|bound| [bound - weight, bound.clone()]).collect();
        levels.push(std::mem::replace(&mut bounds, next));
        rest -= weight;
    }

    let mut later: BTreeMap<BigInt, Id> = BTreeMap::new();
    for ((weight, operand), bounds) in terms.iter().zip(levels).rev() {
        pace.advance(bounds.len())?;
        let case = |bound: BigInt| {
            // A bound that is missing is met already with the operand, or out of reach without it.
            let with = [Some(*operand), later.get(&(&bound - weight)).copied()];
            let with = nodes.apply(Kind::And, &Vec::from_iter(with.into_iter().flatten()));
            let either = [Some(with), later.get(&bound).copied()];
            (bound, nodes.apply(Kind::Or, &Vec::from_iter(either.into_iter().flatten())))
        };
        later = bounds.into_iter().map(case).collect();
    }
    Ok(later.get(&bound).copied().unwrap_or_else(|| nodes.constant(bound <= BigInt::ZERO)))
}
