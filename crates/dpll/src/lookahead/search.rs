//! The walk over the search tree.

use std::fmt;

use tertium_cnf::{Answer, Cnf, Lit, Statistics};

use super::Conflict;
use super::assignment::Assignment;
use super::clock::Clock;
use super::context::{Context, Counters};
use super::formula::Formula;
use super::lanes::Lane;
use super::node::{Effort, Examiner};
use super::tuning::SAVED_LITERALS;
use crate::Options;
use crate::refutation::Refutation;
use crate::table::Table;

/// A decision whose second branch is still to come.
struct Untried {
    /// How many branches lead to the node that was split.
    depth: usize,
    /// The length of the assignment there.
    assigned: usize,
    /// Where the second branch's literals start in `Lookahead::waiting`.
    waiting: usize,
}

/// Lookahead DPLL, the method of choice for small, hard problems with little structure, such as
/// unsatisfiable random ones. Each node costs several passes over the clauses.
///
/// A solver is made for one problem. A search that ran out of ticks goes on where it was, and one
/// that has ended repeats its answer.
pub struct Lookahead {
    table: Table,
    context: Context,
    examiner: Examiner,
    /// The input, then the formula of each untried decision, then that of the current node. Nodes
    /// from `last_slot` on share that slot, and are worked out again from the one before it.
    formulas: Vec<Formula>,
    last_slot: usize,
    /// The slot that the current node's formula is to be reduced from.
    source: usize,
    spare: Formula,
    /// The literal of each branch from the root to the current node.
    path: Vec<Lit>,
    untried: Vec<Untried>,
    /// What each untried branch is known to imply.
    waiting: Vec<Lit>,
    closed_share: f64,
    answer: Option<Answer>,
}

impl Lookahead {
    /// A search for a model of `cnf` in which all of `assumptions` hold.
    pub fn new(cnf: &Cnf, assumptions: &[Lit], options: &Options) -> Self {
        let table = Table::new(cnf, assumptions, &options.stop);
        let answer = table.is_none().then_some(Answer::Unknown);
        let table = table.unwrap_or_default();
        let input = Formula::new(&table);
        Self {
            context: Context {
                assignment: Assignment::new(table.var_count()),
                refutation: Refutation::new(options.proof.clone()),
                clock: Clock::new(options.stop.clone()),
                counters: Counters::default(),
            },
            examiner: Examiner::new(table.var_count()),
            table,
            last_slot: (SAVED_LITERALS / input.literal_count().max(1)).max(1),
            formulas: vec![input],
            source: 0,
            spare: Formula::default(),
            path: Vec::new(),
            untried: Vec::new(),
            waiting: Vec::new(),
            closed_share: 0.0,
            answer,
        }
    }

    /// Searches until it has an answer or is stopped.
    pub fn solve(&mut self) -> Answer {
        self.solve_within(u64::MAX)
    }

    /// Like [`Lookahead::solve`], but pauses with [`Answer::Unknown`] after about `ticks` of work.
    pub fn solve_within(&mut self, ticks: u64) -> Answer {
        let limit = self.context.clock.ticks().saturating_add(ticks);
        while self.is_running() && self.context.clock.ticks() < limit {
            match self.examine(Effort::Thorough) {
                Ok(Some(lane)) => self.branch(lane),
                Ok(None) => {}
                Err(Conflict) => self.backtrack(),
            }
        }
        self.answer.clone().unwrap_or(Answer::Unknown)
    }

    /// An estimate, from 0 to 1, of the share of the search tree that is closed. It never falls.
    pub fn progress(&self) -> f64 {
        self.closed_share.min(1.0)
    }

    /// The counters `decisions`, `propagations` and `conflicts`, and some of its own.
    pub fn statistics(&self) -> Statistics {
        let counters = &self.context.counters;
        Statistics::from_iter([
            ("decisions", counters.decisions),
            ("propagations", counters.propagations),
            ("conflicts", counters.conflicts),
            ("lookaheads", counters.lookaheads),
            ("failed_literals", counters.failed_literals),
            ("autarkies", counters.autarkies),
            ("double_lookaheads", counters.double_lookaheads),
            ("double_failures", counters.double_failures),
        ])
    }

    fn is_running(&mut self) -> bool {
        self.answer.is_none()
            && !self.context.clock.is_stopped()
            && !self.context.refutation.has_failed()
    }

    fn slot(&self) -> usize {
        self.last_slot.min(self.untried.len() + 1)
    }

    /// Works on the current node. Returns the lane to branch on, once nothing more can be assigned.
    fn examine(&mut self, effort: Effort) -> Result<Option<Lane>, Conflict> {
        let slot = self.slot();
        if slot == self.formulas.len() {
            self.formulas.push(Formula::default());
        }
        let context = &mut self.context;
        context.clock.charge(self.formulas[self.source].literal_count() + 16);
        self.spare.reduce(&self.formulas[self.source], &context.assignment)?;
        std::mem::swap(&mut self.spare, &mut self.formulas[slot]);
        self.source = slot;

        let formula = &self.formulas[slot];
        if formula.literal_count() == 0 {
            self.answer = Some(Answer::Sat(context.assignment.model()));
            Ok(None)
        } else if formula.units().is_empty() {
            self.examiner.examine(formula, effort, context)
        } else {
            let before = context.assignment.len();
            let outcome =
                context.assignment.propagate(formula.units(), &self.table, &mut context.clock);
            context.counters.propagations += (context.assignment.len() - before) as u64;
            outcome.map(|()| None)
        }
    }

    /// Enters the first branch, and saves what probing found out about the second.
    fn branch(&mut self, lane: Lane) {
        self.examiner.weights.save(&mut self.formulas[self.source]);
        let (formula, assignment) = (&self.formulas[self.source], &self.context.assignment);
        self.untried.push(Untried {
            depth: self.path.len(),
            assigned: assignment.len(),
            waiting: self.waiting.len(),
        });
        self.waiting
            .extend(self.examiner.implied(!lane, formula).filter(|&lit| assignment.is_free(lit)));
        let first = self.waiting.len();
        self.waiting
            .extend(self.examiner.implied(lane, formula).filter(|&lit| assignment.is_free(lit)));
        self.context.counters.decisions += 1;
        self.context.refutation.suppose(self.examiner.lit(lane));
        self.enter(self.examiner.lit(lane), first);
    }

    /// Closes the current node, and enters the newest untried branch.
    fn backtrack(&mut self) {
        self.context.counters.conflicts += 1;
        self.context.refutation.refute();
        self.closed_share += (-(self.path.len() as f64)).exp2();
        let Some(untried) = self.untried.pop() else {
            (self.answer, self.closed_share) = (Some(Answer::Unsat), 1.0);
            return;
        };
        let failed = self.path[untried.depth];
        self.path.truncate(untried.depth);
        self.context.assignment.truncate(untried.assigned);
        self.source = self.slot().min(self.last_slot - 1);
        self.examiner.weights.restore(&self.formulas[self.source]);
        self.enter(!failed, untried.waiting);
    }

    /// Takes the branch of `lit`, whose literals are those of `waiting` from `start` on.
    fn enter(&mut self, lit: Lit, start: usize) {
        self.path.push(lit);
        self.context.counters.propagations += (self.waiting.len() - start - 1) as u64;
        self.waiting.drain(start..).for_each(|implied| self.context.assignment.assign(implied));
    }

    /// Instead of searching: the literal that the search would split on under `cube`, and how many
    /// variables are free there. `None` if probing decides the cube, or was stopped.
    pub(super) fn split_under(&mut self, cube: &[Lit]) -> Option<(Lit, usize)> {
        self.context.assignment.truncate(0);
        cube.iter().for_each(|&lit| self.context.assignment.assign(lit));
        (self.source, self.answer) = (0, None);
        while self.is_running() {
            if let Some(lane) = self.examine(Effort::Quick).ok()? {
                return Some((self.examiner.lit(lane), self.formulas[self.source].vars().len()));
            }
        }
        None
    }
}

impl fmt::Debug for Lookahead {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Lookahead").field("statistics", &self.statistics()).finish()
    }
}

#[cfg(test)]
mod tests {
    use tertium_cnf::Var;
    use tertium_proof::{Encoding, Proof, check};

    use super::*;

    /// Unit tests get tiny limits from `tuning`, so these small problems act as huge ones do.
    #[test]
    fn shared_slots_and_unfinished_probes_change_no_answer() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let var_count = random.usize(10..90);
            let mut lit = |_| Var::new(random.usize(..var_count)).lit(random.bool());
            let cnf: Cnf = (0..var_count * 9 / 2).map(|_| [0, 1, 2].map(&mut lit)).collect();
            let proof = Proof::in_memory(Encoding::Binary);
            let options = Options { proof: Some(proof.clone()), ..Options::default() };
            if let Answer::Sat(model) = Lookahead::new(&cnf, &[], &options).solve() {
                assert!(cnf.is_satisfied_by(&model));
            } else {
                check(&cnf, &proof.to_bytes().unwrap()[..], &Default::default()).unwrap();
            }
        }
    }
}
