//! Solvers take turns on the same instances, and every run becomes a row.

mod contestant;
mod model;
mod row;

use std::fs;
use std::path::Path;

use anyhow::Result;

use crate::inputs::files::Instance;
use crate::workshop::Workshop;
pub(crate) use contestant::Contestant;
pub(crate) use row::{Outcome, Row, read_rows};

/// Runs every contestant on every instance, appending each row to `csv` as its run ends.
pub(crate) fn run(
    workshop: &Workshop,
    instances: &[Instance],
    contestants: &[Contestant],
    seeds: &[u64],
    csv: &Path,
) -> Result<Vec<Row>> {
    let programs: Result<Vec<_>> = contestants.iter().map(|one| one.program(workshop)).collect();
    let (programs, cnf) = (programs?, workshop.scratch("instance.cnf"));
    let mut log = row::Log::create(csv)?;
    let mut rows = Vec::new();
    for (number, instance) in (1..).zip(instances) {
        instance.copy_plain(&cnf)?;
        eprintln!("{number}/{} {}/{}", instances.len(), instance.group, instance.name);
        for (contestant, program) in contestants.iter().zip(&programs) {
            for &seed in contestant.seeds.as_deref().unwrap_or(seeds) {
                let row = run_once(workshop, instance, &cnf, (contestant, program), seed)?;
                let (name, outcome) = (&row.contestant, row.outcome.name());
                eprintln!("    {name:<24} seed {seed}  {outcome:<8}{:7.2} s", row.seconds);
                log.append(&row)?;
                rows.push(row);
            }
        }
    }
    Ok(rows)
}

fn run_once(
    workshop: &Workshop,
    instance: &Instance,
    cnf: &Path,
    (contestant, program): (&Contestant, &Path),
    seed: u64,
) -> Result<Row> {
    let side_file = workshop.scratch("side");
    let (usage, output) = workshop.run(&contestant.command(program, cnf, seed, &side_file))?;
    let outcome = match usage.code {
        _ if usage.timed_out => Outcome::Timeout,
        Some(10) => {
            let is_aside = contestant.writes_model_aside();
            let text = if is_aside { &fs::read_to_string(&side_file)? } else { &output };
            if model::satisfies(text, cnf)? { Outcome::Sat } else { Outcome::BadModel }
        }
        Some(20) => Outcome::Unsat,
        _ => {
            eprintln!("    {} gave no answer: {}", contestant.name, usage.complaint);
            Outcome::Failed
        }
    };
    if side_file.exists() {
        fs::remove_file(side_file)?;
    }
    let engine = output.lines().find_map(|line| line.strip_prefix("c answered by "));
    Ok(Row {
        group: instance.group.clone(),
        instance: instance.name.clone(),
        contestant: contestant.name.clone(),
        seed,
        limit: workshop.limit,
        outcome,
        seconds: usage.seconds,
        cpu_seconds: usage.cpu_seconds,
        peak_bytes: usage.peak_bytes,
        engine: engine.unwrap_or_default().into(),
    })
}
