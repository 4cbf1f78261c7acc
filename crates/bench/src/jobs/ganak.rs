//! The peer for counting. Its package is a Python library with no command.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::measure::{self, Usage};
use crate::workshop::Workshop;

const SCRIPT: &str = include_str!("ganak.py");
/// The script keeps the limit itself, and has this many more seconds to start and to parse.
const ALLOWANCE: f64 = 60.0;

pub(super) struct Ganak(PathBuf);

impl Ganak {
    pub(super) fn install(workshop: &Workshop) -> Result<Self> {
        workshop.peers.python_with("pyganak").map(Self)
    }

    /// Its count of a plain CNF file, unless it ran out of time.
    pub(super) fn count(&self, workshop: &Workshop, cnf: &Path) -> Result<(Usage, Option<String>)> {
        let (mut command, output) = (Command::new(&self.0), workshop.scratch("ganak.txt"));
        command.args(["-c", SCRIPT]).arg(cnf).arg(workshop.limit.to_string());
        let usage = measure::run(&command, workshop.limit + ALLOWANCE, &output)?;
        if usage.code.is_none() && usage.seconds >= workshop.limit {
            return Ok((Usage { timed_out: true, seconds: workshop.limit, ..usage }, None));
        }
        let output = fs::read_to_string(output)?;
        let answer = output.lines().find_map(|line| line.strip_prefix("counted ")?.split_once(' '));
        let (count, seconds) =
            answer.with_context(|| format!("Ganak failed: {}", usage.complaint))?;
        Ok((Usage { seconds: seconds.parse()?, ..usage }, Some(count.into())))
    }
}
