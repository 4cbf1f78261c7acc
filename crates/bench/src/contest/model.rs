//! The benchmark's own check of a model. It uses none of the code that is being measured.

use std::collections::HashSet;
use std::fs::File;
use std::io::{BufRead, BufReader};
use std::path::Path;

use anyhow::{Context, Result};

/// Whether the model in a solver's output, or in MiniSat's result file, makes every clause true.
pub(super) fn satisfies(output: &str, cnf: &Path) -> Result<bool> {
    holds(output, BufReader::new(File::open(cnf)?)).context("cannot check a model against the CNF")
}

fn holds(output: &str, cnf: impl BufRead) -> Result<bool> {
    let is_bare = output.starts_with("SAT");
    let lines = output.lines().filter(|line| is_bare || line.starts_with("v "));
    let numbers = lines.flat_map(str::split_whitespace).filter_map(|word| word.parse().ok());
    let model: HashSet<i64> = numbers.filter(|&number| number != 0).collect();
    if model.iter().any(|literal| model.contains(&-literal)) {
        return Ok(false);
    }
    // Whether the open clause has a true literal; `None` between clauses.
    let (mut clause, mut clauses_left): (Option<bool>, i64) = (None, i64::MAX);
    for line in cnf.split(b'\n') {
        let line = line?;
        let line = String::from_utf8_lossy(&line);
        let words = line.split_whitespace();
        match line.trim_start().chars().next() {
            Some('c') => {}
            Some('p') => clauses_left = words.last().unwrap_or_default().parse()?,
            _ => {
                for word in words {
                    match (word.parse()?, clause) {
                        (0, Some(true)) => (clause, clauses_left) = (None, clauses_left - 1),
                        // Some public files end in a stray 0.
                        (0, None) if clauses_left == 0 => {}
                        (0, _) => return Ok(false),
                        (literal, _) => {
                            clause = Some(clause == Some(true) || model.contains(&literal))
                        }
                    }
                }
            }
        }
    }
    Ok(clause != Some(false))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_consistent_model_of_every_clause_passes() {
        let check = |output| holds(output, &b"c 7\np cnf 2 2\n1\n2 0 -1 0\n0\n"[..]).unwrap();
        assert!(check("c 1\ns SATISFIABLE\nv -1\nv 2 0\n") && check("SAT\n-1 2 0\n"));
        assert!(!check("v 1 2 0") && !check("v -1 0") && !check("v -1 1 0") && !check(""));
    }
}
