//! One run's result, and the CSV file that keeps it.

use std::fs::File;
use std::path::Path;

use anyhow::{Context, Result, bail};

const COLUMNS: [&str; 10] = [
    "group",
    "instance",
    "contestant",
    "seed",
    "limit",
    "outcome",
    "seconds",
    "cpu_seconds",
    "peak_bytes",
    "engine",
];

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Outcome {
    /// With a model that passed the check.
    Sat,
    Unsat,
    Timeout,
    /// It ended early with no answer.
    Failed,
    BadModel,
}

impl Outcome {
    const ALL: [Self; 5] = [Self::Sat, Self::Unsat, Self::Timeout, Self::Failed, Self::BadModel];

    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Sat => "sat",
            Self::Unsat => "unsat",
            Self::Timeout => "timeout",
            Self::Failed => "failed",
            Self::BadModel => "bad-model",
        }
    }
}

pub(crate) struct Row {
    pub group: String,
    pub instance: String,
    pub contestant: String,
    pub seed: u64,
    pub limit: f64,
    pub outcome: Outcome,
    pub seconds: f64,
    pub cpu_seconds: f64,
    pub peak_bytes: u64,
    /// Which of Tertium's engines answered; empty for other solvers.
    pub engine: String,
}

impl Row {
    pub(crate) fn is_solved(&self) -> bool {
        matches!(self.outcome, Outcome::Sat | Outcome::Unsat)
    }

    pub(crate) fn par2(&self) -> f64 {
        if self.is_solved() { self.seconds } else { 2.0 * self.limit }
    }
}

pub(super) struct Log(csv::Writer<File>);

impl Log {
    pub(super) fn create(path: &Path) -> Result<Self> {
        let writer = csv::Writer::from_path(path);
        let mut writer = writer.with_context(|| format!("cannot write {}", path.display()))?;
        writer.write_record(COLUMNS)?;
        Ok(Self(writer))
    }

    pub(super) fn append(&mut self, row: &Row) -> Result<()> {
        self.0.write_record([
            &row.group,
            &row.instance,
            &row.contestant,
            &row.seed.to_string(),
            &row.limit.to_string(),
            row.outcome.name(),
            &format!("{:.4}", row.seconds),
            &format!("{:.4}", row.cpu_seconds),
            &row.peak_bytes.to_string(),
            &row.engine,
        ])?;
        Ok(self.0.flush()?)
    }
}

pub(crate) fn read_rows(path: &Path) -> Result<Vec<Row>> {
    let read = || -> Result<Vec<Row>> {
        let mut reader = csv::Reader::from_path(path)?;
        if !reader.headers()?.iter().eq(COLUMNS) {
            bail!("its columns are not {}", COLUMNS.join(","));
        }
        reader.records().map(|record| parse(&record?)).collect()
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}

fn parse(record: &csv::StringRecord) -> Result<Row> {
    let outcome = Outcome::ALL.into_iter().find(|outcome| outcome.name() == &record[5]);
    Ok(Row {
        group: record[0].into(),
        instance: record[1].into(),
        contestant: record[2].into(),
        seed: record[3].parse()?,
        limit: record[4].parse()?,
        outcome: outcome.with_context(|| format!("`{}` is no outcome", &record[5]))?,
        seconds: record[6].parse()?,
        cpu_seconds: record[7].parse()?,
        peak_bytes: record[8].parse()?,
        engine: record[9].into(),
    })
}
