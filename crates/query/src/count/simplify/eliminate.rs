//! Eliminating hidden and defined variables by resolution, where the clauses do not grow much.

use tertium_cnf::{Lit, Stop, Var};

use super::definition;
use crate::Error;
use crate::count::problem::{Problem, Role};
use crate::dense::{normalize, occurrences};

/// A variable is tried only if it has at most this many pairs of clauses to resolve.
const PAIR_LIMIT: usize = 2000;
/// No resolvent is longer than this.
const LENGTH_LIMIT: usize = 40;
/// The resolvents may be this many more clauses, and have this many times the literals. Most of
/// the surplus is redundant, and the next vivification removes it.
const EXTRA_CLAUSES: usize = 16;
const LITERAL_GROWTH: usize = 3;

pub(super) fn eliminate(problem: &mut Problem, stop: &Stop) -> Result<(), Error> {
    // An eliminated clause is left empty, and drops out of a list when that is next used.
    let mut lists = occurrences(problem.var_count(), &problem.clauses);
    let pairs = |lists: &[Vec<u32>], var: Var| {
        lists[var.positive().index()].len() * lists[var.negative().index()].len()
    };
    let mut vars: Vec<Var> = (0..problem.var_count()).map(Var::new).collect();
    vars.sort_by_key(|&var| pairs(&lists, var));
    for var in vars {
        let sides = [var.positive().index(), var.negative().index()];
        for side in sides {
            lists[side].retain(|&clause| !problem.clauses[clause as usize].is_empty());
        }
        let [positive, negative] = sides.map(|side| &lists[side][..]);
        if positive.len() + negative.len() == 0 || pairs(&lists, var) > PAIR_LIMIT {
            continue;
        }
        Error::check(stop)?;
        let Some(resolvents) = resolvents(problem, var, positive, negative) else { continue };
        for &clause in positive.iter().chain(negative) {
            problem.clauses[clause as usize] = Vec::new();
        }
        for resolvent in resolvents {
            resolvent.iter().for_each(|lit| lists[lit.index()].push(problem.clauses.len() as u32));
            problem.clauses.push(resolvent);
        }
        problem.roles[var.index()] = Role::Hidden;
    }
    problem.clauses.retain(|clause| !clause.is_empty());
    Ok(())
}

/// The clauses that replace those of `var`, if it may go and they are few and short enough.
fn resolvents(
    problem: &Problem,
    var: Var,
    positive: &[u32],
    negative: &[u32],
) -> Option<Vec<Vec<Lit>>> {
    let clause = |id: u32| &problem.clauses[id as usize];
    let all = positive.iter().chain(negative).copied();
    let is_pure = positive.is_empty() || negative.is_empty();
    let gate = if is_pure { None } else { definition::find(problem, var, all.clone()) };
    if gate.is_none() && problem.is_counted(var) {
        return None;
    }
    // Resolvents of two clauses outside a definition follow from the others.
    let is_needed = |id: &u32| gate.as_ref().is_none_or(|gate| gate.contains(id));
    let clause_limit = positive.len() + negative.len() + EXTRA_CLAUSES;
    let mut literals_left = LITERAL_GROWTH * all.map(|id| clause(id).len()).sum::<usize>();
    let mut resolvents = Vec::new();
    for first in positive {
        for second in negative.iter().filter(|second| is_needed(first) || is_needed(second)) {
            let literals = clause(*first).iter().chain(clause(*second));
            let mut resolvent: Vec<Lit> =
                literals.copied().filter(|lit| lit.var() != var).collect();
            if !normalize(&mut resolvent) {
                continue;
            }
            literals_left = literals_left.checked_sub(resolvent.len())?;
            if resolvents.len() == clause_limit || resolvent.len() > LENGTH_LIMIT {
                return None;
            }
            resolvents.push(resolvent);
        }
    }
    Some(resolvents)
}
