#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod clauses;
mod literal;
mod model;
mod statistics;
mod stop;

pub use clauses::{ClauseSink, Cnf};
pub use literal::{Lit, Var};
pub use model::{Answer, Model};
pub use statistics::Statistics;
pub use stop::Stop;
