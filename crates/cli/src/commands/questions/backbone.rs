//! `tertium backbone`: which variables have one value in every model?

use super::NO_MODEL;
use super::flags::SearchArgs;
use crate::input::{AssumeArgs, ShowArgs};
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
    show: ShowArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let (session, limits) = args.search.start()?;
    let (formula, json) = (session.load(&[])?, args.search.json);
    let view = args.show.view(formula)?;
    let Some(forced) =
        formula.assuming(args.assume.literals(formula)?).within(&limits).backbone()?
    else {
        session.note(NO_MODEL);
        let verdict = if json { r#"{"result":"unsat"}"# } else { "UNSATISFIABLE" };
        return session.answer(Exit::No, |output| writeln!(output, "{verdict}"));
    };
    if forced.is_empty() && !json {
        session.note("no variable is forced");
    }
    session.detail(format_args!(
        "{} of {} variables are forced",
        forced.len(),
        formula.variables().len()
    ));
    let forced = view.of(&forced);
    session.answer(Exit::Success, |output| {
        if !json {
            return forced
                .iter()
                .try_for_each(|(variable, value)| writeln!(output, "{}", variable.literal(value)));
        }
        write!(output, r#"{{"result":"sat","backbone":"#)?;
        assignment::write_json(output, assignment::values(&forced))?;
        writeln!(output, "}}")
    })
}
