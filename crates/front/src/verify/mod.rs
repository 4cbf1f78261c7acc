//! Checking a proof or a model against a formula.

mod model;
mod proof;
mod verification;

pub use verification::Verification;
