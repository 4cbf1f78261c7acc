//! What analysis and minimisation note about each variable and each level.

/// The mark of a variable that the analysis has met.
pub(super) const SEEN: u32 = 1;
/// In the clause, or implied by literals of the clause that are earlier on the trail.
pub(super) const IMPLIED: u32 = 2;
pub(super) const NOT_IMPLIED: u32 = 4;
/// Yet to be resolved in the level that is being shrunk.
pub(super) const IN_BLOCK: u32 = 8;

/// What the clause being learned has of one level.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
    pub(super) count: u32,
    /// The trail position of the earliest of them.
    pub(super) earliest: u32,
    /// Where the next one goes when the clause is sorted by level.
    pub(super) slot: u32,
}
