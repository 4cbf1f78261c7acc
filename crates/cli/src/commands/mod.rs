//! The commands. Each has a module with its flags and a `run`.

mod cube;
mod effort;
mod forms;
mod manual;
pub(crate) mod peers;
mod progress;
mod questions;
mod solve;
mod verify;

use self::forms::{cnf, formula};
use self::questions::{backbone, clash, count, models, repair, sample, table, verdict};
use crate::outcome::Outcome;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Find a model or the best one, or show that there is none (the default command)
    Solve(solve::Args),
    /// Convert to conjunctive normal form
    Cnf(cnf::Args),
    /// Convert to disjunctive normal form
    Dnf(formula::DnfArgs),
    /// Convert to negation normal form
    Nnf(formula::NnfArgs),
    /// Find a short equivalent formula
    Simplify(formula::SimplifyArgs),
    /// Is a formula true under every assignment?
    Valid(verdict::ValidArgs),
    /// Do two formulas mean the same?
    Equiv(verdict::EquivArgs),
    /// Does a conclusion follow from premises?
    Entails(verdict::EntailsArgs),
    /// List the models
    Models(models::Args),
    /// Count the models exactly, or add up their weights
    Count(count::Args),
    /// Draw random models, all equally likely
    Sample(sample::Args),
    /// List the literals that are true in every model
    Backbone(backbone::Args),
    /// Show a minimal set of assumptions and constraints that clash
    Core(clash::Args),
    /// Find the fewest assumptions, or constraints, to drop
    Repair(repair::Args),
    /// Print the truth table
    Table(table::Args),
    /// Check a proof or a model
    Verify(verify::Args),
    /// Split a problem into cubes that can be solved apart
    Cube(cube::Args),
    /// Act as Kissat, CaDiCaL or MiniSat, with that solver's arguments
    As(peers::Args),

    /// Print a completion script for a shell
    Completions(manual::CompletionArgs),
    /// Print the manual page
    #[command(after_help = "Examples:\n  tertium man | man -l -")]
    Man,
}

impl Command {
    /// `whole` describes the whole command line.
    pub(crate) fn run(self, whole: fn() -> clap::Command) -> Outcome {
        match self {
            Self::Solve(args) => solve::run(&args),
            Self::Cnf(args) => cnf::run(&args),
            Self::Dnf(args) => formula::dnf(&args),
            Self::Nnf(args) => formula::nnf(&args),
            Self::Simplify(args) => formula::simplify(&args),
            Self::Valid(args) => verdict::valid(&args),
            Self::Equiv(args) => verdict::equiv(&args),
            Self::Entails(args) => verdict::entails(&args),
            Self::Models(args) => models::run(&args),
            Self::Count(args) => count::run(&args),
            Self::Sample(args) => sample::run(&args),
            Self::Backbone(args) => backbone::run(&args),
            Self::Core(args) => clash::run(&args),
            Self::Repair(args) => repair::run(&args),
            Self::Table(args) => table::run(&args),
            Self::Verify(args) => verify::run(&args),
            Self::Cube(args) => cube::run(&args),
            Self::As(args) => peers::run(args.peer, &args.words),

            Self::Completions(args) => manual::completions(&args, whole()),
            Self::Man => manual::page(whole()),
        }
    }
}
