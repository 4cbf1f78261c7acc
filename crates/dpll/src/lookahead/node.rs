//! What lookahead makes of one node of the search tree.

use tertium_cnf::Lit;

use super::Conflict;
use super::context::Context;
use super::formula::Formula;
use super::lanes::Lane;
use super::probe::Probe;
use super::score::Scorer;
use super::tuning::{NEED_SHARE, STALE_AFTER, TRIGGER_DECAY};
use super::weights::Weights;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Effort {
    /// Only find a good split.
    Quick,
    /// Assign all that can be found before splitting.
    Thorough,
}

/// The chosen variable's lane with the lower score, which is the likelier to have a model.
struct Choice {
    lane: Lane,
    lower: f32,
    higher: f32,
}

impl Choice {
    /// High only if both sides are simpler than the node: a mean that leans to the lower score.
    fn merit(&self) -> f32 {
        1.0 / (1.0 / self.lower.sqrt() + 1.0 / self.higher.sqrt())
    }
}

#[derive(Debug)]
pub(super) struct Examiner {
    pub(super) weights: Weights,
    probe: Probe,
    inner: Probe,
    scorer: Scorer,
    /// A lane with a higher score gets a double lookahead. One that is wasted raises this to its
    /// score, and it then decays, so it settles where most of them succeed.
    trigger: f32,
}

impl Examiner {
    pub(super) fn new(var_count: usize) -> Self {
        Self {
            weights: Weights::new(var_count),
            probe: Probe::new(var_count),
            inner: Probe::new(var_count),
            scorer: Scorer::new(var_count),
            trigger: 0.0,
        }
    }

    /// Returns the lane to branch on first, or `None` if it assigned literals and the node should be
    /// looked at again. `formula` must have clauses, all of two literals or more.
    pub(super) fn examine(
        &mut self,
        formula: &Formula,
        effort: Effort,
        context: &mut Context,
    ) -> Result<Option<Lane>, Conflict> {
        let assigned = context.assignment.len();
        context.counters.lookaheads += 1;
        context.clock.charge(2 * formula.literal_count() + 8 * formula.vars().len());
        self.weights.update(formula);
        self.probe.start(formula, self.weights.preselect(formula));
        self.probe.run(formula, context)?;
        let is_thorough = effort == Effort::Thorough;
        if is_thorough && context.assignment.len() > assigned + STALE_AFTER
            || context.clock.is_stopped()
        {
            return Ok(None);
        }

        context.clock.charge(2 * formula.literal_count());
        let scores = self.scorer.score(formula, &self.probe, &self.weights);
        let shortens_nothing = scores.as_flattened().contains(&0.0);
        if is_thorough && shortens_nothing && self.adopt_autarkies(formula, context) {
            return Ok(None);
        }
        let choices = scores
            .into_iter()
            .enumerate()
            .map(|(candidate, scores)| self.choice(candidate, scores));
        let free = choices.filter(|choice| context.assignment.is_free(self.lit(choice.lane)));
        let Some(best) = free.max_by(|one, other| one.merit().total_cmp(&other.merit())) else {
            return Ok(None);
        };

        if !is_thorough || best.higher <= self.trigger {
            self.trigger *= TRIGGER_DECAY;
        } else if self.fails_doubly(!best.lane, formula, context) {
            self.probe.adopt(best.lane, formula, &mut context.assignment);
            return Ok(None);
        } else {
            self.trigger = best.higher;
        }
        Ok(Some(best.lane))
    }

    fn choice(&self, candidate: usize, scores: [f32; 2]) -> Choice {
        let [no, yes] = [false, true].map(|value| {
            let struck = !self.lit(Lane { candidate, value });
            scores[usize::from(value)] + NEED_SHARE * self.weights.need(struck) + f32::EPSILON
        });
        Choice {
            lane: Lane { candidate, value: yes < no },
            lower: no.min(yes),
            higher: no.max(yes),
        }
    }

    /// Returns whether that assigned anything. What is left of one autarky after another has been
    /// assigned is still an autarky.
    fn adopt_autarkies(&mut self, formula: &Formula, context: &mut Context) -> bool {
        let assigned = context.assignment.len();
        context.clock.charge(formula.literal_count());
        for lane in self.probe.autarkies(formula).iter() {
            if context.assignment.is_free(self.lit(lane)) {
                context.counters.autarkies += 1;
                context.clock.charge(formula.vars().len());
                self.probe.adopt(lane, formula, &mut context.assignment);
            }
        }
        context.assignment.len() > assigned
    }

    /// Whether probing under the supposition of `lane` refutes it.
    fn fails_doubly(&mut self, lane: Lane, formula: &Formula, context: &mut Context) -> bool {
        let length = context.assignment.len();
        context.counters.double_lookaheads += 1;
        context.refutation.suppose(self.probe.lit(lane));
        self.inner.start_within(&self.probe, lane, formula, context);
        let fails = self.inner.run(formula, context).is_err();
        context.assignment.truncate(length);
        if fails {
            context.counters.double_failures += 1;
            context.refutation.refute();
        } else {
            context.refutation.withdraw();
        }
        fails
    }

    pub(super) fn lit(&self, lane: Lane) -> Lit {
        self.probe.lit(lane)
    }

    /// What is true in a lane of the last examination.
    pub(super) fn implied(&self, lane: Lane, formula: &Formula) -> impl Iterator<Item = Lit> {
        self.probe.implied(lane, formula)
    }
}
