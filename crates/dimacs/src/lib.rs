#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod diagnostic;
mod digits;
mod name;
mod reader;
mod writer;

pub use diagnostic::{Error, Notice};
pub use reader::{Metadata, Options, read, read_into};
pub use tertium_cnf as cnf;
pub use writer::Writer;
