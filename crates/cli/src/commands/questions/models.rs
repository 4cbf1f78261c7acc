//! `tertium models`: a model a line, as they are found.

use super::flags::SearchArgs;
use super::listing::list;
use crate::input::{AssumeArgs, ProjectArgs, ShowArgs};
use crate::outcome::{Exit, Outcome};

const EXAMPLES: &str = "\
Examples:
  tertium models -e 'a | b & c'
  tertium models rules.txt --project engine,gearbox --assume electric
  tertium models problem.cnf --limit 100 --json

Exit codes: 0 all were listed or the limit was reached, 2 error, 3 out of time";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Stop after this many models
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    #[command(flatten)]
    assume: AssumeArgs,
    #[command(flatten)]
    project: ProjectArgs,
    #[command(flatten)]
    show: ShowArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let (session, limits) = args.search.start_stream()?;
    let formula = session.load(&[])?;
    let view = args.show.view(formula)?;
    let question = formula.assuming(args.assume.literals(formula)?).within(&limits);
    let models =
        args.project.apply(formula, question)?.models()?.take(args.limit.unwrap_or(usize::MAX));
    match list(models, formula, &view, args.search.json)? {
        0 if args.limit != Some(0) => session.note("there is no model"),
        count => session.detail(format_args!("{count} models")),
    }
    Ok(Exit::Success)
}
