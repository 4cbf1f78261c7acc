//! What the search tells its observer.

use tertium_cnf::Lit;

/// One step of the search. The observer sees it together with the [`State`](crate::State) that it
/// led to. Clauses are numbered from 0 as in the input, and the assumptions and then the
/// learned clauses follow them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Event {
    /// Nothing is assigned yet. Always the first event.
    Start,
    /// A literal was made true because it was the last one left in a clause.
    /// Counted in `propagations`.
    Unit {
        /// The literal.
        lit: Lit,
        /// The clause that forced it.
        clause: usize,
    },
    /// This literal was made true because its opposite is in no open clause.
    /// Counted in `pure_literals`.
    Pure(Lit),
    /// The search split, and made this literal true as the first branch. Counted in `decisions`.
    Decision(Lit),
    /// This clause has no literal left. Counted in `conflicts`.
    Conflict(usize),
    /// This literal, the newest first branch, was taken back with all that came after it.
    Backtrack(Lit),
    /// This literal, the opposite of the one just taken back, was made true.
    SecondBranch(Lit),
    /// Every clause is satisfied. The last event.
    Satisfied,
    /// A conflict left no branch to try. The last event.
    Refuted,
    /// With [learning](crate::Options::learn): the conflict's clause, or the last resolvent, was
    /// resolved with the reason for its newest literal. That gave
    /// [`State::resolvent`](crate::State::resolvent).
    Resolve {
        /// The true literal whose variable was resolved away.
        pivot: Lit,
        /// The clause that had forced it.
        clause: usize,
    },
    /// The resolvent was kept as the clause with this number. Nothing is taken back yet.
    Learn(usize),
    /// The search went back to this depth, where the learned clause is a unit.
    Backjump(usize),
}
