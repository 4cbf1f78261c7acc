//! The choices that Python gives as strings.

use pyo3::PyResult;
pub(crate) use tertium::words::{ENGINES, FORMATS, FORMS, METHODS, PROOFS, RULES, TABLES, TRACES};

use crate::errors::Error;

/// What `word` means as the value of `setting`.
pub(crate) fn choose<T: Copy>(setting: &str, word: &str, choices: &[(&str, T)]) -> PyResult<T> {
    tertium::words::choose(setting, word, choices).map_err(Error::new_err)
}
