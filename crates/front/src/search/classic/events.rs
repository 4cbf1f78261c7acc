//! A trace as JSON: an event a line.

use serde_json::{Value, json};
use tertium_cnf::Lit;
use tertium_dpll::{Event, State};

use crate::names::Names;

/// The event's line, with its line end.
pub(super) fn line(event: Event, state: &State, names: &Names) -> String {
    // An open clause has no variable twice, so it is an object, as a model is.
    let entries = |literals: &[Lit]| -> Value {
        literals.iter().map(|lit| (names.name(lit.var()), lit.is_positive())).collect()
    };
    let object = |clause: usize| entries(state.clause(clause));
    let (kind, lit, clause) = match event {
        Event::Start => {
            // One at a time: as values, a large problem's clauses would take many times their text.
            let clauses = Vec::from_iter(state.open_clauses().map(|c| object(c).to_string()));
            return format!(r#"{{"event":"start","depth":0,"clauses":[{}]}}"#, clauses.join(","))
                + "\n";
        }
        Event::Unit { lit, clause } => ("unit", Some(lit), Some(clause)),
        Event::Pure(lit) => ("pure", Some(lit), None),
        Event::Decision(lit) => ("decision", Some(lit), None),
        Event::Conflict(clause) => ("conflict", None, Some(clause)),
        Event::Backtrack(lit) => ("backtrack", Some(lit), None),
        Event::SecondBranch(lit) => ("second_branch", Some(lit), None),
        Event::Resolve { pivot, clause } => ("resolve", Some(pivot), Some(clause)),
        Event::Learn(clause) => ("learn", None, Some(clause)),
        Event::Backjump(_) => ("backjump", None, None),
        Event::Satisfied => ("satisfied", None, None),
        Event::Refuted => ("refuted", None, None),
        _ => return String::new(),
    };
    let mut line = json!({ "event": kind, "depth": state.depth() });
    if let Some(lit) = lit {
        line["variable"] = names.name(lit.var()).into();
        line["value"] = lit.is_positive().into();
    }
    if let Some(clause) = clause {
        line["clause"] = object(clause);
    }
    if let Event::Resolve { .. } = event {
        line["resolvent"] = entries(state.resolvent());
    }
    format!("{line}\n")
}
