//! What is left to do for the clauses that were added since the last call.

use tertium_cnf::Lit;

use super::arena::ClauseRef;

/// Clauses that wait for the next call to be watched, so that many can be laid out at once.
#[derive(Default)]
pub(super) struct Pending {
    pub(super) binaries: Vec<[Lit; 2]>,
    /// The clauses from here to the end of the arena.
    pub(super) first_long: Option<ClauseRef>,
    /// Whether a removed variable has been mentioned since the last restoration.
    pub(super) restore: bool,
    pub(super) clause: Vec<Lit>,
}
