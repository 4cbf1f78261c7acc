//! The clauses to be counted, and which of their variables count.

use tertium_cnf::{Lit, Var};

use crate::propagate::Propagator;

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

    pub(super) fn literal_count(&self) -> usize {
        self.clauses.iter().map(Vec::len).sum()
    }

    pub(super) fn is_counted(&self, var: Var) -> bool {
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
