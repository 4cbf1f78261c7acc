//! The commands that ask a question of their input, and what they share.

pub(super) mod backbone;
pub(super) mod clash;
pub(super) mod count;
mod excerpts;
pub(super) mod models;
pub(super) mod table;
pub(super) mod verdict;

use tertium_query::{Error, Input, Options};

use super::solve::THREAD_LIMIT;
use crate::input::{Body, Problem};
use crate::outcome::{Exit, Failure};
use crate::process::watchdog;
use crate::session::{CommonArgs, Session};

#[derive(clap::Args)]
struct SearchArgs {
    /// Print the answer as JSON
    #[arg(long)]
    json: bool,
    /// Decide satisfiability on this many threads; 0 is one for every core
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=THREAD_LIMIT))]
    threads: u16,
    /// Vary the search; on one thread, a seed always gives the same run
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    #[command(flatten)]
    common: CommonArgs,
}

impl SearchArgs {
    /// Starts the clock for a question with one answer, which is "unknown" if time runs out.
    fn start(&self) -> Result<(Session, Options), Failure> {
        let started = self.start_stream()?;
        if self.json {
            watchdog::set_last_words(Exit::OutOfTime, |output| {
                writeln!(output, r#"{{"result":"unknown"}}"#)
            });
        }
        Ok(started)
    }

    /// Starts the clock for a stream of answers, among which nothing else may stand.
    fn start_stream(&self) -> Result<(Session, Options), Failure> {
        let session = Session::start(&self.common)?;
        let mut options = Options::default();
        options.stop = session.stop().clone();
        options.threads = self.threads.into();
        options.seed = self.seed;
        Ok((session, options))
    }
}

impl<'a> From<&'a Problem> for Input<'a> {
    fn from(problem: &'a Problem) -> Self {
        match &problem.body {
            Body::Dimacs { cnf, .. } => Self::Clauses(cnf),
            Body::Formula { dag, parsed, .. } => Self::Formula(dag, parsed.term()),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Stopped => Self::Stopped,
            Error::TableTooLarge { .. } => {
                Self::with_help(error, "`tertium models` lists the true rows, with no such limit")
            }
            other => Self::message(other),
        }
    }
}
