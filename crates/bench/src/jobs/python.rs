//! The Python module beside SymPy and PySAT.

use std::process::{Command, Stdio};

use anyhow::{Result, ensure};

use crate::report::table::{Table, ratio, seconds};
use crate::workshop::Workshop;

const SCRIPT: &str = include_str!("python.py");
const MODULE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../python");

pub(crate) fn run(workshop: &Workshop) -> Result<()> {
    let python = workshop.peers.own_python(&[MODULE, "sympy", "python-sat"])?;
    let output = Command::new(python).args(["-c", SCRIPT]).stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "the Python benchmark failed");

    let mut sympy = Table::new([
        "Formula",
        "SymPy",
        "`solve`",
        "Times as fast",
        "With `from_sympy`",
        "Times as fast",
    ]);
    let mut pysat = Table::new([
        "10,000 calls",
        "By number",
        "By name",
        "CaDiCaL",
        "Slower of ours / CaDiCaL",
        "CaDiCaL, no model",
    ]);
    for line in String::from_utf8(output.stdout)?.lines() {
        let cells: Vec<_> = line.split('\t').collect();
        let times =
            cells.iter().skip(2).map(|cell| cell.parse()).collect::<Result<Vec<f64>, _>>()?;
        match (&cells[..], &times[..]) {
            (["sympy", label, ..], &[ours, converted, theirs]) => {
                let factor = |ours: f64| format!("{:.0}", theirs / ours);
                sympy.row(
                    label,
                    [
                        seconds(theirs),
                        seconds(ours),
                        factor(ours),
                        seconds(converted),
                        factor(converted),
                    ],
                );
            }
            (["pysat", label, ..], &[numbers, names, theirs, bare]) => {
                let worst = ratio(numbers.max(names), theirs);
                pysat.row(
                    label,
                    [seconds(numbers), seconds(names), seconds(theirs), worst, seconds(bare)],
                );
            }
            _ => anyhow::bail!("the Python benchmark printed: {line}"),
        }
    }
    sympy.print("Beside SymPy's `satisfiable`");
    pysat.print("Beside PySAT's CaDiCaL");
    Ok(())
}
