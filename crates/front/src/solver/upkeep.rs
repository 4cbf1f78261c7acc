//! When a solver is worth building anew.
//!
//! The helpers of popped scopes and of past assumptions stay in the engine, and every call has to
//! give them values. Starting afresh is rid of them, but encodes everything again and loses what was
//! learned. So it is done once the work wasted on them has come to what that would cost, which keeps
//! a long run of calls linear. Work is counted in variables and nodes that a call passes over.

/// What encoding and loading cost for each variable and node, and for a new engine as such.
const ENCODING_COST: u64 = 50;
const FIXED_COST: u64 = 5_000;
/// What it cost to learn from one conflict.
const CONFLICT_COST: u64 = 1_000;

#[derive(Default)]
pub(super) struct Upkeep {
    size: u64,
    garbage: u64,
    wasted: u64,
    /// As of when it was last asked.
    conflicts: u64,
}

impl Upkeep {
    pub(super) fn grow(&mut self, size: usize) {
        self.size += size as u64;
    }

    /// So much of what it has grown by is of no more use.
    pub(super) fn discard(&mut self, size: usize) {
        self.garbage += size as u64;
    }

    /// Accounts for one more call, and says whether to start afresh before it.
    pub(super) fn is_due(&mut self, conflicts: impl FnOnce() -> u64) -> bool {
        self.wasted += self.garbage;
        if self.wasted <= self.cost() {
            return false;
        }
        self.conflicts = conflicts();
        self.wasted > self.cost()
    }

    fn cost(&self) -> u64 {
        FIXED_COST + ENCODING_COST * self.size + CONFLICT_COST * self.conflicts
    }
}
