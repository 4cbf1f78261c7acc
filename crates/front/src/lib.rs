#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod assumption;
mod convert;
mod extended;
mod formula;
mod limits;
mod message;
mod minimize;
mod model;
mod names;
mod objective;
mod parts;
mod problem;
mod question;
mod read;
mod saved;
mod search;
mod simplify;
mod solver;
mod table;
mod terms;
mod verify;
#[doc(hidden)]
pub mod words;

pub use assumption::Assumption;
pub use convert::{Cnf, Form, Minimal};
pub use formula::{Formula, Sum};
pub use limits::Limits;
pub use message::{Error, ErrorKind, Note};
pub use model::Model;
pub use names::Variable;
pub use question::{
    Compiled, Constraint, Core, Counts, Difference, Models, Question, Repair, Verdict,
};
pub use read::{Extra, Format, HeaderRule, PlainReader, Reader, Source};
pub use search::{Answer, Cluster, ProofFormat, Report, Search, TraceFormat};
pub use solver::Solver;
pub use table::{Table, TableFormat};
pub use tertium_cnf::{Statistics, Stop};
pub use tertium_dpll::Branching;
pub use tertium_draw::Picture;
pub use tertium_logic as logic;
pub use tertium_logic::Method;
pub use tertium_proof::{Place, Rejection};
pub use tertium_query::{BigUint, Decimal};
pub use tertium_solve::Engine;
pub use verify::Verification;
