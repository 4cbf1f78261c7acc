//! Formulas and clause sets as text that reads back with the same meaning.

mod cnf;
mod formula;
mod signs;
mod sums;

use std::borrow::Cow;

pub(crate) use cnf::Spellings;
pub use cnf::{Notation, write_cnf};

use crate::read::is_bare_name;
use crate::spelling::normalize;

/// A name as a formula has to spell it: in quotes, unless it reads as itself without them.
///
/// ```
/// use tertium_logic::quote;
/// assert_eq!([quote("q[1,2]"), quote("g++"), quote("or")], ["q[1,2]", "\"g++\"", "\"or\""]);
/// ```
pub fn quote(name: &str) -> Cow<'_, str> {
    if is_bare_name(name) { name.into() } else { in_quotes(name).into() }
}

fn in_quotes(name: &str) -> String {
    format!("\"{}\"", normalize(name).replace('"', "\"\""))
}
