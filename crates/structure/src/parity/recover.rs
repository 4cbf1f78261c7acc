//! Finds XOR constraints among the clauses.
//!
//! A clause over k variables forbids one of their assignments, and an XOR is the 2^(k-1) clauses
//! that forbid every assignment of one parity. A shorter clause may stand in for those it subsumes.

use tertium_cnf::Lit;

use super::System;
use crate::budget::{Budget, Exhausted};
use crate::store::{Formula, scatter};

const MAX_WIDTH: usize = 12;
/// Longer occurrence lists are not searched for a subsuming clause.
const MAX_OCCURRENCES: usize = 64;

pub(crate) fn equations(formula: &Formula, budget: &mut Budget) -> Result<System, Exhausted> {
    let mut system = System::new(formula.var_count);
    let clause = |&(_, index): &(u64, u32)| &formula.clauses[index as usize];
    let (mut forbidden, mut missing) = (Vec::new(), Vec::new());
    for group in candidates(formula, budget)?.chunk_by(|first, second| first.0 == second.0) {
        let base = clause(&group[0]);
        if group.len() < least_clauses(base.len()) {
            continue;
        }
        budget.spend(2 * group.len())?;
        let vars = base.iter().map(|lit| lit.var());
        let odd = is_odd(signs(base));
        forbidden.clear();
        forbidden.resize(1 << base.len(), false);
        for other in group.iter().map(clause) {
            // Equal hashes prove nothing.
            if other.iter().map(|lit| lit.var()).eq(vars.clone()) {
                forbidden[signs(other)] = true;
            }
        }
        let mut complete = true;
        for pattern in (0..forbidden.len()).filter(|&at| is_odd(at) == odd && !forbidden[at]) {
            let lit = |(bit, lit): (usize, &Lit)| lit.var().lit(pattern >> bit & 1 == 0);
            missing.clear();
            missing.extend(base.iter().enumerate().map(lit));
            if !is_subsumed(&missing, formula, budget)? {
                complete = false;
                break;
            }
        }
        if complete {
            system.add(vars, !odd);
        }
    }
    Ok(system)
}

/// How many of an XOR's clauses must be there at full width for it to be noticed.
fn least_clauses(width: usize) -> usize {
    (1 << width >> 3).clamp(2, usize::from(u8::MAX))
}

/// The assignment that a clause forbids, one bit a variable.
fn signs(clause: &[Lit]) -> usize {
    clause.iter().rev().fold(0, |signs, lit| signs << 1 | usize::from(lit.is_negative()))
}

fn is_odd(pattern: usize) -> bool {
    pattern.count_ones() % 2 == 1
}

/// The clauses that may share their variables and parity with enough others, sorted by a hash of
/// both. A table of counters weeds out most clauses before the sort.
fn candidates(formula: &Formula, budget: &mut Budget) -> Result<Vec<(u64, u32)>, Exhausted> {
    let mut counters = vec![0u8; (4 * formula.clauses.len()).next_power_of_two()];
    let mask = counters.len() - 1;
    let mut hashed = Vec::with_capacity(formula.clauses.len());
    for (clause, index) in formula.clauses.iter().zip(0..) {
        budget.spend(1)?;
        if clause.len() <= MAX_WIDTH {
            let add = |hash: u64, lit: &Lit| hash.wrapping_add(scatter(lit.var().index()));
            let hash = clause.iter().fold(u64::from(is_odd(signs(clause))), add);
            let counter = &mut counters[hash as usize & mask];
            *counter = counter.saturating_add(1);
            hashed.push((hash, index));
        }
    }
    hashed.retain(|&(hash, index)| {
        let width = formula.clauses[index as usize].len();
        usize::from(counters[hash as usize & mask]) >= least_clauses(width)
    });
    budget.spend(4 * hashed.len())?;
    hashed.sort_unstable();
    Ok(hashed)
}

fn is_subsumed(clause: &[Lit], formula: &Formula, budget: &mut Budget) -> Result<bool, Exhausted> {
    if clause.len() == 2 {
        return Ok(false);
    }
    let occurrences = formula.occurrences(budget)?;
    // A subsuming clause has two literals or more, so one list can be left out.
    for lit in &clause[1..] {
        let list = &occurrences[lit.index()];
        if list.len() <= MAX_OCCURRENCES {
            budget.spend(2 + 2 * list.len())?;
            let mut others = list.iter().map(|&index| &formula.clauses[index as usize]);
            if others.any(|other| {
                other.len() < clause.len() && other.iter().all(|lit| clause.contains(lit))
            }) {
                return Ok(true);
            }
        }
    }
    Ok(false)
}
