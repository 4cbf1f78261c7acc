//! When to try every input of a circuit.
//!
//! Its worst case is known beforehand, but early cut-offs often make it a hundred times quicker. So
//! it gets a trial, then a trickle that keeps its estimate fresh, and most of the time only once the
//! search has spent a fair part of that estimate in vain.

use tertium_structure::{Budget, Simulation};

use crate::Report;
use crate::job::Job;

/// Recovery waits until the search has spent this many ticks a literal. Where there is no circuit
/// it gives up after about a twentieth of that.
const SEARCH_TICKS_PER_LITERAL: u64 = 100;
const RECOVERY_TICKS_PER_LITERAL: u64 = 100;
const LEAST_RECOVERY_TICKS: u64 = 15_000_000;
/// Simulation keeps pace with the search for this many ticks.
const TRIAL_TICKS: u64 = 5_000_000;
/// It takes the lead once the search has spent this fraction of its estimate.
const PATIENCE: f64 = 1.0 / 8.0;
/// Its ticks for each of the search's, while it leads and while it waits.
const LEADING_PACE: f64 = 2.0;
const WAITING_PACE: f64 = 1.0 / 50.0;

pub(super) struct Simulator<'a> {
    job: &'a Job<'a>,
    has_looked: bool,
    simulation: Option<Simulation<'a>>,
    first_cost: u64,
    spent: u64,
}

impl<'a> Simulator<'a> {
    pub(super) fn new(job: &'a Job<'a>) -> Self {
        Self { job, has_looked: false, simulation: None, first_cost: 0, spent: 0 }
    }

    /// Follows a `slice` of search, which makes `searched` in all. Returns whether it has answered.
    pub(super) fn take_turn(&mut self, searched: u64, slice: u64, report: &mut Report) -> bool {
        let literals = self.job.cnf.literal_count() as u64;
        if !self.has_looked && searched >= SEARCH_TICKS_PER_LITERAL * literals {
            self.has_looked = true;
            let ticks = LEAST_RECOVERY_TICKS.max(RECOVERY_TICKS_PER_LITERAL * literals);
            self.simulation =
                Simulation::recover(self.job.cnf, &mut Budget::new(ticks, &self.job.stop));
            self.first_cost = self.simulation.as_ref().map_or(0, Simulation::cost);
            report.notes.extend(self.simulation.as_ref().map(Simulation::note));
        }
        let Some(simulation) = &mut self.simulation else { return false };
        let covered = self.first_cost.saturating_sub(simulation.cost());
        let estimate = simulation.cost() as f64 * (self.spent + 1) as f64 / (covered + 1) as f64;
        let pace = match self.spent {
            _ if PATIENCE * estimate <= searched as f64 => LEADING_PACE,
            ..TRIAL_TICKS => 1.0,
            _ => WAITING_PACE,
        };
        let mut budget = Budget::new((pace * slice as f64) as u64, &self.job.stop);
        let answer = simulation.solve_within(&mut budget);
        self.spent += budget.spent();
        report.record("simulation", answer)
    }
}
