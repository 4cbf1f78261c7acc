//! `tertium repair`: what is the least that must be given up?

use serde_json::json;
use tertium_front::{Extra, Repair, Variable};

use super::culprits::{assumptions_json, assumptions_text, constraints_json, write_text};
use super::flags::SearchArgs;
use crate::input::AssumeArgs;
use crate::outcome::{Exit, Outcome};

const EXAMPLES: &str = "\
With assumptions, it drops only those. With none, it drops constraints:
lines, top-level conjuncts or DIMACS clauses.

Examples:
  tertium repair features.model --assume 'gui,!threads,tiny'
  tertium repair features.model --assume-file .config --json
  tertium repair rules.txt

Exit codes: 0 a repair was found, 1 satisfiable, 2 error, 3 out of time";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    assume: AssumeArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let ((session, limits), json) = (args.search.start()?, args.search.json);
    let formula = session.load(&[Extra::Lines])?;
    let given = args.assume.literals(formula)?;
    let repair = formula.assuming(&given).within(&limits).repair()?;
    let exit = if repair.is_some() { Exit::Success } else { Exit::No };
    session.answer(exit, |output| match (&repair, json) {
        (None, false) => writeln!(output, "SATISFIABLE: nothing needs to be dropped"),
        (None, true) => writeln!(output, r#"{{"result":"sat"}}"#),
        (Some(repair), false) => write_text(output, summary(repair, &given), &repair.constraints),
        (Some(repair), true) => {
            let dropped = match given[..] {
                [] => constraints_json(&repair.constraints, session.sources().len() > 1),
                _ => assumptions_json(&repair.assumptions),
            };
            writeln!(output, "{}", json!({"result": "unsat", "drop": dropped}))
        }
    })
}

fn summary(repair: &Repair, given: &[(Variable, bool)]) -> String {
    let dropped = assumptions_text(&repair.assumptions, given);
    match (repair.assumptions.len(), repair.constraints.len()) {
        (0, 1) => "the rest can hold without this constraint".into(),
        (0, count) => format!("the rest can hold without these {count} constraints"),
        (1, _) => format!("the rest can hold without this assumption: {dropped}"),
        (count, _) => format!("the rest can hold without these {count} assumptions: {dropped}"),
    }
}
