//! The constants of lookahead. They were chosen on unsatisfiable random 3-SAT and 4-SAT, and only
//! affect speed.

/// The saved formulas hold at most about this many literals, or as many as the input.
pub(super) const SAVED_LITERALS: usize = if cfg!(test) { 1 << 11 } else { 1 << 23 };

/// The falsity of a literal before anything is known.
pub(super) const INITIAL_FALSITY: f32 = 0.2;
/// With needs scaled to a mean of 1, a literal's falsity is `(FALSITY_FLOOR + opposite need) /
/// (FALSITY_DIVISOR + FALSITY_DAMPING * both needs)`. The divisor is roughly how many times more
/// a clause counts for each literal that it loses.
pub(super) const FALSITY_FLOOR: f32 = 0.05;
pub(super) const FALSITY_DIVISOR: f32 = 4.5;
pub(super) const FALSITY_DAMPING: f32 = 0.4;
/// Preselection ranks by the product of a variable's two needs, plus this much of their sum.
pub(super) const RANK_SUM_SHARE: f32 = 0.1;

/// A probe ends after this many sweeps.
pub(super) const MAX_SWEEPS: usize = if cfg!(test) { 3 } else { 40 };
/// A probe also ends when no more than this many lanes are still propagating.
pub(super) const STRAGGLERS: u32 = 2;
/// A probe that assigned more than this many literals leaves the weights too stale to branch on.
pub(super) const STALE_AFTER: usize = 8;

/// This many candidates, the first, are scored. More would cost more than the better choice saves.
pub(super) const FINALISTS: usize = 4;
/// How much the need for a literal's opposite adds to the score that probing gave it.
pub(super) const NEED_SHARE: f32 = 0.7;
/// How the score that triggers a double lookahead falls at each node that does not reach it.
pub(super) const TRIGGER_DECAY: f32 = 0.99;
