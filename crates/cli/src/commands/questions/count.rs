//! `tertium count`: how many models are there?

use super::flags::SearchArgs;
use crate::input::{AssumeArgs, ProjectArgs};
use crate::outcome::{Exit, Outcome};

const EXAMPLES: &str = "\
Examples:
  tertium count -e 'a | b & c'
  tertium count features.model --assume 'gui,!debug'
  tertium count problem.cnf --project 1,2,3

Exit codes: 0 counted, 2 error, 3 out of time";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    assume: AssumeArgs,
    #[command(flatten)]
    project: ProjectArgs,
    /// Remember subproblems in at most this much memory
    #[arg(long, value_name = "MIB", default_value_t = 512)]
    cache: usize,
    #[command(flatten)]
    search: SearchArgs,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let (session, limits) = args.search.start()?;
    let (formula, limits) =
        (session.load(&[])?, limits.cache_bytes(args.cache.saturating_mul(1 << 20)));
    let question = formula.assuming(args.assume.literals(formula)?).within(&limits);
    let count = args.project.apply(formula, question)?.count()?.to_string();
    session.answer(Exit::Success, |output| match args.search.json {
        true => writeln!(output, r#"{{"count":"{count}"}}"#),
        false => writeln!(output, "{count}"),
    })
}
