//! DPLL that counts: a component's count is the sum over the two values of one of its variables,
//! and the count under a value is the product over the components that remain.
//!
//! Learned clauses and the solver's refutations speak of the whole formula. While some waiting
//! component is unsatisfiable they can make the count of another too small. The branch that holds
//! both then counts zero, so all that was cached in a branch that counts zero is forgotten.

use num_bigint::BigUint;
use tertium_cnf::{Lit, Var};

use super::cache::Cache;
use super::components::{Component, Components};
use super::problem::{Problem, Role};
use crate::oracle::Oracle;
use crate::propagate::{Learner, Propagator};
use crate::{Error, Options};

/// After this many conflicts with no model between them, the solver is asked if there is one.
const STUCK_CONFLICTS: u32 = if cfg!(test) { 3 } else { 300 };
/// A component with no counted variable goes to the solver if it has this many variables.
const LARGE_HIDDEN: usize = 100;
/// How many occurrences of a variable one recent conflict is worth.
const ACTIVITY_WEIGHT: f64 = 0.5;
/// The stop signal is polled after this much work.
const POLL_INTERVAL: u64 = 5000;

/// A component that is being counted.
struct Frame {
    component: Component,
    key: Option<Box<[u8]>>,
    /// The value that is still to be tried.
    second: Option<Lit>,
    /// Whether it has no counted variable, so that its count is 0 or 1.
    is_hidden: bool,
    /// The count under the first value, once that is known.
    sum: BigUint,
    branch: Branch,
}

/// The state under one value of the decision variable.
#[derive(Default)]
struct Branch {
    /// The product of the parts that are done.
    product: BigUint,
    /// The parts that are not done are those of `Search::waiting` from here on.
    first_waiting: usize,
    cache_moment: u64,
}

pub(super) struct Search<'a> {
    problem: Problem,
    options: &'a Options,
    propagator: Propagator,
    learner: Learner,
    oracle: Option<Oracle>,
    components: Components,
    priorities: Vec<f64>,
    cache: Cache,
    waiting: Vec<Component>,
    key: Vec<u8>,
    /// How many more bytes the keys on the search path may take.
    key_allowance: usize,
    fruitless_conflicts: u32,
    /// The branch above all decisions, once the search has begun.
    root: Option<Branch>,
    path: Vec<Frame>,
    /// The sizes of all components that were split.
    work: u64,
}

impl<'a> Search<'a> {
    /// `problem` must be satisfiable. Variables of higher priority are decided first.
    pub(super) fn new(
        problem: Problem,
        priorities: Vec<f64>,
        cache_bytes: usize,
        options: &'a Options,
    ) -> Self {
        let propagator = Propagator::new(problem.var_count(), &problem.clauses);
        let key_allowance = cache_bytes / 8;
        Self {
            options,
            learner: Learner::new(&propagator),
            propagator,
            oracle: None,
            components: Components::new(problem.var_count(), &problem.clauses),
            problem,
            priorities,
            cache: Cache::new(cache_bytes - key_allowance),
            waiting: Vec::new(),
            key: Vec::new(),
            key_allowance,
            fruitless_conflicts: 0,
            root: None,
            path: Vec::new(),
            work: 0,
        }
    }

    /// The number of assignments to the counted variables that extend to a model, or `None` if
    /// that takes more than `work`. The next call goes on from there.
    pub(super) fn count_within(&mut self, work: u64) -> Result<Option<BigUint>, Error> {
        let mut root = self.root.take().unwrap_or_else(|| self.split(&self.components.whole()));
        let mut path = std::mem::take(&mut self.path);
        let (deadline, mut next_poll) = (self.work + work, self.work);
        while self.work < deadline {
            if self.work >= next_poll {
                next_poll = self.work + POLL_INTERVAL;
                Error::check(&self.options.stop)?;
            }
            let branch = path.last_mut().map_or(&mut root, |frame| &mut frame.branch);
            if branch.product == BigUint::ZERO {
                self.waiting.truncate(branch.first_waiting);
                self.cache.forget_since(branch.cache_moment);
            }
            if self.waiting.len() > branch.first_waiting {
                let component = self.waiting.pop().expect("a part is waiting");
                let frame = self.enter(component, &mut branch.product)?;
                path.extend(frame);
                continue;
            }

            let Some(frame) = path.last_mut() else { return Ok(Some(root.product)) };
            self.propagator.backtrack(self.propagator.level() - 1);
            frame.sum += std::mem::take(&mut frame.branch.product);
            let is_settled = frame.is_hidden && frame.sum != BigUint::ZERO;
            if let Some(second) = frame.second.take().filter(|_| !is_settled) {
                frame.branch = self.branch(&frame.component, second);
                continue;
            }
            let Frame { key, sum, .. } = path.pop().expect("the path has a last frame");
            path.last_mut().map_or(&mut root, |frame| &mut frame.branch).product *= &sum;
            if let Some(key) = key {
                self.key_allowance += key.len();
                self.cache.insert(key, sum);
            }
        }
        (self.root, self.path) = (Some(root), path);
        Ok(None)
    }

    /// Multiplies `product` by the component's count if that needs no search; or starts one.
    fn enter(
        &mut self,
        component: Component,
        product: &mut BigUint,
    ) -> Result<Option<Frame>, Error> {
        self.components.write_key(&component, &mut self.key);
        if let Some(count) = self.cache.get(&self.key) {
            *product *= count;
            return Ok(None);
        }
        let var = self.choose(&component);
        let is_hidden = self.problem.roles[var.index()] == Role::Hidden;
        let is_for_solver = is_hidden && self.components.vars(&component).len() >= LARGE_HIDDEN;
        if is_for_solver || self.fruitless_conflicts >= STUCK_CONFLICTS {
            if !self.is_satisfiable()? {
                *product = BigUint::ZERO;
                return Ok(None);
            }
            self.fruitless_conflicts = 0;
            if is_hidden {
                self.cache.insert(self.key[..].into(), 1u8.into());
                return Ok(None);
            }
        }
        let key = self.key_allowance.checked_sub(self.key.len()).map(|left| {
            self.key_allowance = left;
            self.key[..].into()
        });
        let branch = self.branch(&component, var.positive());
        let second = Some(var.negative());
        Ok(Some(Frame { component, key, second, is_hidden, sum: BigUint::ZERO, branch }))
    }

    /// The variable to branch on: a hidden one only if no counted one is left.
    fn choose(&self, component: &Component) -> Var {
        let rank = |var: Var| {
            let busyness = f64::from(self.components.frequency(var))
                + ACTIVITY_WEIGHT * f64::from(self.learner.activity(var));
            (
                self.problem.roles[var.index()] == Role::Counted,
                self.priorities[var.index()] + busyness,
            )
        };
        let ranked = self.components.vars(component).iter().map(|&var| (rank(var), var));
        let best = ranked.reduce(|best, next| if next.0 > best.0 { next } else { best });
        best.expect("a component has variables").1
    }

    /// Opens a level in which `decision` holds.
    fn branch(&mut self, component: &Component, decision: Lit) -> Branch {
        self.work += component.size() as u64;
        self.propagator.decide(decision);
        self.learner.assert_latest(&mut self.propagator);
        let Some(conflict) = self.propagator.propagate() else { return self.split(component) };
        self.learner.learn(&mut self.propagator, conflict);
        self.fruitless_conflicts += 1;
        self.new_branch()
    }

    fn split(&mut self, component: &Component) -> Branch {
        let mut branch = self.new_branch();
        let mut free = 0usize;
        self.components.split(component, &self.propagator, &mut self.waiting, |var| {
            free += usize::from(self.problem.roles[var.index()] == Role::Counted);
        });
        if self.waiting.len() == branch.first_waiting {
            self.fruitless_conflicts = 0;
        }
        branch.product.set_bit(free as u64, true);
        branch
    }

    /// A branch with no parts, which counts zero.
    fn new_branch(&self) -> Branch {
        let (first_waiting, cache_moment) = (self.waiting.len(), self.cache.now());
        Branch { product: BigUint::ZERO, first_waiting, cache_moment }
    }

    /// Whether the whole formula has a model under the decisions.
    fn is_satisfiable(&mut self) -> Result<bool, Error> {
        self.work += self.problem.clauses.len() as u64;
        let oracle = match &mut self.oracle {
            Some(oracle) => oracle,
            None => self.oracle.insert(Oracle::new(&self.problem.clauses, self.options)?),
        };
        let decisions: Vec<Lit> = self.propagator.decisions().collect();
        Ok(oracle.model(&decisions)?.is_some())
    }
}
