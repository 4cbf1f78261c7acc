//! Why a choice is impossible and what to give up, and reading a choice from a file.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use tertium::Assumption;

use crate::answers::Constraint;
use crate::arguments::{Optional, question};
use crate::evidence::Evidence;
use crate::formula::Formula;
use crate::limits::{Keywords, Limits};
use crate::{errors, values};

#[pymethods]
impl Formula {
    /// A Core: the assumptions that clash, and constraints that make them clash, with nothing to
    /// spare in either list. None if there is a model.
    #[pyo3(signature = (assume=None, **limits))]
    fn core(
        &self,
        py: Python<'_>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Option<Core>> {
        let question = question(self, assume, None)?;
        let Some(core) = Limits::new(limits)?.run(py, |limits| question.within(limits).core())?
        else {
            return Ok(None);
        };
        let assumptions = assumptions(py, &core.assumptions)?;
        Ok(Some(Core { assumptions, constraints: constraints(py, core.constraints)? }))
    }

    /// A Repair: the fewest assumptions to drop, or if there are none the fewest constraints, so
    /// that the rest has a model. None if there is a model already.
    #[pyo3(signature = (assume=None, **limits))]
    fn repair(
        &self,
        py: Python<'_>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Option<Repair>> {
        let question = question(self, assume, None)?;
        let found = Limits::new(limits)?.run(py, |limits| question.within(limits).repair())?;
        let Some(repair) = found else { return Ok(None) };
        Ok(Some(Repair {
            assumptions: assumptions(py, &repair.assumptions)?,
            constraints: constraints(py, repair.constraints)?,
            model: values::dict(py, &repair.model)?.unbind(),
        }))
    }

    /// A dict of the values in a saved model or a Kconfig .config, to pass as `assume`.
    ///
    /// The source is a path, or the file's content as bytes. Options that were left out are named in
    /// an InputWarning.
    fn read_assumptions<'py>(&self, source: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyDict>> {
        let (py, source, formula) = (source.py(), Evidence::of_file(source)?, self.0.clone());
        let saved = Limits::default().run(py, move |_| formula.read_assumptions(source.open()?))?;
        errors::warn(py, saved.notes())?;
        values::dict(py, &saved)
    }
}

/// Assumptions and constraints that cannot all hold.
#[pyclass(module = "tertium", frozen, get_all)]
pub(crate) struct Core {
    /// Each is a name with its value, or a Formula if it is no literal. There are none if the
    /// constraints clash by themselves.
    assumptions: Py<PyList>,
    /// In the formula's order.
    constraints: Py<PyList>,
}

#[pymethods]
impl Core {
    fn __repr__(&self) -> String {
        format!("Core(assumptions={}, constraints={})", self.assumptions, self.constraints)
    }
}

/// What to drop so that the rest has a model. One of its two lists is empty.
#[pyclass(module = "tertium", frozen, get_all)]
pub(crate) struct Repair {
    /// The assumptions to drop. Each is a name with its value, or a Formula if it is no literal.
    assumptions: Py<PyList>,
    /// If nothing was assumed: the constraints to drop.
    constraints: Py<PyList>,
    /// A model of all that is kept.
    model: Py<PyDict>,
}

#[pymethods]
impl Repair {
    fn __repr__(&self) -> String {
        format!("Repair(assumptions={}, constraints={})", self.assumptions, self.constraints)
    }
}

fn assumptions(py: Python<'_>, all: &[Assumption]) -> PyResult<Py<PyList>> {
    let convert = |assumption: &Assumption| match assumption.as_value() {
        Some((name, value)) => (values::key_of_name(py, name)?, value).into_bound_py_any(py),
        None => assumption.as_formula().cloned().map(Formula).into_bound_py_any(py),
    };
    values::list(py, all.iter().map(convert)).map(Bound::unbind)
}

fn constraints(py: Python<'_>, all: Vec<tertium::Constraint>) -> PyResult<Py<PyList>> {
    values::list(py, all.into_iter().map(Constraint::from).map(Ok)).map(Bound::unbind)
}
