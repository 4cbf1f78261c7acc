//! Names, models and long lists as Python values.

use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList, PyString};
use tertium::{Model, Variable};

/// Signals are looked for once in this many items.
const ITEMS_BETWEEN_POLLS: usize = 1 << 14;
/// A DIMACS header can declare far more variables than a dict could hold.
const VARIABLE_LIMIT: usize = 1 << 26;

/// A variable's name; for one that goes by a number, the number.
pub(crate) fn key<'py>(py: Python<'py>, variable: Variable) -> PyResult<Bound<'py, PyAny>> {
    key_of_name(py, &variable.name())
}

pub(crate) fn key_of_name<'py>(py: Python<'py>, name: &str) -> PyResult<Bound<'py, PyAny>> {
    match name.parse::<i32>() {
        Ok(number) if name.starts_with(|first| matches!(first, '1'..='9')) => {
            number.into_bound_py_any(py)
        }
        _ => Ok(PyString::new(py, name).into_any()),
    }
}

pub(crate) fn keys<'py, 'a>(
    py: Python<'py>,
    variables: impl ExactSizeIterator<Item = Variable<'a>>,
) -> PyResult<Bound<'py, PyList>> {
    refuse_huge(variables.len())?;
    list(py, variables.map(|variable| key(py, variable)))
}

pub(crate) fn list<'py>(
    py: Python<'py>,
    items: impl Iterator<Item = PyResult<impl IntoPyObject<'py>>>,
) -> PyResult<Bound<'py, PyList>> {
    let list = PyList::empty(py);
    for (position, item) in items.enumerate() {
        poll(py, position)?;
        list.append(item?)?;
    }
    Ok(list)
}

pub(crate) fn dict<'py>(py: Python<'py>, model: &Model) -> PyResult<Bound<'py, PyDict>> {
    refuse_huge(model.len())?;
    let dict = PyDict::new(py);
    for (position, (variable, value)) in model.iter().enumerate() {
        poll(py, position)?;
        dict.set_item(key(py, variable)?, value)?;
    }
    Ok(dict)
}

pub(crate) fn poll(py: Python<'_>, position: usize) -> PyResult<()> {
    if (position + 1).is_multiple_of(ITEMS_BETWEEN_POLLS) { py.check_signals() } else { Ok(()) }
}

fn refuse_huge(count: usize) -> PyResult<()> {
    if count <= VARIABLE_LIMIT {
        return Ok(());
    }
    Err(PyMemoryError::new_err(format!(
        "{count} variables are above the limit of {VARIABLE_LIMIT} for a list or a dict"
    )))
}

/// Makes the dicts of models that have the same first variables. Copying the last dict and changing
/// what differs is several times as fast as filling a new one.
pub(crate) struct Dicts {
    last: Py<PyDict>,
    /// The items of `last`, in order.
    items: Vec<(Py<PyAny>, bool)>,
}

impl Dicts {
    pub(crate) fn new(py: Python<'_>) -> Self {
        Self { last: PyDict::new(py).unbind(), items: Vec::new() }
    }

    pub(crate) fn dict<'py>(
        &mut self,
        py: Python<'py>,
        model: &Model,
    ) -> PyResult<Bound<'py, PyDict>> {
        refuse_huge(model.len())?;
        let last = self.last.bind(py);
        for (position, (variable, value)) in model.iter().enumerate() {
            match self.items.get_mut(position) {
                Some((_, known)) if *known == value => {}
                Some((key, known)) => {
                    last.set_item(&*key, value)?;
                    *known = value;
                }
                None => {
                    poll(py, position)?;
                    let key = key(py, variable)?;
                    last.set_item(&key, value)?;
                    self.items.push((key.unbind(), value));
                }
            }
        }
        last.copy()
    }

    /// Only the first `count` variables will be the same in the next model.
    pub(crate) fn truncate(&mut self, py: Python<'_>, count: usize) -> PyResult<()> {
        let mut gone = self.items.drain(count.min(self.items.len())..);
        gone.try_for_each(|(key, _)| self.last.bind(py).del_item(key))
    }
}

/// Text as it has to be written in HTML.
pub(crate) fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
