//! What errors and notes have in common: words, and perhaps a place in the input.

use std::fmt;
use std::sync::Arc;

use miette::{Diagnostic, MietteDiagnostic};
use unicode_width::UnicodeWidthStr;

use super::wording::without_flags;

#[derive(Clone)]
pub(crate) struct Message {
    pub(super) diagnostic: Arc<dyn Diagnostic + Send + Sync>,
    /// The line and the column, from 1.
    pub(super) place: Option<(u64, u64)>,
}

impl Message {
    /// The file's name, and the piece of the line with marks under the place.
    fn excerpt(&self) -> Option<(Option<String>, String, String)> {
        let label = self.diagnostic.labels()?.next()?;
        let contents = self.diagnostic.source_code()?.read_span(label.inner(), 0, 0).ok()?;
        let line = str::from_utf8(contents.data()).ok()?;
        let (before, rest) = line.split_at_checked(label.offset())?;
        let marks =
            " ".repeat(before.width()) + &"^".repeat(rest.get(..label.len())?.width().max(1));
        // Text that is no file has a name such as `<expression>`.
        let name = contents.name().filter(|name| !name.starts_with('<')).map(str::to_owned);
        Some((name, line.to_owned(), marks))
    }

    /// One line; or, if `in_full`, with the excerpt and the hint below it.
    pub(super) fn write(&self, output: &mut fmt::Formatter<'_>, in_full: bool) -> fmt::Result {
        let excerpt = self.excerpt();
        if let Some((Some(name), ..)) = &excerpt {
            write!(output, "{name}: ")?;
        }
        output.write_str(&without_flags(&self.diagnostic))?;
        if let Some((_, line, marks)) = excerpt.filter(|_| in_full) {
            write!(output, "\n    {line}\n    {marks}")?;
        }
        match self.diagnostic.help().filter(|_| in_full) {
            Some(help) => write!(output, "\nhelp: {}", without_flags(&help)),
            None => Ok(()),
        }
    }
}

impl From<MietteDiagnostic> for Message {
    fn from(diagnostic: MietteDiagnostic) -> Self {
        Self { diagnostic: Arc::new(diagnostic), place: None }
    }
}

impl From<tertium_logic::Notice> for Message {
    fn from(notice: tertium_logic::Notice) -> Self {
        Self { place: Some((notice.line(), notice.column())), diagnostic: Arc::new(notice) }
    }
}

impl From<tertium_dimacs::Notice> for Message {
    fn from(notice: tertium_dimacs::Notice) -> Self {
        Self { place: Some((notice.line(), notice.column())), diagnostic: Arc::new(notice) }
    }
}
