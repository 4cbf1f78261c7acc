//! A quick try at a model that falsifies many candidates.
//!
//! The learning engine returns a model close to its last, which rules out few of them. Deciding
//! against the candidates first rules out many, and on configuration rules it seldom goes wrong.

use tertium_cnf::{Cnf, Lit, Model, Var};

use crate::Options;
use crate::propagate::{Learner, Propagator};

/// A dive gives up after this many conflicts.
const CONFLICT_LIMIT: u32 = 100;

pub(super) enum Outcome {
    Model(Model),
    /// The candidate is forced.
    Impossible,
    GaveUp,
}

pub(super) struct Diver {
    /// Between dives, its decisions are the literals that are known to be forced.
    propagator: Propagator,
    learner: Learner,
    var_count: usize,
    random: fastrand::Rng,
}

impl Diver {
    /// `cnf` must be satisfiable.
    pub(super) fn new(cnf: &Cnf, options: &Options) -> Self {
        let propagator = Propagator::new(cnf.var_count(), cnf.clauses());
        let (learner, random) = (Learner::new(&propagator), fastrand::Rng::with_seed(options.seed));
        Self { propagator, learner, var_count: cnf.var_count(), random }
    }

    pub(super) fn ticks(&self) -> u64 {
        self.propagator.ticks()
    }

    /// Takes note that `lit` is true in every model.
    pub(super) fn fix(&mut self, lit: Lit) {
        if !self.propagator.is_true(lit) {
            self.propagator.decide(lit);
            let conflict = self.propagator.propagate();
            debug_assert!(conflict.is_none());
        }
    }

    /// Looks for a model that falsifies `target` and many `others`, and is else like `guide`.
    pub(super) fn falsify(&mut self, target: Lit, others: &[Lit], guide: &Model) -> Outcome {
        let base = self.propagator.level();
        let outcome = self.dive(target, others, guide);
        self.propagator.backtrack(base);
        outcome
    }

    fn dive(&mut self, target: Lit, others: &[Lit], guide: &Model) -> Outcome {
        let Self { propagator, learner, var_count, random } = self;
        if propagator.is_true(target) {
            return Outcome::Impossible;
        }
        propagator.decide(!target);
        if propagator.propagate().is_some() {
            return Outcome::Impossible;
        }
        let floor = propagator.level();
        // Starting anywhere keeps the same few candidates from blocking the rest each time.
        let (back, front) = others.split_at(random.usize(..=others.len()));
        let wish = |position: usize| match position.checked_sub(others.len()) {
            Some(index) => Var::new(index).lit(guide.value(Var::new(index))),
            None => !*front.get(position).unwrap_or_else(|| &back[position - front.len()]),
        };

        let (mut position, mut conflicts) = (0, 0);
        // For each level above the floor, the position of its wish.
        let mut positions = Vec::new();
        while position < others.len() + *var_count {
            if propagator.is_assigned(wish(position).var()) {
                position += 1;
                continue;
            }
            positions.push(position);
            propagator.decide(wish(position));
            while let Some(conflict) = propagator.propagate() {
                conflicts += 1;
                if propagator.level() == floor {
                    return Outcome::Impossible;
                }
                if conflicts > CONFLICT_LIMIT {
                    return Outcome::GaveUp;
                }
                learner.learn(propagator, conflict);
                propagator.backtrack(propagator.level() - 1);
                position = positions.pop().expect("the level was above the floor");
                learner.assert_latest(propagator);
            }
        }
        let values = (0..*var_count).map(|index| propagator.is_true(Var::new(index).positive()));
        Outcome::Model(values.collect())
    }
}
