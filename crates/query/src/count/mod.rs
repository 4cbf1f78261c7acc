//! Exact model counting: simplify, find an order, then search with components and a cache.
//!
//! The search adds up values of any [`Tally`](tally::Tally): counts here, weights in `weighted`,
//! and in `compiled` the nodes of a record of the search itself.

mod compiled;
mod natural;
mod order;
mod prepare;
mod problem;
mod race;
mod search;
mod simplify;
mod tally;
mod weighted;

use num_bigint::BigUint;

pub use self::compiled::{Compiled, Counts, Samples, compile, samples};
use self::prepare::{Interest, prepare};
use self::race::race;
use self::tally::Plain;
pub use self::weighted::{Decimal, Ratio, weighted_count};
use crate::{Error, Input, Options};

/// The number of models; with a projection, the number of assignments to its variables that
/// extend to a model.
///
/// ```
/// use tertium_logic::Dag;
/// use tertium_query::{Options, count};
///
/// let mut dag = Dag::new();
/// let term = dag.parse("a | b & c")?.term();
/// assert_eq!(count((&dag, term), &Options::default())?, 5u8.into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn count<'a>(input: impl Into<Input<'a>>, options: &Options) -> Result<BigUint, Error> {
    let input = input.into();
    let Some(problem) = prepare(input, Interest::In(&[]), options)? else {
        return Ok(BigUint::ZERO);
    };
    let (Plain { doublings }, count) = race(input, problem, Plain::new, options)?;
    Ok(BigUint::from(count) << doublings)
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use tertium_cnf::Var;

    use super::search::Search;
    use super::*;

    /// The written order seldom wins on inputs that are small enough to check, so it is tested
    /// alone. Two unrelated halves make one wait while the other is counted.
    #[test]
    fn a_search_in_written_order_and_in_tiny_turns_agrees_with_listing() {
        let mut random = fastrand::Rng::with_seed(0);
        let mut options = Options::default();
        for round in 0..300 {
            let mut clause = |half: usize| {
                let own = 3 + 12 * half..15 + 12 * half;
                [0..3, own.clone(), own.clone(), own]
                    .map(|vars| Var::new(random.usize(vars)).lit(random.bool()))
            };
            let cnf = (0..200).map(|index| clause(index % 2)).collect();
            options.projection =
                (round % 2 == 0).then(|| (0..20).step_by(2).map(Var::new).collect());
            let listed = BigUint::from(crate::models(&cnf, &options).unwrap().count());
            assert_eq!(count(&cnf, &options).unwrap(), listed);

            let prepared = prepare(Input::Clauses(&cnf), Interest::In(&[]), &options).unwrap();
            let Some(problem) = prepared else { continue };
            let (tally, order) = (Plain::new(&problem), order::as_written(problem.var_count()));
            let mut search = Search::new(Rc::new(problem), tally, order, 1 << 16, &options);
            let found = (0..).find_map(|deadline| search.run_until(deadline).unwrap());
            assert_eq!(BigUint::from(found.unwrap()) << search.tally.doublings, listed);
        }
    }
}
