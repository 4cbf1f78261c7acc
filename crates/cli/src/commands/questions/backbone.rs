//! `tertium backbone`: which variables have one value in every model?

use super::SearchArgs;
use crate::input::AssumeArgs;
use crate::outcome::{Exit, Outcome};
use crate::output::assignment;

const EXAMPLES: &str = "\
Examples:
  tertium backbone -e 'a -> b; a; c | d'
  tertium backbone features.model --assume gui --json

Exit codes: 0 satisfiable, 1 unsatisfiable, 2 error, 3 out of time";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    assume: AssumeArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let (session, mut options) = args.search.start()?;
    let problem = session.load()?;
    options.assumptions = args.assume.literals(problem)?;
    let (names, json) = (problem.names().without_helpers(), args.search.json);
    let Some(mut forced) = tertium_query::backbone(problem, &options)? else {
        session.note("there is no model; `tertium core` shows why");
        let verdict = if json { r#"{"result":"unsat"}"# } else { "UNSATISFIABLE" };
        return session.answer(Exit::No, |output| writeln!(output, "{verdict}"));
    };
    forced.retain(|lit| lit.var().index() < names.var_count());
    if forced.is_empty() && !json {
        session.note("no variable is forced");
    }
    session.detail(format_args!("{} of {} variables are forced", forced.len(), names.var_count()));
    session.answer(Exit::Success, |output| {
        if !json {
            return forced.iter().try_for_each(|&lit| writeln!(output, "{}", names.literal(lit)));
        }
        write!(output, r#"{{"result":"sat","backbone":"#)?;
        let values = forced.iter().map(|lit| (lit.var(), Some(lit.is_positive())));
        assignment::write_json(output, names, values)?;
        writeln!(output, "}}")
    })
}
