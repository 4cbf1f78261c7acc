//! The tables of a contest, and the check that its answers agree.

use anyhow::{Result, ensure};

use super::standings::{Heat, Standings, by_instance, distinct, mean};
use super::table::{Table, megabytes, ratio, seconds};
use crate::contest::{Outcome, Row};

/// How many of the worst instances are listed.
const LOSSES_SHOWN: usize = 5;

pub(crate) fn print(rows: &[Row]) {
    let groups = distinct(rows.iter().map(|row| row.group.as_str()));
    for &group in &groups {
        print_group(group, &Standings::new(rows.iter().filter(|row| row.group == group)));
    }
    let all = Standings::new(rows.iter());
    if groups.len() > 1 {
        print_group("All together", &all);
    }
    if all.contestants.len() > 2 {
        print_pairs(&all);
    }
    print_detection_cost(&all);
    print_losses(&all);
}

/// Fails if a model was bad, or an instance with a good model was called unsatisfiable.
pub(crate) fn check(rows: &[Row]) -> Result<()> {
    let mut wrong = Vec::new();
    for runs in by_instance(rows.iter()) {
        let has_model = runs.iter().any(|run| run.outcome == Outcome::Sat);
        for Row { contestant, seed, instance, outcome, .. } in runs {
            if *outcome == Outcome::BadModel || has_model && *outcome == Outcome::Unsat {
                wrong.push(format!("{contestant}, seed {seed}, on {instance}: {}", outcome.name()));
            }
        }
    }
    ensure!(wrong.is_empty(), "wrong answers:\n{}", wrong.join("\n"));
    println!("\nEvery model holds, and no two answers disagree.");
    Ok(())
}

fn print_group(name: &str, standings: &Standings) {
    let Some(first) = standings.heats.first() else { return };
    let mut table = Table::new([
        "Solver",
        "Seeds",
        "Solved",
        "Errors",
        "PAR-2",
        "PAR-2 ratio",
        "Largest memory",
        "Memory ratio, mean",
        "Memory ratio, worst",
    ]);
    for (index, contestant) in standings.contestants.iter().enumerate() {
        let runs = || standings.heats.iter().flat_map(|heat| &heat[index]);
        let memory = |runs: &[&Row]| mean(runs, |run| run.peak_bytes as f64);
        let ratios = || standings.heats.iter().map(|heat| memory(&heat[index]) / memory(&heat[0]));
        let geometric_mean =
            (ratios().map(f64::ln).sum::<f64>() / standings.heats.len() as f64).exp();
        table.row(
            contestant,
            [
                first[index].len().to_string(),
                format!("{:.1}", standings.total(index, |run| f64::from(run.is_solved()))),
                runs().filter(|run| run.outcome == Outcome::Failed).count().to_string(),
                seconds(standings.par2(index)),
                ratio(standings.par2(index), standings.par2(0)),
                megabytes(runs().map(|run| run.peak_bytes).max().unwrap_or_default()),
                ratio(geometric_mean, 1.0),
                ratio(ratios().fold(0.0, f64::max), 1.0),
            ],
        );
    }
    let (count, limit) = (standings.heats.len(), first[0][0].limit);
    table.print(&format!("{name} (instances: {count}, limit: {limit} s)"));
}

fn print_pairs(standings: &Standings) {
    let mut table = Table::new(["Solver"].iter().chain(&standings.contestants));
    for (one, name) in standings.contestants.iter().enumerate() {
        let others = 0..standings.contestants.len();
        table.row(name, others.map(|other| ratio(standings.par2(one), standings.par2(other))));
    }
    table.print("PAR-2 of each row over that of each column");
}

/// Where the default ends in the learning engine, all that it tried before was overhead.
fn print_detection_cost(standings: &Standings) {
    let position = |name| standings.contestants.iter().position(|&known| known == name);
    let (Some(auto), Some(learning)) = (position("tertium"), position("tertium-cdcl")) else {
        return;
    };
    let is_fruitless = |heat: &&Heat| {
        let mut runs = heat[auto].iter().chain(&heat[learning]);
        runs.all(|run| run.is_solved() && run.engine == heat[learning][0].engine)
    };
    let heats: Vec<_> = standings.heats.iter().filter(is_fruitless).collect();
    if heats.is_empty() {
        return;
    }
    let total = |index: usize| heats.iter().map(|heat| mean(&heat[index], Row::par2)).sum();
    println!(
        "\nWhere the learning engine gave every answer (instances: {}), tertium took {} times as \
         long as tertium-cdcl.",
        heats.len(),
        ratio(total(auto), total(learning))
    );
}

fn print_losses(standings: &Standings) {
    let is_ours = |name: &&str| name.starts_with("tertium");
    let Some(ours @ 1..) = standings.contestants.iter().position(is_ours) else { return };
    let loss = |heat: &Heat| mean(&heat[ours], Row::par2) - mean(&heat[0], Row::par2);
    let mut losses: Vec<_> = standings.heats.iter().filter(|heat| loss(heat) > 0.0).collect();
    if losses.is_empty() {
        return;
    }
    losses.sort_by(|one, other| loss(other).total_cmp(&loss(one)));
    let mut table = Table::new(["Instance"].iter().chain(&standings.contestants));
    for heat in losses.into_iter().take(LOSSES_SHOWN) {
        table.row(&heat[0][0].instance, heat.iter().map(|runs| seconds(mean(runs, Row::par2))));
    }
    let (ours, baseline) = (standings.contestants[ours], standings.contestants[0]);
    table.print(&format!("Where {ours} loses most PAR-2 to {baseline}"));
}
