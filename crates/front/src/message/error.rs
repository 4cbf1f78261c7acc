//! The one error, and how those of the other crates become it.

use std::fmt::{self, Display};
use std::io;
use std::sync::Arc;

use miette::{Diagnostic, MietteDiagnostic};
use tertium_cnf::Stop;

use super::Note;
use super::text::Message;

/// Why there is no answer.
///
/// `{}` prints one line. `{:#}` adds the place in the text and a hint, and so does `{:?}`, which is
/// what `?` in `main` shows.
#[derive(Clone)]
pub struct Error(Box<Details>);

#[derive(Clone)]
struct Details {
    kind: ErrorKind,
    message: Message,
    notes: Vec<Note>,
}

/// What sort of [`Error`] it is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A text or a file is not well formed, or a name is unknown.
    Input,
    /// The system could not read or write.
    Io(io::ErrorKind),
    /// The time limit passed, or the stop signal was raised.
    Stopped,
    /// The input or the answer is above a limit on its size.
    TooLarge,
    /// The call makes no sense here, such as `pop` with no scope.
    Usage,
    /// Something failed that should not have. Please report it.
    Internal,
}

impl Error {
    /// What sort of error it is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The line and the column in the text, both from 1, if it is about a place there.
    pub fn place(&self) -> Option<(u64, u64)> {
        self.0.message.place
    }

    /// What was noted about an input before reading it failed.
    pub fn notes(&self) -> &[Note] {
        &self.0.notes
    }

    /// It for miette to draw, as the command words it.
    pub fn diagnostic(&self) -> &dyn Diagnostic {
        &*self.0.message.diagnostic
    }

    pub(crate) fn new(kind: ErrorKind, text: impl Display) -> Self {
        Self::of(kind, MietteDiagnostic::new(text.to_string()))
    }

    pub(crate) fn with_help(kind: ErrorKind, text: impl Display, help: impl Display) -> Self {
        Self::of(kind, MietteDiagnostic::new(text.to_string()).with_help(help.to_string()))
    }

    pub(crate) fn of(kind: ErrorKind, message: impl Into<Message>) -> Self {
        Self(Box::new(Details { kind, message: message.into(), notes: Vec::new() }))
    }

    pub(crate) fn from_warning(warning: Note) -> Self {
        Self::of(ErrorKind::Input, warning.message)
    }

    pub(crate) fn after(mut self, notes: Vec<Note>) -> Self {
        self.0.notes = notes;
        self
    }

    pub(crate) fn stopped() -> Self {
        Self::new(ErrorKind::Stopped, "stopped before the answer was found")
    }

    pub(crate) fn if_raised(stop: &Stop) -> Result<(), Self> {
        if stop.is_raised() { Err(Self::stopped()) } else { Ok(()) }
    }

    pub(crate) fn wrong_model() -> Self {
        let text = "an internal error: a model failed its check; please report it";
        Self::new(ErrorKind::Internal, text)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.message.write(formatter, formatter.alternate())
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.message.write(formatter, true)?;
        self.notes().iter().try_for_each(|note| write!(formatter, "\nnote: {note}"))
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(cause: io::Error) -> Self {
        Self::new(ErrorKind::Io(cause.kind()), cause)
    }
}

impl From<tertium_logic::Error> for Error {
    fn from(error: tertium_logic::Error) -> Self {
        match error {
            tertium_logic::Error::Stopped => Self::stopped(),
            tertium_logic::Error::Syntax(notice) => Self::of(ErrorKind::Input, notice),
            other => {
                Self::of(ErrorKind::TooLarge, Message { diagnostic: Arc::new(other), place: None })
            }
        }
    }
}

impl From<tertium_query::Error> for Error {
    fn from(error: tertium_query::Error) -> Self {
        use tertium_query::Error::{
            CompiledTooLarge, CountTooLarge, Stopped, TableTooLarge, WeightsTooLong,
        };
        match error {
            Stopped => Self::stopped(),
            TableTooLarge { .. } => {
                let help = "`tertium models` lists the true rows, with no such limit";
                Self::with_help(ErrorKind::TooLarge, error, help)
            }
            CompiledTooLarge { .. } => {
                let help = "raise `--compile-memory`, or narrow the question with assumptions";
                Self::with_help(ErrorKind::TooLarge, error, help)
            }
            CountTooLarge { .. } | WeightsTooLong { .. } => Self::new(ErrorKind::TooLarge, error),
            _ => Self::new(ErrorKind::Internal, error),
        }
    }
}

impl From<tertium_solve::Error> for Error {
    fn from(error: tertium_solve::Error) -> Self {
        use tertium_solve::Error::{Cluster, ProofOfCubes, Thread, WalkOfCubes};
        let kind = match &error {
            ProofOfCubes | WalkOfCubes | Cluster(_) => ErrorKind::Usage,
            Thread(cause) => ErrorKind::Io(cause.kind()),
            _ => ErrorKind::Internal,
        };
        Self::new(kind, error)
    }
}
