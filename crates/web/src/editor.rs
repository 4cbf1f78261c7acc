//! A file as text for the editor.

use serde_json::{Value, json};
use tertium::{Formula, Reader};
use tertium_input::{Options, Text};

use crate::failure::Failure;
use crate::request::Request;

/// A browser's text box grows slow beyond this.
const MOST_BYTES: u64 = 1 << 20;

/// Unpacks and decodes the file. Typed text is never taken for a list of clauses, as a file may be,
/// so the reply says how to read it.
pub(crate) fn open(request: &Request) -> Result<Value, Failure> {
    let mut options = Options::default();
    options.size_limit = MOST_BYTES;
    let text = Text::new(request.input, &options).and_then(|mut text| {
        text.format()?;
        text.read_all()
    });
    let text = text.map_err(|error| match error {
        tertium_input::Error::TooLarge(_) => {
            Failure::new("the page opens up to 1 MiB of text; the `tertium` command takes more")
        }
        other => Failure::new(other),
    })?;
    let is_clauses =
        text.parse::<Formula>().is_err() && Reader::new().read(text.as_bytes()).is_ok();
    Ok(json!({ "text": text, "from": if is_clauses { "clauses" } else { "detect" } }))
}
