//! A branching order that follows the formula's structure.
//!
//! Once the variables of a bag of a tree decomposition are assigned, the subtrees around it are
//! separate components. So the search starts at the central bag and works outward. A long thin
//! tree is halved again and again, since walking along it would take quadratic time.

mod elimination;

use petgraph::graph::NodeIndex;
use tertium_cnf::{Lit, Stop};

use self::elimination::Decomposition;
use crate::Error;

/// A tree is thin if its height is above this many times the square of its widest bag.
const THIN_RATIO: usize = 2;
/// Scales the worth of a step of depth.
const TRUST: f64 = 100.0;
/// A step that is worth this much outweighs any number of occurrences.
const STEP_LIMIT: f64 = 1e6;

/// A node that a walk has reached.
#[derive(Clone, Copy)]
struct Visit {
    node: NodeIndex,
    /// The position in the walk of the node before it.
    parent: usize,
    /// How many times a variable was left behind on the way.
    depth: usize,
}

/// For each variable, a bonus on the scale of occurrence counts; higher goes first.
pub(super) fn by_structure(
    var_count: usize,
    clauses: &[Vec<Lit>],
    stop: &Stop,
) -> Result<Vec<f64>, Error> {
    let forest = elimination::decompose(var_count, clauses, stop)?;
    let mut priorities = vec![None; var_count];
    let mut done = vec![false; var_count];
    for start in forest.node_indices() {
        // Subtrees, each with its first depth and the worth of one step of depth.
        let mut pieces = vec![(start, 0, None)];
        while let Some((start, base, step)) = pieces.pop() {
            if done[start.index()] {
                continue;
            }
            Error::check(stop)?;
            let centre = centroid(&walk(&forest, start, &done));
            let mut visits = walk(&forest, centre, &done);
            let width = visits.iter().map(|visit| forest[visit.node].len()).max().unwrap_or(0);
            let height = visits.iter().map(|visit| visit.depth).max().unwrap_or(0);
            let step: f64 = step.unwrap_or_else(|| step_worth(visits.len(), width, height));
            if height > THIN_RATIO * width * width {
                visits.truncate(1);
                pieces.extend(forest.neighbors(centre).map(|next| (next, base + 1, Some(step))));
            }
            for visit in visits {
                done[visit.node.index()] = true;
                for &var in &forest[visit.node] {
                    priorities[var as usize].get_or_insert(-step * (base + visit.depth) as f64);
                }
            }
        }
    }
    Ok(priorities.into_iter().map(Option::unwrap_or_default).collect())
}

/// Priorities that take the variables as they are numbered.
pub(super) fn as_written(var_count: usize) -> Vec<f64> {
    (0..var_count).map(|index| -STEP_LIMIT * index as f64).collect()
}

/// How many occurrences outweigh one step of depth. The narrower a decomposition is for its size,
/// the more it is trusted.
fn step_worth(size: usize, width: usize, height: usize) -> f64 {
    let ratio = size as f64 / width.max(1) as f64;
    (TRUST * ratio.exp() / size as f64 / height.max(1) as f64).min(STEP_LIMIT)
}

/// The nodes that `start` reaches without crossing one that is done, breadth first.
fn walk(forest: &Decomposition, start: NodeIndex, done: &[bool]) -> Vec<Visit> {
    let mut visits = vec![Visit { node: start, parent: 0, depth: 0 }];
    let mut position = 0;
    while let Some(&Visit { node, parent, depth }) = visits.get(position) {
        let previous = visits[parent].node;
        for next in forest.neighbors(node).filter(|&next| next != previous && !done[next.index()]) {
            let only_adds = forest[next].len() == forest[node].len() + 1
                && forest[next].contains(&(node.index() as u32));
            let depth = depth + usize::from(!only_adds);
            visits.push(Visit { node: next, parent: position, depth });
        }
        position += 1;
    }
    visits
}

/// The node whose removal leaves no subtree with more than half of the nodes.
fn centroid(visits: &[Visit]) -> NodeIndex {
    let mut sizes = vec![1; visits.len()];
    for (position, visit) in visits.iter().enumerate().rev() {
        if 2 * sizes[position] > visits.len() {
            return visit.node;
        }
        sizes[visit.parent] += sizes[position];
    }
    unreachable!("the first node's subtree is the whole tree")
}
