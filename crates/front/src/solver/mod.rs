//! Incremental solving by name.

mod calls;
mod machine;
mod roster;
mod upkeep;

pub use calls::Solver;
