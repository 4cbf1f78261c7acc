//! Shortening and dropping clauses by propagation, which includes subsumption.
//!
//! The literals of a clause are made false one by one while the clause itself is off. If the other
//! clauses object, they imply the part of it that caused the objection.

use std::cmp::Reverse;

use tertium_cnf::{Lit, Stop};

use crate::Error;
use crate::count::problem::Problem;
use crate::propagate::{ClauseId, Propagator};

/// A pass starts with a budget of ticks that grows with the literals, and earns more, up to a
/// limit, with each clause that it improves.
const BASE_TICKS: u64 = 2_000_000;
const TICKS_PER_LITERAL: u64 = 20;
const TICKS_PER_SUCCESS: u64 = 10_000;
const EARNED_LIMIT: u64 = 20_000_000;

pub(super) fn vivify(problem: &mut Problem, stop: &Stop) -> Result<(), Error> {
    let budget = BASE_TICKS + TICKS_PER_LITERAL * problem.literal_count() as u64;
    let mut earned = 0;
    let mut frequencies = vec![0u32; 2 * problem.var_count()];
    problem.clauses.iter().flatten().for_each(|lit| frequencies[lit.index()] += 1);
    // Of clauses that imply each other, the longer should be the one to go.
    problem.clauses.sort_by_key(|clause| Reverse(clause.len()));
    let mut propagator = Propagator::new(problem.var_count(), &problem.clauses);
    let mut seen = vec![false; problem.var_count()];

    for (id, clause) in (0..).zip(&mut problem.clauses) {
        if propagator.ticks() > budget + EARNED_LIMIT.min(earned) {
            break;
        }
        Error::check(stop)?;
        clause.sort_by_key(|lit| Reverse(frequencies[lit.index()]));
        propagator.suspend(Some(id));
        let (mut needed, is_implied) = probe(&mut propagator, clause, &mut seen);
        propagator.backtrack(0);
        if needed.len() < clause.len() {
            propagator.attach(&needed);
        } else if is_implied {
            needed.clear();
        }
        // A unit is not watched, so its clause has to go on standing in for it.
        if needed.len() < clause.len() && needed.len() != 1 {
            propagator.detach(id);
        }
        earned += if needed.len() < clause.len() { TICKS_PER_SUCCESS } else { 0 };
        needed.sort_unstable();
        *clause = needed;
    }
    problem.clauses.retain(|clause| !clause.is_empty());
    Ok(())
}

/// Returns a part of `clause` that can take its place, and whether the other clauses imply it.
fn probe(propagator: &mut Propagator, clause: &[Lit], seen: &mut [bool]) -> (Vec<Lit>, bool) {
    for &lit in clause {
        if propagator.is_true(lit) {
            let reason = propagator.reason(lit.var()).expect("no variable is twice in a clause");
            let mut needed = causes(propagator, reason, seen);
            needed.push(lit);
            return (needed, true);
        }
        if !propagator.is_false(lit) {
            propagator.decide(!lit);
            if let Some(conflict) = propagator.propagate() {
                return (causes(propagator, conflict, seen), true);
            }
        }
    }
    (propagator.decisions().map(|decision| !decision).collect(), false)
}

/// The negations of the decisions that the literals of an assigned clause rest on.
fn causes(propagator: &Propagator, clause: ClauseId, seen: &mut [bool]) -> Vec<Lit> {
    let (mut found, mut marked, mut reasons) = (Vec::new(), Vec::new(), vec![clause]);
    while let Some(reason) = reasons.pop() {
        for &lit in propagator.literals(reason) {
            let var = lit.var();
            if propagator.is_false(lit) && !std::mem::replace(&mut seen[var.index()], true) {
                marked.push(var);
                match propagator.reason(var) {
                    Some(reason) => reasons.push(reason),
                    None => found.push(lit),
                }
            }
        }
    }
    marked.iter().for_each(|var| seen[var.index()] = false);
    found
}
