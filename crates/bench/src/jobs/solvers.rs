//! Contests between solvers: on files, on generated classes, and on one huge instance.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::builder::PossibleValuesParser;

use crate::contest::{self, Contestant, Row};
use crate::inputs::cnfgen::{MIXED, STRUCTURED};
use crate::inputs::files::{self, Instance};
use crate::inputs::synthetic::{self, Twist};
use crate::report::standings::Standings;
use crate::report::{cactus, summary};
use crate::workshop::Workshop;

#[derive(clap::Args)]
struct ContestArgs {
    /// Who takes part, baseline first, as in kissat,minisat:1,tertium-cdcl,tertium-2-threads
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    solvers: Vec<Contestant>,
    /// The seeds that each runs with
    #[arg(long, value_delimiter = ',', default_value = "1")]
    seeds: Vec<u64>,
    /// Where the rows go, in place of a file named after the job; the plot goes beside it
    #[arg(long, value_name = "FILE")]
    csv: Option<PathBuf>,
}

#[derive(clap::Args)]
pub(crate) struct Args {
    /// CNF files, or folders of them; with none, instances are generated
    paths: Vec<PathBuf>,
    #[command(flatten)]
    contest: ContestArgs,
}

#[derive(clap::Args)]
pub(crate) struct ClassArgs {
    /// Only these classes
    #[arg(long, value_delimiter = ',', value_parser = PossibleValuesParser::new(STRUCTURED.map(|class| class.name)))]
    only: Vec<String>,
    /// How many instances of each size
    #[arg(long, default_value_t = 1)]
    copies: usize,
    #[command(flatten)]
    contest: ContestArgs,
}

#[derive(clap::Args)]
pub(crate) struct MemoryArgs {
    /// The size of the instance, which is random 3-SAT that runs to the time limit
    #[arg(long, default_value_t = 10_000_000)]
    clauses: usize,
    #[command(flatten)]
    contest: ContestArgs,
}

#[derive(clap::Args)]
pub(crate) struct SummaryArgs {
    /// The rows of earlier runs; the plot goes beside the first file
    #[arg(required = true, value_name = "CSV")]
    files: Vec<PathBuf>,
    /// Only these contestants, baseline first
    #[arg(long, value_delimiter = ',', value_name = "NAMES")]
    solvers: Vec<String>,
}

pub(crate) fn run(workshop: &Workshop, args: &Args) -> Result<()> {
    let instances = match &args.paths[..] {
        [] => MIXED.generate(workshop, 1)?,
        paths => files::cnf_files(paths)?,
    };
    args.contest.hold(workshop, &instances, "solvers", &["kissat", "minisat", "tertium"])
}

pub(crate) fn classes(workshop: &Workshop, args: &ClassArgs) -> Result<()> {
    let mut instances = Vec::new();
    for class in STRUCTURED {
        if args.only.is_empty() || args.only.iter().any(|name| name == class.name) {
            instances.extend(class.generate(workshop, args.copies)?);
        }
    }
    args.contest.hold(workshop, &instances, "classes", &["kissat", "tertium"])
}

pub(crate) fn memory(workshop: &Workshop, args: &MemoryArgs) -> Result<()> {
    let name = format!("random-{}-clauses.cnf", args.clauses);
    let instance = Instance { group: "large".into(), path: workshop.scratch(&name), name };
    synthetic::random_3_sat(&instance.path, args.clauses, Twist::None)?;
    args.contest.hold(workshop, &[instance], "memory", &["kissat", "tertium-cdcl", "tertium"])
}

pub(crate) fn summary(args: &SummaryArgs) -> Result<()> {
    let mut rows = Vec::new();
    for file in &args.files {
        rows.extend(contest::read_rows(file)?);
    }
    if !args.solvers.is_empty() {
        let place = |row: &Row| args.solvers.iter().position(|name| *name == row.contestant);
        rows.retain(|row| place(row).is_some());
        rows.sort_by_key(place);
    }
    publish(&rows, &args.files[0])
}

impl ContestArgs {
    fn hold(
        &self,
        workshop: &Workshop,
        instances: &[Instance],
        job: &str,
        usual: &[&str],
    ) -> Result<()> {
        let contestants = match &self.solvers[..] {
            [] => usual.iter().map(|name| name.parse()).collect::<Result<_>>()?,
            chosen => chosen.to_vec(),
        };
        let csv = self.csv.clone().unwrap_or_else(|| workshop.folder.join(format!("{job}.csv")));
        publish(&contest::run(workshop, instances, &contestants, &self.seeds, &csv)?, &csv)
    }
}

fn publish(rows: &[Row], csv: &Path) -> Result<()> {
    let (standings, plot) = (Standings::new(rows.iter()), csv.with_extension("svg"));
    ensure!(!standings.heats.is_empty(), "there is no instance that every contestant has run");
    summary::print(rows);
    fs::write(&plot, cactus::draw(&standings)?)
        .with_context(|| format!("cannot write {}", plot.display()))?;
    eprintln!("\nrows: {}\nplot: {}", csv.display(), plot.display());
    summary::check(rows)
}
