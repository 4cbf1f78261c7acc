//! Which engine runs when.

use tertium_cnf::Cnf;

use crate::engines::{self, Contender};
use crate::job::Job;
use crate::{Engine, Report};

/// The most ticks that an engine runs before the scheduler looks up.
pub(crate) const SLICE: u64 = 4_000_000;

pub(crate) fn looks_random(_: &Cnf) -> bool {
    false
}

pub(crate) fn run(job: &Job) -> Report {
    let _ = (job.place(), crate::pool::Port::muted);
    match job.engine {
        Engine::Auto | Engine::Cdcl => run_one(job, engines::learner(job, job.learning_options())),
        Engine::Dpll | Engine::Lookahead => {
            run_one(job, tertium_dpll::Solver::new(job.cnf, &[], &engines::dpll_options(job)))
        }
        Engine::Walk if job.cnf.clauses().any(<[_]>::is_empty) => Report::unknown(),
        Engine::Walk => run_one(job, engines::walker(job)),
    }
}

fn run_one(job: &Job, mut engine: impl Contender) -> Report {
    let mut report = Report::unknown();
    while !job.is_over() && !report.record(engine.name(), engine.advance(SLICE)) {
        job.show_progress(|| engine.work());
    }
    report.statistics.extend(engine.work().iter());
    report
}
