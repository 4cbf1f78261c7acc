//! The library's errors as exceptions, and its notes as warnings.

use std::ffi::CString;
use std::io;

use pyo3::create_exception;
use pyo3::exceptions::{PyRuntimeError, PyTimeoutError, PyTypeError, PyUserWarning, PyValueError};
use pyo3::prelude::*;
use tertium::{ErrorKind, Note};

create_exception!(
    tertium,
    Error,
    PyValueError,
    "Input that is not well formed or is too large, an unknown name, or a call that makes no \
     sense.\n\nIts `line` and `column` give the place in the text, from 1, or are None."
);
create_exception!(
    tertium,
    InputWarning,
    PyUserWarning,
    "A remark about an input that was read all the same."
);

pub(crate) fn exception(py: Python<'_>, error: &tertium::Error) -> PyErr {
    let text = format!("{error:?}");
    match error.kind() {
        ErrorKind::Io(kind) => io::Error::new(kind, text).into(),
        ErrorKind::Stopped => stopped(),
        ErrorKind::Internal => PyRuntimeError::new_err(text),
        _ => {
            let exception = Error::new_err(text);
            let Some((line, column)) = error.place() else { return exception };
            let value = exception.value(py);
            let placed = value.setattr("line", line).and_then(|()| value.setattr("column", column));
            placed.err().unwrap_or(exception)
        }
    }
}

pub(crate) fn stopped() -> PyErr {
    PyTimeoutError::new_err("stopped before the answer was found")
}

/// A `TypeError` that says what was wanted, and what came instead.
pub(crate) fn expected(wanted: &str, found: &Bound<'_, PyAny>) -> PyErr {
    match found.get_type().name() {
        Ok(name) => PyTypeError::new_err(format!("expected {wanted}, not {name}")),
        Err(error) => error,
    }
}

pub(crate) fn warn(py: Python<'_>, notes: &[Note]) -> PyResult<()> {
    notes.iter().try_for_each(|note| {
        let text = CString::new(format!("{note:#}").replace('\0', " "))?;
        PyErr::warn(py, &py.get_type::<InputWarning>(), &text, 1)
    })
}
