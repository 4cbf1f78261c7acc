//! Proofs: ours and Kissat's, each before `rate` and `tertium verify`.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, ensure};

use crate::inputs::files;
use crate::measure::{self, Usage};
use crate::report::table::{Table, megabytes, ratio, seconds, time};
use crate::workshop::Workshop;

/// A checker may take this many times the solver's time limit.
const CHECK_LIMIT_FACTOR: f64 = 10.0;

#[derive(clap::Args)]
pub(crate) struct Args {
    /// CNF files, or folders of them; those that a prover does not refute are passed over
    #[arg(required = true)]
    paths: Vec<PathBuf>,
    /// Whose proofs to check
    #[arg(long, value_enum, value_delimiter = ',', default_value = "tertium,kissat")]
    provers: Vec<Prover>,
}

#[derive(Clone, Copy, Debug, clap::ValueEnum)]
enum Prover {
    Tertium,
    Kissat,
}

struct Checked {
    instance: String,
    solving: Usage,
    bytes: u64,
    rate: Usage,
    verify: Usage,
}

pub(crate) fn run(workshop: &Workshop, args: &Args) -> Result<()> {
    let (rate, kissat) = (workshop.peers.program("rate")?, workshop.peers.program("kissat")?);
    // `rate` goes by the ending `.drat`.
    let (cnf, proof) = (workshop.scratch("instance.cnf"), workshop.scratch("proof.drat"));
    let (mut ours, mut theirs) = (workshop.tertium("solve", &cnf), Command::new(kissat));
    ours.args(["-n", "--proof"]).arg(&proof);
    theirs.args(["-q", "-n"]).args([&cnf, &proof]);
    let (mut rate, mut verify) = (Command::new(rate), workshop.tertium("verify", &cnf));
    rate.arg("--skip-unit-deletions").args([&cnf, &proof]);
    verify.arg("--proof").arg(&proof);
    let check = |checker| {
        measure::run(checker, CHECK_LIMIT_FACTOR * workshop.limit, Path::new("/dev/null"))
    };

    let mut results: Vec<Vec<Checked>> = args.provers.iter().map(|_| Vec::new()).collect();
    for instance in files::cnf_files(&args.paths)? {
        instance.copy_plain(&cnf)?;
        for (prover, results) in args.provers.iter().zip(&mut results) {
            let (solving, _) = workshop.run(match prover {
                Prover::Tertium => &ours,
                Prover::Kissat => &theirs,
            })?;
            match solving.code {
                Some(20) => {}
                Some(10) => break,
                _ => {
                    eprintln!("{}, {prover:?}: no answer {}", instance.name, solving.complaint);
                    continue;
                }
            }
            let (rate, verify) = (check(&rate)?, check(&verify)?);
            eprintln!(
                "{}, {prover:?}: rate {}, verify {}",
                instance.name,
                verdict(&rate),
                verdict(&verify)
            );
            let (instance, bytes) = (instance.name.clone(), fs::metadata(&proof)?.len());
            results.push(Checked { instance, solving, bytes, rate, verify });
        }
    }
    args.provers.iter().zip(&results).for_each(|(&prover, results)| print(prover, results));
    let is_accepted = |one: &&Checked| one.rate.code == Some(0) && one.verify.code == Some(0);
    let doubtful: Vec<_> =
        results.iter().flatten().filter(|one| !is_accepted(one)).map(|one| &one.instance).collect();
    ensure!(doubtful.is_empty(), "not accepted by both checkers: {doubtful:?}");
    println!("\nBoth checkers accept all {} proofs.", results.iter().flatten().count());
    Ok(())
}

fn verdict(usage: &Usage) -> String {
    if usage.timed_out || usage.code == Some(0) { time(usage) } else { "REJECTED".into() }
}

fn print(prover: Prover, results: &[Checked]) {
    let mut table = Table::new([
        "Instance",
        "Solving",
        "Proof",
        "rate",
        "verify",
        "Time ratio",
        "rate's memory",
        "verify's memory",
    ]);
    for Checked { instance, solving, bytes, rate, verify } in results {
        table.row(
            instance,
            [
                time(solving),
                megabytes(*bytes),
                verdict(rate),
                verdict(verify),
                ratio(verify.seconds, rate.seconds),
                megabytes(rate.peak_bytes),
                megabytes(verify.peak_bytes),
            ],
        );
    }
    let total = |usage: fn(&Checked) -> &Usage| results.iter().map(|one| usage(one).seconds).sum();
    let peak = |usage: fn(&Checked) -> &Usage| {
        results.iter().map(|one| usage(one).peak_bytes).fold(0, u64::max)
    };
    table.row(
        "All",
        [
            seconds(total(|one| &one.solving)),
            megabytes(results.iter().map(|one| one.bytes).sum()),
            seconds(total(|one| &one.rate)),
            seconds(total(|one| &one.verify)),
            ratio(total(|one| &one.verify), total(|one| &one.rate)),
            megabytes(peak(|one| &one.rate)),
            megabytes(peak(|one| &one.verify)),
        ],
    );
    table.print(&format!("{prover:?}'s proofs ({})", results.len()));
}
