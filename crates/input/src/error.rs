//! Why input could not be read.

use std::io;

/// Why input could not be read. `Read` and `BufRead` wrap it in an [`io::Error`], and
/// [`Error::from`] takes it out again.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The source failed.
    #[error(transparent)]
    Io(io::Error),
    /// An archive ends too soon or fails its checks.
    #[error("the {archive} archive is cut off or damaged ({cause})")]
    Damaged {
        /// Its kind, such as `xz`.
        archive: &'static str,
        /// What its decoder said.
        cause: String,
    },
    /// The input is of the named kind, which is neither text nor a supported archive.
    #[error("the input is {0}, which is not supported")]
    Unsupported(&'static str),
    /// The input holds nothing but white space.
    #[error("the input is empty")]
    Empty,
    /// The input, once decompressed, has more than this many bytes.
    #[error("the input is larger than the limit of {}", size(*.0))]
    TooLarge(u64),
    /// The stop signal was raised.
    #[error("reading was stopped")]
    Stopped,
}

fn size(bytes: u64) -> String {
    match bytes.trailing_zeros() {
        30.. => format!("{} GiB", bytes >> 30),
        _ => format!("{bytes} bytes"),
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        error.downcast().unwrap_or_else(Self::Io)
    }
}

impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        match error {
            Error::Io(cause) => cause,
            other => Self::other(other),
        }
    }
}
