//! Errors and warnings about a place in the text.

use std::fmt;
use std::ops::Range;

use miette::{
    Diagnostic, LabeledSpan, MietteError, MietteSpanContents, Severity, SourceCode, SourceSpan,
    SpanContents,
};

use crate::Error;
use crate::spelling::{is_invisible, is_line_end};

/// How many characters are shown of the place itself, and on each side of it.
const REACH: usize = 40;

/// An error or a warning about a place in the text.
///
/// It carries only a few dozen characters of the text, however long the line is.
#[derive(Clone, Debug)]
pub struct Notice(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    severity: Severity,
    message: String,
    help: Option<String>,
    name: Option<String>,
    line: usize,
    column: usize,
    window: String,
    /// The place, in `window`.
    marked: Range<usize>,
}

/// A text, and the name to show for it.
#[derive(Clone, Copy)]
pub(super) struct Source<'a> {
    pub(super) text: &'a str,
    pub(super) name: Option<&'a str>,
}

impl Source<'_> {
    pub(super) fn error(self, span: Range<usize>, message: String, help: Option<&str>) -> Error {
        Error::Syntax(self.notice(Severity::Error, span, message, help))
    }

    pub(super) fn warning(self, span: Range<usize>, message: String, help: &str) -> Notice {
        self.notice(Severity::Warning, span, message, Some(help))
    }

    /// The text of a span, made short and printable, for a message.
    pub(super) fn excerpt(self, span: Range<usize>) -> String {
        clip(self.text[span].chars()).into_iter().collect()
    }

    fn notice(
        self,
        severity: Severity,
        span: Range<usize>,
        message: String,
        help: Option<&str>,
    ) -> Notice {
        let before = &self.text[..span.start];
        let line = 1 + before.matches(is_line_end).count() - before.matches("\r\n").count();
        let column = 1 + before.chars().rev().take_while(|&next| !is_line_end(next)).count();
        let mut window: String = clip(before.chars().rev()).into_iter().rev().collect();
        let start = window.len();
        window += &self.excerpt(span.clone());
        let marked = start..window.len();
        if !self.text[span.clone()].contains(is_line_end) {
            window += &self.excerpt(span.end..self.text.len());
        }
        let (help, name) = (help.map(String::from), self.name.map(String::from));
        Notice(Box::new(Details { severity, message, help, name, line, column, window, marked }))
    }
}

/// The characters up to a line end or [`REACH`], without those that would act on a terminal.
fn clip(characters: impl Iterator<Item = char>) -> Vec<char> {
    let mut line = characters.take_while(|&next| !is_line_end(next)).filter(|&c| !is_invisible(c));
    let printable = |character: char| match character {
        '\t' => ' ',
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    let mut clipped: Vec<char> = line.by_ref().take(REACH).map(printable).collect();
    if clipped.len() == REACH && line.next().is_some() {
        clipped.push('…');
    }
    clipped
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
