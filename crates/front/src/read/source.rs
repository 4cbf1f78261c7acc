//! Where bytes come from.

use std::fmt;
use std::fs::File;
use std::io::{Cursor, Read};
use std::path::Path;

use tertium_cnf::Stop;
use tertium_input::{Bytes, Options, Text};

use crate::{Error, ErrorKind, Model};

/// Something to read a formula, a proof or a model from. It may be compressed, and text may be in
/// any common encoding.
pub struct Source<'a> {
    pub(crate) label: Label,
    bytes: Box<dyn Read + Send + 'a>,
}

/// What is known of a source beside its bytes.
pub(crate) struct Label {
    pub(crate) name: String,
    /// Whether it is a string. That is never taken for a clause list, as `a b` is likely a mistake.
    pub(super) is_typed: bool,
    /// 0 if it is unknown.
    size: u64,
}

impl<'a> Source<'a> {
    /// The file at `path`.
    ///
    /// # Errors
    /// If it cannot be opened.
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Error> {
        let mut label =
            Label { name: path.as_ref().display().to_string(), is_typed: false, size: 0 };
        let file = File::open(path).map_err(|cause| label.failure(cause))?;
        label.size = file.metadata().map_or(0, |metadata| metadata.len());
        Ok(Self { label, bytes: Box::new(file) })
    }

    /// A stream or a slice of bytes, which messages call `name`. It needs no buffer of its own.
    pub fn new(name: impl Into<String>, bytes: impl Read + Send + 'a) -> Self {
        Self {
            label: Label { name: name.into(), is_typed: false, size: 0 },
            bytes: Box::new(bytes),
        }
    }

    pub(crate) fn into_text(self, stop: &Stop) -> Result<(Label, Text<'a>), Error> {
        let mut options = Options::default();
        options.stop = stop.clone();
        self.label.refuse_above(options.size_limit)?;
        let text = Text::new(self.bytes, &options).map_err(|error| self.label.failure(error))?;
        Ok((self.label, text))
    }

    /// Its name and its whole text. A blank one is an error: a step that failed earlier in a pipe
    /// must not pass for a list of values that leaves all open.
    pub(crate) fn into_filled_text(self, stop: &Stop) -> Result<(String, String), Error> {
        let (label, mut text) = self.into_text(stop)?;
        let text = text.read_all().map_err(|error| label.failure(error))?;
        if text.trim().is_empty() {
            return Err(label.failure(tertium_input::Error::Empty));
        }
        Ok((label.name, text))
    }

    /// With no limit on their number.
    pub(crate) fn into_bytes(self, stop: &Stop) -> Result<(Label, Bytes<'a>), Error> {
        let mut options = Options::default();
        (options.stop, options.size_limit) = (stop.clone(), u64::MAX);
        let bytes = Bytes::new(self.bytes, &options).map_err(|error| self.label.failure(error))?;
        Ok((self.label, bytes))
    }
}

impl Label {
    /// What to report when reading has failed.
    pub(crate) fn failure(&self, error: impl Into<tertium_input::Error>) -> Error {
        let error = error.into();
        let kind = match &error {
            tertium_input::Error::Stopped => return Error::stopped(),
            tertium_input::Error::Io(cause) => ErrorKind::Io(cause.kind()),
            tertium_input::Error::TooLarge(_) => ErrorKind::TooLarge,
            _ => ErrorKind::Input,
        };
        Error::new(kind, format!("cannot read {}: {error}", self.name))
    }

    /// Spares reading a file whose size already says that it is too large.
    pub(super) fn refuse_above(&self, limit: u64) -> Result<(), Error> {
        if self.size > limit {
            Err(self.failure(tertium_input::Error::TooLarge(limit)))
        } else {
            Ok(())
        }
    }
}

/// The text itself, not a path.
impl<'a> From<&'a str> for Source<'a> {
    fn from(text: &'a str) -> Self {
        let mut source = Self::new("<expression>", text.as_bytes());
        source.label.is_typed = true;
        source
    }
}

impl<'a> From<&'a [u8]> for Source<'a> {
    fn from(bytes: &'a [u8]) -> Self {
        Self::new("<bytes>", bytes)
    }
}

/// The model, for [`Question::verify_model`](crate::Question::verify_model).
impl From<&Model> for Source<'_> {
    fn from(model: &Model) -> Self {
        let values: serde_json::Value =
            model.iter().map(|(variable, value)| (variable.name(), value)).collect();
        Self::new("<model>", Cursor::new(values.to_string()))
    }
}

impl fmt::Debug for Source<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Source").field(&self.label.name).finish()
    }
}
