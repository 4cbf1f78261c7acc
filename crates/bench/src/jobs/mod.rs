//! The sub-commands. Each can run by itself.

pub(crate) mod branching;
pub(crate) mod cores;
pub(crate) mod counting;
pub(crate) mod front_ends;
mod ganak;
pub(crate) mod incremental;
pub(crate) mod minimal;
pub(crate) mod models;
pub(crate) mod optimize;
pub(crate) mod proofs;
pub(crate) mod python;
pub(crate) mod questions;
pub(crate) mod solvers;
