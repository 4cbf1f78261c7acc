//! The flags that the questions share.

use tertium_front::Limits;

use crate::commands::effort::{self, THREAD_LIMIT};
use crate::outcome::{Exit, Failure};
use crate::process::watchdog;
use crate::session::{CommonArgs, Session};

#[derive(clap::Args)]
pub(super) struct SearchArgs {
    /// Print the answer as JSON
    #[arg(long)]
    pub(super) json: bool,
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
    pub(super) fn start(&self) -> Result<(Session, Limits), Failure> {
        let started = self.start_stream()?;
        if self.json {
            watchdog::set_last_words(Exit::OutOfTime, |output| {
                writeln!(output, r#"{{"result":"unknown"}}"#)
            });
        }
        Ok(started)
    }

    /// Starts the clock for a stream of answers, among which nothing else may stand.
    pub(super) fn start_stream(&self) -> Result<(Session, Limits), Failure> {
        let session = Session::start(&self.common)?;
        let limits = effort::limits(session.limits(), self.threads, self.seed);
        Ok((session, limits))
    }
}

#[derive(clap::Args)]
pub(super) struct MemoryArgs {
    /// Remember subproblems in at most this much memory
    #[arg(long, value_name = "MIB", default_value_t = 512)]
    cache: usize,
    /// The most memory for the record of the search that `count --each` and `sample` need
    #[arg(long, value_name = "MIB", default_value_t = 2048)]
    compile_memory: usize,
}

impl MemoryArgs {
    pub(super) fn apply(&self, limits: Limits) -> Limits {
        let bytes = |mebibytes: usize| mebibytes.saturating_mul(1 << 20);
        limits.cache_bytes(bytes(self.cache)).compile_bytes(bytes(self.compile_memory))
    }
}
