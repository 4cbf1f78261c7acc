#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod classic;
mod options;
mod refutation;
mod table;

pub use classic::{Event, Solver, State};
pub use options::{Branching, Options};
