//! The classic search, and the views of it.

mod events;
mod graph;
mod notation;
pub(super) mod resolution;
mod trace;
mod tree;

use std::io::{self, Write};

use tertium_cnf::{Answer, Stop};
use tertium_dpll::{Branching, Event, Options, Solver, State};

use self::graph::Graph;
use self::resolution::Derivation;
use self::trace::Trace;
use self::tree::Tree;
use super::job::{Finding, Job, Pictures};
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
    pub(super) learn: bool,
    /// The conflict to draw.
    pub(super) graph: Option<usize>,
    pub(super) max_steps: Option<u64>,
    /// If a resolution proof is wanted, what the search has derived.
    pub(super) derivation: Option<Derivation>,
}

impl Classic<'_> {
    pub(super) fn is_requested(&self) -> bool {
        self.branch.is_some()
            || self.first.is_some()
            || self.no_pure
            || self.learn
            || self.is_watched()
    }

    fn is_watched(&self) -> bool {
        self.trace.is_some() || self.max_steps.is_some() || self.keeps_something()
    }

    fn keeps_something(&self) -> bool {
        self.tree || self.graph.is_some() || self.derivation.is_some()
    }

    fn learns(&self) -> bool {
        self.learn || self.graph.is_some() || self.derivation.is_some()
    }

    pub(super) fn search(&mut self, job: &Job) -> Result<Finding, Error> {
        refuse_sparse(job.cnf.var_count(), job.cnf.literal_count(), "classic DPLL")?;
        // A trace that cannot be written ends the search, but is no time-out.
        let outer = job.options.stop.clone();
        let stop = Stop::when(move || outer.is_raised());
        let mut solver = Solver::new(job.cnf, job.assumptions, &self.options(job, &stop));
        let (answer, pictures) = if self.is_watched() {
            self.solve_shown(&mut solver, job, &stop)?
        } else {
            (solve_with_progress(&mut solver, job), Pictures::default())
        };
        let answered_by = (answer != Answer::Unknown).then_some("dpll");
        Ok(Finding { answer, statistics: solver.statistics(), answered_by, pictures })
    }

    fn options(&self, job: &Job, stop: &Stop) -> Options {
        let mut options = Options::default();
        options.branching = self.branch.unwrap_or(options.branching);
        options.first = self.first;
        options.pure_literals = !self.no_pure;
        options.learn = self.learns();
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
    ) -> io::Result<(Answer, Pictures)> {
        let mut tree = self.tree.then(|| Tree::new(job.names, self.learns()));
        let mut graph = self.graph.map(|conflict| Graph::new(job.names, conflict));
        let in_full = matches!(self.trace, Some((TraceFormat::Full, _)));
        let mut trace = Trace::new(job, in_full, self.learns());
        let has_more = self.keeps_something() || job.options.proof.is_some();
        let mut print = |event: Event, state: &State| match &mut self.trace {
            Some((TraceFormat::Json, output)) => {
                output.write_all(events::line(event, state, job.names).as_bytes())
            }
            Some((_, output)) => output.write_all(trace.lines(event, state).as_bytes()),
            None => Ok(()),
        };

        let is_fatal = |cause: &io::Error| !has_more || cause.kind() != io::ErrorKind::BrokenPipe;
        let mut written: io::Result<()> = Ok(());
        // The start is step 0.
        let (mut step, last) = (0, self.max_steps.unwrap_or(u64::MAX));
        let answer = solver.solve_observed(|event, state| {
            if step <= last {
                tree.iter_mut().for_each(|tree| tree.record(event, state));
                graph.iter_mut().for_each(|graph| graph.record(event, state));
                self.derivation.iter_mut().for_each(|derivation| derivation.record(event));
                if written.is_ok() {
                    written = print(event, state);
                }
            }
            if step >= last || written.as_ref().is_err_and(is_fatal) {
                stop.raise();
            }
            step += 1;
        });
        let answer = if step.saturating_sub(1) > last { Answer::Unknown } else { answer };
        let pictures = Pictures {
            tree: tree.map(|tree| tree.picture(step > last)),
            graph: graph.map(Graph::into_picture),
        };
        let flush = |()| self.trace.as_mut().map_or(Ok(()), |(_, output)| output.flush());
        written.and_then(flush).err().filter(is_fatal).map_or(Ok((answer, pictures)), Err)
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
