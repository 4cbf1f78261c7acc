//! The Python module beside SymPy and PySAT.

use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::report::table::{Table, ratio, seconds};
use crate::workshop::Workshop;

const MODULE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../python");

pub(crate) fn run(workshop: &Workshop) -> Result<()> {
    let python = workshop.peers.own_python(&[MODULE, "sympy", "python-sat"])?;

    let mut table = Table::new([
        "Formula",
        "SymPy",
        "`solve`",
        "Times as fast",
        "With `from_sympy`",
        "Times as fast",
    ]);
    for (label, [ours, converted, theirs]) in rows(&python, include_str!("python_sympy.py"))? {
        let factor = |ours: f64| format!("{:.0}", theirs / ours);
        table.row(
            &label,
            [seconds(theirs), seconds(ours), factor(ours), seconds(converted), factor(converted)],
        );
    }
    table.print("Beside SymPy's `satisfiable`");

    let mut table = Table::new([
        "Each of 10,000 calls",
        "CaDiCaL",
        "By number",
        "Ratio",
        "By name",
        "Ratio",
        "CaDiCaL with no model",
    ]);
    for (label, [numbers, names, theirs, bare]) in rows(&python, include_str!("python_calls.py"))? {
        let [by_number, by_name] = [numbers, names].map(|ours| ratio(ours, theirs));
        table.row(
            &label,
            [seconds(theirs), seconds(numbers), by_number, seconds(names), by_name, seconds(bare)],
        );
    }
    table.print("Beside PySAT's CaDiCaL");
    Ok(())
}

/// The label and the times on each line that a script prints.
fn rows<const N: usize>(python: &Path, script: &str) -> Result<Vec<(String, [f64; N])>> {
    let output = Command::new(python).args(["-c", script]).stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "the Python benchmark failed");
    let row = |line: &str| {
        let (label, times) = line.split_once('\t')?;
        let times: Vec<f64> =
            times.split('\t').map(|time| time.parse().ok()).collect::<Option<_>>()?;
        Some((label.to_owned(), times.try_into().ok()?))
    };
    let text = String::from_utf8(output.stdout)?;
    text.lines().map(|line| row(line).with_context(|| format!("cannot read `{line}`"))).collect()
}
