//! The graph whose automorphisms are the symmetries of the clauses.

use tertium_cnf::Lit;

use crate::budget::{Budget, Exhausted};
use crate::store::{Formula, Lists};

/// Literals are nodes under their indices, and longer clauses are the nodes after them. A binary
/// clause is an edge between its literals. The edge between a literal and its negation is implicit.
pub(super) struct Graph {
    pub(super) neighbours: Lists<u32>,
    pub(super) lit_count: usize,
}

impl Graph {
    pub(super) fn new(formula: &Formula, budget: &mut Budget) -> Result<Self, Exhausted> {
        budget.spend(2 * formula.clauses.item_count())?;
        let lit_count = 2 * formula.var_count;
        let binaries = formula.clauses.iter().filter(|clause| clause.len() == 2);
        let longer = formula.clauses.iter().filter(|clause| clause.len() > 2);
        let memberships = longer.clone().zip(lit_count..);
        let edges = memberships
            .flat_map(|(clause, node)| clause.iter().map(move |lit| (lit.index(), node)))
            .chain(binaries.map(|pair| (pair[0].index(), pair[1].index())));
        let arcs = edges.flat_map(|(one, other)| [(one, other as u32), (other, one as u32)]);
        Ok(Self { neighbours: Lists::grouped(lit_count + longer.count(), arcs), lit_count })
    }

    pub(super) fn degree(&self, lit: Lit) -> usize {
        self.neighbours[lit.index()].len()
    }

    /// How many literals `lit` implies through one binary clause.
    pub(super) fn implied_count(&self, lit: Lit) -> usize {
        let neighbours = self.neighbours[(!lit).index()].iter();
        neighbours.filter(|&&node| (node as usize) < self.lit_count).count()
    }
}
