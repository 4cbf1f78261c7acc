//! `tertium sample`: random models, all equally likely.

use super::NO_MODEL;
use super::flags::{MemoryArgs, SearchArgs};
use super::listing::list;
use crate::input::{AssumeArgs, ProjectArgs, ShowArgs};
use crate::outcome::{Exit, Outcome};

const EXAMPLES: &str = "\
Examples:
  tertium sample -e 'a | b & c' --limit 5
  tertium sample features.model --limit 1000 --seed 7 --assume gui --json
  tertium sample problem.cnf --project 1,2,3

Each model is drawn on its own, so one can come twice. Another --seed gives other models.

Exit codes: 0 printed, 1 unsatisfiable, 2 error, 3 out of time";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Print this many models
    #[arg(long, value_name = "N", default_value_t = 1)]
    limit: usize,
    #[command(flatten)]
    assume: AssumeArgs,
    #[command(flatten)]
    project: ProjectArgs,
    #[command(flatten)]
    show: ShowArgs,
    #[command(flatten)]
    memory: MemoryArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let (session, limits) = args.search.start_stream()?;
    let formula = session.load(&[])?;
    let view = args.show.view(formula)?;
    if formula.is_weighted() {
        session.note("weights and multipliers play no part: every model is equally likely");
    }
    let question =
        formula.assuming(args.assume.literals(formula)?).within(&args.memory.apply(limits));
    // A first one tells whether there is a model, even if none is to be printed.
    let mut samples = args.project.apply(formula, question)?.sample(args.limit.max(1))?.peekable();
    if samples.peek().is_none() {
        session.note(NO_MODEL);
        return Ok(Exit::No);
    }
    list(samples.take(args.limit), formula, &view, args.search.json)?;
    Ok(Exit::Success)
}
