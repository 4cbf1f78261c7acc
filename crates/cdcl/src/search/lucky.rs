//! Trying the obvious before the search: one value for all variables, in either order, with
//! propagation. Many generated and hand-made formulas fall to this.

use tertium_cnf::Var;

use crate::store::{Level, Store, vars};

/// Whether a complete assignment was found. It is left on the trail.
pub(crate) fn try_assignments(store: &mut Store) -> bool {
    let all = vars(store.var_count());
    for value in [true, false] {
        if assign_all(store, all.clone(), value) || assign_all(store, all.clone().rev(), value) {
            store.counters.lucky_assignments += 1;
            return true;
        }
    }
    false
}

/// Gives each variable `value`, or else the other value, and gives up when both conflict.
fn assign_all(store: &mut Store, order: impl Iterator<Item = Var>, value: bool) -> bool {
    /// Undone work could be quadratic, so the attempt ends after this many passes' worth.
    const MOST_PASSES: u64 = 20;
    let deadline = store.deadline(MOST_PASSES * store.size());
    for var in order {
        if store.is_over(deadline) || store.is_open(var) && !assign(store, var, value) {
            store.trail.backtrack(Level::ROOT);
            return false;
        }
    }
    !store.refuted
}

fn assign(store: &mut Store, var: Var, value: bool) -> bool {
    let level = store.trail.level();
    for lit in [var.lit(value), var.lit(!value)] {
        store.trail.decide(lit);
        if store.propagate().is_none() {
            return true;
        }
        store.trail.backtrack(level);
        if level == Level::ROOT {
            store.fix(!lit);
            store.propagate_root();
            return !store.refuted;
        }
    }
    false
}
