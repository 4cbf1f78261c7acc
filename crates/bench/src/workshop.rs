//! What every job has: the binary under test, the time limit, the peers and room for files.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use tempfile::TempDir;

use crate::measure::{self, Usage};
use crate::peers::Peers;

pub(crate) struct Workshop {
    pub tertium: PathBuf,
    pub folder: PathBuf,
    /// In seconds.
    pub limit: f64,
    pub peers: Peers,
    scratch: TempDir,
}

impl Workshop {
    pub(crate) fn open(tertium: &Path, folder: &Path, limit: f64) -> Result<Self> {
        ensure!(limit > 0.0 && limit.is_finite(), "--limit must be a positive number of seconds");
        let tertium = tertium.canonicalize().with_context(|| {
            format!("cannot find {}; run `cargo build --release`", tertium.display())
        })?;
        fs::create_dir_all(folder).with_context(|| format!("cannot make {}", folder.display()))?;
        let folder = folder.canonicalize()?;
        let (peers, scratch) = (Peers::new(folder.join("peers")), TempDir::new_in(&folder)?);
        Ok(Self { tertium, folder, limit, peers, scratch })
    }

    /// A path for a file that goes when the job ends.
    pub(crate) fn scratch(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// `tertium COMMAND INPUT`.
    pub(crate) fn tertium(&self, command: &str, input: &Path) -> Command {
        let mut tertium = Command::new(&self.tertium);
        tertium.arg(command).arg(input);
        tertium
    }

    /// Runs a command within the limit, and returns what it printed too.
    pub(crate) fn run(&self, command: &Command) -> Result<(Usage, String)> {
        let output = self.scratch("output");
        let usage = measure::run(command, self.limit, &output)?;
        Ok((usage, String::from_utf8_lossy(&fs::read(output)?).into_owned()))
    }

    /// The median of several runs, whose output is thrown away. Each must end with `code`, or run
    /// out of time.
    pub(crate) fn median(&self, command: &Command, code: i32, runs: usize) -> Result<Usage> {
        let mut usages = Vec::new();
        for _ in 0..runs {
            let usage = measure::run(command, self.limit, Path::new("/dev/null"))?;
            if usage.timed_out {
                return Ok(usage);
            }
            ensure!(usage.code == Some(code), "{command:?} failed: {}", usage.complaint);
            usages.push(usage);
        }
        usages.sort_by(|one, other| one.seconds.total_cmp(&other.seconds));
        Ok(usages.swap_remove(runs / 2))
    }
}
