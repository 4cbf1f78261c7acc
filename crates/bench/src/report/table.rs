//! Markdown tables that line up in a terminal too, and the figures that go in them.

use crate::measure::Usage;

pub(crate) struct Table {
    rows: Vec<Vec<String>>,
}

impl Table {
    pub(crate) fn new(heads: impl IntoIterator<Item = impl ToString>) -> Self {
        Self { rows: vec![heads.into_iter().map(|head| head.to_string()).collect()] }
    }

    pub(crate) fn row(&mut self, label: &str, cells: impl IntoIterator<Item = String>) {
        self.rows.push([label.replace('|', "\\|")].into_iter().chain(cells).collect());
    }

    /// Labels are aligned left, and figures right.
    pub(crate) fn print(&self, title: &str) {
        let width = |column: usize| {
            self.rows.iter().map(|row| row[column].chars().count()).fold(3, usize::max)
        };
        let widths: Vec<usize> = (0..self.rows[0].len()).map(width).collect();
        let line = |cells: &[String]| {
            print!("| {:<1$} |", cells[0], widths[0]);
            cells.iter().zip(&widths).skip(1).for_each(|(cell, width)| print!(" {cell:>width$} |"));
            println!();
        };
        println!("\n### {title}\n");
        line(&self.rows[0]);
        let rule = |(column, width): (usize, &usize)| {
            "-".repeat(width - 1) + if column == 0 { "-" } else { ":" }
        };
        line(&widths.iter().enumerate().map(rule).collect::<Vec<_>>());
        self.rows[1..].iter().for_each(|row| line(row));
    }
}

pub(crate) fn seconds(seconds: f64) -> String {
    match seconds {
        ..0.1 => format!("{:.1} ms", 1000.0 * seconds),
        _ => format!("{seconds:.2} s"),
    }
}

pub(crate) fn time(usage: &Usage) -> String {
    if usage.timed_out { "timeout".into() } else { seconds(usage.seconds) }
}

pub(crate) fn megabytes(bytes: u64) -> String {
    format!("{:.1} MB", bytes as f64 / 1e6)
}

pub(crate) fn ratio(one: f64, other: f64) -> String {
    match one / other {
        ratio @ ..0.1 => format!("{ratio:.3}"),
        ratio if ratio.is_finite() => format!("{ratio:.2}"),
        _ => "-".into(),
    }
}

/// No figure if either run was cut short.
pub(crate) fn time_ratio(one: &Usage, other: &Usage) -> String {
    if one.timed_out || other.timed_out { "-".into() } else { ratio(one.seconds, other.seconds) }
}
