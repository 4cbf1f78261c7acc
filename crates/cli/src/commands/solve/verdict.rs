//! The answer of `solve`, in the SAT Competition's format, in names or as JSON.

use std::fmt::Display;
use std::io::{self, Write};

use serde_json::{Map, Value};
use tertium_cnf::{Statistics, Var};

use super::Args;
use super::cubes::Share;
use crate::input::Names;
use crate::output::{assignment, messages, stdout};
use crate::process::watchdog;

#[derive(Clone, Copy, PartialEq)]
enum Form {
    Competition,
    Named,
    Json,
}

#[derive(Clone, Copy)]
pub(super) struct Style {
    form: Form,
    model: bool,
    statistics: bool,
    quiet: bool,
    verbose: bool,
}

impl Style {
    pub(super) fn new(args: &Args, in_numbers: bool) -> Self {
        let form = match (args.json, in_numbers) {
            (true, _) => Form::Json,
            (false, true) => Form::Competition,
            (false, false) => Form::Named,
        };
        let (quiet, verbose) = (args.common.quiet, args.common.verbose);
        Self { form, model: !args.no_model, statistics: args.stats, quiet, verbose }
    }

    /// Under `-v`: a comment where the format has them, and otherwise a note on standard error.
    pub(super) fn remark(self, text: impl Display) -> io::Result<()> {
        match (self.verbose, self.form) {
            (false, _) => {}
            (true, Form::Competition) => {
                messages::clear_status();
                stdout::Unbuffered
                    .write_all(format!("c {text}\n").as_bytes())
                    .or_else(stdout::forgive_closed_pipe)?;
            }
            (true, _) => messages::line(format_args!("note: {text}")),
        }
        Ok(())
    }
}

pub(super) struct Verdict<'a> {
    pub(super) style: Style,
    pub(super) statistics: &'a Statistics,
    pub(super) share: Option<&'a Share>,
}

impl Verdict<'_> {
    /// `value` gives `None` for a variable that does not matter.
    pub(super) fn sat(
        &self,
        output: &mut dyn Write,
        names: Names,
        value: impl Fn(Var) -> Option<bool>,
    ) -> io::Result<()> {
        self.open(output, "sat", "SATISFIABLE")?;
        let values = names.vars().map(|var| (var, value(var)));
        match self.style.form {
            _ if !self.style.model => {}
            Form::Competition => {
                let literals = values.filter_map(|(var, value)| Some(var.lit(value?)));
                assignment::write_dimacs(output, literals)?;
            }
            Form::Named => assignment::write_lines(output, names, values)?,
            Form::Json => {
                write!(output, r#","model":"#)?;
                assignment::write_json(output, names, values)?;
            }
        }
        self.close(output)
    }

    pub(super) fn unsat(&self, output: &mut dyn Write) -> io::Result<()> {
        match self.share {
            Some(share) if self.style.form == Form::Competition && !self.style.quiet => {
                writeln!(output, "c {}", share.scope())?;
            }
            // Even `-q` must not let a shard pass for the whole.
            Some(share) if share.shard.is_some() || !self.style.quiet => {
                messages::line(format_args!("note: {}", share.scope()));
            }
            _ => {}
        }
        self.open(output, "unsat", "UNSATISFIABLE")?;
        self.close(output)
    }

    pub(super) fn unknown(&self, output: &mut dyn Write) -> io::Result<()> {
        self.open(output, "unknown", "UNKNOWN")?;
        self.close(output)
    }

    fn open(&self, output: &mut dyn Write, result: &str, verdict: &str) -> io::Result<()> {
        match self.style.form {
            Form::Competition => writeln!(output, "s {verdict}"),
            Form::Named => writeln!(output, "{verdict}"),
            Form::Json => write!(output, r#"{{"result":"{result}""#),
        }
    }

    fn close(&self, output: &mut dyn Write) -> io::Result<()> {
        let is_shown = self.style.statistics || watchdog::was_interrupted() && !self.style.quiet;
        let mut counters = self.statistics.iter().filter(|_| is_shown);
        let prefix = match self.style.form {
            Form::Competition => 'c',
            Form::Named => '#',
            Form::Json => {
                if let Some(shard) = self.share.and_then(|share| share.shard) {
                    write!(output, r#","shard":"{shard}""#)?;
                }
                let object: Map<_, _> = counters.map(|(name, n)| (name.into(), n.into())).collect();
                return writeln!(output, r#","stats":{}}}"#, Value::Object(object));
            }
        };
        counters.try_for_each(|(name, count)| writeln!(output, "{prefix} {name}: {count}"))
    }
}
