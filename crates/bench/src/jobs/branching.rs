//! The classic engine's branching rules: on files, and on a search that is very deep.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

use crate::inputs::{files, synthetic};
use crate::measure::Usage;
use crate::report::table::{Table, seconds, time, time_ratio};
use crate::workshop::Workshop;

/// `None` is whichever rule is the default.
const RULES: [Option<&str>; 7] =
    [None, Some("first"), Some("frequent"), Some("random"), Some("dlis"), Some("moms"), Some("jw")];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// CNF files, or folders of them; with none, only the deep search is timed
    paths: Vec<PathBuf>,
    /// How many decisions deep the deep search goes
    #[arg(long, default_value_t = 100_000)]
    depth: usize,
}

struct Search {
    usage: Usage,
    /// `None` if it ran out of time.
    decisions: Option<u64>,
}

pub(crate) fn run(workshop: &Workshop, args: &Args) -> Result<()> {
    if !args.paths.is_empty() {
        compare(workshop, &args.paths)?;
    }
    let (shallow, deep) = (workshop.scratch("shallow.cnf"), workshop.scratch("deep.cnf"));
    synthetic::differing_pairs(&shallow, args.depth / 10)?;
    synthetic::differing_pairs(&deep, args.depth)?;
    let mut table = Table::new(["Rule", "Decisions", "Time", "Time, a tenth as deep", "Growth"]);
    for rule in RULES {
        let (shallow, deep) = (search(workshop, &shallow, rule)?, search(workshop, &deep, rule)?);
        let decisions = deep.decisions.map_or("-".into(), |count| count.to_string());
        let growth = time_ratio(&deep.usage, &shallow.usage);
        table.row(label(rule), [decisions, time(&deep.usage), time(&shallow.usage), growth]);
    }
    table.print("A deep search");
    Ok(())
}

fn compare(workshop: &Workshop, paths: &[PathBuf]) -> Result<()> {
    let (cnf, mut heats) = (workshop.scratch("instance.cnf"), Vec::new());
    for instance in files::cnf_files(paths)? {
        eprintln!("{}", instance.name);
        instance.copy_plain(&cnf)?;
        let heat =
            RULES.iter().map(|&rule| search(workshop, &cnf, rule)).collect::<Result<Vec<_>>>()?;
        let answered = |code| heat.iter().any(|search| search.usage.code == Some(code));
        ensure!(!(answered(10) && answered(20)), "the rules disagree on {}", instance.name);
        heats.push(heat);
    }
    let common: Vec<_> =
        heats.iter().filter(|heat| heat.iter().all(|one| one.decisions.is_some())).collect();
    let mut table = Table::new(["Rule", "Solved", "Slowest", "Decisions", "Time"]);
    for (index, rule) in RULES.into_iter().enumerate() {
        let all = || heats.iter().map(|heat| &heat[index]);
        let slowest = all().max_by(|one, other| one.usage.seconds.total_cmp(&other.usage.seconds));
        table.row(
            label(rule),
            [
                all().filter(|search| search.decisions.is_some()).count().to_string(),
                slowest.map_or("-".into(), |search| time(&search.usage)),
                common.iter().filter_map(|heat| heat[index].decisions).sum::<u64>().to_string(),
                seconds(common.iter().map(|heat| heat[index].usage.seconds).sum()),
            ],
        );
    }
    table.print(&format!(
        "Branching rules (instances: {}, limit: {} s)",
        heats.len(),
        workshop.limit
    ));
    println!(
        "\nDecisions and time are totals over those that every rule solved: {}.",
        common.len()
    );
    Ok(())
}

fn label(rule: Option<&str>) -> &str {
    rule.unwrap_or("(default)")
}

fn search(workshop: &Workshop, cnf: &Path, rule: Option<&str>) -> Result<Search> {
    let mut command = workshop.tertium("solve", cnf);
    command
        .args(["--engine=dpll", "--stats", "-n"])
        .args(rule.map(|rule| format!("--branch={rule}")));
    let (usage, output) = workshop.run(&command)?;
    if usage.timed_out {
        return Ok(Search { usage, decisions: None });
    }
    let count = output.lines().find_map(|line| line.strip_prefix("c decisions: "));
    let count = count.with_context(|| format!("{command:?} failed: {}", usage.complaint))?;
    Ok(Search { usage, decisions: Some(count.parse()?) })
}
