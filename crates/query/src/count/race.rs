//! No branching order suits every input, so up to three searches take turns.
//!
//! - The structured one follows a tree decomposition. It wins on circuits, networks and most
//!   configuration rules.
//! - The greedy one takes the busiest variable, after all the elimination that can be done. It wins
//!   where the graph is wide.
//! - The written one takes the variables of the unsimplified clauses in the user's order. It wins
//!   on sums and other rules that read their variables in turn: their graphs are wide, but few
//!   different subproblems come up.
//!
//! Each search forecasts the work that it has left. One that is near its end gets most of the time.

use std::rc::Rc;

use super::order::{self, Structure};
use super::problem::Problem;
use super::search::Search;
use super::simplify::Growth;
use super::tally::Tally;
use crate::{Error, Input, Options};

/// A search with a share of one runs for this many ticks in its turn.
const TURN: u64 = 200_000;
/// The shares of the time. The leader is the structured search if there is one, and has the
/// greedy one as its equal unless the decomposition is narrow.
const FULL_SHARE: u64 = 16;
const SMALL_SHARE: u64 = 3;
/// The share of a search that expects to finish soon, which is within this many times the work of
/// the race so far.
const FAVOURITE_SHARE: u64 = 96;
const SOON: f64 = 16.0;
/// The order of a formula says more than that of a file of clauses, which is often shuffled.
const CLAUSE_ORDER_SHARE: u64 = 1;
/// The leader runs alone for this many ticks, which is enough for most inputs.
const HEAD_START: u64 = 10_000_000;
/// A decomposition with at most this many bits is narrow, and one with more than this is wide.
const NARROW_BITS: f64 = 32.0;
const WIDE_BITS: f64 = 50.0;
/// A decomposition is of no use if a step along it outweighs fewer occurrences than this.
const LEAST_TRUST: f64 = 0.5;
/// The structured search starts again when its decomposition has lost this many bits.
const RESTART_BITS: f64 = 1.5;
/// No tally takes more memory than this, so that 32 bits can number the nodes of a record.
const TALLY_BYTES_LIMIT: usize = (u32::MAX as usize).saturating_mul(16);

struct Runner<'a, T: Tally> {
    search: Search<'a, T>,
    share: u64,
    /// The ticks that it has been given. A call of the solver can overrun a turn, and is then paid
    /// for by the next ones.
    allowance: u64,
}

struct Race<'a, T: Tally, F> {
    options: &'a Options,
    tally: F,
    runners: Vec<Runner<'a, T>>,
}

/// The value of all models of a satisfiable problem, with the tally that made it.
pub(super) fn race<T: Tally>(
    input: Input<'_>,
    written: Problem,
    tally: impl Fn(&Problem) -> T,
    options: &Options,
) -> Result<(T, T::Value), Error> {
    let mut race = Race { options, tally, runners: Vec::new() };
    let mut sparse = written.clone();
    sparse.simplify(Growth::Sparing, &options.stop)?;
    let sparse = Rc::new(sparse);

    // A first try spares small inputs the narrowing, and all other searches.
    let mut structure = Structure::find(&sparse, &options.stop)?;
    let order = match &structure {
        Some(structure) => structure.order(&options.stop)?.0,
        None => vec![0.0; sparse.var_count()],
    };
    race.enter(Rc::clone(&sparse), order, FULL_SHARE, 1.0);
    if let Some(finished) = race.run(HEAD_START)? {
        return Ok(finished);
    }
    race.runners.clear();

    let mut followed = f64::INFINITY;
    if let Some(found) = &mut structure {
        found.narrow(HEAD_START * 2, &options.stop)?;
        let (order, trust) = found.order(&options.stop)?;
        if trust >= LEAST_TRUST {
            followed = found.bits();
            race.enter(Rc::clone(&sparse), order, FULL_SHARE, 0.45);
        }
    }
    let mut small = (*sparse).clone();
    small.simplify(Growth::Any, &options.stop)?;
    let (order, memory) =
        (vec![0.0; small.var_count()], if followed.is_finite() { 0.45 } else { 0.9 });
    let share = if followed <= NARROW_BITS { SMALL_SHARE } else { FULL_SHARE };
    race.enter(Rc::new(small), order, share, memory);
    let share = if matches!(input, Input::Clauses(_)) { CLAUSE_ORDER_SHARE } else { SMALL_SHARE };
    let order = order::as_written(written.var_count());
    race.enter(Rc::new(written), order, share, 0.1);

    for epoch in 1.. {
        let ticks = HEAD_START << epoch.min(30);
        if let Some(finished) = race.run(ticks)? {
            return Ok(finished);
        }
        let is_leading = race.runners[0].search.is_on(&sparse) && followed <= WIDE_BITS;
        let Some(structure) = structure.as_mut().filter(|_| is_leading) else { continue };
        structure.narrow(ticks, &options.stop)?;
        if structure.bits() <= followed - RESTART_BITS {
            followed = structure.bits();
            race.runners.remove(0);
            race.enter(Rc::clone(&sparse), structure.order(&options.stop)?.0, FULL_SHARE, 0.45);
            race.runners.rotate_right(1);
        }
    }
    unreachable!("there is no last epoch")
}

impl<'a, T: Tally, F: Fn(&Problem) -> T> Race<'a, T, F> {
    /// Adds a search with this share of the time, and this fraction of the cache.
    fn enter(&mut self, problem: Rc<Problem>, order: Vec<f64>, share: u64, memory: f64) {
        let (tally, bytes) = ((self.tally)(&problem), self.options.cache_bytes as f64 * memory);
        let search = Search::new(problem, tally, order, bytes as usize, self.options);
        self.runners.push(Runner { search, share, allowance: 0 });
    }

    /// Gives turns until a search finishes, or a full share of them comes to `ticks`.
    fn run(&mut self, ticks: u64) -> Result<Option<(T, T::Value)>, Error> {
        let limit = self.options.compile_bytes.min(TALLY_BYTES_LIMIT);
        for _ in 0..ticks.div_ceil(FULL_SHARE * TURN) {
            let favourite = self.favourite();
            for position in 0..self.runners.len() {
                let Runner { search, share, allowance } = &mut self.runners[position];
                let share = if favourite == Some(position) { FAVOURITE_SHARE } else { *share };
                *allowance += TURN * share;
                let value = search.run_until(*allowance)?;
                if let Some(value) = value.filter(|_| search.tally.bytes() <= limit) {
                    return Ok(Some((self.runners.swap_remove(position).search.tally, value)));
                }
            }
            self.make_room(limit)?;
        }
        Ok(None)
    }

    /// The search that expects to finish first, if it expects to do so soon.
    fn favourite(&self) -> Option<usize> {
        let spent: u64 = self.runners.iter().map(|runner| runner.search.ticks()).sum();
        let forecasts = self.runners.iter().map(|runner| runner.search.ticks_to_come());
        let (position, least) = forecasts.enumerate().min_by(|a, b| a.1.total_cmp(&b.1))?;
        (self.runners.len() > 1 && least < SOON * spent as f64).then_some(position)
    }

    /// Ends the searches whose tally is above the limit, and then the last ones while all are.
    fn make_room(&mut self, limit: usize) -> Result<(), Error> {
        self.runners.retain(|runner| runner.search.tally.bytes() <= limit);
        while self.runners.iter().map(|runner| runner.search.tally.bytes()).sum::<usize>() > limit {
            self.runners.pop();
        }
        if self.runners.is_empty() { Err(Error::CompiledTooLarge { limit }) } else { Ok(()) }
    }
}
