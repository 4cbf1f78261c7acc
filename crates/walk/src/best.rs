//! The best assignment of a walk, kept without a copy at each improvement.

use tertium_cnf::{Lit, Model};

#[derive(Debug)]
pub(crate) struct Best {
    pub(crate) model: Model,
    pub(crate) false_clauses: usize,
    /// The flips from `model` to the walk's position, until there are so many that a copy is cheaper.
    since: Vec<Lit>,
}

impl Best {
    pub(crate) fn new(model: Model, false_clauses: usize) -> Self {
        Self { model, false_clauses, since: Vec::new() }
    }

    /// Takes note that making `flipped` true led to `current`.
    #[inline]
    pub(crate) fn observe(&mut self, flipped: Lit, current: &Model, false_clauses: usize) {
        let complete = self.since.len() <= current.var_count() / 64;
        if complete {
            self.since.push(flipped);
        }
        if false_clauses < self.false_clauses {
            self.false_clauses = false_clauses;
            if complete {
                self.since.iter().for_each(|&lit| self.model.set(lit));
            } else {
                self.model.clone_from(current);
            }
            self.since.clear();
        }
    }
}
