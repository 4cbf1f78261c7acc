#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod contest;
mod inputs;
mod jobs;
mod measure;
mod peers;
mod report;
mod workshop;

use std::path::PathBuf;

use anyhow::Result;
use clap::Parser;

use jobs::{
    branching, cores, counting, front_ends, incremental, minimal, models, optimize, proofs, python,
    questions, solvers,
};
use workshop::Workshop;

/// Measures Tertium beside other solvers, checkers and counters
#[derive(Parser)]
struct Arguments {
    #[command(subcommand)]
    job: Job,
    /// The binary to measure
    #[arg(long, global = true, default_value = "target/release/tertium", value_name = "FILE")]
    tertium: PathBuf,
    /// Where results, peers and scratch files go
    #[arg(long, global = true, default_value = "target/bench", value_name = "DIR")]
    folder: PathBuf,
    /// The time limit of each run
    #[arg(long, global = true, default_value_t = 20.0, value_name = "SECONDS")]
    limit: f64,
}

#[derive(clap::Subcommand)]
enum Job {
    /// Run `solvers`, then `front-ends`
    All(solvers::Args),
    /// Run solvers on CNF files, or on generated instances
    Solvers(solvers::Args),
    /// Run solvers on four classes that defeat clause learning
    Classes(solvers::ClassArgs),
    /// Run solvers on one very large instance, for their peak memory
    Memory(solvers::MemoryArgs),
    /// Print the summary and draw the plot of earlier runs
    Summary(solvers::SummaryArgs),
    /// Time conversion, loading and start-up
    FrontEnds(front_ends::Args),
    /// Write proofs and time two checkers on them
    Proofs(proofs::Args),
    /// Compare the classic branching rules, and time a very deep search
    Branching(branching::Args),
    /// Time backbones, counts and model streams
    Questions(questions::Args),
    /// Time counts of CNF files beside Ganak, weighted counts, counts for each variable and samples
    Counting(counting::Args),
    /// Time minimal cores beside MUSx, and cores and repairs of choices in feature models
    Cores(cores::Args),
    /// Time many small calls through IPASIR, beside CaDiCaL
    Incremental(incremental::Args),
    /// Solve WCNF and OPB files beside RC2 and CP-SAT
    Optimize(optimize::Args),
    /// Minimise random DNFs beside Espresso
    Minimal(minimal::Args),
    /// Time the expansion of models with loops, and a hundred queens
    Models,
    /// Build the Python module, and time it beside SymPy and PySAT
    Python,
    #[command(name = measure::COMMAND, hide = true)]
    Stopwatch(measure::Args),
}

fn main() -> Result<()> {
    let Arguments { job, tertium, folder, limit } = Arguments::parse();
    let workshop = || Workshop::open(&tertium, &folder, limit);
    match job {
        Job::All(args) => {
            let workshop = workshop()?;
            solvers::run(&workshop, &args)?;
            front_ends::run(&workshop, &front_ends::Args::default())
        }
        Job::Solvers(args) => solvers::run(&workshop()?, &args),
        Job::Classes(args) => solvers::classes(&workshop()?, &args),
        Job::Memory(args) => solvers::memory(&workshop()?, &args),
        Job::Summary(args) => solvers::summary(&args),
        Job::FrontEnds(args) => front_ends::run(&workshop()?, &args),
        Job::Proofs(args) => proofs::run(&workshop()?, &args),
        Job::Branching(args) => branching::run(&workshop()?, &args),
        Job::Questions(args) => questions::run(&workshop()?, &args),
        Job::Counting(args) => counting::run(&workshop()?, &args),
        Job::Cores(args) => cores::run(&workshop()?, &args),
        Job::Incremental(args) => incremental::run(&workshop()?, &args),
        Job::Optimize(args) => optimize::run(&workshop()?, &args),
        Job::Minimal(args) => minimal::run(&workshop()?, &args),
        Job::Models => models::run(&workshop()?),
        Job::Python => python::run(&workshop()?),
        Job::Stopwatch(args) => measure::stopwatch(&args, limit),
    }
}
