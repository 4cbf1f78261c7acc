//! `tertium verify`: checks a proof or a model against the input.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use serde_json::json;
use tertium_front::{Place, ProofFormat, Verification};

use crate::input::{AssumeArgs, Source};
use crate::outcome::{Exit, Outcome};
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
    proof_format: Option<Format>,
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

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// DRAT, binary or text
    #[value(alias = "drat-text")]
    Drat,
    /// LRAT, binary or text
    Lrat,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let session = Session::start(&args.common)?;
    if args.json {
        watchdog::set_last_words(Exit::OutOfTime, |out| writeln!(out, r#"{{"result":"unknown"}}"#));
    }
    let path: &Path = args.proof.as_ref().or(args.model.as_ref()).expect("clap requires one");
    let evidence = Source::from_path(path);
    // Opened first, so that a wrong path is found before a long input is read.
    let opened = evidence.open()?;
    let formula = session.load(&[])?;
    let question = formula.assuming(args.assume.literals(formula)?).within(session.limits());
    let format = args.proof_format.map(|format| match format {
        Format::Drat => ProofFormat::Drat,
        Format::Lrat => ProofFormat::Lrat,
    });
    let verdict = match args.proof {
        Some(_) => question.verify_proof(opened, format)?,
        None => question.verify_model(opened)?,
    };
    if verdict.holds() && args.proof.is_some() {
        session.detail(verdict.reason());
    }
    session.answer(if verdict.holds() { Exit::Success } else { Exit::No }, |output| {
        match args.json {
            true => write_json(output, &verdict),
            false => write_text(output, &verdict, formula.is_numbered() || formula.is_opb()),
        }
    })
}

fn write_json(output: &mut dyn Write, verdict: &Verification) -> io::Result<()> {
    let mut object = match verdict.holds() {
        true => json!({"result": "yes"}),
        false => json!({"result": "no", "reason": verdict.reason()}),
    };
    if let Some(bad) = verdict.bad_step() {
        object["step"] = bad.step.into();
        match bad.place {
            Place::Line(line) => object["line"] = line.into(),
            Place::Byte(offset) => object["byte"] = offset.into(),
        }
        if let Some(clause) = &bad.clause {
            object["clause"] = clause.iter().map(|lit| lit.to_dimacs()).collect();
        }
    }
    writeln!(output, "{object}")
}

/// On DIMACS input the lines are those that scripts expect of a proof checker.
fn write_text(output: &mut dyn Write, verdict: &Verification, in_numbers: bool) -> io::Result<()> {
    let (status, comment) = if in_numbers { ("s ", "c ") } else { ("", "") };
    if verdict.holds() {
        return writeln!(output, "{status}VERIFIED");
    }
    let reason = verdict.reason().replace(char::is_control, " ");
    writeln!(output, "{status}NOT VERIFIED\n{comment}{reason}")
}
