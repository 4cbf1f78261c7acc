//! The flags of `solve`.

use tertium_front::{Limits, TraceFormat};

use super::classic::ClassicArgs;
use super::proof::ProofArgs;
use super::shard::Shard;
use crate::commands::effort::{self, THREAD_LIMIT};
use crate::input::{AssumeArgs, ShowArgs};
use crate::session::CommonArgs;

const EXAMPLES: &str = "\
Examples:
  tertium solve -e '(rain -> wet) & rain'
  tertium solve rules.txt --assume 'a,!b' --json
  tertium solve problem.cnf.xz --timeout 60 --proof problem.drat
  tertium solve rota.txt staff.txt -D Days=14 --only-true
  tertium solve puzzle.txt --trace --tree search.svg
  tertium solve puzzle.txt --learn --trace --graph conflict.svg
  tertium solve -e 'p | q; !p | q; !q' --proof-format resolution

Exit codes: 10 satisfiable, 20 unsatisfiable, 30 optimal, 0 unknown, 2 error";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    pub(super) assume: AssumeArgs,
    #[command(flatten)]
    pub(super) show: ShowArgs,
    /// Shrink the model to a prime implicant: leave out what does not matter
    #[arg(long)]
    pub(super) dont_care: bool,
    /// Print the verdict without the model
    #[arg(short, long)]
    pub(super) no_model: bool,
    /// Print the search's counters
    #[arg(long)]
    pub(super) stats: bool,
    /// Print the answer as JSON
    #[arg(long)]
    pub(super) json: bool,
    /// How to search
    #[arg(long, value_enum, default_value_t)]
    pub(super) engine: Engine,
    /// Search on this many threads; 0 is one for every core
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=THREAD_LIMIT))]
    pub(super) threads: u16,
    /// Search on every rank of the MPI job that this was started in
    #[arg(long)]
    pub(super) mpi: bool,
    /// Vary the search; on one thread, a seed always gives the same run
    #[arg(long, value_name = "N", default_value_t = 0)]
    pub(super) seed: u64,
    /// Solve only the I-th of N shares of an iCNF file's cubes
    #[arg(long, value_name = "I/N")]
    pub(super) shard: Option<Shard>,
    #[command(flatten)]
    pub(super) proof: ProofArgs,
    #[command(flatten)]
    pub(super) common: CommonArgs,
    #[command(flatten)]
    pub(super) classic: ClassicArgs,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub(super) enum Engine {
    /// Choose by the problem's structure
    #[default]
    Auto,
    /// The classic search of the textbooks
    Dpll,
    /// DPLL with lookahead, for small hard problems
    Lookahead,
    /// Clause learning, for large structured problems
    Cdcl,
    /// Local search, which never answers unsatisfiable
    Walk,
}

impl Args {
    /// Why the search gets fewer threads or ranks than were asked for, if it does.
    pub(super) fn why_alone(&self, has_proof: bool, has_cubes: bool) -> Option<&'static str> {
        let is_dpll = matches!(self.engine, Engine::Dpll | Engine::Lookahead);
        match (self.threads != 1, self.mpi) {
            (_, true) if has_proof => Some("a proof is written by one rank, with one thread"),
            (true, _) if has_proof => Some("a proof is written with one thread"),
            (true, false) if !has_cubes && (is_dpll || self.is_classic()) => {
                Some("the DPLL engines use one thread")
            }
            _ => None,
        }
    }

    pub(super) fn is_classic(&self) -> bool {
        self.classic.is_requested() || self.proof.is_resolution()
    }

    pub(super) fn engine(&self) -> tertium_front::Engine {
        match self.engine {
            Engine::Auto => tertium_front::Engine::Auto,
            Engine::Dpll => tertium_front::Engine::Dpll,
            Engine::Lookahead => tertium_front::Engine::Lookahead,
            Engine::Cdcl => tertium_front::Engine::Cdcl,
            Engine::Walk => tertium_front::Engine::Walk,
        }
    }

    pub(super) fn limits(&self, outer: &Limits) -> Limits {
        effort::limits(outer, self.threads, self.seed)
    }

    pub(super) fn trace_format(&self) -> TraceFormat {
        match (self.json, self.common.verbose) {
            (true, _) => TraceFormat::Json,
            (false, true) => TraceFormat::Full,
            (false, false) => TraceFormat::Text,
        }
    }
}
