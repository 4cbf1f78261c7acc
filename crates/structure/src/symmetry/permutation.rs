//! Checks that a permutation of literals is a symmetry. Soundness rests on this alone.

use rustc_hash::FxHashSet;
use tertium_cnf::Lit;

use crate::budget::{Budget, Exhausted};
use crate::store::{Formula, Marks};

/// The literals that a permutation moves, each with its image.
pub(super) type Permutation = Vec<(Lit, Lit)>;

pub(super) struct Checker<'a> {
    formula: &'a Formula,
    /// Filled when it is first needed.
    clauses: FxHashSet<&'a [Lit]>,
    images: Marks,
    seen: Marks,
}

impl<'a> Checker<'a> {
    pub(super) fn new(formula: &'a Formula) -> Self {
        let [images, seen] = [2 * formula.var_count; 2].map(Marks::new);
        Self { formula, clauses: FxHashSet::default(), images, seen }
    }

    pub(super) fn is_symmetry(
        &mut self,
        moves: &Permutation,
        budget: &mut Budget,
    ) -> Result<bool, Exhausted> {
        budget.spend(moves.len())?;
        if !self.load(moves) {
            return Ok(false);
        }
        if self.clauses.is_empty() {
            budget.spend(3 * self.formula.clauses.len())?;
            self.clauses = self.formula.clauses.iter().collect();
        }
        // A one-to-one map of a finite set into itself is onto, so one direction is enough.
        let occurrences = self.formula.occurrences(budget)?;
        let mut image = Vec::new();
        for &(moved, _) in moves {
            for &index in &occurrences[moved.index()] {
                let clause = &self.formula.clauses[index as usize];
                budget.spend(1)?;
                // Each clause is checked for the first of its literals that moves.
                if clause.iter().find(|lit| self.images.contains(lit.index())) == Some(&moved) {
                    budget.scan(8 + 2 * clause.len())?;
                    image.clear();
                    image.extend(clause.iter().map(|&lit| self.image(lit)));
                    image.sort_unstable();
                    if !self.clauses.contains(&image[..]) {
                        return Ok(false);
                    }
                }
            }
        }
        Ok(true)
    }

    /// Whether the moves are one-to-one among their own literals, and keep negation.
    fn load(&mut self, moves: &Permutation) -> bool {
        self.images.clear();
        self.seen.clear();
        moves.iter().for_each(|(lit, image)| self.images.set(lit.index(), image.index()));
        moves.iter().all(|&(lit, image)| {
            self.images.contains(image.index())
                && self.seen.insert(image.index())
                && self.image(!lit) == !image
        })
    }

    fn image(&self, lit: Lit) -> Lit {
        self.images.get(lit.index()).map_or(lit, Lit::from_index)
    }
}
