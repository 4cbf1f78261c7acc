//! Minimal DNFs of random functions, beside Espresso.

use std::fs;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use fastrand::Rng;

use crate::report::table::{Table, seconds, time};
use crate::workshop::Workshop;

const PEERS: &str = include_str!("minimal_peers.py");

/// The variables, the terms, and the fewest and the most literals of a term.
const KINDS: [(usize, usize, usize, usize); 16] = [
    (6, 32, 6, 6),
    (8, 150, 8, 8),
    (8, 40, 4, 6),
    (10, 60, 4, 7),
    (10, 150, 7, 9),
    (12, 80, 4, 8),
    (12, 150, 6, 9),
    (14, 150, 6, 8),
    (16, 60, 3, 8),
    (16, 150, 5, 10),
    (20, 100, 4, 10),
    (20, 150, 7, 14),
    (24, 60, 3, 6),
    (24, 150, 5, 8),
    (24, 150, 6, 12),
    (24, 150, 12, 20),
];

#[derive(clap::Args)]
pub(crate) struct Args {
    /// Another seed gives other functions of the same kinds
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
}

pub(crate) fn run(workshop: &Workshop, args: &Args) -> Result<()> {
    let python = workshop.peers.own_python(&["pyeda", "python-sat"])?;
    let (input, answer) = (workshop.scratch("function.txt"), workshop.scratch("answer.txt"));
    let peer = |task: &str| {
        let mut command = Command::new(&python);
        command.args(["-c", PEERS, task]).arg(&input);
        command
    };
    let mut random = Rng::with_seed(args.seed);
    let heads = ["Terms", "Literals", "Time", "Proved", "Espresso's terms", "Literals", "Time"];
    let mut table = Table::new(["Function"].into_iter().chain(heads));
    for (vars, terms, fewest, most) in KINDS {
        let name = format!("{vars} variables, {terms} terms of {fewest} to {most}");
        eprintln!("{name}");
        let term = |_| term(&mut random, vars, fewest..=most);
        fs::write(&input, Vec::from_iter((0..terms).map(term)).join(" | "))?;

        let (usage, ours) = workshop.run(workshop.tertium("dnf", &input).arg("--minimal"))?;
        ensure!(usage.code == Some(0), "{name}: no answer: {}", usage.complaint);
        fs::write(&answer, &ours)?;
        workshop.median(peer("check").arg(&answer), 0, 1)?;
        let sizes = [ours.split('|').count(), ours.matches('x').count()];
        let proved = if usage.complaint.contains("best form so far") { "no" } else { "yes" };
        let mut cells = sizes.map(|size| size.to_string()).to_vec();
        cells.extend([time(&usage), proved.into()]);

        let (usage, theirs) = workshop.run(&peer("espresso"))?;
        if usage.timed_out {
            cells.extend(["-".into(), "-".into(), time(&usage)]);
        } else {
            let (sizes, time) = theirs.trim().rsplit_once(' ').context(usage.complaint)?;
            cells.extend(sizes.split(' ').map(str::to_owned).chain([seconds(time.parse()?)]));
        }
        table.row(&name, cells);
    }
    table.print("Minimal DNFs");
    Ok(())
}

fn term(random: &mut Rng, var_count: usize, lengths: std::ops::RangeInclusive<usize>) -> String {
    let length = random.usize(lengths);
    let vars = random.choose_multiple(1..=var_count, length);
    let literal = |var| format!("{}x{var}", if random.bool() { "" } else { "!" });
    Vec::from_iter(vars.into_iter().map(literal)).join(" & ")
}
