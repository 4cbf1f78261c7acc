//! The state that the search, its nodes and their probes all work on.

use super::assignment::Assignment;
use super::clock::Clock;
use crate::refutation::Refutation;

/// What lasts from node to node.
#[derive(Debug)]
pub(super) struct Context {
    pub(super) assignment: Assignment,
    pub(super) refutation: Refutation,
    pub(super) clock: Clock,
    pub(super) counters: Counters,
}

#[derive(Debug, Default)]
pub(super) struct Counters {
    pub(super) decisions: u64,
    pub(super) propagations: u64,
    pub(super) conflicts: u64,
    pub(super) lookaheads: u64,
    pub(super) failed_literals: u64,
    pub(super) autarkies: u64,
    pub(super) double_lookaheads: u64,
    pub(super) double_failures: u64,
}
