//! Finds generators of the symmetry group by individualisation and refinement.
//!
//! One path singles out literals, the base, until every literal has a cell of its own. Then, from
//! the last level up, other literals of each level's cell are tried in its base literal's stead.
//! If refinement runs the same way, matching the two partitions place by place suggests a symmetry
//! that fixes the earlier base literals. There is no backtracking, so some may be missed.

use std::cmp::Reverse;
use std::ops::Range;

use tertium_cnf::{Lit, Var};

use super::graph::Graph;
use super::group::{Group, LEAST_ORBIT, is_widespread};
use super::partition::Partition;
use super::permutation::{Checker, Permutation};
use crate::budget::{Budget, Exhausted};
use crate::store::{DisjointSets, Formula};

/// How many literals may fail at one level before the rest of its cell is passed over.
const FAILURES_PER_LEVEL: usize = 6;

struct Level {
    lit: Lit,
    cell: Range<usize>,
    /// The partition's splits that singling it out caused.
    splits: Range<usize>,
}

struct Search<'a> {
    partition: Partition<'a>,
    checker: Checker<'a>,
    levels: Vec<Level>,
    /// The splits along the base, and the literal in each place at its end.
    splits: Vec<u32>,
    leaf: Vec<Lit>,
}

/// Finds nothing, early, if refinement already shows that breaking would not be worth it.
pub(super) fn detect(formula: &Formula, budget: &mut Budget) -> Result<Group, Exhausted> {
    let graph = Graph::new(formula, budget)?;
    let mut partition = Partition::new(&graph, budget)?;
    // Models are compared by the literals that imply more, so that the greatest propagates well.
    let weight = |&lit: &Lit| (graph.implied_count(lit), partition.cell_of(lit.index()).start);
    let vars = (0..formula.var_count).map(Var::new);
    let mut order: Vec<Lit> = vars
        .filter(|var| graph.degree(var.positive()) + graph.degree(var.negative()) > 0)
        .map(|var| std::cmp::max_by_key(var.negative(), var.positive(), weight))
        .collect();
    let alike = order.iter().filter(|lit| partition.cell_of(lit.index()).len() >= LEAST_ORBIT);
    if !is_widespread(alike.count(), order.len()) {
        return Ok(Group::default());
    }
    let levels = descend(&graph, &mut partition, order.clone(), budget)?;
    budget.spend(8 * order.len())?;
    let mut ranks = vec![usize::MAX; formula.var_count];
    levels.iter().enumerate().for_each(|(depth, level)| ranks[level.lit.var().index()] = depth);
    order.sort_by_key(|lit| {
        (ranks[lit.var().index()], Reverse(partition.cell_of(lit.index()).start))
    });
    order.iter().enumerate().for_each(|(rank, lit)| ranks[lit.var().index()] = rank);

    let leaf = (0..graph.lit_count).map(|place| partition.lit_at(place)).collect();
    let splits = partition.splits.clone();
    let mut search = Search { partition, checker: Checker::new(formula), levels, splits, leaf };
    let mut group = Group { order, ..Group::default() };
    let mut orbits = DisjointSets::new(graph.lit_count);
    for depth in (0..search.levels.len()).rev() {
        let Level { lit: base, ref cell, ref splits } = search.levels[depth];
        search.partition.undo(splits.start, budget)?;
        budget.spend(2 * cell.len())?;
        // Taking the next in order first swaps neighbouring rows, which breaks them completely.
        let mut others = search.leaf[cell.clone()].to_vec();
        others.retain(|&other| other != base);
        others.sort_unstable_by_key(|other| ranks[other.var().index()]);
        let mut failed: Vec<Lit> = Vec::new();
        for &other in &others {
            let orbit = orbits.find(other.index());
            if failed.len() == FAILURES_PER_LEVEL
                || failed.iter().chain([&base]).any(|lit| orbits.find(lit.index()) == orbit)
            {
                continue;
            }
            match search.map_base_to(other, depth, budget)? {
                Some(moves) => {
                    moves
                        .iter()
                        .for_each(|(lit, image)| _ = orbits.join(lit.index(), image.index()));
                    group.generators.push(moves);
                }
                None => failed.push(other),
            }
        }
        others.retain(|other| orbits.find(other.index()) == orbits.find(base.index()));
        group.orbits.push(others);
    }
    group.orbits.reverse();
    let mut sizes = vec![0; graph.lit_count];
    (0..graph.lit_count).for_each(|lit| sizes[orbits.find(lit)] += 1);
    group.movable =
        group.order.iter().filter(|lit| sizes[orbits.find(lit.index())] >= LEAST_ORBIT).count();
    Ok(group)
}

/// Singles out literals of `open` until each has its own cell. It starts in a largest cell and
/// stays in its smallest part, which walks along one row of a matrix.
fn descend(
    graph: &Graph,
    partition: &mut Partition,
    mut open: Vec<Lit>,
    budget: &mut Budget,
) -> Result<Vec<Level>, Exhausted> {
    let mut levels: Vec<Level> = Vec::new();
    loop {
        budget.spend(open.len())?;
        let cell_of = |lit: &Lit| partition.cell_of(lit.index());
        open.retain(|lit| cell_of(lit).len() > 1);
        let last = levels.last().map_or(0..0, |level| level.cell.clone());
        let nearby = open.iter().filter(|lit| last.contains(&cell_of(lit).start));
        let degree = |lit: Lit| graph.degree(lit) + graph.degree(!lit);
        let next = nearby
            .max_by_key(|lit| (Reverse(cell_of(lit).len()), cell_of(lit).start))
            .or_else(|| {
                open.iter()
                    .max_by_key(|&lit| (cell_of(lit).len(), degree(*lit), cell_of(lit).start))
            });
        let Some(&lit) = next else { return Ok(levels) };
        let (cell, before) = (cell_of(&lit), partition.splits.len());
        partition.single_out(lit, None, budget)?;
        levels.push(Level { lit, cell, splits: before..partition.splits.len() });
    }
}

impl Search<'_> {
    /// Looks for a symmetry that maps this level's base literal to `image`, and fixes earlier ones.
    fn map_base_to(
        &mut self,
        image: Lit,
        depth: usize,
        budget: &mut Budget,
    ) -> Result<Option<Permutation>, Exhausted> {
        let mut moves = Permutation::new();
        let mut found = false;
        for deeper in depth..self.levels.len() {
            let choices =
                if deeper == depth { vec![image] } else { self.choices(deeper, &moves, budget)? };
            if !self.follow(deeper, &choices, budget)? {
                break;
            }
            // Earlier base literals had their cells before, so they never move.
            let known = moves.len();
            moves.extend(self.new_moves(deeper));
            // Most symmetries move few literals, and are complete long before the last level.
            found = moves.len() > known && self.checker.is_symmetry(&moves, budget)?;
            if found {
                break;
            }
        }
        self.partition.undo(self.levels[depth].splits.start, budget)?;
        Ok(found.then_some(moves))
    }

    /// Literals to try in a base literal's stead. First come itself and the literal that is mapped
    /// to it, which keep the symmetry small and make it a swap.
    fn choices(
        &self,
        depth: usize,
        moves: &Permutation,
        budget: &mut Budget,
    ) -> Result<Vec<Lit>, Exhausted> {
        budget.scan(16 + moves.len())?;
        let Level { lit: base, ref cell, .. } = self.levels[depth];
        let source = moves.iter().find(|&&(_, image)| image == base).map(|&(source, _)| source);
        let any = cell.clone().map(|place| self.partition.lit_at(place));
        let choices = [base].into_iter().chain(source).chain(any);
        Ok(choices
            .filter(|lit| self.partition.cell_of(lit.index()) == *cell)
            .take(FAILURES_PER_LEVEL)
            .collect())
    }

    /// Singles out the first of the choices that splits the cells as the base did at this level.
    fn follow(
        &mut self,
        depth: usize,
        choices: &[Lit],
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        let splits = &self.levels[depth].splits;
        for &choice in choices {
            if self.partition.single_out(choice, Some(&self.splits[..splits.end]), budget)? {
                return Ok(true);
            }
            self.partition.undo(splits.start, budget)?;
        }
        Ok(false)
    }

    /// Pairs up the literals that got a cell of their own at this level, where the paths differ.
    fn new_moves(&self, depth: usize) -> Permutation {
        let splits = self.splits[self.levels[depth].splits.clone()].iter();
        let mut places: Vec<usize> = splits
            .map(|&start| start as usize)
            .filter(|&start| start < self.leaf.len())
            .flat_map(|start| [start - 1, start])
            .filter(|&place| self.partition.cell_at(place).len() == 1)
            .collect();
        places.sort_unstable();
        places.dedup();
        let pairs =
            places.into_iter().map(|place| (self.leaf[place], self.partition.lit_at(place)));
        pairs.filter(|(lit, image)| lit != image).collect()
    }
}
