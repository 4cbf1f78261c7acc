//! Branching orders. An order is a bonus for each variable, on the scale of occurrence counts.

mod greedy;
mod improve;
mod priorities;
mod tree;

use fastrand::Rng;
use tertium_cnf::Stop;

use self::tree::{Graph, Tree};
use super::problem::Problem;
use crate::Error;

/// A tree decomposition of a problem, which can be narrowed bit by bit.
pub(super) struct Structure {
    graph: Graph,
    tree: Tree,
    random: Rng,
}

impl Structure {
    /// `None` if the problem is too tangled to have a useful one.
    pub(super) fn find(problem: &Problem, stop: &Stop) -> Result<Option<Self>, Error> {
        let graph = tree::graph(problem.var_count(), &problem.clauses, stop)?;
        let mut random = Rng::with_seed(0);
        let tree = Tree::greedy(&graph, &mut random, stop);
        Error::check(stop)?;
        Ok(tree.map(|tree| Self { graph, tree, random }))
    }

    /// The binary logarithm of the most work that a search along it can take.
    pub(super) fn bits(&self) -> f64 {
        self.tree.bits()
    }

    pub(super) fn narrow(&mut self, ticks: u64, stop: &Stop) -> Result<(), Error> {
        improve::improve(&mut self.tree, &self.graph, &mut self.random, ticks, stop)
    }

    /// The order that follows it, and how many occurrences one step along it outweighs.
    pub(super) fn order(&self, stop: &Stop) -> Result<(Vec<f64>, f64), Error> {
        priorities::from_centre(&self.tree, stop)
    }
}

/// The order that takes the variables as they are numbered.
pub(super) fn as_written(var_count: usize) -> Vec<f64> {
    (0..var_count).map(|index| -priorities::STEP_LIMIT * index as f64).collect()
}
