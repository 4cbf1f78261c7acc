//! `tertium count`: how many models are there, or what do they weigh?

use std::io::{self, Write};

use tertium_front::Counts;

use super::flags::{MemoryArgs, SearchArgs};
use crate::input::{AssumeArgs, ProjectArgs};
use crate::outcome::{Exit, Outcome};

const EXAMPLES: &str = "\
Examples:
  tertium count -e 'a | b & c'
  tertium count features.model --assume 'gui,!debug'
  tertium count features.model --each
  tertium count problem.cnf --project 1,2,3

For a DIMACS file with `c p weight` lines, it prints the sum of the weights of the models.

Exit codes: 0 counted, 2 error, 3 out of time";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Also count, for each variable, the models in which it is true
    #[arg(long)]
    each: bool,
    #[command(flatten)]
    assume: AssumeArgs,
    #[command(flatten)]
    project: ProjectArgs,
    #[command(flatten)]
    memory: MemoryArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let (session, limits) = args.search.start()?;
    let (formula, limits) = (session.load(&[])?, args.memory.apply(limits));
    let question = formula.assuming(args.assume.literals(formula)?).within(&limits);
    let (question, json) = (args.project.apply(formula, question)?, args.search.json);
    if args.each {
        let counts = question.count_each()?;
        return session.answer(Exit::Success, |output| match json {
            true => write_json(output, &counts),
            false => writeln!(output, "{counts}"),
        });
    }
    let count = question.weighted_count()?.to_string();
    session.answer(Exit::Success, |output| match json {
        true => writeln!(output, r#"{{"count":"{count}"}}"#),
        false => writeln!(output, "{count}"),
    })
}

fn write_json(output: &mut dyn Write, counts: &Counts) -> io::Result<()> {
    write!(output, r#"{{"count":"{}","each":{{"#, counts.count())?;
    for (position, (variable, count)) in counts.each().enumerate() {
        let key = serde_json::Value::from(variable.name());
        write!(output, r#"{}{key}:"{count}""#, if position == 0 { "" } else { "," })?;
    }
    writeln!(output, "}}}}")
}
