//! The commands that ask a question of their input.

pub(super) mod backbone;
pub(super) mod clash;
pub(super) mod count;
mod culprits;
mod excerpts;
mod flags;
mod listing;
pub(super) mod models;
pub(super) mod repair;
pub(super) mod sample;
pub(super) mod table;
pub(super) mod verdict;

const NO_MODEL: &str = "there is no model; `tertium core` shows why, given the same assumptions";
