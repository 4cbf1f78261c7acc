//! The library `tertium`, used as a program would use it.

mod bad_input;
mod explanations;
mod files;
mod formulas;
mod incremental;
mod manual;
mod oracle;
mod questions;
#[path = "../support/mod.rs"]
mod support;
