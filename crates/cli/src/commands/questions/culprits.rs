//! The constraints and assumptions that `core` and `repair` point at, as text and as JSON.

use std::collections::HashMap;
use std::io::{self, Write};

use serde_json::{Map, Value, json};
use tertium_front::{Assumption, Constraint, Variable};

use super::excerpts::{Excerpts, Passage};

/// More constraints are easier to read, and to search, as a plain list.
const DRAWN_LIMIT: usize = 50;

/// The verdict with its `summary`, and the constraints at their lines.
pub(super) fn write_text(
    output: &mut dyn Write,
    summary: String,
    constraints: &[Constraint],
) -> io::Result<()> {
    let passages: Vec<_> = constraints.iter().map(Passage::of).collect();
    if passages.len() <= DRAWN_LIMIT {
        return Excerpts::new(summary, &passages).write(output);
    }
    writeln!(output, "UNSATISFIABLE: {summary}")?;
    passages.iter().try_for_each(|passage| {
        let text = passage.text().replace(char::is_control, " ");
        let bindings = passage.bindings.map_or(String::new(), |all| format!("  # {all}"));
        writeln!(output, "{}:{}: {text}{bindings}", passage.name, passage.line)
    })
}

pub(super) fn constraints_json(constraints: &[Constraint], names_sources: bool) -> Value {
    let members = constraints.iter().map(Passage::of).map(|passage| {
        let mut member = json!({"line": passage.line, "text": passage.text()});
        if let Some(bindings) = passage.bindings {
            member["bindings"] = bindings.into();
        }
        if names_sources {
            member["source"] = passage.name.into();
        }
        member
    });
    members.collect()
}

/// `{"a":true}`. An object has each key once, so a variable with both values has a list of them.
pub(super) fn assumptions_json(assumptions: &[Assumption]) -> Value {
    let mut values = Map::new();
    for (name, value) in assumptions.iter().filter_map(Assumption::as_value) {
        values.entry(name).and_modify(|both| *both = json!([true, false])).or_insert(value.into());
    }
    values.into()
}

/// `a, !b`: those of the `given` literals that are `picked`, as they would be typed.
pub(super) fn assumptions_text(picked: &[Assumption], given: &[(Variable, bool)]) -> String {
    let variables: HashMap<_, _> =
        given.iter().map(|&(variable, _)| (variable.name(), variable)).collect();
    let values = picked.iter().filter_map(Assumption::as_value);
    values.map(|(name, value)| variables[name].literal(value)).collect::<Vec<_>>().join(", ")
}
