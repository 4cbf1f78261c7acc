//! Splitting a problem into parts that can be solved apart.

use std::collections::BinaryHeap;

use tertium_cnf::{Cnf, Lit, Stop};

use super::Lookahead;
use crate::Options;

/// A cube looks as hard as it has free variables, less one in this many of the root's for each of
/// its decisions: a decision that forces little has still shortened many clauses.
const DECISION_SHARE: usize = 20;

/// Splits `cnf` by lookahead into at most `count` cubes, and at least one. Returns `None` if it
/// was stopped.
///
/// The cubes are the leaves of a decision tree, from left to right, so each assignment satisfies
/// exactly one. Those that lookahead already decides are split no further, so an easy problem
/// gives fewer cubes; a single cube is empty.
pub fn split(cnf: &Cnf, count: usize, stop: &Stop) -> Option<Vec<Vec<Lit>>> {
    let mut solver =
        Lookahead::new(cnf, &[], &Options { stop: stop.clone(), ..Options::default() });
    let mut decided = Vec::new();
    // The cube that looks hardest is split first.
    let mut open = BinaryHeap::new();
    let mut fresh = vec![Vec::new()];
    let mut decision_cost = None;
    while decided.len() + open.len() + fresh.len() < count {
        for cube in fresh.drain(..) {
            match solver.split_under(&cube) {
                Some((lit, free)) => {
                    let cost = *decision_cost.get_or_insert(free.div_ceil(DECISION_SHARE));
                    open.push((free as i64 - (cost * cube.len()) as i64, cube, lit));
                }
                None => decided.push(cube),
            }
        }
        let Some((_, cube, lit)) = open.pop() else { break };
        fresh.extend([lit, !lit].map(|side| [&cube[..], &[side]].concat()));
    }
    let mut cubes = decided;
    cubes.extend(open.into_iter().map(|(_, cube, _)| cube).chain(fresh));
    cubes.sort_unstable();
    (!stop.is_raised()).then_some(cubes)
}
