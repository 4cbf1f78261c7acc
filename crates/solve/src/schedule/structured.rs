//! The schedule for most problems: clause learning, with detection on the side.

use tertium_cdcl::Solver;

use super::detect::{Detectors, removes_models};
use super::simulate::Simulator;
use super::slice::next_slice;
use crate::Report;
use crate::engines;
use crate::job::Job;

/// None of the methods here can write a proof.
pub(super) fn run(job: &Job) -> Report {
    let mut report = Report::unknown();
    let mut learner = engines::learner(job, job.learning_options());
    let mut detectors = Detectors::new();
    let mut simulator = Simulator::new(job);
    let mut searched = 0;
    while !job.is_over() {
        let slice = next_slice(searched);
        searched += slice;
        if report.record("cdcl", learner.solve_within(&[], slice))
            || detect(job, &mut detectors, searched, &mut learner, &mut report)
            || simulator.take_turn(searched, slice, &mut report)
        {
            break;
        }
        job.show_progress(|| learner.statistics());
    }
    report.statistics.extend(learner.statistics().iter());
    report
}

/// Runs the methods that are due, and hands their clauses on. Returns whether one has answered.
fn detect(
    job: &Job,
    detectors: &mut Detectors,
    searched: u64,
    learner: &mut Solver,
    report: &mut Report,
) -> bool {
    for (name, finding) in detectors.due(job.cnf, searched, &job.stop) {
        if let Some((_, pool)) = job.team.as_ref().filter(|_| removes_models(&finding)) {
            learner.set_exchange(Box::new(pool.port().muted()));
        }
        report.notes.extend(finding.note.filter(|note| !report.notes.contains(note)));
        if report.record(name, finding.answer) {
            return true;
        }
        learner.extend(finding.clauses.clauses());
        report.statistics.add("structure_clauses", finding.clauses.clause_count() as u64);
    }
    false
}
