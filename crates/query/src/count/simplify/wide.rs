//! Turning wide clauses into trees of short ones.
//!
//! A clause of n literals is a clique in the primal graph, and takes the search n steps of n
//! literals each. With a name for the disjunction of each few literals, it falls into components.

use tertium_cnf::{Lit, Var};

use crate::count::problem::{Problem, Role};

/// How many literals share a name.
const GROUP_SIZE: usize = 4;

/// Splits the clauses that have more than `limit` literals.
pub(super) fn split(problem: &mut Problem, limit: usize) {
    let wide: Vec<_> = problem.clauses.extract_if(.., |clause| clause.len() > limit).collect();
    for clause in wide {
        // A name can be branched on only if all that it stands for is counted.
        let (counted, hidden) = clause.iter().partition(|lit| problem.is_counted(lit.var()));
        let mut top = shorten(problem, counted, Role::Counted);
        top.extend(shorten(problem, hidden, Role::Hidden));
        top.sort_unstable();
        problem.clauses.push(top);
    }
}

/// A few literals whose disjunction equals that of the sorted `literals`.
fn shorten(problem: &mut Problem, mut literals: Vec<Lit>, role: Role) -> Vec<Lit> {
    while literals.len() > GROUP_SIZE {
        let define = |group: &[Lit]| {
            let name = Var::new(problem.var_count()).positive();
            problem.roles.push(role);
            if role == Role::Counted && problem.needs_images {
                group.iter().for_each(|lit| problem.roles[lit.var().index()] = Role::Watched);
            }
            problem.clauses.extend(group.iter().map(|&lit| vec![!lit, name]));
            problem.clauses.push([group, &[!name]].concat());
            name
        };
        literals = literals.chunks(GROUP_SIZE).map(define).collect();
    }
    literals
}
