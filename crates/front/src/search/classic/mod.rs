//! The classic search, and the views of it.

mod events;
mod notation;
mod trace;
mod tree;

use std::io::{self, Write};

use tertium_cnf::{Answer, Stop};
use tertium_dpll::{Branching, Event, Options, Solver, State};
use tertium_draw::Picture;

use self::trace::Trace;
use self::tree::Tree;
use super::job::{Finding, Job};
use crate::Error;
use crate::problem::refuse_sparse;

/// Progress is reported once in this many ticks.
const SLICE: u64 = 1 << 20;

/// A way to write the steps of a search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum TraceFormat {
    /// For people, with long clause sets abridged.
    #[default]
    Text,
    /// The same with nothing abridged.
    Full,
    /// A JSON object a line.
    Json,
}

#[derive(Default)]
pub(super) struct Classic<'a> {
    pub(super) branch: Option<Branching>,
    pub(super) first: Option<bool>,
    pub(super) no_pure: bool,
    pub(super) trace: Option<(TraceFormat, Box<dyn Write + 'a>)>,
    pub(super) tree: bool,
}

impl Classic<'_> {
    pub(super) fn is_requested(&self) -> bool {
        let steers = self.branch.is_some() || self.first.is_some() || self.no_pure;
        steers || self.trace.is_some() || self.tree
    }

    pub(super) fn search(&mut self, job: &Job) -> Result<Finding, Error> {
        refuse_sparse(job.cnf.var_count(), job.cnf.literal_count(), "classic DPLL")?;
        // A trace that cannot be written ends the search, but is no time-out.
        let outer = job.options.stop.clone();
        let stop = Stop::when(move || outer.is_raised());
        let mut solver = Solver::new(job.cnf, job.assumptions, &self.options(job, &stop));
        let (answer, tree) = if self.trace.is_some() || self.tree {
            self.solve_shown(&mut solver, job, &stop)?
        } else {
            (solve_with_progress(&mut solver, job), None)
        };
        let answered_by = (answer != Answer::Unknown).then_some("dpll");
        Ok(Finding { answer, statistics: solver.statistics(), answered_by, tree })
    }

    fn options(&self, job: &Job, stop: &Stop) -> Options {
        let mut options = Options::default();
        options.branching = self.branch.unwrap_or(options.branching);
        options.first = self.first;
        options.pure_literals = !self.no_pure;
        options.seed = job.options.seed;
        options.stop = stop.clone();
        options.proof = job.options.proof.clone();
        options
    }

    fn solve_shown(
        &mut self,
        solver: &mut Solver,
        job: &Job,
        stop: &Stop,
    ) -> io::Result<(Answer, Option<Picture>)> {
        let mut tree = self.tree.then(|| Tree::new(job.names));
        let mut trace = Trace::new(job, matches!(self.trace, Some((TraceFormat::Full, _))));
        let mut print = |event: Event, state: &State| match &mut self.trace {
            Some((TraceFormat::Json, output)) => {
                output.write_all(events::line(event, state, job.names).as_bytes())
            }
            Some((_, output)) => output.write_all(trace.lines(event, state).as_bytes()),
            None => Ok(()),
        };

        let has_more = tree.is_some() || job.options.proof.is_some();
        let is_fatal = |cause: &io::Error| !has_more || cause.kind() != io::ErrorKind::BrokenPipe;
        let mut written: io::Result<()> = Ok(());
        let answer = solver.solve_observed(|event, state| {
            if let Some(tree) = &mut tree {
                tree.record(event, state);
            }
            if written.is_ok() {
                written = print(event, state);
                if written.as_ref().is_err_and(is_fatal) {
                    stop.raise();
                }
            }
        });
        let flush = |()| self.trace.as_mut().map_or(Ok(()), |(_, output)| output.flush());
        match written.and_then(flush).err().filter(is_fatal) {
            Some(cause) => Err(cause),
            None => Ok((answer, tree.map(|tree| tree.picture()))),
        }
    }
}

fn solve_with_progress(solver: &mut Solver, job: &Job) -> Answer {
    let Job { options, .. } = job;
    loop {
        let answer = solver.solve_within(SLICE);
        let proof_has_failed = options.proof.as_ref().is_some_and(|proof| proof.has_failed());
        if answer != Answer::Unknown || options.stop.is_raised() || proof_has_failed {
            return answer;
        }
        if let Some(progress) = &options.progress {
            progress(&solver.statistics());
        }
    }
}
