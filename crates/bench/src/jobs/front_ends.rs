//! Reading and converting: large inputs beside the peers, a tenth of each, and a tiny formula.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::Result;

use crate::inputs::synthetic::{self, Twist};
use crate::measure::Usage;
use crate::report::table::{Table, megabytes, ratio, time, time_ratio};
use crate::workshop::Workshop;

const FORMULA_BYTES: usize = 25_000_000;
/// About 70 MB.
const DIMACS_CLAUSES: usize = 2_900_000;
const RUNS: usize = 3;
const LATENCY_RUNS: usize = 101;
const TINY_FORMULA: &str = "(rain -> wet) & (wet -> !dry) & rain";

#[derive(clap::Args, Default)]
pub(crate) struct Args {
    /// Use a tenth of the usual sizes
    #[arg(long)]
    quick: bool,
}

pub(crate) fn run(workshop: &Workshop, args: &Args) -> Result<()> {
    let (limboole, kissat) =
        (workshop.peers.program("limboole")?, workshop.peers.program("kissat")?);
    let (input, divisor) = (workshop.scratch("input"), if args.quick { 10 } else { 1 });
    let mut table = Table::new([
        "Task",
        "Size",
        "Tertium",
        "Peer",
        "Time ratio",
        "Tertium's memory",
        "Peer's memory",
        "Memory ratio",
        "Tertium, a tenth",
        "Growth",
    ]);

    let mut peer = Command::new(limboole);
    peer.args(["-s", "-d"]).arg(&input);
    let task = Task { ours: workshop.tertium("cnf", &input), peer, code: 0, input: &input };
    let write = |part: usize| synthetic::formula(&input, FORMULA_BYTES / divisor / part);
    table.row("Convert a formula; limboole", task.compare(workshop, write)?);

    for (label, twist, code) in [
        ("Load DIMACS that clashes at its end; Kissat", Twist::ClashAtEnd, 20),
        ("Load DIMACS that all-true satisfies; Kissat", Twist::AllTrue, 10),
    ] {
        let (mut ours, mut peer) = (workshop.tertium("solve", &input), Command::new(&kissat));
        ours.args(["-q", "-n"]);
        peer.args(["-q", "-n"]).arg(&input);
        let write = |part| synthetic::random_3_sat(&input, DIMACS_CLAUSES / divisor / part, twist);
        table.row(label, Task { ours, peer, code, input: &input }.compare(workshop, write)?);
    }
    table.print(&format!("Front ends (median of {RUNS} runs)"));

    let mut tiny = Command::new(&workshop.tertium);
    let latency = workshop.median(tiny.args(["-e", TINY_FORMULA]), 10, LATENCY_RUNS)?;
    println!(
        "\nA tiny formula takes {} from start to exit (median of {LATENCY_RUNS}).",
        time(&latency)
    );
    Ok(())
}

struct Task<'a> {
    ours: Command,
    peer: Command,
    /// The exit code of both.
    code: i32,
    input: &'a Path,
}

impl Task<'_> {
    /// `write(n)` makes the input at one nth of its size.
    fn compare(
        &self,
        workshop: &Workshop,
        write: impl Fn(usize) -> std::io::Result<()>,
    ) -> Result<[String; 9]> {
        let median = |command| -> Result<Usage> { workshop.median(command, self.code, RUNS) };
        write(10)?;
        let tenth = median(&self.ours)?;
        write(1)?;
        let (ours, peer) = (median(&self.ours)?, median(&self.peer)?);
        Ok([
            megabytes(fs::metadata(self.input)?.len()),
            time(&ours),
            time(&peer),
            time_ratio(&ours, &peer),
            megabytes(ours.peak_bytes),
            megabytes(peer.peak_bytes),
            ratio(ours.peak_bytes as f64, peer.peak_bytes as f64),
            time(&tenth),
            time_ratio(&ours, &tenth),
        ])
    }
}
