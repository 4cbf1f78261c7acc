//! Narrowing a decomposition by local search: the variables around a wide bag are eliminated again
//! by a random rule, and the result stays if it is hardly worse.

use std::collections::BinaryHeap;

use fastrand::Rng;
use tertium_cnf::Stop;

use super::greedy::{Matrix, Rule};
use super::tree::{Graph, Tree, cost};
use crate::Error;

/// A region has at most this many variables.
const REGION_LIMIT: usize = 1000;
/// A region may come out worse by up to this share, which lets the search leave a dead end.
const SLACK: f64 = 0.1;
const RULES: [Rule; 3] = [Rule::LeastFill, Rule::LeastAverageFill, Rule::Sweep];

pub(super) fn improve(
    tree: &mut Tree,
    graph: &Graph,
    random: &mut Rng,
    ticks: u64,
    stop: &Stop,
) -> Result<(), Error> {
    let mut spent = 0;
    while spent < ticks && !tree.order.is_empty() {
        Error::check(stop)?;
        spent += attempt(tree, graph, random, ticks);
    }
    Ok(())
}

/// Returns the ticks that it took.
fn attempt(tree: &mut Tree, graph: &Graph, random: &mut Rng, tick_limit: u64) -> u64 {
    let (mut vertices, top) = region(tree, random);
    let count = vertices.len();
    vertices.extend(&tree.contexts[top as usize]);
    let mut rows = vec![usize::MAX; graph.len()];
    vertices.iter().enumerate().for_each(|(row, &var)| rows[var as usize] = row);

    // The subtrees below the region and the tree above it leave their contexts joined.
    let mut matrix = Matrix::new(vertices.len());
    let below = vertices[..count].iter().flat_map(|&var| &tree.children[var as usize]);
    for &var in below.filter(|&&child| rows[child as usize] == usize::MAX).chain([&top]) {
        let context = &tree.contexts[var as usize];
        for &first in context {
            context
                .iter()
                .for_each(|&second| matrix.link(rows[first as usize], rows[second as usize]));
        }
        matrix.ticks += context.len().pow(2) as u64;
    }
    for (row, &var) in vertices.iter().enumerate() {
        let columns = graph[var as usize].iter().map(|&other| rows[other as usize]);
        columns.filter(|&column| column != usize::MAX).for_each(|column| matrix.link(row, column));
        matrix.ticks += graph[var as usize].len() as u64;
    }

    let old = vertices[..count].iter().map(|&var| cost(tree.contexts[var as usize].len()));
    let mut allowance = old.sum::<f64>() * (1.0 + SLACK * random.f64());
    let accepts = |degree, ticks| {
        allowance -= cost(degree);
        allowance >= 0.0 && ticks < tick_limit
    };
    let rule = RULES[random.usize(..RULES.len())];
    if let Some(new) = matrix.eliminate(count, rule, random, accepts) {
        let mut order = Vec::with_capacity(graph.len());
        for &var in &tree.order {
            if var == top {
                order.extend(new.iter().map(|&row| vertices[row]));
            } else if rows[var as usize] >= count {
                order.push(var);
            }
        }
        *tree = Tree::from_order(graph, order);
        matrix.ticks +=
            tree.contexts.iter().map(|context| 50 + 3 * context.len() as u64).sum::<u64>();
    }
    matrix.ticks + 10 * graph.len() as u64
}

/// A connected part of the tree around a costly node, which grows towards wide bags, and its top.
fn region(tree: &Tree, random: &mut Rng) -> (Vec<u32>, u32) {
    let width = |var: u32| tree.contexts[var as usize].len();
    let mut point = random.f64() * tree.order.iter().map(|&var| cost(width(var))).sum::<f64>();
    let is_hit = |&var: &u32| {
        point -= cost(width(var));
        point <= 0.0
    };
    let mut top = tree.order.iter().copied().find(is_hit).unwrap_or(tree.order[0]);
    let (least, most) = (width(top).max(4) as f64 / 2.0, REGION_LIMIT.min(tree.order.len()) as f64);
    let size = (least * (most / least).powf(random.f64())) as usize + 2;
    let spread = 1 + random.usize(..=width(top));

    let (mut region, mut border) = (Vec::new(), BinaryHeap::new());
    border.push((0, top, None));
    while let Some((_, var, from)) = border.pop().filter(|_| region.len() < size) {
        region.push(var);
        if tree.parents[top as usize] == Some(var) {
            top = var;
        }
        for next in tree.neighbours(var).filter(|&next| Some(next) != from) {
            border.push((width(next) + random.usize(..spread), next, Some(var)));
        }
    }
    (region, top)
}
