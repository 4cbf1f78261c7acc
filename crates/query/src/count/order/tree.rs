//! A tree decomposition of the graph of variables that share a clause, from an order in which its
//! vertices are eliminated.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use fastrand::Rng;
use rustc_hash::FxHashSet;
use tertium_cnf::{Lit, Stop};

use super::greedy::{Matrix, Rule};
use crate::Error;

/// At most this many vertices are eliminated by fill, which is slower and better than by degree.
const MATRIX_SIZE: usize = 1500;
/// No decomposition is made if elimination by degree or by fill meets a degree above these.
const DEGREE_LIMIT: usize = 200;
const WIDTH_LIMIT: usize = 400;
/// Nor if it takes more ticks than this, and some more for each vertex.
const TICK_LIMIT: u64 = 100_000_000;
const TICKS_PER_VERTEX: u64 = 1000;

/// A forest with a node for each variable. A variable's context is its neighbours at the moment
/// when it is eliminated. They are all above it, and separate its subtree from the rest.
/// A variable and its context are a bag.
pub(super) struct Tree {
    /// Children come before their parents.
    pub(super) order: Vec<u32>,
    pub(super) contexts: Vec<Vec<u32>>,
    pub(super) children: Vec<Vec<u32>>,
    pub(super) parents: Vec<Option<u32>>,
}

/// For each variable, those with which it shares a clause.
pub(super) type Graph = Vec<Vec<u32>>;

pub(super) fn graph(var_count: usize, clauses: &[Vec<Lit>], stop: &Stop) -> Result<Graph, Error> {
    let lists = crate::dense::occurrences(var_count, clauses);
    let mut marks = vec![usize::MAX; var_count];
    let neighbours = |var: usize| {
        Error::check_seldom(stop, var)?;
        marks[var] = var;
        let around = lists[2 * var].iter().chain(&lists[2 * var + 1]);
        let all = around.flat_map(|&id| &clauses[id as usize]).map(|lit| lit.var().index());
        let new = all.filter(|&other| std::mem::replace(&mut marks[other], var) != var);
        Ok(new.map(|other| other as u32).collect())
    };
    (0..var_count).map(neighbours).collect()
}

/// The number of assignments to a variable and a context of this size.
pub(super) fn cost(context_size: usize) -> f64 {
    f64::from(context_size as u32 + 1).exp2()
}

impl Tree {
    /// `None` if the graph is too tangled for a decomposition to be of use.
    pub(super) fn greedy(graph: &Graph, random: &mut Rng, stop: &Stop) -> Option<Self> {
        let mut neighbours: Vec<FxHashSet<u32>> =
            graph.iter().map(|list| list.iter().copied().collect()).collect();
        let (mut order, rest) = by_degree(&mut neighbours, stop)?;
        let mut matrix = Matrix::new(rest.len());
        for (row, &var) in rest.iter().enumerate() {
            let columns = neighbours[var as usize].iter().map(|other| rest.binary_search(other));
            columns.flatten().for_each(|column| matrix.link(row, column));
        }
        let accepts =
            |degree, ticks| degree <= WIDTH_LIMIT && ticks < TICK_LIMIT && !stop.is_raised();
        let rows = matrix.eliminate(rest.len(), Rule::LeastAverageFill, random, accepts)?;
        order.extend(rows.iter().map(|&row| rest[row]));
        Some(Self::from_order(graph, order))
    }

    pub(super) fn from_order(graph: &Graph, order: Vec<u32>) -> Self {
        let size = order.len();
        let mut turns = vec![0; size];
        order.iter().enumerate().for_each(|(turn, &var)| turns[var as usize] = turn);
        let (mut contexts, mut children) = (vec![Vec::new(); size], vec![Vec::<u32>::new(); size]);
        let (mut parents, mut marks) = (vec![None; size], vec![u32::MAX; size]);
        for (turn, &var) in order.iter().enumerate() {
            let below = children[var as usize].iter().flat_map(|&child| &contexts[child as usize]);
            let context: Vec<u32> = (graph[var as usize].iter().chain(below).copied())
                .filter(|&other| turns[other as usize] > turn)
                .filter(|&other| std::mem::replace(&mut marks[other as usize], var) != var)
                .collect();
            let parent = context.iter().copied().min_by_key(|&other| turns[other as usize]);
            if let Some(parent) = parent {
                children[parent as usize].push(var);
            }
            (contexts[var as usize], parents[var as usize]) = (context, parent);
        }
        Self { order, contexts, children, parents }
    }

    pub(super) fn neighbours(&self, var: u32) -> impl Iterator<Item = u32> {
        self.children[var as usize].iter().copied().chain(self.parents[var as usize])
    }

    /// The binary logarithm of the number of assignments to all bags.
    pub(super) fn bits(&self) -> f64 {
        self.contexts.iter().map(|context| cost(context.len())).sum::<f64>().log2()
    }
}

/// Eliminates vertices of least degree until the rest fit a matrix. Returns both.
fn by_degree(neighbours: &mut [FxHashSet<u32>], stop: &Stop) -> Option<(Vec<u32>, Vec<u32>)> {
    let mut queue: BinaryHeap<_> =
        neighbours.iter().zip(0u32..).map(|(set, var)| Reverse((set.len(), var))).collect();
    let (mut order, mut is_left) = (Vec::new(), vec![true; neighbours.len()]);
    let mut ticks_left = TICK_LIMIT + TICKS_PER_VERTEX * neighbours.len() as u64;
    while neighbours.len() - order.len() > MATRIX_SIZE {
        let Reverse((degree, var)) = queue.pop()?;
        if !is_left[var as usize] || degree != neighbours[var as usize].len() {
            continue;
        }
        if degree > DEGREE_LIMIT || stop.is_raised() {
            return None;
        }
        is_left[var as usize] = false;
        let context = std::mem::take(&mut neighbours[var as usize]);
        for &member in &context {
            let set = &mut neighbours[member as usize];
            set.remove(&var);
            set.extend(context.iter().filter(|&&other| other != member));
            queue.push(Reverse((set.len(), member)));
        }
        ticks_left = ticks_left.checked_sub(3 * degree.pow(2) as u64)?;
        order.push(var);
    }
    Some((order, (0..neighbours.len() as u32).filter(|&var| is_left[var as usize]).collect()))
}
