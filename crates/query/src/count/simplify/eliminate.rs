//! Eliminating hidden and defined variables by resolution, where the clauses do not grow much.

use rustc_hash::FxHashSet;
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
/// A sparing elimination may add this many more edges to the graph than it takes out.
const EXTRA_EDGES: usize = 3;
/// A variable in more clauses than this is taken to be joined to every other.
const HUB_SIZE: usize = 200;

/// What an elimination may do to the graph of variables that share a clause.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::count) enum Growth {
    /// It stays about as narrow, for a search that follows a decomposition.
    Sparing,
    Any,
}

pub(super) fn eliminate(problem: &mut Problem, growth: Growth, stop: &Stop) -> Result<(), Error> {
    // An eliminated clause is left empty, and drops out of a list when that is next used.
    let mut lists = occurrences(problem.var_count(), &problem.clauses);
    let pairs = |lists: &[Vec<u32>], var: Var| {
        lists[var.positive().index()].len() * lists[var.negative().index()].len()
    };
    let may_go = |var: &Var| problem.roles[var.index()] != Role::Watched;
    let mut vars: Vec<Var> = problem.vars().filter(may_go).collect();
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
        if growth == Growth::Sparing && widens(problem, &lists, var, &resolvents) {
            continue;
        }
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

/// Whether the resolvents of `var` join too many variables that shared no clause.
fn widens(problem: &Problem, lists: &[Vec<u32>], var: Var, resolvents: &[Vec<Lit>]) -> bool {
    let sides = |var: Var| [&lists[var.positive().index()], &lists[var.negative().index()]];
    let neighbours = |var: Var| {
        let clauses = sides(var).into_iter().flatten();
        clauses.flat_map(|&id| &problem.clauses[id as usize]).map(|lit| lit.var())
    };
    let size = |var: Var| sides(var).iter().map(|list| list.len()).sum::<usize>();
    let around: FxHashSet<Var> = neighbours(var).filter(|&other| other != var).collect();
    // Each edge goes by its end in fewer clauses, which is the quicker to search.
    let mut edges = FxHashSet::default();
    for clause in resolvents {
        for (position, first) in clause.iter().enumerate() {
            for second in &clause[..position] {
                let mut ends = [first.var(), second.var()];
                ends.sort_unstable_by_key(|&end| (size(end), end));
                edges.extend(Some(ends).filter(|ends| size(ends[0]) <= HUB_SIZE));
            }
        }
    }
    let limit = around.len() + EXTRA_EDGES;
    for &first in around.iter().filter(|&&first| size(first) <= HUB_SIZE) {
        if edges.len() <= limit {
            return false;
        }
        neighbours(first).for_each(|second| _ = edges.remove(&[first, second]));
    }
    edges.len() > limit
}
