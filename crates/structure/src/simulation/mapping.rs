//! Covers an and-inverter graph with functions of three inputs, each of which costs the machine
//! about as much as one AND gate.
//!
//! A cut of a node is a set of earlier nodes that determines it. Each node keeps its few best cuts
//! by area flow: its own cost, and its share of its leaves' costs.

use tertium_cnf::Lit;

use super::graph::Graph;
use super::table::{COLUMNS, moved};
use crate::budget::{Budget, Exhausted};
use crate::store::Lists;

const CUTS_PER_NODE: usize = 6;
/// The area flow of one function.
const UNIT_AREA: u64 = 1 << 10;

#[derive(Clone, Copy)]
pub(super) struct Cut {
    /// Descending, and padded with the constant node 0, which the table ignores.
    pub(super) leaves: [u32; 3],
    pub(super) table: u8,
    area: u64,
}

impl Cut {
    fn trivial(node: usize) -> Self {
        Self { leaves: [node as u32, 0, 0], table: COLUMNS[0] as u8, area: 0 }
    }

    /// The table of `signal`, whose node this is a cut of, over a superset of the leaves.
    fn table_over(&self, leaves: [u32; 3], signal: Lit) -> u8 {
        let places = self.leaves.map(|leaf| leaves.iter().position(|&at| at == leaf).unwrap_or(0));
        let table = moved(self.table, places);
        if signal.is_positive() { table } else { !table }
    }
}

/// The cut that each node is best computed from.
pub(super) fn best_cuts(
    graph: &Graph,
    roots: &[Lit],
    budget: &mut Budget,
) -> Result<Vec<Cut>, Exhausted> {
    let mut users = vec![0; graph.node_count()];
    graph.gates.iter().flatten().chain(roots).for_each(|signal| users[signal.var().index()] += 1);
    let best = choose(graph, &users, budget)?;
    // A second round knows which nodes survive, and how many functions share each.
    users.fill(0);
    roots.iter().for_each(|root| users[root.var().index()] += 1);
    for node in (graph.first_gate()..graph.node_count()).rev() {
        if users[node] > 0 {
            best[node].leaves.iter().for_each(|&leaf| users[leaf as usize] += 1);
        }
    }
    choose(graph, &users, budget)
}

fn choose(graph: &Graph, users: &[u64], budget: &mut Budget) -> Result<Vec<Cut>, Exhausted> {
    let mut cuts = Lists::new();
    (0..graph.first_gate()).for_each(|node| cuts.push([Cut::trivial(node)]));
    let mut shares = vec![0; graph.first_gate()];
    let mut found: Vec<Cut> = Vec::new();
    for (&[left, right], node) in graph.gates.iter().zip(graph.first_gate()..) {
        let [firsts, seconds] = [left, right].map(|signal| &cuts[signal.var().index()]);
        budget.spend(4 + firsts.len() * seconds.len())?;
        for first in firsts {
            for second in seconds {
                if let Some(leaves) = union(first.leaves, second.leaves)
                    && found.iter().all(|cut| cut.leaves != leaves)
                {
                    let table = first.table_over(leaves, left) & second.table_over(leaves, right);
                    let area = leaves.iter().map(|&leaf| shares[leaf as usize]).sum::<u64>();
                    found.push(Cut { leaves, table, area: UNIT_AREA + area });
                }
            }
        }
        found.sort_by_key(|cut| (cut.area, cut.leaves[2] != 0));
        shares.push(found[0].area.min(1 << 48) / users[node].max(1));
        cuts.push(found.drain(..).take(CUTS_PER_NODE).chain([Cut::trivial(node)]));
    }
    Ok(cuts.iter().map(|cuts| cuts[0]).collect())
}

fn union(mut first: [u32; 3], mut second: [u32; 3]) -> Option<[u32; 3]> {
    let leaves = [(); 3].map(|()| {
        let highest = first[0].max(second[0]);
        for rest in [&mut first, &mut second] {
            if rest[0] == highest {
                *rest = [rest[1], rest[2], 0];
            }
        }
        highest
    });
    (first[0] == 0 && second[0] == 0).then_some(leaves)
}
