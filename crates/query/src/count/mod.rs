//! Exact model counting: simplify, find an order, then search with components and a cache.

mod cache;
mod components;
mod order;
mod problem;
mod search;
mod simplify;

use std::cell::LazyCell;

use num_bigint::BigUint;
use tertium_cnf::{Lit, Var};

use self::problem::{Problem, Role};
use self::search::Search;
use crate::backbone::find_forced;
use crate::options::Projection;
use crate::{Error, Input, Options};

/// How many counted variables may be in no clause. A header can declare any number of them, and
/// writing out the count takes more than linear time.
const FREE_LIMIT: usize = 1 << 22;
/// What the search for forced variables may take.
const BACKBONE_TICKS: u64 = 30_000_000;
/// The work of the main search in one turn. Its rival gets one part in so many of time and memory.
const TURN: u64 = 2_000_000;
const RIVAL_SHARE: usize = 5;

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
    let Some((mut problem, unmentioned)) = prepare(input, options)? else {
        return Ok(BigUint::ZERO);
    };
    if unmentioned > FREE_LIMIT {
        return Err(Error::CountTooLarge { exponent: unmentioned, limit: FREE_LIMIT });
    }
    problem.remove_units();
    let free = unmentioned + problem.compact();
    Ok(race(problem, options)? << free)
}

/// Gives turns to the main search and, if that takes a while, to one that decides the variables of
/// the unsimplified clauses in the user's order. That is far better on sums and other rules that
/// read their variables in turn: their graphs are wide, but few different subproblems come up.
fn race(written: Problem, options: &Options) -> Result<BigUint, Error> {
    let mut simplified = written.clone();
    simplified.simplify(&options.stop)?;
    let free = simplified.compact();
    let priorities =
        order::by_structure(simplified.var_count(), &simplified.clauses, &options.stop)?;
    let rival_bytes = options.cache_bytes / RIVAL_SHARE;
    let mut main = Search::new(simplified, priorities, options.cache_bytes - rival_bytes, options);
    let mut rival = LazyCell::new(|| {
        let priorities = order::as_written(written.var_count());
        Search::new(written, priorities, rival_bytes, options)
    });
    loop {
        if let Some(count) = main.count_within(TURN)? {
            return Ok(count << free);
        }
        if let Some(count) =
            LazyCell::force_mut(&mut rival).count_within(TURN / RIVAL_SHARE as u64)?
        {
            return Ok(count);
        }
    }
}

/// Satisfiable clauses with a unit for each variable that is easily seen to be forced, and how
/// many counted variables they do not mention. `None` if there is no model.
fn prepare(input: Input<'_>, options: &Options) -> Result<Option<(Problem, usize)>, Error> {
    let dense = input.to_dense(options)?;
    let all = Projection::First(Var::LIMIT);
    let Some(forced) = find_forced(input, &dense, &all, Some(BACKBONE_TICKS), options)? else {
        return Ok(None);
    };
    let projection = Projection::new(options, input.var_count());
    // With no projection, helpers may as well be counted: the named variables decide them.
    let is_counted = |var: Var| options.projection.is_none() || projection.contains(var);
    let role = |&var: &Var| if is_counted(var) { Role::Counted } else { Role::Hidden };
    let roles = dense.originals.iter().map(role).collect();
    let mentioned = dense.originals.iter().filter(|&&var| projection.contains(var)).count();

    let clauses = dense.cnf.clauses().chain(forced.chunks(1)).map(<[Lit]>::to_vec).collect();
    Ok(Some((Problem { clauses, roles }, projection.len() - mentioned)))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The rival seldom wins on inputs that are small enough to check, so it is tested alone. Two
    /// unrelated halves make one wait while the other is counted.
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

            let Some((problem, free)) = prepare(Input::Clauses(&cnf), &options).unwrap() else {
                continue;
            };
            let priorities = order::as_written(problem.var_count());
            let mut search = Search::new(problem, priorities, 1 << 16, &options);
            let found = std::iter::repeat_with(|| search.count_within(1).unwrap()).flatten().next();
            assert_eq!(found.unwrap() << free, listed);
        }
    }
}
