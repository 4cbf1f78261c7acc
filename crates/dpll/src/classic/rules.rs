//! The branching rules.
//!
//! All but `random` give each variable a score. Only the variables that were touched since the last
//! decision are scored again, so a decision does not cost a pass over the formula.

use tertium_cnf::{Lit, Var};

use super::ranking::Ranking;
use super::state::{LONG_CLAUSE, State};
use crate::{Branching, Options};

/// A variable's score, above 0, and the value to try first.
type Scoring = fn(&State, Var) -> (u64, bool);

pub(super) enum Rule {
    Scored(Scoring, Ranking),
    Random(fastrand::Rng),
    Custom(Box<dyn FnMut(&State) -> Lit + Send>),
}

impl Rule {
    pub(super) fn new(options: &Options, state: &mut State) -> Self {
        let scoring: Scoring = match options.branching {
            Branching::First => |_, _| (1, true),
            Branching::Frequent => frequent,
            Branching::Random => return Self::Random(fastrand::Rng::with_seed(options.seed)),
            Branching::Dlis => dlis,
            Branching::Moms => moms,
            Branching::JeroslowWang => jeroslow_wang,
        };
        if matches!(options.branching, Branching::Moms | Branching::JeroslowWang) {
            state.touch_on_length_changes();
        }
        Self::Scored(scoring, Ranking::new(state.var_count()))
    }

    /// The literal to try first. There must be an open clause, and no empty one.
    pub(super) fn choose(&mut self, state: &mut State) -> Lit {
        match self {
            Self::Scored(scoring, ranking) => {
                while let Some(var) = state.next_touched() {
                    let is_left = state.occurrence_count(var.positive()) > 0
                        || state.occurrence_count(var.negative()) > 0;
                    ranking.set(var, if is_left { scoring(state, var).0 } else { 0 });
                }
                let var = ranking.best();
                var.lit(scoring(state, var).1)
            }
            Self::Random(random) => {
                // Drawn as `u32`, so that a seed means the same on every platform.
                let open = state.open_clauses_unordered();
                let clause = open[random.u32(..open.len() as u32) as usize] as usize;
                loop {
                    let literals = state.clause(clause);
                    let lit = literals[random.u32(..literals.len() as u32) as usize];
                    if state.value(lit).is_none() {
                        return lit;
                    }
                }
            }
            Self::Custom(rule) => {
                let lit = rule(state);
                let is_free = lit.var().index() < state.var_count() && state.value(lit).is_none();
                assert!(is_free, "the branching rule chose {lit}, which is assigned or unknown");
                lit
            }
        }
    }
}

fn both_signs<T>(var: Var, measure: impl Fn(Lit) -> T) -> (T, T) {
    (measure(var.positive()), measure(var.negative()))
}

/// The lengths of the open clauses that hold `lit`.
fn lengths(state: &State, lit: Lit) -> impl Iterator<Item = usize> {
    state.occurrences(lit).map(|clause| state.remaining_count(clause).min(LONG_CLAUSE))
}

fn frequent(state: &State, var: Var) -> (u64, bool) {
    let (positive, negative) = both_signs(var, |lit| state.occurrence_count(lit) as u64);
    (positive + negative, positive >= negative)
}

fn dlis(state: &State, var: Var) -> (u64, bool) {
    let (positive, negative) = both_signs(var, |lit| state.occurrence_count(lit) as u64);
    (positive.max(negative), positive >= negative)
}

fn moms(state: &State, var: Var) -> (u64, bool) {
    const COUNT_BITS: u32 = 28;
    let all = lengths(state, var.positive()).chain(lengths(state, var.negative()));
    let shortest = all.min().unwrap_or(LONG_CLAUSE);
    let (positive, negative) =
        both_signs(var, |lit| lengths(state, lit).filter(|&length| length == shortest).count());
    // Three keys in one number, the most significant first.
    let keys = [LONG_CLAUSE - shortest, positive + negative, positive.min(negative)];
    let pack = |score: u64, key: usize| score << COUNT_BITS | key.min((1 << COUNT_BITS) - 1) as u64;
    (keys.into_iter().fold(0, pack), positive >= negative)
}

fn jeroslow_wang(state: &State, var: Var) -> (u64, bool) {
    let weight = |length: usize| (1u64 << (LONG_CLAUSE - length)) as f64;
    let (positive, negative) = both_signs(var, |lit| lengths(state, lit).map(weight).sum::<f64>());
    // Positive floats are ordered as their bits are.
    ((positive + negative).to_bits(), positive >= negative)
}
