//! DPLL that counts: a component's count is the sum over the two values of one of its variables,
//! and the count under a value is the product over the components that remain.
//!
//! Learned clauses and the solver's refutations speak of the whole formula. While some waiting
//! component is unsatisfiable they can make the count of another too small. The branch that holds
//! both then has no model, so all that was cached in a branch with no model is forgotten.

mod cache;
mod components;

use std::rc::Rc;

use tertium_cnf::{Lit, Var};

use self::cache::Cache;
use self::components::{Component, Components, Rest};
use super::problem::Problem;
use super::tally::Tally;
use crate::oracle::Oracle;
use crate::propagate::{Extender, Learner, Propagator};
use crate::{Error, Options};

/// After this many conflicts with no model between them, the solver is asked if there is one.
const STUCK_CONFLICTS: u32 = if cfg!(test) { 3 } else { 300 };
/// The conflict rate is an average over about this many decisions.
const RATE_WINDOW: f64 = 1000.0;
/// From this conflict rate on, the search branches wholly as a refutation would.
const HIGH_RATE: f64 = 0.1;
/// How many occurrences of a variable one recent conflict is then worth.
const ACTIVITY_WEIGHT: f64 = 0.5;
/// What a hidden variable's priority is below that of every counted one.
const HIDDEN_PENALTY: f64 = 1e12;
/// The stop signal is polled after this many ticks.
const POLL_INTERVAL: u64 = 20_000;

/// A component that is being counted.
struct Frame<V> {
    component: Component,
    is_saved: bool,
    /// Where its key starts in `Search::keys`. If there was no room for the key, it is empty.
    key_start: usize,
    /// The value that is still to be tried.
    second: Option<Lit>,
    /// The models under the first value, if there are any.
    first: Option<V>,
    /// The ticks at which its first branch began, and its present one.
    starts: [u64; 2],
    branch: Branch,
}

/// The state under one value of the decision variable.
struct Branch {
    /// `None` once it is known to have no model.
    rest: Option<Rest>,
    /// Its parts are those of `Search::waiting` and `Search::finished` from here on.
    first_waiting: usize,
    first_finished: usize,
    cache_moment: u64,
}

pub(super) struct Search<'a, T: Tally> {
    problem: Rc<Problem>,
    options: &'a Options,
    pub(super) tally: T,
    propagator: Propagator,
    learner: Learner,
    extender: Extender,
    oracle: Option<Oracle>,
    components: Components,
    priorities: Vec<f64>,
    cache: Cache<T::Value>,
    waiting: Vec<Component>,
    finished: Vec<T::Value>,
    /// The keys of the components on the path.
    keys: Vec<u8>,
    key_limit: usize,
    fruitless_conflicts: u32,
    /// The branch above all decisions.
    root: Branch,
    path: Vec<Frame<T::Value>>,
    /// The share of recent decisions that led to a conflict.
    conflict_rate: f64,
}

impl<'a, T: Tally> Search<'a, T> {
    /// `problem` must be satisfiable. Variables of higher priority are decided first.
    pub(super) fn new(
        problem: Rc<Problem>,
        tally: T,
        mut priorities: Vec<f64>,
        cache_bytes: usize,
        options: &'a Options,
    ) -> Self {
        let propagator = Propagator::new(problem.var_count(), &problem.clauses);
        let path_bytes = cache_bytes / 16;
        let mut components = Components::new(&problem, path_bytes);
        let mut waiting = Vec::new();
        let rest = Some(components.split(&components.whole(), &propagator, &mut waiting));
        // A hidden variable is decided only if no counted one is left.
        let lowest = priorities.iter().copied().fold(0.0, f64::min);
        for var in problem.vars().filter(|&var| !problem.is_counted(var)) {
            priorities[var.index()] += lowest - HIDDEN_PENALTY;
        }
        Self {
            options,
            tally,
            learner: Learner::new(&propagator),
            propagator,
            extender: Extender::new(problem.var_count()),
            problem,
            oracle: None,
            components,
            priorities,
            cache: Cache::new(cache_bytes - 2 * path_bytes, T::heap_bytes),
            waiting,
            finished: Vec::new(),
            keys: Vec::new(),
            key_limit: path_bytes,
            fruitless_conflicts: 0,
            root: Branch { rest, first_waiting: 0, first_finished: 0, cache_moment: 0 },
            path: Vec::new(),
            conflict_rate: 0.0,
        }
    }

    pub(super) fn is_on(&self, problem: &Rc<Problem>) -> bool {
        Rc::ptr_eq(&self.problem, problem)
    }

    /// The work done so far, in about the unit of the learning engine.
    pub(super) fn ticks(&self) -> u64 {
        let solving = self.oracle.as_ref().map_or(0, |oracle| oracle.solver.ticks());
        self.components.ticks() / 4 + self.propagator.ticks() + solving
    }

    /// A guess at the ticks that the search still needs: each value that is still to be tried costs
    /// as much as the one before it (Knuth, "Estimating the efficiency of backtrack programs", 1975).
    pub(super) fn ticks_to_come(&self) -> f64 {
        let (mut total, mut from) = (0.0, self.ticks());
        for &Frame { second, starts: [first, present], .. } in self.path.iter().rev() {
            total += (from - present) as f64;
            total += if second.is_some() { total } else { (present - first) as f64 };
            from = first;
        }
        total + from as f64 - self.ticks() as f64
    }

    /// The value of all assignments to the counted variables that extend to a model, or `None` if
    /// the ticks pass `deadline` first. The next call goes on from there.
    pub(super) fn run_until(&mut self, deadline: u64) -> Result<Option<T::Value>, Error> {
        let mut next_poll = 0;
        loop {
            let branch = self.path.last().map_or(&self.root, |frame| &frame.branch);
            if branch.rest.is_some() && self.waiting.len() > branch.first_waiting {
                let now = self.ticks();
                if now > deadline {
                    return Ok(None);
                }
                if now >= next_poll {
                    next_poll = now + POLL_INTERVAL;
                    Error::check(&self.options.stop)?;
                }
                let component = self.waiting.pop().expect("a part is waiting");
                self.enter(component)?;
                continue;
            }

            let value = self.close_branch();
            let Some(mut frame) = self.path.pop() else {
                return value.map(Some).ok_or(Error::WrongModel);
            };
            self.propagator.backtrack(self.path.len());
            if let Some(second) = frame.second.take() {
                self.components.rejoin(&frame.component, frame.is_saved);
                frame.starts[1] = self.ticks();
                (frame.first, frame.branch) = (value, self.branch(&frame.component, second));
                self.path.push(frame);
                continue;
            }
            let value = match (frame.first, value) {
                (Some(first), Some(second)) => Some(self.tally.sum(first, second)),
                (first, second) => first.or(second),
            };
            self.finish(frame.key_start, value);
        }
    }

    /// Finishes a component at once if that needs no search, or starts one.
    fn enter(&mut self, component: Component) -> Result<(), Error> {
        let key_start = self.keys.len();
        self.components.write_key(&component, &mut self.keys);
        if let Some(value) = self.cache.get(&self.keys[key_start..]) {
            self.finished.push(value.clone());
            self.keys.truncate(key_start);
            return Ok(());
        }
        if self.keys.len() > self.key_limit {
            self.keys.truncate(key_start);
        }
        let decision = self.choose(&component);
        if !self.problem.is_counted(decision.var()) {
            let has_model = self.has_model(&component)?;
            let value = has_model.then(|| self.tally.product([].into_iter(), [].into_iter()));
            self.fruitless_conflicts += u32::from(!has_model);
            self.finish(key_start, value);
            return Ok(());
        }
        if self.fruitless_conflicts >= STUCK_CONFLICTS {
            if !self.is_satisfiable()? {
                self.finish(key_start, None);
                return Ok(());
            }
            self.fruitless_conflicts = 0;
        }
        let (is_saved, starts) = (self.components.save(&component), [self.ticks(); 2]);
        let (branch, second) = (self.branch(&component, decision), Some(!decision));
        let first = None;
        self.path.push(Frame { component, is_saved, key_start, second, first, starts, branch });
        Ok(())
    }

    /// Hands the value of a component to the branch that it is a part of.
    fn finish(&mut self, key_start: usize, value: Option<T::Value>) {
        match value {
            Some(value) => {
                if self.keys.len() > key_start {
                    self.cache.insert(&self.keys[key_start..], value.clone());
                }
                self.finished.push(value);
            }
            None => {
                self.path.last_mut().map_or(&mut self.root, |frame| &mut frame.branch).rest = None
            }
        }
        self.keys.truncate(key_start);
    }

    /// The value of the innermost branch, which has no part left to count.
    fn close_branch(&mut self) -> Option<T::Value> {
        let branch = self.path.last().map_or(&self.root, |frame| &frame.branch);
        let parts = self.finished.drain(branch.first_finished..);
        let Some(rest) = &branch.rest else {
            self.waiting.truncate(branch.first_waiting);
            self.cache.forget_since(branch.cache_moment);
            return None;
        };
        self.fruitless_conflicts = 0;
        let counted = self.components.rest(rest).filter(|&var| self.problem.is_counted(var));
        Some(self.tally.product(counted.map(|var| (var, self.propagator.value(var))), parts))
    }

    /// The literal to branch on. Where models are many, the best variable is the one in the most
    /// clauses. Where conflicts are, it is one that shortens clauses with both values, and that has
    /// been in conflicts lately.
    fn choose(&self, component: &Component) -> Lit {
        let heat = (self.conflict_rate / HIGH_RATE).min(1.0);
        let (mut best, mut best_rank) = (Var::new(0), f64::NEG_INFINITY);
        for var in self.components.vars(component) {
            let [positive, negative] = self.components.frequencies(var);
            let (sum, balanced) = (positive + negative, 2.0 * (positive * negative).sqrt());
            let activity = ACTIVITY_WEIGHT * f64::from(self.learner.activity(var));
            let rank =
                self.priorities[var.index()] + sum + heat * (activity + (balanced - sum) / 2.0);
            if rank > best_rank {
                (best, best_rank) = (var, rank);
            }
        }
        let [positive, negative] = self.components.frequencies(best);
        best.lit(positive >= negative)
    }

    /// Opens a level in which `decision` holds.
    fn branch(&mut self, component: &Component, decision: Lit) -> Branch {
        let (first_waiting, first_finished) = (self.waiting.len(), self.finished.len());
        self.propagator.decide(decision);
        self.learner.assert_latest(&mut self.propagator);
        let rest = match self.propagator.propagate() {
            None => Some(self.components.split(component, &self.propagator, &mut self.waiting)),
            Some(conflict) => {
                self.learner.learn(&mut self.propagator, conflict);
                self.fruitless_conflicts += 1;
                None
            }
        };
        self.conflict_rate += (f64::from(rest.is_none()) - self.conflict_rate) / RATE_WINDOW;
        Branch { rest, first_waiting, first_finished, cache_moment: self.cache.now() }
    }

    fn has_model(&mut self, component: &Component) -> Result<bool, Error> {
        let vars = self.components.vars(component);
        let known = self.extender.has_model(vars, &mut self.propagator, &mut self.learner);
        known.map_or_else(|| self.is_satisfiable(), Ok)
    }

    /// Whether the whole formula has a model under the decisions.
    fn is_satisfiable(&mut self) -> Result<bool, Error> {
        let oracle = match &mut self.oracle {
            Some(oracle) => oracle,
            None => self.oracle.insert(Oracle::new(&self.problem.clauses, self.options)?),
        };
        let decisions: Vec<Lit> = self.propagator.decisions().collect();
        Ok(oracle.model(&decisions)?.is_some())
    }
}
