//! Inputs of a chosen size, written straight to a file.

use std::fs::File;
use std::io::{self, BufWriter, Write};
use std::path::Path;

use fastrand::Rng;

/// Clauses for each variable in random 3-SAT: just below the threshold, so large ones are too hard.
const HARD_RATIO: f64 = 4.2;

/// Each constraint of a formula is a full binary tree this deep.
const FORMULA_DEPTH: u32 = 4;

/// A formula has one variable for this many bytes.
const BYTES_PER_VARIABLE: usize = 250;

/// How random 3-SAT is bent, so that its answer needs no search.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Twist {
    None,
    /// Every clause has a positive literal.
    AllTrue,
    /// The last two clauses are opposite units.
    ClashAtEnd,
}

fn write_file(
    path: &Path,
    write: impl FnOnce(&mut BufWriter<File>) -> io::Result<()>,
) -> io::Result<()> {
    let mut output = BufWriter::new(File::create(path)?);
    write(&mut output)?;
    // Otherwise the disk would be written during the timed run.
    output.into_inner()?.sync_all()
}

pub(crate) fn random_3_sat(path: &Path, clauses: usize, twist: Twist) -> io::Result<()> {
    let (mut rng, vars) = (Rng::with_seed(1), (clauses as f64 / HARD_RATIO) as i64 + 3);
    let units = if twist == Twist::ClashAtEnd { &[1, -1][..] } else { &[] };
    write_file(path, |output| {
        writeln!(output, "p cnf {vars} {}", clauses + units.len())?;
        for _ in 0..clauses {
            let [a, b, c] = [(); 3].map(|()| rng.i64(1..=vars) * if rng.bool() { 1 } else { -1 });
            let a = if twist == Twist::AllTrue && a.max(b).max(c) < 0 { -a } else { a };
            writeln!(output, "{a} {b} {c} 0")?;
        }
        units.iter().try_for_each(|unit| writeln!(output, "{unit} 0"))
    })
}

/// Independent pairs that must differ. Each takes one decision, and no literal is pure.
pub(crate) fn differing_pairs(path: &Path, pairs: usize) -> io::Result<()> {
    write_file(path, |output| {
        writeln!(output, "p cnf {0} {0}", 2 * pairs)?;
        (1..=pairs)
            .try_for_each(|pair| writeln!(output, "{0} {1} 0\n-{0} -{1} 0", 2 * pair - 1, 2 * pair))
    })
}

/// A conjunction of random nested constraints, in the syntax that limboole shares with us.
pub(crate) fn formula(path: &Path, bytes: usize) -> io::Result<()> {
    let (mut rng, vars) = (Rng::with_seed(1), bytes / BYTES_PER_VARIABLE + 1);
    write_file(path, |output| {
        let mut written = 0;
        while written < bytes {
            let separator = if written == 0 { "" } else { " &\n" };
            let text = separator.to_owned() + &constraint(&mut rng, vars, FORMULA_DEPTH);
            output.write_all(text.as_bytes())?;
            written += text.len();
        }
        writeln!(output)
    })
}

fn constraint(rng: &mut Rng, vars: usize, depth: u32) -> String {
    let sign = if rng.u8(..4) == 0 { "!" } else { "" };
    if depth == 0 {
        return format!("{sign}x{}", rng.usize(..vars));
    }
    let operator = ["&", "&", "|", "|", "->", "<->"][rng.usize(..6)];
    let [left, right] = [(); 2].map(|()| constraint(rng, vars, depth - 1));
    format!("{sign}({left} {operator} {right})")
}
