//! From a decomposition to a branching order.
//!
//! Once the variables of a bag are assigned, the subtrees around it are separate components. So the
//! search starts at the central bag and works outward. A long thin tree is halved again and again,
//! since walking along it would take quadratic time.

use tertium_cnf::Stop;

use super::tree::Tree;
use crate::Error;

/// A tree is thin if its height is above this many times the square of its widest bag.
const THIN_RATIO: usize = 2;
/// Scales the worth of a step of depth.
const TRUST: f64 = 100.0;
/// Each two variables that the widest bag has less than this double the worth of a step.
const NARROW_WIDTH: f64 = 38.0;
/// A step that is worth this much outweighs any number of occurrences.
pub(super) const STEP_LIMIT: f64 = 1e6;

/// A node that a walk has reached.
#[derive(Clone, Copy)]
struct Visit {
    node: u32,
    /// The position in the walk of the node before it.
    parent: usize,
    /// How many times a variable was left behind on the way.
    depth: usize,
}

/// For each variable, a bonus on the scale of occurrence counts; higher goes first. Also gives the
/// worth of a step in the tree with the widest bag, which tells how far the order is trusted.
pub(super) fn from_centre(forest: &Tree, stop: &Stop) -> Result<(Vec<f64>, f64), Error> {
    let mut priorities = vec![None; forest.order.len()];
    let mut done = vec![false; forest.order.len()];
    let mut widest = (0, STEP_LIMIT);
    for &start in &forest.order {
        // Subtrees, each with its first depth and the worth of one step of depth.
        let mut pieces = vec![(start, 0, None)];
        while let Some((start, base, step)) = pieces.pop() {
            if done[start as usize] {
                continue;
            }
            Error::check(stop)?;
            let centre = centroid(&walk(forest, start, &done));
            let mut visits = walk(forest, centre, &done);
            let context = |visit: &Visit| &forest.contexts[visit.node as usize];
            let width = 1 + visits.iter().map(|visit| context(visit).len()).max().unwrap_or(0);
            let height = visits.iter().map(|visit| visit.depth).max().unwrap_or(0);
            let step: f64 = step.unwrap_or_else(|| step_worth(visits.len(), width, height));
            if width > widest.0 {
                widest = (width, step);
            }
            if height > THIN_RATIO * width * width {
                visits.truncate(1);
                pieces.extend(forest.neighbours(centre).map(|next| (next, base + 1, Some(step))));
            }
            for visit in &visits {
                done[visit.node as usize] = true;
                for &var in context(visit).iter().chain([&visit.node]) {
                    priorities[var as usize].get_or_insert(-step * (base + visit.depth) as f64);
                }
            }
        }
    }
    Ok((priorities.into_iter().map(Option::unwrap_or_default).collect(), widest.1))
}

/// How many occurrences outweigh one step of depth. A decomposition is trusted if it is narrow, or
/// narrow for its size, as in SharpSAT-TD (Korhonen and Järvisalo, 2021).
fn step_worth(size: usize, width: usize, height: usize) -> f64 {
    let for_size = TRUST * (size as f64 / width as f64).exp() / size as f64 / height.max(1) as f64;
    let is_sparse = 2 * width < size;
    let for_width = if is_sparse { ((NARROW_WIDTH - width as f64) / 2.0).exp2() } else { 0.0 };
    for_size.max(for_width).min(STEP_LIMIT)
}

/// The nodes that `start` reaches without crossing one that is done, breadth first.
fn walk(forest: &Tree, start: u32, done: &[bool]) -> Vec<Visit> {
    let mut visits = vec![Visit { node: start, parent: 0, depth: 0 }];
    let mut position = 0;
    let size = |node: u32| forest.contexts[node as usize].len();
    while let Some(&Visit { node, parent, depth }) = visits.get(position) {
        let previous = visits[parent].node;
        for next in forest.neighbours(node).filter(|&next| next != previous && !done[next as usize])
        {
            let is_child = forest.parents[next as usize] == Some(node);
            let only_adds = is_child && size(next) == size(node) + 1;
            visits.push(Visit {
                node: next,
                parent: position,
                depth: depth + usize::from(!only_adds),
            });
        }
        position += 1;
    }
    visits
}

/// The node whose removal leaves no subtree with more than half of the nodes.
fn centroid(visits: &[Visit]) -> u32 {
    let mut sizes = vec![1; visits.len()];
    for (position, visit) in visits.iter().enumerate().rev() {
        if 2 * sizes[position] > visits.len() {
            return visit.node;
        }
        sizes[visit.parent] += sizes[position];
    }
    unreachable!("the first node's subtree is the whole tree")
}
