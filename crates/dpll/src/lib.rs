#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod classic;
mod lookahead;
mod options;
mod refutation;
mod table;

pub use classic::{Event, Solver, State};
pub use lookahead::{Lookahead, split};
pub use options::{Branching, Options};
pub use tertium_cnf as cnf;
