//! A tree decomposition of the primal graph, by eliminating its vertices one at a time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use petgraph::graph::{NodeIndex, UnGraph};
use rustc_hash::FxHashSet;
use tertium_cnf::{Lit, Stop};

use crate::Error;

/// The last vertices, this many, are chosen by least fill-in, which is slower and better than
/// least degree.
const MATRIX_SIZE: usize = 1500;
/// Elimination by degree ends when no vertex has a degree below this, or after this many steps.
const DEGREE_LIMIT: usize = 200;
const STEP_LIMIT: usize = 30_000_000;

/// A forest whose node `v` holds the bag of variable `v`: itself and its neighbours at the moment
/// when it was eliminated. The variables of a bag separate the subtrees around it.
pub(super) type Decomposition = UnGraph<Vec<u32>, ()>;

pub(super) fn decompose(
    var_count: usize,
    clauses: &[Vec<Lit>],
    stop: &Stop,
) -> Result<Decomposition, Error> {
    let mut neighbours = vec![FxHashSet::default(); var_count];
    for (position, clause) in clauses.iter().enumerate() {
        Error::check_seldom(stop, position)?;
        for lit in clause {
            let others = clause.iter().filter(|&other| other != lit);
            neighbours[lit.var().index()].extend(others.map(|other| other.var().index() as u32));
        }
    }
    // In the order of elimination, each with its own variable first.
    let mut bags = Vec::with_capacity(var_count);
    let rest = by_degree(&mut neighbours, &mut bags, stop)?;
    let mut tangle = Vec::new();
    if rest.len() <= MATRIX_SIZE {
        by_fill(&rest, &neighbours, &mut bags, stop)?;
    } else {
        tangle = rest;
    }

    let mut turns = vec![usize::MAX; var_count];
    for (turn, bag) in bags.iter().enumerate() {
        turns[bag[0] as usize] = turn;
    }
    let mut forest = Decomposition::default();
    for _ in 0..var_count {
        forest.add_node(Vec::new());
    }
    for bag in bags {
        let node = NodeIndex::new(bag[0] as usize);
        if let Some(&next) = bag[1..].iter().min_by_key(|&&var| turns[var as usize]) {
            let parent = if turns[next as usize] == usize::MAX { tangle[0] } else { next };
            forest.add_edge(node, parent.into(), ());
        }
        forest[node] = bag;
    }
    // What was too tangled to eliminate shares one bag.
    if let Some(&first) = tangle.first() {
        forest[NodeIndex::from(first)] = tangle;
    }
    Ok(forest)
}

/// Eliminates vertices of least degree. Returns those that are left.
fn by_degree(
    neighbours: &mut [FxHashSet<u32>],
    bags: &mut Vec<Vec<u32>>,
    stop: &Stop,
) -> Result<Vec<u32>, Error> {
    let mut queue: BinaryHeap<_> =
        neighbours.iter().zip(0u32..).map(|(set, var)| Reverse((set.len(), var))).collect();
    let mut is_left = vec![true; neighbours.len()];
    let mut steps = 0;
    while neighbours.len() - bags.len() > MATRIX_SIZE && steps < STEP_LIMIT {
        let Some(Reverse((degree @ ..DEGREE_LIMIT, var))) = queue.pop() else { break };
        if !is_left[var as usize] || degree != neighbours[var as usize].len() {
            continue;
        }
        Error::check(stop)?;
        is_left[var as usize] = false;
        let mut bag = vec![var];
        bag.extend(std::mem::take(&mut neighbours[var as usize]));
        for &member in &bag[1..] {
            let set = &mut neighbours[member as usize];
            set.remove(&var);
            set.extend(bag[1..].iter().filter(|&&other| other != member));
            queue.push(Reverse((set.len(), member)));
        }
        steps += degree * degree;
        bags.push(bag);
    }
    Ok((0..neighbours.len() as u32).filter(|&var| is_left[var as usize]).collect())
}

/// Eliminates all of the sorted `vars`, each time the one whose neighbours lack the fewest edges.
fn by_fill(
    vars: &[u32],
    neighbours: &[FxHashSet<u32>],
    bags: &mut Vec<Vec<u32>>,
    stop: &Stop,
) -> Result<(), Error> {
    // Each row has its own bit set too.
    let mut rows = vec![vec![0u64; vars.len().div_ceil(64)]; vars.len()];
    for (row, var) in rows.iter_mut().zip(vars) {
        for other in neighbours[*var as usize].iter().chain([var]) {
            let column = vars.binary_search(other).expect("neighbours are not yet eliminated");
            row[column / 64] |= 1 << (column % 64);
        }
    }
    let cost = |rows: &[Vec<u64>], vertex: usize| {
        let (mut fill, mut degree) = (0, 0u32);
        for other in members(&rows[vertex]) {
            let words = rows[vertex].iter().zip(&rows[other]);
            fill += words.map(|(own, theirs)| (own & !theirs).count_ones()).sum::<u32>();
            degree += 1;
        }
        (fill, degree)
    };
    let mut costs: Vec<_> = (0..vars.len()).map(|vertex| cost(&rows, vertex)).collect();
    let mut left: Vec<usize> = (0..vars.len()).collect();
    while let Some(position) = (0..left.len()).min_by_key(|&position| costs[left[position]]) {
        Error::check(stop)?;
        let vertex = left.swap_remove(position);
        let mut clique = std::mem::take(&mut rows[vertex]);
        clique[vertex / 64] &= !(1 << (vertex % 64));
        for member in members(&clique) {
            rows[member].iter_mut().zip(&clique).for_each(|(word, added)| *word |= added);
            rows[member][vertex / 64] &= !(1 << (vertex % 64));
        }
        let (fill, size) = costs[vertex];
        for member in members(&clique) {
            // With no edge added, a neighbour only loses the gaps between `vertex` and the rest.
            let (old_fill, old_size) = costs[member];
            costs[member] = match fill {
                0 => (old_fill.saturating_sub(2 * (old_size - size)), old_size - 1),
                _ => cost(&rows, member),
            };
        }
        bags.push([vertex].into_iter().chain(members(&clique)).map(|index| vars[index]).collect());
    }
    Ok(())
}

/// The positions of the bits that are set.
fn members(row: &[u64]) -> impl Iterator<Item = usize> {
    row.iter().enumerate().flat_map(|(index, &word)| {
        let rests = std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)));
        rests
            .take_while(|&rest| rest != 0)
            .map(move |rest| 64 * index + rest.trailing_zeros() as usize)
    })
}
