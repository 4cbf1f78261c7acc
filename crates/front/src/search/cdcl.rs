//! The learning engine alone, for the settings that only it can honour.

use tertium_cdcl::{Options, Solver, Technique};
use tertium_cnf::{Answer, Statistics};

use super::job::{Finding, Job, Pictures};
use crate::Error;
use crate::problem::refuse_sparse;

/// The most ticks, the engine's units of work, between two looks at the counters.
const SLICE: u64 = 1_000_000;
/// Clauses loaded between polls of the stop signal.
const CLAUSES_BETWEEN_POLLS: usize = 1 << 14;

#[derive(Clone, Copy, Default)]
pub(super) struct Cdcl {
    pub(super) max_conflicts: Option<u64>,
    pub(super) max_decisions: Option<u64>,
    pub(super) no_new_variables: bool,
}

impl Cdcl {
    pub(super) fn is_requested(&self) -> bool {
        self.max_conflicts.is_some() || self.max_decisions.is_some() || self.no_new_variables
    }

    pub(super) fn search(&self, job: &Job) -> Result<Finding, Error> {
        refuse_sparse(job.cnf.var_count(), job.cnf.literal_count(), "this search")?;
        let mut solver = self.load(job);
        let has_failed = || job.options.proof.as_ref().is_some_and(|proof| proof.has_failed());
        let mut left = self.left(&solver.statistics());
        loop {
            // A conflict or a decision takes at least a tick, so this slice stays within the limits.
            let mut answer = solver.solve_within(&[], left.min(SLICE));
            let statistics = solver.statistics();
            left = self.left(&statistics);
            if let Answer::Sat(model) = &mut answer {
                model.resize(job.cnf.var_count());
            }
            let answered_by = (answer != Answer::Unknown).then_some("cdcl");
            if answered_by.is_some() || left == 0 || job.options.stop.is_raised() || has_failed() {
                return Ok(Finding {
                    answer,
                    statistics,
                    answered_by,
                    pictures: Pictures::default(),
                });
            }
            job.options.progress.iter().for_each(|show| show(&statistics));
        }
    }

    /// If the job is stopped meanwhile, the solver lacks clauses; but it is stopped too.
    fn load(&self, job: &Job) -> Solver {
        let mut options = Options::default();
        options.seed = job.options.seed;
        options.disabled.extend(self.no_new_variables.then_some(Technique::Addition));
        let mut solver = match &job.options.proof {
            Some(proof) => Solver::with_proof(options, proof.clone(), job.cnf.var_count()),
            None => Solver::with_options(options),
        };
        solver.set_stop(job.options.stop.clone());
        let mut clauses = job.cnf.clauses();
        while clauses.len() > 0 && !job.options.stop.is_raised() {
            solver.extend(clauses.by_ref().take(CLAUSES_BETWEEN_POLLS));
        }
        job.assumptions.iter().for_each(|&lit| solver.add_clause(&[lit]));
        solver
    }

    /// How many conflicts or decisions remain before the nearer limit.
    fn left(&self, spent: &Statistics) -> u64 {
        let left =
            |most: Option<u64>, name| most.unwrap_or(u64::MAX).saturating_sub(spent.get(name));
        left(self.max_conflicts, "conflicts").min(left(self.max_decisions, "decisions"))
    }
}
