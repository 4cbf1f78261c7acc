//! The conversion to clauses by one of the three methods, to cubes and to a picture.

use std::borrow::Cow;
use std::sync::Arc;

use tertium_logic::{Options, Step};

use super::{Cnf, graph};
use crate::formula::{Node, Operator};
use crate::problem::{Body, Problem, refuse_sparse, with_units};
use crate::question::Posed;
use crate::{Error, Method, Picture, Question};

/// What is to be converted.
struct Job {
    posed: Posed,
    negate: bool,
}

impl Question {
    /// The formula as clauses, followed by a unit clause for each assumed literal. Its variables are
    /// numbered from 1 in their order, and helpers follow. The same formula always gives the same
    /// clauses, and proofs refer to those of [`Method::Tseitin`].
    ///
    /// # Errors
    /// Also if [`Method::Distribute`] outgrows [`Limits::max_clauses`](crate::Limits::max_clauses).
    pub fn cnf(&self, method: Method) -> Result<Cnf, Error> {
        let job = self.job(Self::pose)?;
        let clauses = if job.keeps_clauses(method) {
            Arc::clone(job.posed.problem.cnf(&job.posed.options.stop)?)
        } else {
            let (dag, term) = job.posed.problem.dag();
            Arc::new(dag.encode(term, &self.encoding(&job, method))?)
        };
        Ok(Cnf { is_weighted: !job.negate, ..assemble(&job.posed, &clauses) })
    }

    /// The formula after each rewrite, or each helper's definition with its clauses.
    pub(super) fn cnf_steps(&self, method: Method) -> Result<Vec<String>, Error> {
        let job = self.job(Self::pose_as_one)?;
        if job.keeps_clauses(method) {
            return Ok(vec!["The input is already in CNF.".to_owned()]);
        }
        let (dag, term) = job.posed.problem.dag();
        Ok(lines(dag.steps(term, &self.encoding(&job, method))?))
    }

    /// A picture of the formula, with each subformula once. A large one is cut off.
    pub fn graph(&self) -> Result<Picture, Error> {
        let job = self.job(Self::pose_as_one)?;
        let (dag, term) = job.posed.problem.dag();
        Ok(graph::picture(&dag, term, job.negate))
    }

    /// The formula's clauses with at most `count` cubes, which are lists of literals. Each
    /// assignment is in just one cube, so they can be solved apart: see
    /// [`Search::shard`](crate::Search::shard).
    pub fn split(&self, count: usize) -> Result<Cnf, Error> {
        let posed = self.pose()?;
        let stop = &posed.options.stop;
        let clauses = posed.problem.cnf(stop)?;
        refuse_sparse(clauses.var_count(), clauses.literal_count(), "lookahead")?;
        let cnf = assemble(&posed, clauses);
        let cubes =
            tertium_dpll::split(&cnf.clauses, count.max(1), stop).ok_or_else(Error::stopped)?;
        Ok(Cnf { cubes: Some(cubes), ..cnf })
    }

    /// The negation of what was read is converted from the input itself, so that its CNF keeps the
    /// input's name comments and projection, and its steps start from the text as it was written.
    fn job(&self, pose: fn(&Self) -> Result<Posed, Error>) -> Result<Job, Error> {
        match negated_input(&self.formula.node).filter(|_| self.assumptions.is_empty()) {
            Some(input) => {
                let formula = crate::Formula::new(Node::Whole(Arc::clone(input)));
                Ok(Job { posed: pose(&formula.within(&self.limits))?, negate: true })
            }
            None => Ok(Job { posed: pose(self)?, negate: false }),
        }
    }

    fn encoding(&self, job: &Job, method: Method) -> Options {
        let mut options = Options::default();
        (options.method, options.negate) = (method, job.negate);
        options.max_clauses = self.limits.max_clauses.unwrap_or(options.max_clauses);
        options.stop = job.posed.options.stop.clone();
        options
    }
}

impl Job {
    /// Whether it is clauses that were read, and that are their own result.
    fn keeps_clauses(&self, method: Method) -> bool {
        matches!(self.posed.problem.body, Body::Dimacs { .. })
            && !self.negate
            && method != Method::Distribute
    }
}

fn negated_input(node: &Node) -> Option<&Arc<Problem>> {
    let Node::Apply(Operator::Not, operands) = node else { return None };
    if let Node::Whole(problem) = &*operands[0] { Some(problem) } else { None }
}

pub(super) fn assemble(posed: &Posed, clauses: &Arc<tertium_cnf::Cnf>) -> Cnf {
    let clauses = match with_units(clauses, &posed.options.assumptions) {
        Cow::Borrowed(_) => Arc::clone(clauses),
        Cow::Owned(longer) => Arc::new(longer),
    };
    Cnf {
        origin: Arc::clone(&posed.original),
        clauses,
        cubes: None,
        comments: Vec::new(),
        is_weighted: true,
        omits_unused: false,
    }
}

/// Each step's title, and below it its result.
pub(super) fn lines(steps: Vec<Step>) -> Vec<String> {
    steps.into_iter().flat_map(|step| titled(step.title, step.lines)).collect()
}

pub(super) fn titled(title: impl Into<String>, lines: Vec<String>) -> Vec<String> {
    [title.into()].into_iter().chain(lines.into_iter().map(|line| format!("  {line}"))).collect()
}
