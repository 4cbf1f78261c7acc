//! Why a request has no answer, as the page shows it.

use serde_json::{Value, json};
use tertium::{Error, ErrorKind};

pub(crate) struct Failure(pub(crate) Value);

impl Failure {
    pub(crate) fn new(message: impl ToString) -> Self {
        Self(json!({ "message": message.to_string() }))
    }

    /// With the part of `text` to underline, in the UTF-16 units by which a browser counts.
    pub(crate) fn in_text(error: Error, text: &str) -> Self {
        let bytes = error.diagnostic().labels().and_then(|mut labels| labels.next());
        let place = error.place().map(|(line, column)| {
            let lines = text.split_inclusive('\n').take(line as usize - 1);
            let (above, rest) = text.split_at(lines.map(str::len).sum());
            let line = rest.split('\n').next().unwrap_or_default();
            let start =
                line.char_indices().nth(column as usize - 1).map_or(line.len(), |(at, _)| at);
            let end = line.ceil_char_boundary(start + bytes.map_or(0, |label| label.len()));
            let units = |part: &str| part.encode_utf16().count();
            [start, end].map(|at| units(above) + units(&line[..at]))
        });
        let mut failure = Self::from(error);
        failure.0["place"] = json!(place);
        failure
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let in_full = format!("{error:#}");
        let help = error.diagnostic().help().and(in_full.rsplit_once("\nhelp: "));
        Self(json!({
            "message": error.to_string(),
            "help": help.map(|(_, help)| help),
            "stopped": error.kind() == ErrorKind::Stopped,
        }))
    }
}
