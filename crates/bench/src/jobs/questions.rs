//! Questions on formula files: backbones, counts beside Ganak, and a long stream of models.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use super::ganak::Ganak;
use crate::inputs::answers::Answers;
use crate::inputs::files::{self, Instance};
use crate::measure::{self, Usage};
use crate::report::table::{Table, megabytes, ratio, seconds, time};
use crate::workshop::Workshop;

/// The streamed formula says that no two neighbours of this many variables are both true.
const STREAM_VARS: usize = 40;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Formula files, or folders of them; with none, only the stream of models is timed
    paths: Vec<PathBuf>,
    /// Tab-separated answers to check, in the columns `file`, `backbone` and `models`. A file whose
    /// `models` is blank is not counted
    #[arg(long, value_name = "FILE")]
    expected: Option<PathBuf>,
    /// How many models to stream
    #[arg(long, default_value_t = 1_000_000)]
    models: usize,
}

pub(crate) fn run(workshop: &Workshop, args: &Args) -> Result<()> {
    if !args.paths.is_empty() {
        let formulas = files::list(&args.paths, |_| true)?;
        let (known, ganak) = (Answers::read(args.expected.as_deref())?, Ganak::install(workshop)?);
        backbones(workshop, &formulas, |formula| known.get(formula, "backbone"))?;
        counts(workshop, &ganak, &formulas, |formula| known.get(formula, "models"))?;
    }
    stream(workshop, args.models)
}

fn backbones<'a>(
    workshop: &Workshop,
    formulas: &[Instance],
    expected: impl Fn(&Instance) -> Option<&'a str>,
) -> Result<()> {
    let mut table = Table::new(["Formula", "Forced variables", "Time"]);
    for formula in formulas {
        let (usage, output) =
            workshop.run(workshop.tertium("backbone", &formula.path).arg("--json"))?;
        ensure!(usage.timed_out || matches!(usage.code, Some(0 | 1)), "{}", usage.complaint);
        let size = match usage.code {
            Some(0) => {
                let answer: serde_json::Value = serde_json::from_str(&output)?;
                answer["backbone"].as_object().context("no backbone was printed")?.len().to_string()
            }
            _ => String::new(),
        };
        let is_right = usage.timed_out || expected(formula).is_none_or(|known| known == size);
        ensure!(is_right, "a wrong backbone for {}", formula.name);
        table.row(&formula.name, [size, time(&usage)]);
    }
    table.print("Backbones");
    Ok(())
}

fn counts<'a>(
    workshop: &Workshop,
    ganak: &Ganak,
    formulas: &[Instance],
    expected: impl Fn(&Instance) -> Option<&'a str>,
) -> Result<()> {
    let mut table = Table::new(["Formula", "Digits", "Tertium", "Ganak", "Time ratio"]);
    let (mut our_total, mut ganak_total) = (0.0, 0.0);
    for formula in formulas.iter().filter(|formula| expected(formula) != Some("")) {
        eprintln!("counting {}", formula.name);
        let (ours, output) = workshop.run(&workshop.tertium("count", &formula.path))?;
        ensure!(ours.timed_out || ours.code == Some(0), "{}", ours.complaint);
        let (theirs, their_count) = count_by_peer(workshop, ganak, formula)?;
        let our_count = ours.code.map(|_| output.trim());
        let counts: Vec<_> =
            [our_count, their_count.as_deref(), expected(formula)].into_iter().flatten().collect();
        ensure!(
            counts.iter().all(|count| *count == counts[0]),
            "{}: {counts:?} differ",
            formula.name
        );
        our_total += ours.seconds;
        ganak_total += theirs.seconds;
        let digits = counts.first().map_or(String::new(), |count| count.len().to_string());
        table.row(
            &formula.name,
            [digits, time(&ours), time(&theirs), ratio(ours.seconds, theirs.seconds)],
        );
    }
    let totals =
        [String::new(), seconds(our_total), seconds(ganak_total), ratio(our_total, ganak_total)];
    table.row("All, a timeout at the limit", totals);
    table.print("Counting; the counts agree");
    Ok(())
}

/// Ganak's count of our own CNF of the formula, unless it ran out of time.
fn count_by_peer(
    workshop: &Workshop,
    ganak: &Ganak,
    formula: &Instance,
) -> Result<(Usage, Option<String>)> {
    let cnf = workshop.scratch("formula.cnf");
    let converting = measure::run(&workshop.tertium("cnf", &formula.path), workshop.limit, &cnf)?;
    ensure!(
        converting.code == Some(0),
        "cannot convert {}: {}",
        formula.name,
        converting.complaint
    );
    ganak.count(workshop, &cnf).context(formula.name.clone())
}

fn stream(workshop: &Workshop, models: usize) -> Result<()> {
    let formula = workshop.scratch("neighbours.txt");
    let rules = (1..STREAM_VARS).map(|index| format!("!(x{index} & x{})\n", index + 1));
    fs::write(&formula, rules.collect::<String>())?;
    let mut table = Table::new(["Models", "Time", "Peak memory"]);
    for limit in [models / 10, models] {
        let mut command = workshop.tertium("models", &formula);
        let usage = workshop.median(command.arg(format!("--limit={limit}")), 0, 3)?;
        table.row(&limit.to_string(), [time(&usage), megabytes(usage.peak_bytes)]);
    }
    table.print(&format!("Streaming models of {STREAM_VARS} variables"));
    Ok(())
}
