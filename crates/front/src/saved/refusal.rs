//! Errors about a file of assumptions.

use std::fmt::Display;

use super::claim::quoted;
use crate::names::Names;
use crate::{Error, ErrorKind};

/// `picks.txt:3`, or the file alone.
pub(super) fn place(file: &str, line: Option<usize>) -> String {
    line.map_or_else(|| file.into(), |line| format!("{file}:{line}"))
}

pub(super) fn refuse(place: &str, cause: impl Display, help: Option<String>) -> Error {
    let text = format!("{place}: {cause}");
    match help {
        Some(help) => Error::with_help(ErrorKind::Input, text, help),
        None => Error::new(ErrorKind::Input, text),
    }
}

/// `nearest` is the hint at the name that may have been meant.
pub(super) fn unknown(place: &str, name: &str, nearest: Option<String>, names: &Names) -> Error {
    let numbered = "DIMACS variables are numbers; --names uses the file's `c 1 name` comments";
    let help = if names.are_numbers() { Some(numbered.into()) } else { nearest };
    refuse(place, format_args!("the input has no variable {}", quoted(name)), help)
}
