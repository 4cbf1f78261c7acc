//! `tertium core`: which of the user's constraints clash?

use std::io::{self, Write};

use serde_json::json;
use tertium_cnf::{Cnf, Lit};
use tertium_query::{Options, minimal_core};

use super::SearchArgs;
use super::excerpts::{Excerpts, Passage};
use crate::input::{AssumeArgs, Body, Names, Needs, Problem};
use crate::outcome::{Exit, Failure, Outcome};

const EXAMPLES: &str = "\
A constraint is a line, a top-level conjunct or a DIMACS clause.

Examples:
  tertium core rules.txt
  tertium core features.model --assume 'gui,!threads'
  tertium core problem.cnf --json

Exit codes: 0 a core was found, 1 satisfiable, 2 error, 3 out of time";

/// A longer core is easier to read, and to search, as a plain list.
const DRAWN_LIMIT: usize = 50;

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
    let problem = session.load_with(Needs { lines: true, ..Needs::default() })?;
    options.assumptions = args.assume.literals(problem)?;
    let Some(core) = find(problem, &options)? else {
        let verdict =
            if args.search.json { r#"{"result":"sat"}"# } else { "SATISFIABLE: nothing clashes" };
        return session.answer(Exit::No, |output| writeln!(output, "{verdict}"));
    };
    let summary = summary(core.len(), &options.assumptions, problem.names());
    let source = session.sources()[0].to_string();
    session.answer(Exit::Success, |output| {
        if args.search.json {
            return write_json(output, &core);
        }
        if core.len() <= DRAWN_LIMIT {
            return Excerpts::new(summary, source, &core).write(output);
        }
        writeln!(output, "UNSATISFIABLE: {summary}")?;
        core.iter().try_for_each(|passage| {
            writeln!(
                output,
                "{source}:{}: {}",
                passage.line,
                passage.text().replace(char::is_control, " ")
            )
        })
    })
}

fn find<'a>(problem: &'a Problem, options: &Options) -> Result<Option<Vec<Passage<'a>>>, Failure> {
    Ok(match &problem.body {
        Body::Dimacs { cnf, metadata } => minimal_core(cnf, options)?.map(|core| {
            let passage = |position: usize| {
                Passage::alone(
                    metadata.lines[position] as usize,
                    spell(cnf, position, problem.names()),
                )
            };
            core.into_iter().map(passage).collect()
        }),
        Body::Formula { dag, parsed, text } => {
            let constraints: Vec<_> = parsed.constraints().collect();
            let terms: Vec<_> = constraints.iter().map(|constraint| constraint.term).collect();
            minimal_core((dag, &terms[..]), options)?.map(|core| {
                let members = core.into_iter().map(|position| &constraints[position]);
                members
                    .map(|member| Passage::within(text, member.line, member.span.clone()))
                    .collect()
            })
        }
    })
}

/// `1 -2 0`, or `a | !b`. The file's own text is not kept, since it may be huge.
fn spell(cnf: &Cnf, position: usize, names: Names) -> String {
    let literals: Vec<_> = cnf.clause(position).iter().map(|&lit| names.literal(lit)).collect();
    match (names.are_numbers(), literals.is_empty()) {
        (true, true) => "0".into(),
        (true, false) => literals.join(" ") + " 0",
        (false, true) => "false".into(),
        (false, false) => literals.join(" | "),
    }
}

fn summary(count: usize, assumptions: &[Lit], names: Names) -> String {
    let claim = match count {
        0 => return "the assumptions contradict each other".into(),
        1 => "this constraint cannot hold".into(),
        _ => format!("these {count} constraints cannot all hold"),
    };
    if assumptions.is_empty() {
        return claim;
    }
    let assumed: Vec<_> = assumptions.iter().map(|&lit| names.literal(lit)).collect();
    format!("{claim}, assuming {}", assumed.join(", "))
}

fn write_json(output: &mut dyn Write, core: &[Passage]) -> io::Result<()> {
    let members = core.iter().map(|passage| json!({"line": passage.line, "text": passage.text()}));
    writeln!(output, "{}", json!({"result": "unsat", "core": members.collect::<Vec<_>>()}))
}
