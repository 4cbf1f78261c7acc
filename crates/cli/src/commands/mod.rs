//! The commands. Each has a module with its flags and a `run`.

mod cnf;
mod cube;
mod graph;
mod manual;
mod solve;

use crate::outcome::Outcome;

#[derive(clap::Subcommand)]
pub(crate) enum Command {
    /// Find a model, or show that there is none (the default command)
    Solve(solve::Args),
    /// Convert to conjunctive normal form
    Cnf(cnf::Args),
    /// Split a problem into cubes that can be solved apart
    Cube(cube::Args),

    /// Print a completion script for a shell
    Completions(manual::CompletionArgs),
    /// Print the manual page
    #[command(after_help = "Examples:\n  tertium man | man -l -")]
    Man,
}

impl Command {
    pub(crate) fn run(self) -> Outcome {
        match self {
            Self::Solve(args) => solve::run(&args),
            Self::Cnf(args) => cnf::run(&args),
            Self::Cube(args) => cube::run(&args),

            Self::Completions(args) => manual::completions(&args),
            Self::Man => manual::page(),
        }
    }
}
