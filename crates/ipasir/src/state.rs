//! IPASIR's state machine around the engine.

use std::ffi::c_int;

use tertium_cdcl::Solver;
use tertium_cnf::{Answer, Lit, Model, Stop};

use crate::callbacks::Terminate;

#[derive(Default)]
pub(crate) struct State {
    pub(crate) solver: Solver,
    pub(crate) terminate: Option<Terminate>,
    /// Something that the caller gave has been lost, so that no answer can be trusted.
    pub(crate) has_failed: bool,
    clause: Vec<Lit>,
    assumptions: Vec<Lit>,
    model: Option<Model>,
    /// Sorted.
    failed_assumptions: Vec<Lit>,
}

impl State {
    pub(crate) fn add(&mut self, number: i32) {
        match Lit::from_dimacs(number) {
            Some(lit) => self.clause.push(lit),
            None if number == 0 => {
                self.solver.add_clause(&self.clause);
                self.clause.clear();
            }
            None => self.has_failed = true,
        }
    }

    pub(crate) fn assume(&mut self, number: i32) {
        match Lit::from_dimacs(number) {
            Some(lit) => self.assumptions.push(lit),
            None => self.has_failed = true,
        }
    }

    pub(crate) fn solve(&mut self) -> c_int {
        let assumptions = std::mem::take(&mut self.assumptions);
        self.model = None;
        self.failed_assumptions.clear();
        if !self.clause.is_empty() {
            return 0;
        }
        self.solver.set_stop(self.terminate.map_or_else(Stop::new, Terminate::into_stop));
        match self.solver.solve(&assumptions) {
            Answer::Sat(model) => {
                self.model = Some(model);
                10
            }
            Answer::Unsat => {
                self.failed_assumptions.extend(self.solver.failed_assumptions());
                self.failed_assumptions.sort_unstable();
                20
            }
            Answer::Unknown => 0,
        }
    }

    pub(crate) fn value(&self, number: i32) -> Option<i32> {
        let holds = self.model.as_ref()?.satisfies(Lit::from_dimacs(number)?);
        Some(if holds { number } else { -number })
    }

    pub(crate) fn is_failed_assumption(&self, number: i32) -> bool {
        Lit::from_dimacs(number)
            .is_some_and(|lit| self.failed_assumptions.binary_search(&lit).is_ok())
    }
}
