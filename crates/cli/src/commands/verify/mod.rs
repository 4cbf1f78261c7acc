//! `tertium verify`: checks a proof or a model against the input.

mod claim;
mod model;
mod proof;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_json::{Map, Value};

use crate::input::{AssumeArgs, Source};
use crate::outcome::{Exit, Failure, Outcome};
use crate::process::watchdog;
use crate::session::{CommonArgs, Session};

const EXAMPLES: &str = "\
Examples:
  tertium verify problem.cnf --proof problem.drat       DRAT or LRAT, from any solver
  kissat problem.cnf | tertium verify problem.cnf --model -
  tertium verify rules.txt --model answer.txt --assume a,b";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
#[command(group(clap::ArgGroup::new("evidence").args(["proof", "model"]).required(true)))]
pub(crate) struct Args {
    /// A DRAT or LRAT proof that the input is unsatisfiable; - is standard input
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
    /// The proof's format, in place of detecting it
    #[arg(long, value_enum, value_name = "FORMAT", conflicts_with = "model")]
    proof_format: Option<proof::Format>,
    /// A solver's output, or a list of literals; - is standard input
    #[arg(long, value_name = "FILE")]
    model: Option<PathBuf>,
    #[command(flatten)]
    assume: AssumeArgs,
    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    common: CommonArgs,
}

enum Verdict {
    Verified,
    Rejected { reason: String, details: Map<String, Value> },
}

impl Verdict {
    fn rejected(reason: impl Into<String>) -> Self {
        Self::Rejected { reason: reason.into(), details: Map::new() }
    }

    fn write_json(self, output: &mut dyn Write) -> io::Result<()> {
        let mut object = Map::new();
        match self {
            Self::Verified => _ = object.insert("result".into(), "yes".into()),
            Self::Rejected { reason, details } => {
                object.insert("result".into(), "no".into());
                object.insert("reason".into(), reason.into());
                object.extend(details);
            }
        }
        writeln!(output, "{}", Value::Object(object))
    }

    /// On DIMACS input the lines are those that scripts expect of a proof checker.
    fn write_text(self, output: &mut dyn Write, in_numbers: bool) -> io::Result<()> {
        let (status, comment) = if in_numbers { ("s ", "c ") } else { ("", "") };
        match self {
            Self::Verified => writeln!(output, "{status}VERIFIED"),
            Self::Rejected { reason, .. } => {
                let reason = reason.replace(char::is_control, " ");
                writeln!(output, "{status}NOT VERIFIED\n{comment}{reason}")
            }
        }
    }
}

pub(crate) fn run(args: &Args) -> Outcome {
    let session = Session::start(&args.common)?;
    if args.json {
        watchdog::set_last_words(Exit::OutOfTime, |out| writeln!(out, r#"{{"result":"unknown"}}"#));
    }
    let path: &Path = args.proof.as_ref().or(args.model.as_ref()).expect("clap requires one");
    let evidence = Source::from_path(path);
    if evidence == Source::Stdin && session.sources().contains(&evidence) {
        return Err(Failure::message("standard input can be read only once"));
    }
    // Opened first, so that a wrong path is found before a long input is read.
    let opened = evidence.open()?;
    let problem = session.load()?;
    let assumptions = args.assume.literals(problem)?;
    let verdict = if args.proof.is_some() {
        proof::check(&session, problem, &assumptions, (&evidence, opened), args.proof_format)?
    } else {
        let text = claim::read_text(&session, &evidence, opened)?;
        match claim::parse(&text, problem) {
            Ok(claim) => model::check(&session, problem, &assumptions, &claim)?,
            Err(claim::Fault::Wrong(reason)) => Verdict::rejected(reason),
            Err(claim::Fault::Unreadable(cause)) => {
                return Err(Failure::with_help(
                    format!("cannot read a model from {evidence}: {cause}"),
                    "a model is `v 1 -2 0` lines, `name = true` lines, or the JSON of `solve`",
                ));
            }
        }
    };
    let exit = if matches!(verdict, Verdict::Verified) { Exit::Success } else { Exit::No };
    session.answer(exit, |output| {
        if args.json {
            verdict.write_json(output)
        } else {
            verdict.write_text(output, problem.names().are_numbers())
        }
    })
}
