//! Whether the input can be true, whether it can be false, and how often.

use serde_json::{Value, json};
use tertium::{Model, Note};

use crate::failure::Failure;
use crate::output::Output;
use crate::request::Request;

/// A longer model shows only its true variables, and no more of them than `MOST_SHOWN`.
const SHORT_MODEL: usize = 60;
const MOST_SHOWN: usize = 500;
const MOST_NOTES: usize = 10;
const MOST_MODELS: usize = 32;

pub(crate) fn solve(request: &Request) -> Result<Value, Failure> {
    let input = request.read()?;
    let question = input.within(&request.limits);
    let model = if input.is_sequent() { None } else { question.solve()? };
    let asks_valid = input.is_sequent() || model.is_some() && !input.has_objective();
    let counterexample = if asks_valid { question.valid()?.counterexample() } else { None };
    let result = match (&model, &counterexample) {
        (_, None) if input.is_sequent() => "follows",
        _ if input.is_sequent() => "does_not_follow",
        (None, _) => "unsat",
        _ if input.has_objective() => "optimal",
        (_, None) => "valid",
        _ => "sat",
    };
    let notes = input.notes().iter().chain(counterexample.iter().flat_map(Model::notes));
    Ok(json!({
        "result": result,
        "objective": model.as_ref().and_then(Model::objective).map(|value| value.to_string()),
        "model": model.as_ref().map(values),
        "counterexample": counterexample.as_ref().map(values),
        "notes": Vec::from_iter(notes.take(MOST_NOTES).map(Note::to_string)),
    }))
}

fn values(model: &Model) -> Value {
    let only_true = model.len() > SHORT_MODEL;
    let shown = if only_true { &model.only_true() } else { model };
    let pairs =
        shown.iter().take(MOST_SHOWN).map(|(variable, value)| json!([variable.to_string(), value]));
    json!({
        "values": Vec::from_iter(pairs),
        "only_true": only_true,
        "more": shown.len().saturating_sub(MOST_SHOWN),
    })
}

pub(crate) fn count(request: &Request) -> Result<Value, Failure> {
    let input = request.formula()?;
    let question = input.within(&request.limits);
    let each = request.flag("each").then(|| question.count_each()).transpose()?;
    let count = match &each {
        _ if input.is_weighted() => question.weighted_count()?.to_string(),
        Some(counts) => counts.count().to_string(),
        None => question.count()?.to_string(),
    };
    let mut models = question.models()?.take(MOST_MODELS + 1).collect::<Result<Vec<_>, _>>()?;
    let has_more = models.len() > MOST_MODELS;
    models.truncate(MOST_MODELS);
    let is_long = models.first().is_some_and(|model| model.len() > SHORT_MODEL);
    // The first line of the counts is their total.
    let each = each.map(|counts| Output::lines(counts.to_string().lines().skip(1))).transpose()?;
    Ok(json!({
        "count": Output::lines([count])?,
        "weighted": input.is_weighted(),
        "variables": input.projection().map_or(input.variables().len(), |shown| shown.len()),
        "each": each,
        "models": Output::lines(models.into_iter().map(|model| if is_long { model.only_true() } else { model }))?,
        "only_true": is_long,
        "has_more": has_more,
    }))
}
