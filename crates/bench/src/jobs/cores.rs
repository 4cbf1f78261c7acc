//! Minimal cores beside PySAT's MUSx, and cores and repairs of choices in feature models.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde_json::Value;

use crate::inputs::files::{self, Instance};
use crate::report::table::{Table, ratio, seconds};
use crate::workshop::Workshop;

const PEERS: &str = include_str!("cores_peers.py");
const UNSATISFIABLE: i32 = 20;

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("inputs").args(["paths", "features"]).required(true).multiple(true)))]
pub(crate) struct Args {
    /// CNF files, or folders of them; those that have a model are passed over
    paths: Vec<PathBuf>,
    /// Feature models as DIMACS with names, or folders of them
    #[arg(long, value_name = "PATH")]
    features: Vec<PathBuf>,
    /// How many sets of twenty clashing choices to draw for each feature model
    #[arg(long, value_name = "N", default_value_t = 30)]
    sets: usize,
}

/// The size of a core and the seconds that it took; `None` if the run did not finish.
type Finish = Option<(usize, f64)>;

pub(crate) fn run(workshop: &Workshop, args: &Args) -> Result<()> {
    let python = workshop.peers.own_python(&["python-sat"])?;
    if !args.features.is_empty() {
        choices(workshop, &python, &files::cnf_files(&args.features)?, args.sets)?;
    }
    if !args.paths.is_empty() {
        cores(workshop, &python, &files::cnf_files(&args.paths)?)?;
    }
    Ok(())
}

fn peer(python: &Path, task: &str, input: &Path) -> Command {
    let mut command = Command::new(python);
    command.args(["-c", PEERS, task]).arg(input);
    command
}

fn choices(workshop: &Workshop, python: &Path, models: &[Instance], sets: usize) -> Result<()> {
    let mut table =
        Table::new(["Model", "Sets", "core, median", "slowest", "repair, median", "slowest"]);
    for model in models {
        eprintln!("{}", model.name);
        let copy = workshop.scratch("model.cnf");
        model.copy_plain(&copy)?;
        let drawn = peer(python, "choose", &copy).arg(sets.to_string()).output()?;
        ensure!(drawn.status.success(), "{}", String::from_utf8_lossy(&drawn.stderr));
        let drawn = String::from_utf8(drawn.stdout)?;
        let mut cells = vec![drawn.lines().count().to_string()];
        for question in ["core", "repair"] {
            let mut times = Vec::new();
            for set in drawn.lines() {
                let mut command = workshop.tertium(question, &model.path);
                times.push(
                    workshop.median(command.args(["--names", "--assume", set]), 0, 1)?.seconds,
                );
            }
            times.sort_by(f64::total_cmp);
            let figures = [times.get(times.len() / 2), times.last()];
            cells.extend(figures.map(|time| time.copied().map_or("-".into(), seconds)));
        }
        table.row(&model.name, cells);
    }
    table.print("Twenty clashing choices, reading included");
    Ok(())
}

fn cores(workshop: &Workshop, python: &Path, instances: &[Instance]) -> Result<()> {
    let mut table = Table::new(["Instance", "tertium", "Clauses", "MUSx", "Clauses", "Checked"]);
    let (mut finished, mut totals, mut count) = ([0; 2], [0.0; 2], 0.0);
    for instance in instances {
        let copy = workshop.scratch("instance.cnf");
        instance.copy_plain(&copy)?;
        if workshop.run(&workshop.tertium("solve", &copy))?.0.code != Some(UNSATISFIABLE) {
            continue;
        }
        eprintln!("{}", instance.name);
        let (ours, checked) = tertium(workshop, python, &copy).context(instance.name.clone())?;
        let mut cells = Vec::new();
        for (place, finish) in [ours, musx(workshop, python, &copy)?].into_iter().enumerate() {
            finished[place] += usize::from(finish.is_some());
            totals[place] += finish.map_or(2.0 * workshop.limit, |(_, time)| time);
            cells.extend(match finish {
                Some((size, time)) => [seconds(time), size.to_string()],
                None => ["-".into(), "-".into()],
            });
        }
        cells.push(checked.into());
        table.row(&instance.name, cells);
        count += 1.0;
    }
    ensure!(count > 0.0, "none of the files is unsatisfiable");
    let mut summary = |label, [ours, theirs]: [String; 2]| {
        table.row(label, [ours, String::new(), theirs, String::new(), String::new()]);
    };
    summary("Finished", finished.map(|count| count.to_string()));
    summary("PAR-2", totals.map(|total| seconds(total / count)));
    summary("Tertium's PAR-2 over it", totals.map(|total| ratio(totals[0], total)));
    table.print("Minimal cores");
    Ok(())
}

/// Also says whether PySAT confirmed the core within the limit. A core that it rejects is an error.
fn tertium(workshop: &Workshop, python: &Path, path: &Path) -> Result<(Finish, &'static str)> {
    let (usage, output) = workshop.run(workshop.tertium("core", path).arg("--json"))?;
    if usage.timed_out {
        return Ok((None, "-"));
    }
    let answer: Value = serde_json::from_str(&output).with_context(|| usage.complaint.clone())?;
    let size = answer["core"].as_array().context("no core was printed")?.len();
    let saved = workshop.scratch("core.json");
    fs::write(&saved, output)?;
    let check = workshop.median(peer(python, "check", path).arg(&saved), 0, 1)?;
    Ok((Some((size, usage.seconds)), if check.timed_out { "timeout" } else { "yes" }))
}

/// Its time leaves out the start of Python.
fn musx(workshop: &Workshop, python: &Path, path: &Path) -> Result<Finish> {
    let (usage, output) = workshop.run(&peer(python, "musx", path))?;
    if usage.timed_out {
        return Ok(None);
    }
    let (size, time) = output
        .trim()
        .split_once(' ')
        .with_context(|| format!("MUSx failed: {}", usage.complaint))?;
    Ok(Some((size.parse()?, time.parse()?)))
}
