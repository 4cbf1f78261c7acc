#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod backbone;
mod circuit;
mod clash;
mod count;
mod dense;
mod entailment;
mod error;
mod implicant;
mod input;
mod minimal_core;
mod models;
mod options;
mod oracle;
mod propagate;
mod table;

pub use backbone::backbone;
pub use clash::clashing_assumptions;
pub use count::{
    Compiled, Counts, Decimal, Ratio, Samples, compile, count, samples, weighted_count,
};
pub use entailment::{Difference, Verdict, entails, equivalent, valid};
pub use error::Error;
pub use implicant::prime_implicant;
pub use input::Input;
pub use minimal_core::{Constraints, minimal_core};
pub use models::{Models, models};
pub use num_bigint::BigUint;
pub use options::Options;
pub use table::{Table, table};
pub use tertium_cnf as cnf;
pub use tertium_logic as logic;
