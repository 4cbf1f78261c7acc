//! Counts of CNF files beside Ganak, weighted counts, and what `count --each` and `sample` add.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use super::ganak::Ganak;
use crate::inputs::answers::Answers;
use crate::inputs::files::{self, Instance};
use crate::measure::{self, Usage};
use crate::report::table::{Table, megabytes, ratio, seconds, time};
use crate::workshop::Workshop;

/// Published logarithms have eight decimals.
const TOLERANCE: f64 = 1e-7;
/// `count --each` and `sample` get this many times the limit.
const PATIENCE: f64 = 4.0;

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("inputs").args(["paths", "features"]).required(true).multiple(true)))]
pub(crate) struct Args {
    /// CNF files, or folders of them: plain, projected or weighted
    paths: Vec<PathBuf>,
    /// Feature models as DIMACS, which are also counted for each variable and sampled
    #[arg(long, value_name = "PATH")]
    features: Vec<PathBuf>,
    /// Tab-separated answers to check, in the columns `file` and `answer`: a count, or `log10=` and
    /// its logarithm
    #[arg(long, value_name = "FILE")]
    expected: Option<PathBuf>,
    /// The time limit for a weighted file
    #[arg(long, default_value_t = 30.0, value_name = "SECONDS")]
    weighted_limit: f64,
}

pub(crate) fn run(workshop: &Workshop, args: &Args) -> Result<()> {
    let (ganak, answers) = (Ganak::install(workshop)?, Answers::read(args.expected.as_deref())?);
    let (others, features) = (files::cnf_files(&args.paths)?, files::cnf_files(&args.features)?);
    let mut plain = Table::new(["Instance", "Tertium", "Memory", "Ganak"]);
    let mut weighted = Table::new(["Instance", "Weighted count", "Time"]);
    let mut further = Table::new(["Model", "count", "count --each", "1,000 samples"]);
    let (copy, mut runs) = (workshop.scratch("instance.cnf"), Vec::new());
    for (position, instance) in others.iter().chain(&features).enumerate() {
        eprintln!("{}", instance.name);
        instance.copy_plain(&copy)?;
        let text = fs::read(&copy)?;
        let is_weighted =
            text.split(|&byte| byte == b'\n').any(|line| line.starts_with(b"c p weight"));
        let limit = if is_weighted { args.weighted_limit } else { workshop.limit };
        let (ours, count) = ask(workshop, &copy, &["count"], limit)?;
        check(instance, count.as_deref(), answers.get(instance, "answer"))?;
        if is_weighted {
            weighted.row(&instance.name, [count.unwrap_or_default(), time(&ours)]);
            continue;
        }
        let (theirs, their_count) = ganak.count(workshop, &copy).context(instance.name.clone())?;
        check(instance, count.as_deref(), their_count.as_deref())?;
        plain.row(&instance.name, [time(&ours), megabytes(ours.peak_bytes), time(&theirs)]);
        if position >= others.len() && !ours.timed_out {
            let (each, total) = ask(workshop, &copy, &["count", "--each"], PATIENCE * limit)?;
            check(instance, total.as_deref(), count.as_deref())?;
            let (samples, _) = ask(workshop, &copy, &["sample", "--limit=1000"], PATIENCE * limit)?;
            further.row(&instance.name, [&ours, &each, &samples].map(time));
        }
        runs.push([ours, theirs]);
    }

    let side = |side: usize| runs.iter().map(move |pair| &pair[side]);
    let penalized = |run: &Usage| if run.timed_out { 2.0 * workshop.limit } else { run.seconds };
    let par2 = [0, 1].map(|own| side(own).map(penalized).sum::<f64>() / runs.len().max(1) as f64);
    let mut summary =
        |label, [ours, theirs]: [String; 2]| plain.row(label, [ours, String::new(), theirs]);
    summary(
        "Finished",
        [0, 1].map(|own| side(own).filter(|run| !run.timed_out).count().to_string()),
    );
    summary("PAR-2", par2.map(seconds));
    summary("Tertium's PAR-2 over it", par2.map(|own| ratio(par2[0], own)));
    plain.print("Plain and projected counts; the answers agree");
    weighted.print("Weighted counts");
    further.print("Feature models that are counted");
    Ok(())
}

/// Also gives the first line of the answer, unless time ran out.
fn ask(
    workshop: &Workshop,
    cnf: &Path,
    words: &[&str],
    limit: f64,
) -> Result<(Usage, Option<String>)> {
    let output = workshop.scratch("answer.txt");
    let usage = measure::run(workshop.tertium(words[0], cnf).args(&words[1..]), limit, &output)?;
    ensure!(usage.timed_out || usage.code == Some(0), "{}", usage.complaint);
    let first = fs::read_to_string(output)?.lines().next().map(String::from);
    let first = first.filter(|_| !usage.timed_out);
    Ok((usage, first))
}

fn check(instance: &Instance, count: Option<&str>, known: Option<&str>) -> Result<()> {
    let Some((count, known)) = count.zip(known.filter(|&known| known != "UNKNOWN")) else {
        return Ok(());
    };
    let agrees = match known.strip_prefix("log10=") {
        Some(logarithm) => (log10(count)? - logarithm.parse::<f64>()?).abs() <= TOLERANCE,
        None => count == known,
    };
    ensure!(agrees, "{}: {count} differs from {known}", instance.name);
    Ok(())
}

/// For a number that may be far outside the range of an `f64`.
fn log10(number: &str) -> Result<f64> {
    let (mantissa, exponent) = number.split_once('e').unwrap_or((number, "0"));
    let whole_digits = mantissa.find('.').unwrap_or(mantissa.len());
    let fraction: f64 = format!("0.{}", mantissa.replace('.', "")).parse()?;
    Ok(fraction.log10() + whole_digits as f64 + exponent.parse::<f64>()?)
}
