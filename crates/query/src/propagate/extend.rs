//! Extending an assignment to some more variables, by a small learning search over those alone.

use tertium_cnf::Var;

use super::{Learner, Propagator};

/// A search gives up after this many conflicts.
const CONFLICT_LIMIT: u32 = if cfg!(test) { 2 } else { 200 };

pub(crate) struct Extender {
    /// Each variable's value in the latest model, which often suits the next search too.
    phases: Vec<bool>,
    /// The variables in the order of deciding.
    queue: Vec<Var>,
}

impl Extender {
    pub(crate) fn new(var_count: usize) -> Self {
        Self { phases: vec![false; var_count], queue: Vec::new() }
    }

    /// A variable's value in the latest model that had it.
    pub(crate) fn value(&self, var: Var) -> bool {
        self.phases[var.index()]
    }

    /// Whether the variables have values that fit the assignment, which it leaves as it is.
    /// `None` if it gave up.
    pub(crate) fn has_model(
        &mut self,
        vars: impl Iterator<Item = Var>,
        propagator: &mut Propagator,
        learner: &mut Learner,
    ) -> Option<bool> {
        self.queue.clear();
        self.queue.extend(vars);
        // What is forced with no decision must be undone too, so it gets a level of its own.
        propagator.open_level();
        let floor = propagator.level();
        let outcome = self.search(floor, propagator, learner);
        if outcome == Some(true) {
            for &var in &self.queue {
                self.phases[var.index()] = propagator.is_true(var.positive());
            }
        }
        propagator.backtrack(floor - 1);
        outcome
    }

    fn search(
        &mut self,
        floor: usize,
        propagator: &mut Propagator,
        learner: &mut Learner,
    ) -> Option<bool> {
        let (mut position, mut conflicts) = (0, 0);
        while let Some(&var) = self.queue.get(position) {
            position += 1;
            if propagator.is_assigned(var) {
                continue;
            }
            propagator.decide(var.lit(self.phases[var.index()]));
            while let Some(conflict) = propagator.propagate() {
                if propagator.level() == floor {
                    return Some(false);
                }
                conflicts += 1;
                if conflicts > CONFLICT_LIMIT {
                    return None;
                }
                let level = learner.learn(propagator, conflict);
                propagator.backtrack(level.max(floor));
                learner.assert_latest(propagator);
                if conflicts.is_power_of_two() && conflicts > 2 {
                    self.queue
                        .sort_by(|&a, &b| learner.activity(b).total_cmp(&learner.activity(a)));
                }
                position = 0;
            }
        }
        Some(true)
    }
}
