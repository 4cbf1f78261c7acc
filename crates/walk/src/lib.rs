#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod best;
mod clauses;
mod solver;
mod weights;

pub use solver::Solver;
pub use tertium_cnf as cnf;
