//! A formula in other forms: clauses, normal forms, cubes and a picture.

mod cnf;
mod conversion;
mod graph;
mod normal;
mod steps;

pub use cnf::Cnf;
pub use normal::Minimal;
pub use steps::Form;
