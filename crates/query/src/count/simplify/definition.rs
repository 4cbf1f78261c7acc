//! Finding clauses that leave a variable at most one value, whatever values the others have.
//!
//! A variable that counted ones define in this way never tells two models apart, so it may be
//! counted or hidden at will: counted to branch on it, hidden to eliminate it.

use rustc_hash::FxHashMap;
use tertium_cnf::{Lit, Stop, Var};

use crate::Error;
use crate::count::problem::{Problem, Role};
use crate::dense::occurrences;

/// How many assignments the search for an irregular definition may try.
const NODE_LIMIT: u32 = 200;
/// A variable in more clauses than this is not looked at again each time a neighbour is counted.
const REVISIT_LIMIT: usize = 200;

/// Makes counted each hidden variable that counted ones define, which frees the branching order.
pub(super) fn count_defined(problem: &mut Problem, stop: &Stop) -> Result<(), Error> {
    let lists = occurrences(problem.var_count(), &problem.clauses);
    let around =
        |var: Var| lists[var.positive().index()].iter().chain(&lists[var.negative().index()]);
    let mut is_queued: Vec<bool> = problem.roles.iter().map(|&role| role == Role::Hidden).collect();
    let mut queue: std::collections::VecDeque<Var> =
        (0..problem.var_count()).filter(|&index| is_queued[index]).map(Var::new).collect();
    let is_imaged = problem.imaged();
    while let Some(var) = queue.pop_front() {
        Error::check(stop)?;
        is_queued[var.index()] = false;
        let must_stay_hidden = problem.needs_images && !is_imaged[var.index()];
        if must_stay_hidden || find(problem, var, around(var).copied()).is_none() {
            continue;
        }
        problem.roles[var.index()] = Role::Counted;
        let clauses = around(var).map(|&clause| &problem.clauses[clause as usize]);
        for other in clauses.filter(|clause| clause.len() <= REVISIT_LIMIT).flatten() {
            let other = other.var();
            if !problem.is_counted(other)
                && around(other).nth(REVISIT_LIMIT).is_none()
                && !std::mem::replace(&mut is_queued[other.index()], true)
            {
                queue.push_back(other);
            }
        }
    }
    Ok(())
}

/// Some of `clauses`, which all mention `var`, that define it by counted variables.
pub(super) fn find(
    problem: &Problem,
    var: Var,
    clauses: impl Iterator<Item = u32>,
) -> Option<Vec<u32>> {
    let mut usable: Vec<(u32, &[Lit])> = clauses
        .map(|id| (id, &problem.clauses[id as usize][..]))
        .filter(|(_, clause)| {
            clause.iter().all(|lit| lit.var() == var || problem.is_counted(lit.var()))
        })
        .collect();
    usable.sort_by_key(|(_, clause)| clause.len());
    conjunction(var.positive(), &usable)
        .or_else(|| conjunction(var.negative(), &usable))
        .or_else(|| irregular(var, &usable))
}

/// The clauses of `output <-> a & b & ...`, of any width.
fn conjunction(output: Lit, clauses: &[(u32, &[Lit])]) -> Option<Vec<u32>> {
    let implied: FxHashMap<Lit, u32> = clauses
        .iter()
        .filter_map(|&(id, clause)| match *clause {
            [own, other] | [other, own] if own == !output => Some((other, id)),
            _ => None,
        })
        .collect();
    clauses.iter().filter(|(_, clause)| clause.contains(&output)).find_map(|&(id, clause)| {
        let ids = clause
            .iter()
            .map(|&lit| if lit == output { Some(id) } else { implied.get(&!lit).copied() });
        ids.collect()
    })
}

/// Any other definition among the shortest clauses: with `var` struck out they are unsatisfiable.
fn irregular(var: Var, clauses: &[(u32, &[Lit])]) -> Option<Vec<u32>> {
    let mut vars = Vec::new();
    let mut masks = Vec::new();
    for (_, clause) in clauses.iter().take(u64::BITS as usize) {
        if vars.len() + clause.len() > u64::BITS as usize {
            break;
        }
        let mut mask = [0u64; 2];
        for lit in clause.iter().filter(|lit| lit.var() != var) {
            let bit = vars.iter().position(|&known| known == lit.var()).unwrap_or_else(|| {
                vars.push(lit.var());
                vars.len() - 1
            });
            mask[usize::from(lit.is_positive())] |= 1 << bit;
        }
        masks.push(mask);
    }
    let mut nodes_left = NODE_LIMIT;
    let used = refute(&masks, [0, 0], &mut nodes_left)?.clauses;
    Some((0..masks.len()).filter(|bit| used >> bit & 1 == 1).map(|bit| clauses[bit].0).collect())
}

/// The clauses and variables that a refutation uses, one bit each.
struct Refutation {
    clauses: u64,
    vars: u64,
}

/// DPLL on clauses and an assignment that are masks of the false and of the true variables.
/// It recurses once for each of at most 64 variables.
fn refute(clauses: &[[u64; 2]], values: [u64; 2], nodes_left: &mut u32) -> Option<Refutation> {
    *nodes_left = nodes_left.checked_sub(1)?;
    let unassigned = |clause: &[u64; 2]| (clause[0] | clause[1]) & !(values[0] | values[1]);
    let (position, shortest) = clauses
        .iter()
        .enumerate()
        .filter(|(_, clause)| clause[0] & values[0] == 0 && clause[1] & values[1] == 0)
        .min_by_key(|(_, clause)| unassigned(clause).count_ones())?;
    if unassigned(shortest) == 0 {
        return Some(Refutation { clauses: 1 << position, vars: shortest[0] | shortest[1] });
    }
    let bit = 1 << unassigned(shortest).trailing_zeros();
    let satisfying = usize::from(shortest[1] & bit != 0);
    let mut both = Refutation { clauses: 0, vars: 0 };
    for side in [satisfying, 1 - satisfying] {
        let mut extended = values;
        extended[side] |= bit;
        let refutation = refute(clauses, extended, nodes_left)?;
        if refutation.vars & bit == 0 {
            return Some(refutation);
        }
        both.clauses |= refutation.clauses;
        both.vars |= refutation.vars;
    }
    Some(both)
}
