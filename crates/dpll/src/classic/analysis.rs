//! Conflict analysis, as in GRASP (Marques-Silva and Sakallah, 1996).
//!
//! Every literal of the conflict's clause is false. Resolving it with the reason for its newest
//! literal gives another such clause. That is repeated until just one literal is from the current
//! depth: the first unique implication point. At depth 0 it goes on to the empty clause.

use super::{Event, State};

/// Leaves the clause to be learned as the state's resolvent, and gives the depth at which that
/// clause becomes a unit.
pub(super) fn analyze(
    state: &mut State,
    conflict: usize,
    observer: &mut impl FnMut(Event, &State),
) -> usize {
    let depth = state.depth();
    state.resolvent = state.clause(conflict).to_vec();
    for position in (0..state.trail().len()).rev() {
        let pivot = state.trail()[position];
        if !state.resolvent.contains(&!pivot) {
            continue;
        }
        let depths = state.resolvent.iter().map(|&lit| state.depth_of(lit.var()));
        if depth > 0 && depths.filter(|&own| own == Some(depth)).count() == 1 {
            break;
        }
        let clause = state.reason(pivot.var()).expect("a decision is the oldest of its depth");
        let mut resolvent = std::mem::take(&mut state.resolvent);
        resolvent.extend(state.clause(clause));
        resolvent.retain(|lit| lit.var() != pivot.var());
        resolvent.sort_unstable();
        resolvent.dedup();
        state.spend(resolvent.len());
        state.resolvent = resolvent;
        observer(Event::Resolve { pivot, clause }, state);
    }
    let depths = state.resolvent.iter().filter_map(|&lit| state.depth_of(lit.var()));
    depths.filter(|&own| own < depth).max().unwrap_or(0)
}
