//! Why a choice is impossible and what to give up, and reading a choice from a file.

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use tertium::Assumption;

use crate::answers::Constraint;
use crate::evidence::Evidence;
use crate::formula::Formula;
use crate::limits::Limits;
use crate::{errors, values};

pub(crate) fn read_assumptions<'py>(
    formula: &Formula,
    source: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyDict>> {
    let (py, source, formula) = (source.py(), Evidence::of_file(source)?, formula.0.clone());
    let saved = Limits::default().run(py, move |_| formula.read_assumptions(source.open()?))?;
    errors::warn(py, saved.notes())?;
    values::dict(py, &saved)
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

impl Core {
    pub(crate) fn new(py: Python<'_>, core: tertium::Core) -> PyResult<Self> {
        let assumptions = assumptions(py, &core.assumptions)?;
        Ok(Self { assumptions, constraints: constraints(py, core.constraints)? })
    }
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

impl Repair {
    pub(crate) fn new(py: Python<'_>, repair: tertium::Repair) -> PyResult<Self> {
        Ok(Self {
            assumptions: assumptions(py, &repair.assumptions)?,
            constraints: constraints(py, repair.constraints)?,
            model: values::dict(py, &repair.model)?.unbind(),
        })
    }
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
