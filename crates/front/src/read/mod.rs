//! From text and files to formulas.

mod reader;
mod source;

pub use reader::{Extra, Format, Reader};
pub use source::Source;
