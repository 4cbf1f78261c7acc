//! The literals that are true at the current node.

use tertium_cnf::{Lit, Model};

use super::Conflict;
use super::clock::Clock;
use crate::table::Table;

/// Values are bits, so that those of a clause can be or-ed together.
pub(super) const UNASSIGNED: u8 = 0;
pub(super) const FALSE: u8 = 1;
pub(super) const TRUE: u8 = 2;

#[derive(Debug)]
pub(super) struct Assignment {
    /// By literal.
    values: Vec<u8>,
    trail: Vec<Lit>,
}

impl Assignment {
    pub(super) fn new(var_count: usize) -> Self {
        Self { values: vec![UNASSIGNED; 2 * var_count], trail: Vec::new() }
    }

    pub(super) fn values(&self) -> &[u8] {
        &self.values
    }

    pub(super) fn is_free(&self, lit: Lit) -> bool {
        self.values[lit.index()] == UNASSIGNED
    }

    pub(super) fn len(&self) -> usize {
        self.trail.len()
    }

    /// `lit` must be free.
    pub(super) fn assign(&mut self, lit: Lit) {
        debug_assert!(self.is_free(lit));
        self.values[lit.index()] = TRUE;
        self.values[(!lit).index()] = FALSE;
        self.trail.push(lit);
    }

    /// Keeps the oldest `length` literals.
    pub(super) fn truncate(&mut self, length: usize) {
        for lit in self.trail.drain(length..) {
            self.values[lit.index()] = UNASSIGNED;
            self.values[(!lit).index()] = UNASSIGNED;
        }
    }

    /// Assigns `units` and all that follows from them, unless it is stopped.
    ///
    /// Probing does nearly all of the search's propagation, but it gives up on long chains of
    /// implications. This follows occurrence lists, so their length does not matter.
    pub(super) fn propagate(
        &mut self,
        units: &[Lit],
        table: &Table,
        clock: &mut Clock,
    ) -> Result<(), Conflict> {
        let mut next = self.trail.len();
        units.chunks(1).try_for_each(|unit| self.assign_if_unit(unit))?;
        while next < self.trail.len() && !clock.is_stopped() {
            for clause in table.occurrences(!self.trail[next]) {
                clock.charge(4 * table.clause(clause).len());
                self.assign_if_unit(table.clause(clause))?;
            }
            next += 1;
        }
        Ok(())
    }

    fn assign_if_unit(&mut self, clause: &[Lit]) -> Result<(), Conflict> {
        let mut remaining = clause.iter().filter(|lit| self.values[lit.index()] != FALSE);
        let &first = remaining.next().ok_or(Conflict)?;
        if self.is_free(first) && remaining.next().is_none() {
            self.assign(first);
        }
        Ok(())
    }

    /// With the free variables false.
    pub(super) fn model(&self) -> Model {
        self.values.iter().step_by(2).map(|&value| value == TRUE).collect()
    }
}
