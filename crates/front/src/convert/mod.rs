//! A formula in other forms: clauses, cubes and a picture.

mod cnf;
mod conversion;
mod graph;

pub use cnf::Cnf;
