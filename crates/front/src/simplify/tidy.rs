//! The laws that need no search: constants, double negation, repeats, complements and absorption.

use rustc_hash::FxHashSet;
use tertium_logic::{Dag, Kind, Term};

/// A nested list joins its parent if it has at most this many operands. With no such limit, a
/// long chain would be copied once for each of its links.
const LONGEST_MERGED: usize = 64;

/// The operator of `term` on other `operands`, which are tidy.
pub(super) fn apply(dag: &mut Dag, term: Term, operands: Vec<Term>) -> Term {
    let constant = |operand: &Term| match dag.kind(*operand) {
        Kind::Constant(value) => Some(value),
        _ => None,
    };
    let values = Vec::from_iter(operands.iter().map(constant));
    match (dag.kind(term), &operands[..], &values[..]) {
        (Kind::Not, &[operand], _) => not(dag, operand),
        (Kind::And, ..) => list(dag, true, &operands),
        (Kind::Or, ..) => list(dag, false, &operands),
        (Kind::Xor, ..) => parity(dag, &operands),
        (Kind::Implies, &[premise, conclusion], [Some(_), _] | [_, Some(_)]) => {
            let unless = not(dag, premise);
            list(dag, false, &[unless, conclusion])
        }
        (Kind::Implies | Kind::Iff, [left, right], _) if left == right => truth(dag, true),
        (Kind::Iff, _, [Some(_), _] | [_, Some(_)]) => {
            let differ = parity(dag, &operands);
            not(dag, differ)
        }
        (Kind::Ite, &[_, then, otherwise], &[condition, ..])
            if condition.is_some() || then == otherwise =>
        {
            if condition == Some(true) {
                then
            } else {
                otherwise
            }
        }
        _ => dag.with_operands(term, &operands),
    }
}

fn truth(dag: &mut Dag, value: bool) -> Term {
    dag.build(|builder| builder.constant(value))
}

/// What `term` negates, if it is a negation.
fn negated(dag: &Dag, term: Term) -> Option<Term> {
    dag.operands(term).next().filter(|_| dag.kind(term) == Kind::Not)
}

pub(super) fn not(dag: &mut Dag, term: Term) -> Term {
    match (dag.kind(term), negated(dag, term)) {
        (Kind::Constant(value), _) => truth(dag, !value),
        (_, Some(inner)) => inner,
        _ => dag.build(|builder| !builder.term(term)),
    }
}

/// The conjunction if `all`, and otherwise the disjunction.
pub(super) fn list(dag: &mut Dag, all: bool, operands: &[Term]) -> Term {
    let (own, dual) = if all { (Kind::And, Kind::Or) } else { (Kind::Or, Kind::And) };
    let mut kept = Vec::new();
    for &operand in operands {
        if dag.kind(operand) == own && dag.operands(operand).len() <= LONGEST_MERGED {
            kept.extend(dag.operands(operand));
        } else {
            kept.push(operand);
        }
    }
    let mut seen = FxHashSet::default();
    kept.retain(|&operand| dag.kind(operand) != Kind::Constant(all) && seen.insert(operand));
    let decides = |&operand: &Term| {
        dag.kind(operand) == Kind::Constant(!all)
            || negated(dag, operand).is_some_and(|inner| seen.contains(&inner))
    };
    if kept.iter().any(decides) {
        return truth(dag, !all);
    }
    kept.retain(|&operand| {
        dag.kind(operand) != dual || !dag.operands(operand).any(|part| seen.contains(&part))
    });
    dag.build(|builder| {
        let operands = kept.iter().map(|&operand| builder.term(operand));
        if all { builder.all(operands) } else { builder.any(operands) }
    })
}

/// Negations and constants flip the result, and equal operands cancel.
pub(super) fn parity(dag: &mut Dag, operands: &[Term]) -> Term {
    let (mut is_flipped, mut kept, mut odd) = (false, Vec::new(), FxHashSet::default());
    for &operand in operands {
        let inner = negated(dag, operand);
        is_flipped ^= inner.is_some() || dag.kind(operand) == Kind::Constant(true);
        let operand = inner.unwrap_or(operand);
        if !matches!(dag.kind(operand), Kind::Constant(_)) && !odd.remove(&operand) {
            odd.insert(operand);
            kept.push(operand);
        }
    }
    kept.retain(|operand| odd.remove(operand));
    match (&mut kept[..], is_flipped) {
        ([], _) => return truth(dag, is_flipped),
        (&mut [left, right], true) => {
            return dag.build(|builder| builder.term(left).iff(builder.term(right)));
        }
        ([first, ..], true) => *first = not(dag, *first),
        _ => {}
    }
    dag.build(|builder| builder.odd(kept.iter().map(|&operand| builder.term(operand))))
}
