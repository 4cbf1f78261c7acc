//! How a command ends.

use std::fmt::Display;
use std::io::{self, ErrorKind};

use miette::{Diagnostic, MietteDiagnostic};

pub(crate) type Outcome = Result<Exit, Failure>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    /// Also "yes", and the "unknown" of `solve`.
    Success,
    No,
    Error,
    OutOfTime,
    Satisfiable,
    Unsatisfiable,
}

impl Exit {
    pub(crate) fn code(self) -> i32 {
        match self {
            Self::Success => 0,
            Self::No => 1,
            Self::Error => 2,
            Self::OutOfTime => 3,
            Self::Satisfiable => 10,
            Self::Unsatisfiable => 20,
        }
    }
}

/// Why a command ends without its answer.
#[derive(Debug)]
pub(crate) enum Failure {
    Error(Box<dyn Diagnostic + Send + Sync>),
    /// The time limit passed, or a signal arrived.
    Stopped,
    /// Whoever read our output has gone, which is no error.
    ClosedPipe,
}

impl Failure {
    pub(crate) fn message(message: impl Display) -> Self {
        Self::diagnostic(MietteDiagnostic::new(message.to_string()))
    }

    pub(crate) fn with_help(message: impl Display, help: impl Display) -> Self {
        Self::diagnostic(MietteDiagnostic::new(message.to_string()).with_help(help.to_string()))
    }

    pub(crate) fn diagnostic(diagnostic: impl Diagnostic + Send + Sync + 'static) -> Self {
        Self::Error(Box::new(diagnostic))
    }
}

/// For failed writes. Our writers put the destination's name in their errors.
impl From<io::Error> for Failure {
    fn from(cause: io::Error) -> Self {
        if cause.kind() == ErrorKind::BrokenPipe { Self::ClosedPipe } else { Self::message(cause) }
    }
}

impl From<tertium_logic::Error> for Failure {
    fn from(error: tertium_logic::Error) -> Self {
        match error {
            tertium_logic::Error::Stopped => Self::Stopped,
            other => Self::diagnostic(other),
        }
    }
}
