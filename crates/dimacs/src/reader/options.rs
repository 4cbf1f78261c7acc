//! What the caller asks of the reader.

use tertium_cnf::Stop;

/// How to read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// What diagnostics call the text, such as its path.
    pub source_name: String,
    /// Whether to fill [`Metadata::names`](crate::Metadata::names).
    pub names: bool,
    /// Whether to fill [`Metadata::lines`](crate::Metadata::lines).
    pub lines: bool,
    /// Ends reading with [`Error::Stopped`](crate::Error::Stopped).
    pub stop: Stop,
}
