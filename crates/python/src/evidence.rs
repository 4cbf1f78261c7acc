//! Proofs and models that are given for a check, or as assumptions.

use std::path::PathBuf;

use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyDict, PyList, PyString};
use tertium::Source;

use crate::{arguments, errors};

/// A proof or a model, as the content of a file or as its path.
pub(crate) enum Evidence {
    Content(Vec<u8>),
    File(PathBuf),
}

impl Evidence {
    fn new(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(if let Ok(bytes) = value.cast::<PyBytes>() {
            Self::Content(bytes.as_bytes().to_vec())
        } else if let Ok(text) = value.cast::<PyString>() {
            Self::Content(text.to_str()?.into())
        } else {
            Self::File(
                value
                    .extract()
                    .map_err(|_| errors::expected("bytes, text or a pathlib.Path", value))?,
            )
        })
    }

    /// Here text is a path, as it is for `read`.
    pub(crate) fn of_file(value: &Bound<'_, PyAny>) -> PyResult<Self> {
        match value.is_instance_of::<PyBytes>() {
            true => Self::new(value),
            false => value
                .extract()
                .map(Self::File)
                .map_err(|_| errors::expected("a path or bytes", value)),
        }
    }

    /// Also from a list of lines, as PySAT gives it.
    pub(crate) fn of_proof(proof: &Bound<'_, PyAny>) -> PyResult<Self> {
        match proof.cast::<PyList>() {
            Ok(lines) => {
                Ok(Self::Content((lines.extract::<Vec<String>>()?.join("\n") + "\n").into()))
            }
            Err(_) => Self::new(proof),
        }
    }

    /// Also from a dict or a list of literals.
    pub(crate) fn of_model(model: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Ok(values) = model.cast::<PyDict>() {
            let named = PyDict::new(model.py());
            values
                .iter()
                .try_for_each(|(key, value)| named.set_item(arguments::name(&key)?, value))?;
            Self::new(&model.py().import("json")?.call_method1("dumps", (named,))?)
        } else if model.is_instance_of::<PyList>() {
            let literals = arguments::clause(model)?.into_iter().map(|number| format!("{number} "));
            Ok(Self::Content(format!("v {}0", literals.collect::<String>()).into()))
        } else {
            Self::new(model)
        }
    }

    pub(crate) fn open(&self) -> Result<Source<'_>, tertium::Error> {
        match self {
            Self::Content(bytes) => Ok(Source::new("<text>", &bytes[..])),
            Self::File(path) => Source::open(path),
        }
    }
}
