//! Proofs of unsatisfiability.
#![forbid(unsafe_code)]

mod writer;

pub use writer::{Encoding, Proof};
