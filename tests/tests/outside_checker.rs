//! Our proofs before a checker that we did not write, and that checker's LRAT before ours.

mod support;

use std::fs;
use std::process::Command;

use fastrand::Rng;
use support::{Run, tertium};
use tempfile::TempDir;

type Clauses = Vec<Vec<i32>>;

/// Far above the threshold for its size.
fn random(rng: &mut Rng, vars: i32) -> Clauses {
    let mut literal = || rng.i32(1..=vars) * if rng.bool() { 1 } else { -1 };
    (0..vars * 5).map(|_| vec![literal(), literal(), literal()]).collect()
}

fn pigeons(holes: i32) -> Clauses {
    let sits = |pigeon, hole| pigeon * holes + hole + 1;
    let mut clauses: Clauses =
        (0..=holes).map(|pigeon| (0..holes).map(|hole| sits(pigeon, hole)).collect()).collect();
    for hole in 0..holes {
        for one in 0..=holes {
            clauses.extend((0..one).map(|other| vec![-sits(one, hole), -sits(other, hole)]));
        }
    }
    clauses
}

/// The parity of the same inputs, taken in two orders, differs.
fn parities(rng: &mut Rng, inputs: i32) -> Clauses {
    let (mut clauses, mut last) = (Clauses::new(), inputs);
    let mut order: Vec<i32> = (1..=inputs).collect();
    for sign in [1, -1] {
        rng.shuffle(&mut order);
        let output = order[1..].iter().fold(order[0], |a, &b| {
            last += 1;
            clauses.extend(
                [[a, b, -last], [a, -b, last], [-a, b, last], [-a, -b, -last]].map(Vec::from),
            );
            last
        });
        clauses.push(vec![sign * output]);
    }
    clauses
}

fn dimacs(clauses: &Clauses) -> String {
    let vars = clauses.iter().flatten().map(|lit| lit.abs()).max().unwrap();
    let line =
        |clause: &Vec<i32>| clause.iter().map(|lit| format!("{lit} ")).collect::<String>() + "0\n";
    format!("p cnf {vars} {}\n{}", clauses.len(), clauses.iter().map(line).collect::<String>())
}

#[test]
#[ignore = "needs `rate` on PATH: cargo install rate"]
fn rate_accepts_every_engines_proofs() {
    let folder = TempDir::new().unwrap();
    let [cnf, proof, lrat] =
        ["cnf", "drat", "lrat"].map(|name| folder.path().join(name).to_str().unwrap().to_owned());
    let rng = &mut Rng::with_seed(1);
    let small = [random(rng, 70), pigeons(5), parities(rng, 10)];
    // These run long enough for the learning engine to simplify.
    let large = [random(rng, 230), pigeons(8), parities(rng, 24)];
    let learning: [&[&str]; 3] =
        [&["--engine", "cdcl"], &["--engine", "auto"], &["--threads", "2"]];
    let splitting: [&[&str]; 2] = [&["--engine", "dpll"], &["--engine", "lookahead"]];
    let runs = (small.iter().flat_map(|clauses| splitting.map(|flags| (clauses, flags)))).chain(
        small.iter().chain(&large).flat_map(|clauses| learning.map(|flags| (clauses, flags))),
    );
    for ((clauses, flags), format) in runs.zip(["drat", "drat-text"].into_iter().cycle()) {
        fs::write(&cnf, dimacs(clauses)).unwrap();
        let solve = ["solve", &cnf, "--proof", &proof, "--proof-format", format];
        tertium(&[&solve, flags].concat(), "").exits(20);

        let mut rate = Command::new("rate");
        rate.args([
            "--skip-unit-deletions",
            "--assume-pivot-is-first",
            &cnf,
            &proof,
            "--lrat",
            &lrat,
        ]);
        Run::from(rate.output().expect("rate is on PATH")).exits(0).prints("s VERIFIED");
        tertium(&["verify", &cnf, "--proof", &proof], "").exits(0);
        tertium(&["verify", &cnf, "--proof", &lrat], "").exits(0);
    }
}
