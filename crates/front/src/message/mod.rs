//! Errors and notes.

mod error;
mod note;
mod text;
mod wording;

pub use error::{Error, ErrorKind};
pub use note::Note;
