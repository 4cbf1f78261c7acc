//! Literals on a cycle of implications are equal, so one of them can stand for all.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use tertium_cnf::Lit;

use crate::count::problem::{Problem, Role};
use crate::dense::normalize;

pub(super) fn substitute(problem: &mut Problem) {
    let binaries = problem.clauses.iter().filter(|clause| clause.len() == 2);
    let implications = binaries.flat_map(|pair| [(!pair[0], pair[1]), (!pair[1], pair[0])]);
    let graph = DiGraph::<(), ()>::from_edges(
        implications.map(|(from, to)| (from.index() as u32, to.index() as u32)),
    );
    let mut substitutes: Vec<Lit> = (0..2 * problem.var_count()).map(Lit::from_index).collect();
    // Unlike petgraph's other algorithm for this, Kosaraju's does not recurse.
    for cycle in kosaraju_scc(&graph) {
        let members = cycle.iter().map(|node| Lit::from_index(node.index()));
        let leader =
            members.clone().min_by_key(|lit| (problem.roles[lit.var().index()], lit.var()));
        let leader = leader.expect("a cycle has members");
        members.for_each(|member| substitutes[member.index()] = leader);
    }
    for (index, substitute) in substitutes.iter().enumerate() {
        if substitute.index() != index {
            problem.roles[index / 2] = Role::Hidden;
        }
    }
    problem.rename(|lit| substitutes[lit.index()]);
    problem.clauses.retain_mut(normalize);
    problem.clauses.sort_unstable();
    problem.clauses.dedup();
}
