//! Tseitin definitions as text.

use tertium_cnf::{Cnf, Lit};

use super::step::{MOST_LITERALS, Step, show_clauses};
use crate::encode::{Halves, Op, Record, Written};
use crate::write::Spellings;

pub(super) fn show(records: &[Record], cnf: &Cnf, spellings: &Spellings<'_>) -> Vec<Step> {
    let step = |record: &Record| Step {
        title: title(record, spellings),
        lines: show_clauses(cnf, record.clauses.clone(), spellings),
    };
    let mut steps: Vec<Step> = records.iter().map(step).collect();
    let shown = records.last().map_or(0, |record| record.clauses.end);
    if shown < cnf.clause_count() {
        let lines = vec![format!("… {} clauses in all", cnf.clause_count())];
        steps.push(Step { title: "and so on".into(), lines });
    }
    steps
}

fn title(record: &Record, spellings: &Spellings<'_>) -> String {
    let spell = |lit: Lit| {
        let mut text = String::new();
        spellings.push_literal(lit, &mut text);
        text
    };
    let Some(output) = record.output else {
        return format!("assert {}", formula(record, record.halves == Halves::FALSE, spell));
    };
    let is_negation = record.written != Written::AsItIs;
    let arrow = match record.halves ^ is_negation {
        Halves::TRUE => "->",
        Halves::FALSE => "<-",
        _ => "<->",
    };
    let meaning = formula(record, is_negation, spell);
    format!("define {} {arrow} ({meaning})", spell(output ^ is_negation))
}

/// The record's gate, or its negation, as nearly as can be in the way that the user wrote it.
fn formula(record: &Record, is_negated: bool, spell: impl Fn(Lit) -> String) -> String {
    let join = |inputs: &[Lit], flip: bool, separator: &str| {
        let shown = inputs.iter().take(MOST_LITERALS).map(|&lit| spell(lit ^ flip));
        let rest = (inputs.len() > MOST_LITERALS).then(|| "…".into());
        shown.chain(rest).collect::<Vec<_>>().join(separator)
    };
    match (record.op, &record.inputs[..], is_negated) {
        (Op::And, [], _) => "false".into(),
        (Op::And, inputs, false) => join(inputs, false, " & "),
        (Op::And, &[premise, denial], true) if record.written == Written::Implies => {
            join(&[premise, !denial], false, " -> ")
        }
        (Op::And, inputs, true) => join(inputs, true, " | "),
        (Op::Xor, inputs, false) => join(inputs, false, " ^ "),
        (Op::Xor, [first, rest @ ..], true) => {
            format!("{} <-> {}", spell(*first), join(rest, false, " ^ "))
        }
        (op, inputs, _) => {
            let negation = if is_negated { "!" } else { "" };
            match (op, inputs) {
                (Op::Tally, [full, both @ ..]) => {
                    let sum = format!("{} | {}", spell(*full), join(both, false, " & "));
                    if is_negated { format!("!({sum})") } else { sum }
                }
                _ => format!("{negation}ITE({})", join(inputs, false, ", ")),
            }
        }
    }
}
