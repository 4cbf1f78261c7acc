//! Refutation by remainders.
//!
//! A clause whose literals exclude each other is the equation "their sum is 1". Adding up such
//! equations refutes them if the variables' coefficients have a divisor that the total lacks.
//! Modulo 2, Gaussian elimination tries every sum at once.

use tertium_cnf::Lit;

use super::Conflicts;
use crate::budget::{Budget, Exhausted};
use crate::parity::System;
use crate::store::{DisjointSets, Lists, Marks};

pub(super) fn refute(
    conflicts: &mut Conflicts,
    budget: &mut Budget,
) -> Result<Option<String>, Exhausted> {
    let var_count = conflicts.lit_count() / 2;
    let equations = without_loose_ends(&exactly_ones(conflicts, budget)?, var_count, budget)?;
    if equations.len() == 0 {
        return Ok(None);
    }
    let mut system = System::new(var_count);
    for equation in equations.iter() {
        let negated = equation.iter().filter(|lit| lit.is_negative()).count();
        system.add(equation.iter().map(|lit| lit.var()), negated % 2 == 0);
    }
    let modulus = match failing_divisor(&equations, var_count) {
        None => system.is_contradictory(budget)?.then_some(2),
        divisor => divisor,
    };
    let count = equations.len();
    Ok(modulus.map(|modulus| match modulus {
        0 => format!("{count} exactly-one constraints add up to two different totals"),
        _ => format!("{count} exactly-one constraints have no solution modulo {modulus}"),
    }))
}

fn exactly_ones(conflicts: &mut Conflicts, budget: &mut Budget) -> Result<Lists<Lit>, Exhausted> {
    let mut equations = Lists::new();
    let mut members = Marks::new(conflicts.lit_count());
    let mut clause = Vec::new();
    let mut lost = 0;
    'demands: for index in 0..conflicts.demands.len() {
        if lost > conflicts.patience {
            break;
        }
        let start = budget.spent();
        clause.clear();
        clause.extend_from_slice(&conflicts.demands[index]);
        budget.scan(clause.len())?;
        members.clear();
        clause.iter().for_each(|lit| members.set(lit.index(), 0));
        // Exclusion is mutual, so the last literal needs no check of its own.
        for &lit in &clause[..clause.len() - 1] {
            let excluded = conflicts.of(lit, budget)?.iter();
            if excluded.filter(|other| members.contains(other.index())).count() < clause.len() - 1 {
                lost += budget.spent() - start;
                continue 'demands;
            }
        }
        equations.push(clause.iter().copied());
    }
    Ok(equations)
}

/// Drops, repeatedly, each equation with a variable of its own, which can make up any remainder.
fn without_loose_ends(
    equations: &Lists<Lit>,
    var_count: usize,
    budget: &mut Budget,
) -> Result<Lists<Lit>, Exhausted> {
    budget.spend(2 * equations.item_count() + var_count / 2)?;
    let numbered = equations.iter().zip(0u32..);
    let pairs = numbered.flat_map(|(lits, at)| lits.iter().map(move |lit| (lit.var().index(), at)));
    let equations_of = Lists::grouped(var_count, pairs);
    let mut counts: Vec<usize> = equations_of.iter().map(<[u32]>::len).collect();
    let mut loose: Vec<usize> = (0..var_count).filter(|&var| counts[var] == 1).collect();
    let mut dropped = vec![false; equations.len()];
    while let Some(var) = loose.pop() {
        for &index in &equations_of[var] {
            if !std::mem::replace(&mut dropped[index as usize], true) {
                for other in equations[index as usize].iter().map(|lit| lit.var().index()) {
                    counts[other] -= 1;
                    loose.extend((counts[other] == 1).then_some(other));
                }
            }
        }
    }
    let mut kept = Lists::new();
    for (equation, _) in equations.iter().zip(dropped).filter(|(_, dropped)| !dropped) {
        kept.push(equation.iter().copied());
    }
    Ok(kept)
}

/// Adds up each connected set of equations, and looks for a divisor of one side only.
fn failing_divisor(equations: &Lists<Lit>, var_count: usize) -> Option<u32> {
    let mut sets = DisjointSets::new(var_count);
    let mut coefficients = vec![0i32; var_count];
    for equation in equations.iter() {
        for lit in equation {
            sets.join(equation[0].var().index(), lit.var().index());
            coefficients[lit.var().index()] += if lit.is_positive() { 1 } else { -1 };
        }
    }
    let mut sums = vec![(0u32, 0i32); var_count];
    for (var, coefficient) in coefficients.into_iter().enumerate() {
        let (divisor, _) = &mut sums[sets.find(var)];
        *divisor = greatest_common_divisor(*divisor, coefficient.unsigned_abs());
    }
    for equation in equations.iter() {
        // The negation of x is 1 - x.
        let negated = equation.iter().filter(|lit| lit.is_negative()).count();
        sums[sets.find(equation[0].var().index())].1 += 1 - negated as i32;
    }
    let fails = |&(divisor, total): &(u32, i32)| !total.unsigned_abs().is_multiple_of(divisor);
    sums.into_iter().find(fails).map(|(divisor, _)| divisor)
}

fn greatest_common_divisor(mut first: u32, mut second: u32) -> u32 {
    while second != 0 {
        (first, second) = (second, first % second);
    }
    first
}
