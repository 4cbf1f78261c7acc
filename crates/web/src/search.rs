//! The classic search at one of its steps, and resolution proofs.

use std::io::Write;

use serde_json::{Value, json};
use tertium::words::RULES;
use tertium::{Answer, ProofFormat, TraceFormat};

use crate::failure::Failure;
use crate::output::Output;
use crate::request::Request;

const MOST_STEPS: usize = 2_000;
/// The lines of the trace that are shown above those of the step.
const EARLIER_LINES: usize = 200;

/// A search always takes the same steps, so to step back is to run it again and stop earlier.
/// Step 0 is the start, and a step past the end is the last.
pub(crate) fn step(request: &Request) -> Result<Value, Failure> {
    let question = request.formula()?.within(&request.limits);
    let (rule, learn) = (request.choice("branch", RULES)?, request.flag("learn"));
    let run = |steps: usize, format, draws: bool| {
        let mut trace = Vec::new();
        let search = question.search().branch(rule).learn(learn).no_pure(request.flag("no_pure"));
        let search = search.max_steps(steps as u64).trace(format, &mut trace).tree(draws);
        let report = if learn && draws { search.graph(usize::MAX) } else { search }.run()?;
        Ok::<_, Failure>((report, String::from_utf8_lossy(&trace).into_owned()))
    };

    let (whole, events) = run(MOST_STEPS, TraceFormat::Json, false)?;
    let last = events.lines().count().saturating_sub(1);
    let step = request.number("step").min(last);
    let before = step.checked_sub(1).map(|step| run(step, TraceFormat::Text, false)).transpose()?;
    let before = before.map_or(0, |(_, trace)| trace.lines().count());
    let (report, trace) = run(step, TraceFormat::Text, true)?;
    let lines = Vec::from_iter(trace.lines());
    let has_conflict =
        report.statistics.iter().any(|(name, count)| name == "conflicts" && count > 0);
    Ok(json!({
        "step": step,
        "last": last,
        "is_complete": whole.answer != Answer::Unknown,
        "earlier": lines[before.saturating_sub(EARLIER_LINES)..before].join("\n"),
        "current": lines[before..].join("\n"),
        "tree": report.tree.map(|picture| picture.to_svg()),
        "graph": report.graph.filter(|_| has_conflict).map(|picture| picture.to_svg()),
    }))
}

/// A proof that the input has no model, or else that its negation has none.
pub(crate) fn proof(request: &Request) -> Result<Value, Failure> {
    let input = request.formula()?;
    let question = input.within(&request.limits);
    let (refuted, of) = if question.valid()?.holds() {
        ((!&input).within(&request.limits), "negation")
    } else {
        (question, "input")
    };
    let Some(core) = refuted.core()? else { return Ok(json!({ "of": "neither" })) };
    let proof = refuted.search().proof(ProofFormat::Resolution).run()?.proof.unwrap_or_default();
    let placed = |constraint: &tertium::Constraint| match constraint.line() {
        Some(line) => format!("line {line}: {constraint}"),
        None => constraint.to_string(),
    };
    let is_telling = of == "input" && core.constraints.len() > 1;
    Ok(json!({
        "of": of,
        "core": is_telling.then(|| Output::lines(core.constraints.iter().map(placed))).transpose()?,
        "proof": Output::collect(request.flag("whole"), |output| output.write_all(&proof))?,
    }))
}
