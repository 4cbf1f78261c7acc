//! Errors and warnings about a place in the text.

use std::fmt;
use std::ops::Range;

use miette::{
    Diagnostic, LabeledSpan, MietteError, MietteSpanContents, Severity, SourceCode, SourceSpan,
    SpanContents,
};

/// An error or a warning about a place in the text.
///
/// It carries only a few dozen characters of the text, however long the line is.
#[derive(Clone, Debug)]
pub struct Notice(Box<Details>);

#[derive(Clone, Debug)]
pub(crate) struct Details {
    pub(crate) severity: Severity,
    pub(crate) message: String,
    pub(crate) help: Option<String>,
    pub(crate) name: Option<String>,
    pub(crate) line: usize,
    pub(crate) column: usize,
    pub(crate) window: String,
    /// The place, in `window`.
    pub(crate) marked: Range<usize>,
    pub(crate) is_general: bool,
}

impl From<Details> for Notice {
    fn from(details: Details) -> Self {
        Self(Box::new(details))
    }
}

impl Notice {
    /// The line of the place, from 1.
    pub fn line(&self) -> u64 {
        self.0.line as u64
    }

    /// The column of the place, in characters, from 1.
    pub fn column(&self) -> u64 {
        self.0.column as u64
    }

    /// Whether it explains the language more than this text, so that a reader of several texts
    /// needs it once. A [`Dag`](crate::Dag) gives such a warning for the first text only.
    pub fn is_general(&self) -> bool {
        self.0.is_general
    }

    pub(crate) fn general_if(mut self, is_general: bool) -> Self {
        self.0.is_general = is_general;
        self
    }
}

impl fmt::Display for Notice {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { message, line, column, .. } = &*self.0;
        write!(formatter, "{message} (line {line}, column {column})")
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
        (!self.0.window.is_empty()).then_some(&*self.0)
    }

    fn labels(&self) -> Option<Box<dyn Iterator<Item = LabeledSpan> + '_>> {
        let label = LabeledSpan::new_primary_with_span(None, self.0.marked.clone());
        Some(Box::new(std::iter::once(label)))
    }
}

/// Whatever is asked for, the answer is the window, with the true line and column of its place.
impl SourceCode for Details {
    fn read_span<'a>(
        &'a self,
        _: &SourceSpan,
        _: usize,
        _: usize,
    ) -> Result<Box<dyn SpanContents<'a> + 'a>, MietteError> {
        let (data, span) = (self.window.as_bytes(), (0..self.window.len()).into());
        let (line, column) = (self.line - 1, self.column - 1);
        Ok(Box::new(match self.name.clone() {
            Some(name) => MietteSpanContents::new_named(name, data, span, line, column, 1),
            None => MietteSpanContents::new(data, span, line, column, 1),
        }))
    }
}
