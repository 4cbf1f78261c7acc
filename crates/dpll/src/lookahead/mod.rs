//! DPLL that looks ahead: before it splits, it tries both values of the most promising variables.
//!
//! At each node of the tree (`search`, `node`):
//!
//! 1. `formula` drops what the assignment has settled, and groups the rest by width.
//! 2. `weights` estimates how constrained each literal is, and preselects 64 variables.
//! 3. `probe` propagates all their 128 literals at once, one in each bit of a word (`lanes`).
//!    A literal that fails is false, and what both values of a variable imply is true.
//! 4. `score` weighs the clauses that each literal shortens. The variable that does most on both
//!    sides is split on, unless a second level of probing refutes one side at once.

mod assignment;
mod clock;
mod context;
mod cubes;
mod formula;
mod lanes;
mod node;
mod probe;
mod score;
mod search;
mod tuning;
mod weights;

pub use cubes::split;
pub use search::Lookahead;

/// The assignment, with the suppositions in force, cannot be extended to a model.
#[derive(Debug)]
struct Conflict;
