//! Weighted counts. A model weighs the product of its literals' weights.

mod decimal;
mod float;
mod ratio;
mod scales;

use std::collections::BTreeMap;

use num_bigint::{BigInt, BigUint};
use tertium_cnf::{Lit, Var};

pub use self::decimal::Decimal;
use self::float::Float;
pub use self::ratio::Ratio;
use self::scales::{Number, Scales};
use super::prepare::{Interest, prepare};
use super::race::race;
use crate::options::Projection;
use crate::{Error, Input, Options};

/// How many bits the weights may have together if they are calculated exactly.
const EXACT_BITS: u64 = 1 << 20;

/// A variable with its weight if it is false, and if it is true.
type Weighed<N> = (Var, [N; 2]);

/// The sum of the weights of all models; with a projection, of the assignments to its variables that
/// extend to a model. Weights of other variables play no part.
///
/// If neither literal of a variable has a weight, both weigh 1. If just one has, that must be at
/// least 0 and below 1, and the other gets what it lacks to 1.
///
/// ```
/// use tertium_logic::Dag;
/// use tertium_query::{Options, weighted_count};
///
/// let mut dag = Dag::new();
/// let term = dag.parse("a | b")?.term();
/// let [a, b] = ["a", "b"].map(|name| dag.var(name).unwrap().positive());
/// let weights = [(a, "0.25".parse()?), (b, "1/2".parse()?)];
/// assert_eq!(weighted_count((&dag, term), &weights, &Options::default())?.to_string(), "0.625");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn weighted_count<'a>(
    input: impl Into<Input<'a>>,
    weights: &[(Lit, Ratio)],
    options: &Options,
) -> Result<Decimal, Error> {
    let input = input.into();
    let mut pairs = pair(weights, input.var_count(), options)?;
    // A literal that weighs nothing may as well be false, and its weight is then never read.
    let mut options = options.clone();
    for (var, pair) in &mut pairs {
        let zeros = [false, true].into_iter().filter(|&value| pair[usize::from(value)].is_zero());
        options.assumptions.extend(zeros.map(|value| var.lit(!value)));
        if let Some(other) = pair.iter().find(|weight| !weight.is_zero()).cloned() {
            pair.iter_mut()
                .filter(|weight| weight.is_zero())
                .for_each(|zero| *zero = other.clone());
        }
    }
    pairs.retain(|(_, pair)| !pair[0].is_zero() && !pair.iter().all(Ratio::is_one));
    if pairs.is_empty() {
        super::count(input, &options).map(Decimal::from)
    } else if pairs.iter().any(|(_, pair)| pair.iter().any(Ratio::is_negative)) {
        exact(input, &pairs, &options)
    } else {
        rounded(input, &pairs, &options)
    }
}

/// Both weights of each counted variable that has one, in rising order.
fn pair(
    weights: &[(Lit, Ratio)],
    var_count: usize,
    options: &Options,
) -> Result<Vec<Weighed<Ratio>>, Error> {
    let projection = Projection::new(options, var_count);
    let mut given = BTreeMap::<Var, [Option<&Ratio>; 2]>::new();
    for (lit, weight) in weights {
        if lit.var().index() >= var_count {
            return Err(Error::UnknownVariable(lit.var()));
        }
        if projection.contains(lit.var()) {
            let slot = &mut given.entry(lit.var()).or_default()[usize::from(lit.is_positive())];
            if slot.replace(weight).is_some_and(|earlier| earlier != weight) {
                return Err(Error::WeightedTwice(*lit));
            }
        }
    }
    let complete = |(var, pair): (Var, [Option<&Ratio>; 2])| {
        let weight = |value: bool| {
            let (own, other) = (pair[usize::from(value)], pair[usize::from(!value)]);
            own.cloned().or_else(|| other?.complement()).ok_or(Error::WeightMissing(var.lit(value)))
        };
        Ok((var, [weight(false)?, weight(true)?]))
    };
    given.into_iter().map(complete).collect()
}

/// For positive weights, whose rounding errors stay small.
fn rounded(
    input: Input<'_>,
    pairs: &[Weighed<Ratio>],
    options: &Options,
) -> Result<Decimal, Error> {
    let float = |ratio: &Ratio| Float::of_fraction(ratio.numerator.magnitude(), &ratio.denominator);
    // A variable that weighs the same either way is only a factor, and so can be eliminated.
    let (mut factor, mut uneven) = (Float::ONE, Vec::new());
    for (var, [low, high]) in pairs {
        Error::check(&options.stop)?;
        if low == high {
            factor = factor * &float(low);
        } else {
            uneven.push((*var, [float(low), float(high)]));
        }
    }
    let total = weigh(input, &uneven, options)?;
    Ok(total.map_or_else(|| BigUint::ZERO.into(), |total| Decimal::rounded(total * &factor)))
}

/// For weights of both signs, which can cancel in any number of digits. Each variable's weights
/// are scaled to whole numbers.
fn exact(input: Input<'_>, pairs: &[Weighed<Ratio>], options: &Options) -> Result<Decimal, Error> {
    let weights = pairs.iter().flat_map(|(_, pair)| pair);
    let bits = weights.clone().map(|weight| weight.numerator.bits() + weight.denominator.bits());
    if bits.sum::<u64>() > EXACT_BITS {
        return Err(Error::WeightsTooLong { limit: EXACT_BITS });
    }
    let scale =
        |(var, [low, high]): &Weighed<Ratio>| (*var, [low.over_both(high), high.over_both(low)]);
    let total = weigh::<BigInt>(input, &pairs.iter().map(scale).collect::<Vec<_>>(), options)?;
    let denominator = weights.map(|weight| &weight.denominator).product();
    Ok(Decimal::of_fraction(total.unwrap_or_default(), &denominator))
}

/// The weight of all models, or `None` if there is none.
fn weigh<N: Number>(
    input: Input<'_>,
    weights: &[Weighed<N>],
    options: &Options,
) -> Result<Option<N>, Error> {
    let vars: Vec<Var> = weights.iter().map(|&(var, _)| var).collect();
    let Some(problem) = prepare(input, Interest::In(&vars), options)? else { return Ok(None) };
    let (scales, total) = race(input, problem, |problem| Scales::new(problem, weights), options)?;
    Ok(Some(total * &scales.factor))
}
