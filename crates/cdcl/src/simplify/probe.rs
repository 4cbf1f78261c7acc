//! Failed literals: a literal whose propagation ends in a conflict is false. What both values of a
//! variable imply is true.

use tertium_cnf::{Lit, Var};

use crate::store::{Level, Store, TRUE, Table};

#[derive(Default)]
pub(super) struct Prober {
    /// Where the last turn left off.
    next: usize,
}

impl Prober {
    /// At the root. Returns whether it found a unit.
    pub(super) fn run(&mut self, store: &mut Store, deadline: u64) -> bool {
        let before = store.counters.failed_literals;
        // A literal that a successful probe has implied cannot fail itself.
        let mut implied = Table::<Lit, bool>::new(store.var_count(), false);
        let mut first_side = Vec::new();
        for _ in 0..store.var_count() {
            if store.is_over(deadline) {
                break;
            }
            self.next = (self.next + 1) % store.var_count();
            let var = Var::new(self.next);
            first_side.clear();
            for lit in [var.positive(), var.negative()] {
                if store.is_open(var) && !implied[lit] && !store.watches.binaries(!lit).is_empty() {
                    probe(store, lit, &mut implied, &mut first_side);
                }
            }
        }
        store.counters.failed_literals > before
    }
}

/// `other_side` holds what the negation of `lit` implied, if that was probed.
fn probe(store: &mut Store, lit: Lit, implied: &mut Table<Lit, bool>, other_side: &mut Vec<Lit>) {
    let start = store.trail.lits().len();
    store.trail.decide(lit);
    if store.propagate().is_some() {
        store.trail.backtrack(Level::ROOT);
        store.counters.failed_literals += 1;
        store.fix(!lit);
        return store.propagate_root();
    }
    other_side.retain(|&other| store.trail.value(other) == TRUE);
    let necessary = std::mem::take(other_side);
    other_side.extend_from_slice(&store.trail.lits()[start + 1..]);
    other_side.iter().for_each(|&other| implied[other] = true);
    store.trail.backtrack(Level::ROOT);
    for unit in necessary {
        if store.trail.value(unit) != TRUE {
            store.counters.failed_literals += 1;
            store.prove(&[lit, unit]);
            store.fix(unit);
            store.retract(&[lit, unit]);
            store.propagate_root();
        }
    }
}
