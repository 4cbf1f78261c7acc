//! Counts for each variable, weighted counts, samples, and the compiled formula that gives them.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use tertium::{Assumption, BigUint, Decimal, Error, Model, Models};

use crate::arguments::{self, Optional};
use crate::errors::expected;
use crate::limits::{Keywords, Limits, whole_number};
use crate::values::{self, Dicts};

/// The number of models, and for each variable the number in which it is true.
#[pyclass(module = "tertium", frozen, get_all)]
pub(crate) struct Counts {
    /// The number of models.
    count: BigUint,
    /// A dict from each counted variable to the number of models in which it is true.
    each: Py<PyDict>,
}

impl Counts {
    pub(crate) fn new(py: Python<'_>, counts: &tertium::Counts) -> PyResult<Self> {
        let each = PyDict::new(py);
        for (position, (variable, count)) in counts.each().enumerate() {
            values::poll(py, position)?;
            each.set_item(values::key(py, variable)?, count)?;
        }
        Ok(Self { count: counts.count().clone(), each: each.unbind() })
    }
}

#[pymethods]
impl Counts {
    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        Ok(format!("Counts(count={}, each={})", self.count, self.each.bind(py).repr()?))
    }
}

/// A record of all of a formula's models, which `Formula.compile` makes. It is counted and sampled
/// with no search.
///
/// Its questions take the same keywords as a Formula's, but each assumption must be a literal. If it
/// was compiled with `project`, that must be of one of those variables.
#[pyclass(module = "tertium", frozen)]
pub(crate) struct Compiled {
    compiled: tertium::Compiled,
    /// The keywords of `compile` that hold for its questions too.
    kept: Py<PyDict>,
}

impl Compiled {
    pub(crate) fn new(
        py: Python<'_>,
        compiled: tertium::Compiled,
        limits: Option<Keywords>,
    ) -> PyResult<Self> {
        let kept = limits.map_or_else(|| Ok(PyDict::new(py)), PyDictMethods::copy)?;
        Ok(Self { compiled, kept: kept.unbind() })
    }

    fn ask<T: Send + 'static>(
        &self,
        py: Python<'_>,
        assume: Optional,
        limits: Option<Keywords>,
        call: impl FnOnce(tertium::Compiled) -> Result<T, Error> + Send + 'static,
    ) -> PyResult<T> {
        let assumptions = arguments::assumptions(assume)?.into_iter().map(|(own, _)| own);
        let (compiled, all) = (self.compiled.assuming(assumptions), self.kept.bind(py).copy()?);
        limits.map_or(Ok(()), |limits| all.update(limits.as_mapping()))?;
        Limits::new(Some(&all))?.run(py, move |limits| call(compiled.within(limits)))
    }
}

#[pymethods]
impl Compiled {
    /// The exact number of models.
    #[pyo3(signature = (assume=None, **limits))]
    fn count(
        &self,
        py: Python<'_>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<BigUint> {
        self.ask(py, assume, limits, |compiled| compiled.count())
    }

    /// A Counts: the number of models, and for each variable the number in which it is true.
    #[pyo3(signature = (assume=None, **limits))]
    fn count_each(
        &self,
        py: Python<'_>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Counts> {
        Counts::new(py, &self.ask(py, assume, limits, |compiled| compiled.count_each())?)
    }

    /// A list of `limit` random models, as `Formula.sample` gives them.
    #[pyo3(signature = (limit, assume=None, **limits))]
    fn sample<'py>(
        &self,
        limit: &Bound<'py, PyAny>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Bound<'py, PyList>> {
        let (py, limit) = (limit.py(), whole_number("limit", limit)?);
        samples(py, self.ask(py, assume, limits, move |compiled| drawn(compiled.sample(limit)))?)
    }
}

pub(crate) fn drawn(samples: Result<Models, Error>) -> Result<Vec<Model>, Error> {
    samples?.collect()
}

pub(crate) fn samples(py: Python<'_>, models: Vec<Model>) -> PyResult<Bound<'_, PyList>> {
    let mut dicts = Dicts::new(py);
    values::list(
        py,
        models.iter().map(|model| py.check_signals().and_then(|()| dicts.dict(py, model))),
    )
}

/// Each literal of a dict, with the text of its weight.
pub(crate) fn weights(weights: Optional) -> PyResult<Vec<(Assumption, String)>> {
    let Some(weights) = weights else { return Ok(Vec::new()) };
    let wanted = "a dict from literals to numbers for `weights`";
    let pairs = weights.cast::<PyDict>().map_err(|_| expected(wanted, weights))?.iter();
    pairs
        .map(|(literal, weight)| Ok((arguments::assumption(&literal)?, weight.str()?.to_string())))
        .collect()
}

pub(crate) fn decimal<'py>(py: Python<'py>, count: &Decimal) -> PyResult<Bound<'py, PyAny>> {
    py.import("decimal")?.call_method1("Decimal", (count.to_string(),))
}
