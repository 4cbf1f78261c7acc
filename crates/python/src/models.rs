//! The iterator over models.

use std::sync::{Mutex, PoisonError};

use pyo3::prelude::*;
use pyo3::types::PyDict;
use tertium::Question;

use crate::limits::{Limits, Watch};
use crate::values::Dicts;

/// An iterator over the models of a formula, each a dict. It ends at the first exception.
#[pyclass(module = "tertium")]
pub(crate) struct Models {
    /// Never locked: a class has to be `Sync`, and PyO3 lends it to one caller at a time.
    models: Mutex<tertium::Models>,
    watch: Watch,
    dicts: Dicts,
}

impl Models {
    pub(crate) fn new(py: Python<'_>, question: Question, limits: Limits) -> PyResult<Self> {
        // The iterator keeps the watched limits. Setting it up seldom polls them, so it gets a thread.
        let (kept, watch) = limits.clone_ref(py).watched(py)?;
        let models = limits.run(py, move |_| question.within(&kept).models())?;
        Ok(Self { models: Mutex::new(models), watch, dicts: Dicts::new(py) })
    }
}

#[pymethods]
impl Models {
    fn __iter__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __next__<'py>(&mut self, py: Python<'py>) -> PyResult<Option<Bound<'py, PyDict>>> {
        let models = self.models.get_mut().unwrap_or_else(PoisonError::into_inner);
        let model = self.watch.run(py, || models.next().transpose())?;
        model.map(|model| self.dicts.dict(py, &model)).transpose()
    }
}
