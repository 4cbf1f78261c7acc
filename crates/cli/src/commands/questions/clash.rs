//! `tertium core`: which of the user's assumptions and constraints clash?

use serde_json::json;
use tertium_front::{Core, Extra, Variable};

use super::culprits::{assumptions_json, assumptions_text, constraints_json, write_text};
use super::flags::SearchArgs;
use crate::input::AssumeArgs;
use crate::outcome::{Exit, Outcome};

const EXAMPLES: &str = "\
A constraint is a line, a top-level conjunct or a DIMACS clause.
Of the assumptions, only those that clash are named.

Examples:
  tertium core rules.txt
  tertium core features.model --assume 'gui,!threads'
  tertium core features.model --assume-file .config
  tertium core problem.cnf --json

Exit codes: 0 a core was found, 1 satisfiable, 2 error, 3 out of time";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    assume: AssumeArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let (session, limits) = args.search.start()?;
    let formula = session.load(&[Extra::Lines])?;
    let given = args.assume.literals(formula)?;
    let Some(core) = formula.assuming(&given).within(&limits).core()? else {
        let verdict =
            if args.search.json { r#"{"result":"sat"}"# } else { "SATISFIABLE: nothing clashes" };
        return session.answer(Exit::No, |output| writeln!(output, "{verdict}"));
    };
    session.answer(Exit::Success, |output| {
        if !args.search.json {
            return write_text(output, summary(&core, &given), &core.constraints);
        }
        let constraints = constraints_json(&core.constraints, session.sources().len() > 1);
        let mut answer = json!({"result": "unsat", "core": constraints});
        if !given.is_empty() {
            answer["assumptions"] = assumptions_json(&core.assumptions);
        }
        writeln!(output, "{answer}")
    })
}

fn summary(core: &Core, given: &[(Variable, bool)]) -> String {
    let assumed = assumptions_text(&core.assumptions, given);
    let claim = match core.constraints.len() {
        0 => return format!("the assumptions contradict each other: {assumed}"),
        1 => "this constraint cannot hold".into(),
        count => format!("these {count} constraints cannot all hold"),
    };
    match (given, &core.assumptions[..]) {
        ([], _) => claim,
        (_, []) => format!("{claim}, whatever is assumed"),
        _ => format!("{claim}, assuming {assumed}"),
    }
}
