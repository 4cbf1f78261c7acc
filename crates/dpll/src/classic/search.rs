//! The search loop.

use std::fmt;

use tertium_cnf::{Answer, Cnf, Lit, Statistics};

use super::analysis::analyze;
use super::rules::Rule;
use super::{Event, State};
use crate::Options;
use crate::refutation::Refutation;
use crate::table::Table;

/// With no observer, the stop signal is polled once in this many ticks.
const POLL_INTERVAL: u64 = 1 << 12;

/// Classic DPLL: unit propagation, pure literals, splitting and chronological backtracking.
/// With [`Options::learn`] it learns clauses and jumps back instead.
///
/// A solver is made for one problem. A search that ran out of ticks goes on where it was, and one
/// that has ended repeats its answer.
pub struct Solver {
    state: State,
    rule: Rule,
    options: Options,
    /// The depths from which a first branch was taken, and whose second branch is still to come.
    untried: Vec<usize>,
    refutation: Refutation,
    has_started: bool,
    answer: Option<Answer>,
    decisions: u64,
    propagations: u64,
    conflicts: u64,
    pure_literals: u64,
}

impl Solver {
    /// A search for a model of `cnf` in which all of `assumptions` hold.
    pub fn new(cnf: &Cnf, assumptions: &[Lit], options: &Options) -> Self {
        let table = Table::new(cnf, assumptions, &options.stop);
        let answer = table.is_none().then_some(Answer::Unknown);
        let mut state = State::new(table.unwrap_or_default());
        Self {
            rule: Rule::new(options, &mut state),
            state,
            options: options.clone(),
            untried: Vec::new(),
            refutation: Refutation::new(options.proof.clone()),
            has_started: false,
            answer,
            decisions: 0,
            propagations: 0,
            conflicts: 0,
            pure_literals: 0,
        }
    }

    /// Branches by a rule of your own, which returns the literal to try first. It is asked only
    /// when some clause is open and each open clause has two literals or more.
    ///
    /// The search panics if the rule returns a literal that is assigned or does not exist.
    pub fn set_rule(&mut self, rule: impl FnMut(&State) -> Lit + Send + 'static) {
        self.rule = Rule::Custom(Box::new(rule));
    }

    /// Searches until it has an answer or is stopped. In a model, the variables that the search did
    /// not need are false.
    pub fn solve(&mut self) -> Answer {
        self.solve_within(u64::MAX)
    }

    /// Like [`Solver::solve`], but pauses with [`Answer::Unknown`] after about `ticks` of work.
    pub fn solve_within(&mut self, ticks: u64) -> Answer {
        self.search(ticks, POLL_INTERVAL, &mut |_, _| {})
    }

    /// Like [`Solver::solve`], and shows `observer` each step with the state that it led to.
    pub fn solve_observed(&mut self, mut observer: impl FnMut(Event, &State)) -> Answer {
        self.search(u64::MAX, 0, &mut observer)
    }

    /// The counters `decisions`, `propagations`, `conflicts` and `pure_literals`.
    pub fn statistics(&self) -> Statistics {
        Statistics::from_iter([
            ("decisions", self.decisions),
            ("propagations", self.propagations),
            ("conflicts", self.conflicts),
            ("pure_literals", self.pure_literals),
        ])
    }

    fn search(
        &mut self,
        ticks: u64,
        poll_interval: u64,
        observer: &mut impl FnMut(Event, &State),
    ) -> Answer {
        let limit = self.state.ticks().saturating_add(ticks);
        let mut next_poll = 0;
        while self.answer.is_none() && self.state.ticks() < limit {
            if self.state.ticks() >= next_poll {
                if self.options.stop.is_raised() || self.refutation.has_failed() {
                    break;
                }
                next_poll = self.state.ticks() + poll_interval;
            }
            let event = self.step(observer);
            observer(event, &self.state);
        }
        self.answer.clone().unwrap_or(Answer::Unknown)
    }

    /// Applies the first of DPLL's rules that fits, and returns the last thing that happened.
    fn step(&mut self, observer: &mut impl FnMut(Event, &State)) -> Event {
        if !std::mem::replace(&mut self.has_started, true) {
            Event::Start
        } else if let Some(clause) = self.state.empty_clause() {
            self.conflicts += 1;
            observer(Event::Conflict(clause), &self.state);
            if self.options.learn { self.learn(clause, observer) } else { self.backtrack(observer) }
        } else if self.state.open_clause_count() == 0 {
            self.answer = Some(Answer::Sat(self.state.model()));
            Event::Satisfied
        } else if let Some((clause, lit)) = self.state.next_unit() {
            self.propagations += 1;
            self.state.assign(lit, Some(clause));
            Event::Unit { lit, clause }
        } else if self.options.pure_literals
            && !self.options.learn
            && let Some(lit) = self.state.next_pure()
        {
            self.pure_literals += 1;
            self.state.assign(lit, None);
            Event::Pure(lit)
        } else {
            self.decide()
        }
    }

    fn decide(&mut self) -> Event {
        let chosen = self.rule.choose(&mut self.state);
        let lit = self.options.first.map_or(chosen, |value| chosen.var().lit(value));
        self.decisions += 1;
        if !self.options.learn {
            self.untried.push(self.state.depth());
            self.refutation.suppose(lit);
        }
        self.state.enter_branch(lit);
        Event::Decision(lit)
    }

    /// Learns a clause from the conflict, and jumps back to where it forces a literal.
    fn learn(&mut self, conflict: usize, observer: &mut impl FnMut(Event, &State)) -> Event {
        let depth = analyze(&mut self.state, conflict, observer);
        self.refutation.learn(self.state.resolvent());
        if self.state.depth() == 0 {
            self.answer = Some(Answer::Unsat);
            return Event::Refuted;
        }
        let learned = self.state.learn();
        observer(Event::Learn(learned), &self.state);
        self.state.jump_back(depth, learned);
        Event::Backjump(depth)
    }

    /// Takes the second branch of the newest decision that still has one.
    fn backtrack(&mut self, observer: &mut impl FnMut(Event, &State)) -> Event {
        self.refutation.refute();
        let Some(depth) = self.untried.pop() else {
            self.answer = Some(Answer::Unsat);
            return Event::Refuted;
        };
        let failed = self.state.backtrack_to(depth);
        observer(Event::Backtrack(failed), &self.state);
        self.state.enter_branch(!failed);
        Event::SecondBranch(!failed)
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Solver").field("statistics", &self.statistics()).finish()
    }
}
