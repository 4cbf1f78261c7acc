//! Replacing equivalent literals by one of them.
//!
//! Literals on a cycle of binary implications are equivalent. The cycles are the strongly connected
//! components of the implication graph, found by Tarjan's algorithm with a stack of its own.

use tertium_cnf::Lit;

use crate::store::{ClauseRef, Store, Table, lits, vars};

const DONE: u32 = u32::MAX;

/// At the root, with everything propagated. Returns whether any variable was replaced.
pub(super) fn substitute(store: &mut Store) -> bool {
    let representatives = find_representatives(store);
    let is_replaced = |lit: &Lit| representatives[*lit] != *lit;
    let replaced: Vec<Lit> =
        vars(store.var_count()).map(|var| var.positive()).filter(is_replaced).collect();
    if store.refuted || replaced.is_empty() {
        return false;
    }
    for &lit in &replaced {
        for side in [lit, !lit] {
            store.prove(&[side, !representatives[side]]);
            store.shelve(side, &[!representatives[side]]);
        }
    }
    store.detach();
    let mut units = Vec::new();
    let mut mapped = Vec::new();
    let mut cursor = ClauseRef::default();
    while let Some(clause) = store.arena.next(&mut cursor) {
        if store.arena.lits(clause).iter().any(is_replaced) {
            if !map(store.arena.lits(clause), &representatives, &mut mapped) {
                store.delete(clause);
            } else {
                store.replace(clause, &mapped);
            }
        }
    }
    let mut binaries = Vec::new();
    for lit in replaced.iter().flat_map(|&lit| [lit, !lit]) {
        let once =
            store.watches.binaries(lit).iter().filter(|&other| !is_replaced(other) || lit < *other);
        binaries.extend(once.map(|&other| [lit, other]));
    }
    for pair in binaries {
        if map(&pair, &representatives, &mut mapped) {
            if let [unit] = mapped[..] {
                units.push(unit);
                store.prove(&mapped);
            } else {
                store.derive(&mapped, None);
            }
        }
        store.retract(&pair);
    }
    replaced.iter().for_each(|lit| store.remove(lit.var()));
    units.into_iter().for_each(|unit| store.fix(unit));
    store.counters.substituted_variables += replaced.len() as u64;
    store.tidy();
    true
}

/// Writes the clause over representatives to `mapped`. False if it is a tautology.
fn map(clause: &[Lit], representatives: &Table<Lit, Lit>, mapped: &mut Vec<Lit>) -> bool {
    mapped.clear();
    mapped.extend(clause.iter().map(|&lit| representatives[lit]));
    mapped.sort_unstable();
    mapped.dedup();
    mapped.windows(2).all(|pair| pair[0] != !pair[1])
}

fn find_representatives(store: &mut Store) -> Table<Lit, Lit> {
    let mut representatives = Table::default();
    representatives.0.extend(lits(store.var_count()));
    // The lowest visiting number that each literal is known to reach; 0 until it is visited.
    let mut reach = Table::<Lit, u32>::new(store.var_count(), 0);
    let (mut path, mut unplaced, mut visited) = (Vec::new(), Vec::new(), 0);
    store.counters.ticks += store.size();
    for root in lits(store.var_count()) {
        let mut entering = (reach[root] == 0 && store.is_open(root.var())).then_some(root);
        loop {
            if let Some(lit) = entering.take() {
                visited += 1;
                reach[lit] = visited;
                path.push(Visit {
                    lit,
                    number: visited,
                    next_edge: 0,
                    unplaced: unplaced.len() as u32,
                });
                unplaced.push(lit);
            }
            let Some(visit) = path.last_mut() else { break };
            for &implied in &store.watches.binaries(!visit.lit)[visit.next_edge as usize..] {
                if store.trail.is_unset(implied.var()) {
                    if reach[implied] == 0 {
                        entering = Some(implied);
                        break;
                    }
                    reach[visit.lit] = reach[visit.lit].min(reach[implied]);
                }
                visit.next_edge += 1;
            }
            if entering.is_some() {
                continue;
            }
            if reach[visit.lit] == visit.number {
                let component = &mut unplaced[visit.unplaced as usize..];
                component.iter().for_each(|&lit| reach[lit] = DONE);
                if component.len() > 1 && !choose(store, component, &mut representatives) {
                    return representatives;
                }
                unplaced.truncate(visit.unplaced as usize);
            }
            path.pop();
        }
    }
    representatives
}

struct Visit {
    lit: Lit,
    number: u32,
    next_edge: u32,
    /// How many literals were waiting for their component when this one was entered.
    unplaced: u32,
}

/// Picks a component's representative: the same variable as for its mirror image, and a pinned one
/// if there is one. False if it holds a literal and its negation, which refutes the formula.
fn choose(store: &mut Store, component: &mut [Lit], representatives: &mut Table<Lit, Lit>) -> bool {
    component.sort_unstable();
    if let Some(pair) = component.windows(2).find(|pair| pair[0] == !pair[1]) {
        store.fix(pair[0]);
        store.refute();
        return false;
    }
    let is_pinned = |lit: &&Lit| store.flags[lit.var()].pinned;
    let chosen = *component.iter().find(is_pinned).unwrap_or(&component[0]);
    component.iter().filter(|lit| !is_pinned(lit)).for_each(|&lit| representatives[lit] = chosen);
    true
}
