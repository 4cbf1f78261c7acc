//! The classic engine's flags, and the views of its search.

mod events;
mod notation;
mod trace;
mod tree;

use std::io::{self, Write};
use std::path::PathBuf;

use tertium_cnf::{Answer, Statistics, Stop};
use tertium_dpll::{Branching, Event, Options, Solver, State};

use self::trace::Trace;
use self::tree::Tree;
use super::Job;
use crate::outcome::Failure;
use crate::output::{PictureFile, stdout};

/// Progress is reported once in this many ticks.
const SLICE: u64 = 1 << 20;

#[derive(clap::Args)]
#[command(next_help_heading = "Classic DPLL (each implies --engine dpll)")]
pub(super) struct ClassicArgs {
    /// How to choose the variable to split on [default: frequent]
    #[arg(long, value_enum, value_name = "RULE")]
    branch: Option<Rule>,
    /// The value that each decision tries first [default: the rule's choice]
    #[arg(long, value_name = "VALUE")]
    first: Option<bool>,
    /// Do not assign pure literals
    #[arg(long)]
    no_pure: bool,
    /// Print each step; with -v, long clause sets in full
    #[arg(long)]
    trace: bool,
    /// Draw the search tree: as SVG for a .svg name, and otherwise as DOT
    #[arg(long, value_name = "FILE")]
    tree: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Rule {
    /// The first variable that is left in an open clause
    First,
    /// The variable with the most occurrences in the open clauses
    Frequent,
    /// A random literal of a random open clause, by --seed
    Random,
    /// The literal with the most occurrences in the open clauses
    Dlis,
    /// The variable with the most occurrences in the shortest open clauses
    Moms,
    /// Jeroslow-Wang: each occurrence weighs 2^-length
    Jw,
}

impl ClassicArgs {
    pub(super) fn is_requested(&self) -> bool {
        let steers = self.branch.is_some() || self.first.is_some() || self.no_pure;
        steers || self.trace || self.tree.is_some()
    }

    pub(super) fn search(&self, job: &Job) -> Result<(Answer, Statistics), Failure> {
        job.problem.refuse_sparse("classic DPLL")?;
        // A trace that cannot be written ends the search, but is no time-out.
        let outer = job.options.stop.clone();
        let stop = Stop::when(move || outer.is_raised());
        let mut solver = Solver::new(job.cnf, job.assumptions, &self.options(job, &stop));
        let answer = if self.trace || self.tree.is_some() {
            self.solve_shown(&mut solver, job, &stop)?
        } else {
            solve_with_progress(&mut solver, job)
        };
        Ok((answer, solver.statistics()))
    }

    fn options(&self, job: &Job, stop: &Stop) -> Options {
        let mut options = Options::default();
        options.branching = self.branch.map_or(options.branching, |rule| match rule {
            Rule::First => Branching::First,
            Rule::Frequent => Branching::Frequent,
            Rule::Random => Branching::Random,
            Rule::Dlis => Branching::Dlis,
            Rule::Moms => Branching::Moms,
            Rule::Jw => Branching::JeroslowWang,
        });
        options.first = self.first;
        options.pure_literals = !self.no_pure;
        options.seed = job.options.seed;
        options.stop = stop.clone();
        options.proof = job.options.proof.clone();
        options
    }

    fn solve_shown(&self, solver: &mut Solver, job: &Job, stop: &Stop) -> Result<Answer, Failure> {
        let file = self.tree.as_ref().map(|path| PictureFile::create(job.session, path));
        let mut tree = file.transpose()?.map(|file| (file, Tree::new(job.problem.names())));
        let mut trace = Trace::new(job);
        let mut output = stdout::buffered();
        let mut print = |event: Event, state: &State| {
            let lines =
                if job.json { events::line(event, state, job) } else { trace.lines(event, state) };
            output.write_all(lines.as_bytes())
        };

        let has_files = tree.is_some() || job.options.proof.is_some();
        let is_fatal = |cause: &io::Error| !has_files || cause.kind() != io::ErrorKind::BrokenPipe;
        let mut written: io::Result<()> = Ok(());
        let answer = solver.solve_observed(|event, state| {
            if let Some((_, tree)) = &mut tree {
                tree.record(event, state);
            }
            if self.trace && written.is_ok() {
                written = print(event, state);
                if written.as_ref().is_err_and(is_fatal) {
                    stop.raise();
                }
            }
        });
        if let Some(cause) = written.and_then(|()| output.flush()).err().filter(is_fatal) {
            return Err(cause.into());
        }
        if let Some((file, tree)) = tree {
            file.write(&tree.picture())?;
        }
        Ok(answer)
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
