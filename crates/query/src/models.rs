//! Listing models by walking the tree of assignments, which needs no memory of those found.
//!
//! The walk only propagates. When it meets many conflicts in a row it asks the learning engine
//! about each new branch, until that shows it a model to head for.

use std::iter::FusedIterator;

use rustc_hash::FxHashSet;
use tertium_cnf::{Lit, Model, Var};

use crate::dense::Dense;
use crate::options::Projection;
use crate::oracle::Oracle;
use crate::propagate::Propagator;
use crate::{Error, Input, Options};

/// After this many conflicts since the last model, the learning engine is asked.
const STUCK_CONFLICTS: u32 = 50;

/// The models, one at a time, in memory that does not grow.
///
/// Each gives a value to every variable of the input. With a projection, no two agree on all of
/// its variables. For a limit, use [`Iterator::take`].
///
/// ```
/// use tertium_logic::Dag;
/// use tertium_query::{Options, models};
///
/// let mut dag = Dag::new();
/// let term = dag.parse("a ^ b")?.term();
/// let found = models((&dag, term), &Options::default())?.collect::<Result<Vec<_>, _>>()?;
/// assert_eq!(found.len(), 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn models<'a>(input: impl Into<Input<'a>>, options: &Options) -> Result<Models<'a>, Error> {
    let input = input.into();
    let dense = input.to_dense(options)?;
    let projection = Projection::new(options, input.var_count());
    let unmentioned = projection.iter().rev().filter(|&var| dense.find(var).is_none());
    // Nobody gets to the end of a counter with more digits than this.
    let unmentioned = unmentioned.take(u128::BITS as usize).collect();
    let walk = Walk::new(dense, &projection);
    Ok(Models { input, options: options.clone(), walk, unmentioned, latest: None, is_done: false })
}

/// The iterator that [`models`] returns. It ends after the last model or the first error.
pub struct Models<'a> {
    input: Input<'a>,
    options: Options,
    walk: Walk,
    /// Projected variables that are in no clause. They run through their values like a counter.
    unmentioned: Vec<Var>,
    latest: Option<Model>,
    is_done: bool,
}

impl Models<'_> {
    fn find_next(&mut self) -> Result<Option<Model>, Error> {
        Error::check(&self.options.stop)?;
        let is_stepped = self.latest.as_mut().is_some_and(|model| {
            self.unmentioned.iter().any(|&var| {
                model.set(var.lit(!model.value(var)));
                model.value(var)
            })
        });
        if !is_stepped {
            let is_found = self.walk.advance(self.latest.is_some(), &self.options)?;
            self.latest = is_found.then(|| self.walk.model(self.input.var_count()));
        }
        if let Some(model) = &self.latest {
            self.input.check(model, &self.options.assumptions)?;
        }
        Ok(self.latest.clone())
    }
}

impl Iterator for Models<'_> {
    type Item = Result<Model, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.is_done {
            return None;
        }
        let next = self.find_next().transpose();
        self.is_done = !matches!(next, Some(Ok(_)));
        next
    }
}

impl FusedIterator for Models<'_> {}

/// One level of the walk.
struct Decision {
    lit: Lit,
    /// Its variable's position in the order. All before it were assigned already.
    position: usize,
    is_second: bool,
}

/// A depth-first walk over assignments.
struct Walk {
    dense: Dense,
    propagator: Propagator,
    /// Each variable with the value to try first; the projected ones come first.
    order: Vec<Lit>,
    projected_count: usize,
    path: Vec<Decision>,
    oracle: Option<Oracle>,
}

impl Walk {
    fn new(dense: Dense, projection: &Projection) -> Self {
        let literals = (0..dense.cnf.var_count()).map(|index| Var::new(index).negative());
        let (mut order, hidden): (Vec<_>, Vec<_>) =
            literals.partition(|&lit| projection.contains(dense.original(lit).var()));
        let projected_count = order.len();
        order.extend(hidden);
        let propagator = Propagator::new(dense.cnf.var_count(), dense.cnf.clauses());
        Self { dense, propagator, order, projected_count, path: Vec::new(), oracle: None }
    }

    fn model(&self, var_count: usize) -> Model {
        self.dense.original_model(|var| self.propagator.is_true(var.positive()), var_count)
    }

    /// Goes to the next model. Returns false if there is none.
    fn advance(&mut self, is_at_model: bool, options: &Options) -> Result<bool, Error> {
        if is_at_model {
            // Other values of the hidden variables would show the same model again.
            let shown = self.path.partition_point(|step| step.position < self.projected_count);
            self.path.truncate(shown);
        }
        let mut is_dead_end = is_at_model || self.propagator.is_contradictory();
        let mut conflicts = 0;
        for step in 1.. {
            Error::check_seldom(&options.stop, step)?;
            if is_dead_end {
                if !self.take_other_branch() {
                    break;
                }
                if conflicts >= STUCK_CONFLICTS {
                    if !self.consult(options)? {
                        continue;
                    }
                    conflicts = 0;
                }
            } else if !self.descend() {
                return Ok(true);
            }
            is_dead_end = self.propagator.propagate().is_some();
            conflicts += u32::from(is_dead_end);
        }
        Ok(false)
    }

    /// Decides the next unassigned variable, if there is one.
    fn descend(&mut self) -> bool {
        let mut positions = self.path.last().map_or(0, |step| step.position)..self.order.len();
        let next = positions.find(|&at| !self.propagator.is_assigned(self.order[at].var()));
        let Some(position) = next else { return false };
        self.push(Decision { lit: self.order[position], position, is_second: false });
        true
    }

    /// Reverses the last decision that is not yet reversed, if there is one.
    fn take_other_branch(&mut self) -> bool {
        while let Some(Decision { lit, position, is_second }) = self.path.pop() {
            if !is_second {
                self.propagator.backtrack(self.path.len());
                self.push(Decision { lit: !lit, position, is_second: true });
                return true;
            }
        }
        false
    }

    fn push(&mut self, decision: Decision) {
        self.propagator.decide(decision.lit);
        self.path.push(decision);
    }

    /// Asks whether there is a model below the path. If so, the walk will go straight to it.
    /// If not, the path is cut back to the last decision that is to blame.
    fn consult(&mut self, options: &Options) -> Result<bool, Error> {
        if self.oracle.is_none() {
            self.oracle = Oracle::with_model(&self.dense.cnf, options)?.map(|(oracle, _)| oracle);
        }
        let Some(oracle) = &mut self.oracle else {
            self.path.clear();
            return Ok(false);
        };
        let decisions: Vec<Lit> = self.propagator.decisions().collect();
        let Some(model) = oracle.model(&decisions)? else {
            let blamed: FxHashSet<_> = oracle.solver.failed_assumptions().iter().collect();
            let last = decisions.iter().rposition(|lit| blamed.contains(lit));
            self.path.truncate(last.map_or(0, |position| position + 1));
            return Ok(false);
        };
        self.order.iter_mut().for_each(|lit| *lit = lit.var().lit(model.value(lit.var())));
        Ok(true)
    }
}
