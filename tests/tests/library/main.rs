//! The library `tertium`, used as a program would use it.

mod bad_input;
mod explanations;
mod files;
mod forms;
mod formulas;
mod incremental;
mod learning;
mod manual;
mod minimal;
mod oracle;
mod questions;
#[path = "../support/mod.rs"]
mod support;
