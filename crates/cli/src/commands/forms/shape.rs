//! What the normal forms share: `--minimal`, `--full`, and how a formula is written.

use std::io::{self, BufWriter, Write};
use std::time::Duration;

use miette::{Severity, diagnostic};
use tertium_front::{Error, ErrorKind, Form, Formula, Limits, Minimal};

use crate::outcome::Failure;
use crate::output::messages;
use crate::process::watchdog;
use crate::session::Session;

/// The time for `--minimal` if there is no `--timeout`.
const DEFAULT_LIMIT: Duration = Duration::from_secs(15);
/// The most of `--timeout` that is kept for checking and printing the best form so far.
const RESERVE: Duration = Duration::from_millis(500);

#[derive(clap::Args)]
pub(super) struct ShapeArgs {
    /// Find the smallest form; after --timeout, or else 15 s, print the best so far
    #[arg(long, conflicts_with = "full")]
    minimal: bool,
    /// Give the canonical form, which follows the rows of the truth table
    #[arg(long)]
    full: bool,
}

impl ShapeArgs {
    pub(super) fn choose(&self, plain: Form, full: Form, minimal: Form) -> Form {
        match (self.minimal, self.full) {
            (true, _) => minimal,
            (_, true) => full,
            _ => plain,
        }
    }
}

/// Runs a search for a minimal form within its time, and says so if that did not suffice.
pub(super) fn minimal<T>(
    session: &Session,
    limits: &Limits,
    search: impl FnOnce(&Limits) -> Result<Minimal<T>, Error>,
) -> Result<T, Failure> {
    let given = session.time_left().map(|left| left - RESERVE.min(left / 4));
    let help = "--timeout SECONDS sets the time for the search";
    let found =
        search(&limits.clone().timeout(given.unwrap_or(DEFAULT_LIMIT))).map_err(|error| {
            if error.kind() != ErrorKind::Stopped || given.is_some() || watchdog::was_interrupted()
            {
                return error.into();
            }
            let seconds = DEFAULT_LIMIT.as_secs();
            Failure::with_help(
                format!("no form was complete within the limit of {seconds} s"),
                help,
            )
        })?;
    if !found.is_proved {
        let text = "this is the best form so far: the limit came before it was proved minimal";
        messages::warning(&diagnostic!(severity = Severity::Warning, help = help, "{text}"));
    }
    Ok(found.form)
}

/// The steps are comments, so that the whole reads back.
pub(super) fn write(
    formula: &Formula,
    steps: &[String],
    is_latex: bool,
    output: impl Write,
) -> io::Result<()> {
    let (mut output, mark) = (BufWriter::new(output), if is_latex { '%' } else { '#' });
    for line in steps {
        writeln!(output, "{mark} {}", line.replace(char::is_control, " "))?;
    }
    if is_latex { writeln!(output, "{}", formula.latex()) } else { writeln!(output, "{formula}") }?;
    output.flush()
}
