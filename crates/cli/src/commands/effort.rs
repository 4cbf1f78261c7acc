//! `--threads` and `--seed`.

use tertium_front::Limits;

/// More threads would only exhaust the system.
pub(super) const THREAD_LIMIT: i64 = 1024;

pub(super) fn limits(outer: &Limits, threads: u16, seed: u64) -> Limits {
    outer.clone().threads(threads.into()).seed(seed)
}
