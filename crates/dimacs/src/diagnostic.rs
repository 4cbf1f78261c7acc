//! Errors and warnings. Each carries its own excerpt, since the text is gone when it is shown.

use std::{fmt, io};

use miette::{
    Diagnostic, LabeledSpan, MietteError, MietteSpanContents, Severity, SourceCode, SourceSpan,
    SpanContents,
};

/// Why reading failed.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The text is not DIMACS, or is beyond a limit.
    Malformed(Notice),
    /// The source failed.
    Io(io::Error),
    /// The stop signal was raised.
    Stopped,
}

/// Something wrong or doubtful in the text, and where it is.
#[derive(Clone, Debug)]
pub struct Notice(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    severity: Severity,
    message: String,
    help: Option<String>,
    place: Place,
}

/// A token, with a piece of its line.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub(crate) source_name: String,
    pub(crate) line: u64,
    pub(crate) column: u64,
    pub(crate) excerpt: String,
    /// Where the token is in `excerpt`.
    pub(crate) token: SourceSpan,
}

impl Place {
    pub(crate) fn error(self, message: impl Into<String>) -> Notice {
        self.notice(Severity::Error, message.into())
    }

    pub(crate) fn warning(self, message: impl Into<String>) -> Notice {
        self.notice(Severity::Warning, message.into())
    }

    fn notice(self, severity: Severity, message: String) -> Notice {
        Notice(Box::new(Details { severity, message, help: None, place: self }))
    }
}

impl Notice {
    /// The line, from 1.
    pub fn line(&self) -> u64 {
        self.0.place.line
    }

    /// The column, in characters from 1.
    pub fn column(&self) -> u64 {
        self.0.place.column
    }

    pub(crate) fn with_help(mut self, help: impl Into<String>) -> Self {
        self.0.help = Some(help.into());
        self
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} (line {}, column {})", self.0.message, self.line(), self.column())
    }
}

impl std::error::Error for Notice {}

impl Diagnostic for Notice {
    fn severity(&self) -> Option<Severity> {
        Some(self.0.severity)
    }

    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        Some(Box::new(self.0.help.as_ref()?))
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        Some(&self.0.place)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        Some(Box::new(std::iter::once(LabeledSpan::underline(self.0.place.token))))
    }
}

impl SourceCode for Place {
    fn read_span<'a>(
        &'a self,
        _span: &SourceSpan,
        _lines_before: usize,
        _lines_after: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        Ok(Box::new(MietteSpanContents::new_named(
            self.source_name.clone(),
            self.excerpt.as_bytes(),
            (0, self.excerpt.len()).into(),
            (self.line - 1) as usize,
            (self.column - 1) as usize,
            1,
        )))
    }
}

impl Error {
    fn notice(&self) -> Option<&Notice> {
        match self {
            Self::Malformed(notice) => Some(notice),
            Self::Io(_) | Self::Stopped => None,
        }
    }
}

impl From<Notice> for Error {
    fn from(notice: Notice) -> Self {
        Self::Malformed(notice)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Malformed(notice) => notice.fmt(formatter),
            Self::Io(cause) => cause.fmt(formatter),
            Self::Stopped => formatter.write_str("reading was stopped"),
        }
    }
}

impl std::error::Error for Error {}

impl Diagnostic for Error {
    fn help(&self) -> Option<Box<dyn fmt::Display + '_>> {
        self.notice()?.help()
    }

    fn source_code(&self) -> Option<&dyn SourceCode> {
        self.notice()?.source_code()
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        self.notice()?.labels()
    }
}
