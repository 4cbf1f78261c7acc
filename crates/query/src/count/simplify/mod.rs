//! Rewriting that keeps the count, and leaves fewer variables and a sparser graph.

mod definition;
mod eliminate;
mod equivalent;
mod vivify;
mod wide;

use tertium_cnf::{Lit, Stop, Var};

use crate::Error;
use crate::propagate::Propagator;

/// The passes repeat at most this often, and only while a round changes this share of the literals.
const ROUND_LIMIT: usize = 12;
const WORTHWHILE_SHARE: f64 = 0.01;
/// Wider clauses are split: before the passes, whose work is quadratic in the width, and after.
const SIMPLIFY_WIDTH: usize = 500;
const SEARCH_WIDTH: usize = 100;

/// What a variable means for the count.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    /// Models that differ in it are different.
    Counted,
    /// It only needs to have some value. A variable that was removed is hidden too.
    Hidden,
}

/// Clauses, each sorted and with no variable twice, whose models are to be counted.
#[derive(Clone)]
pub(super) struct Problem {
    pub(super) clauses: Vec<Vec<Lit>>,
    pub(super) roles: Vec<Role>,
}

impl Problem {
    pub(super) fn var_count(&self) -> usize {
        self.roles.len()
    }

    /// Runs all passes. The clauses must be satisfiable, and have no units.
    pub(super) fn simplify(&mut self, stop: &Stop) -> Result<(), Error> {
        wide::split(self, SIMPLIFY_WIDTH);
        definition::count_defined(self, stop)?;
        for _ in 0..ROUND_LIMIT {
            let before = self.literal_count();
            equivalent::substitute(self);
            self.remove_units();
            vivify::vivify(self, stop)?;
            self.remove_units();
            eliminate::eliminate(self, stop)?;
            self.remove_units();
            if before.abs_diff(self.literal_count()) as f64 <= WORTHWHILE_SHARE * before as f64 {
                break;
            }
        }
        wide::split(self, SEARCH_WIDTH);
        Ok(())
    }

    /// Renumbers the variables that clauses mention and drops the others. Returns how many
    /// counted ones were dropped, each of which doubled the count.
    pub(super) fn compact(&mut self) -> usize {
        let mut is_used = vec![false; self.var_count()];
        self.clauses.iter().flatten().for_each(|lit| is_used[lit.var().index()] = true);
        let (mut numbers, mut roles, mut free) = (Vec::new(), Vec::new(), 0);
        for (&role, is_used) in self.roles.iter().zip(is_used) {
            numbers.push(Var::new(roles.len()));
            if is_used {
                roles.push(role);
            } else if role == Role::Counted {
                free += 1;
            }
        }
        for lit in self.clauses.iter_mut().flatten() {
            *lit = numbers[lit.var().index()].lit(lit.is_positive());
        }
        self.clauses.sort_unstable();
        self.roles = roles;
        free
    }

    fn literal_count(&self) -> usize {
        self.clauses.iter().map(Vec::len).sum()
    }

    fn is_counted(&self, var: Var) -> bool {
        self.roles[var.index()] == Role::Counted
    }

    /// Removes the forced variables.
    pub(super) fn remove_units(&mut self) {
        if self.clauses.iter().all(|clause| clause.len() > 1) {
            return;
        }
        let propagator = Propagator::new(self.var_count(), &self.clauses);
        debug_assert!(!propagator.is_contradictory());
        for lit in propagator.trail() {
            self.roles[lit.var().index()] = Role::Hidden;
        }
        self.clauses.retain_mut(|clause| {
            clause.retain(|&lit| !propagator.is_false(lit));
            !clause.iter().any(|&lit| propagator.is_true(lit))
        });
    }
}
