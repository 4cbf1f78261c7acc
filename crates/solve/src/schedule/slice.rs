//! How long an engine runs at a time.

/// The most ticks that an engine runs before the scheduler looks up, and the fewest.
pub(crate) const SLICE: u64 = 4_000_000;
const FIRST_SLICE: u64 = 20_000;

/// Slices start short, so that an easy problem does not wait for its engine's turn.
pub(super) fn next_slice(searched: u64) -> u64 {
    (searched / 2).clamp(FIRST_SLICE, SLICE)
}
