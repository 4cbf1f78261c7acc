//! A `Formula` as a value: its parts, its operators and its text.

use std::hash::{DefaultHasher, Hash, Hasher};

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::PyList;

use crate::formula::Formula;
use crate::limits::Limits;
use crate::sums::Sum;
use crate::{arguments, text, values};

impl Formula {
    /// Python tries the other operand's method if this one gives `NotImplemented`.
    fn combine(
        &self,
        other: &Bound<'_, PyAny>,
        operator: impl FnOnce(&tertium::Formula, &tertium::Formula) -> tertium::Formula,
    ) -> PyResult<Py<PyAny>> {
        Ok(match arguments::try_formula(other)? {
            Some(formula) => Py::new(other.py(), Self(operator(&self.0, &formula)))?.into_any(),
            None => other.py().NotImplemented(),
        })
    }
}

#[pymethods]
impl Formula {
    /// The names of its variables, in order of first appearance.
    #[getter]
    fn variables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        values::keys(py, py.detach(|| self.0.variables()))
    }

    /// What was remarked while it was read.
    #[getter]
    fn notes(&self) -> Vec<String> {
        self.0.notes().iter().map(ToString::to_string).collect()
    }

    /// The formula "if this holds, so does `conclusion`". `>>` is the same.
    fn implies(&self, conclusion: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self(self.0.implies(arguments::formula(conclusion)?)))
    }

    /// The formula "this holds just when `other` does".
    fn iff(&self, other: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self(self.0.iff(arguments::formula(other)?)))
    }

    /// The formula "`then` if this holds, or else `otherwise`".
    fn ite(&self, then: &Bound<'_, PyAny>, otherwise: &Bound<'_, PyAny>) -> PyResult<Self> {
        Ok(Self(self.0.ite(arguments::formula(then)?, arguments::formula(otherwise)?)))
    }

    /// It for LaTeX's math mode.
    fn latex(&self, py: Python<'_>) -> PyResult<String> {
        text::latex(py, &self.0)
    }

    /// It as a SymPy expression, with a Symbol for each variable. This alone needs SymPy.
    fn to_sympy<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyAny>> {
        let formula = self.0.clone();
        let parts = Limits::default().run(py, move |_| Ok(text::parts(&formula)))??;
        let parts = values::list(py, parts.into_iter().map(Ok))?;
        py.import("tertium._sympy")?.call_method1("assemble", (parts,))
    }

    fn __invert__(&self) -> Self {
        Self(!&self.0)
    }

    fn __and__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, |this, other| this & other)
    }

    fn __rand__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, |this, other| other & this)
    }

    fn __or__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, |this, other| this | other)
    }

    fn __ror__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, |this, other| other | this)
    }

    fn __xor__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, |this, other| this ^ other)
    }

    fn __rxor__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, |this, other| other ^ this)
    }

    fn __rshift__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, |this, other| this.implies(other))
    }

    fn __rrshift__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.combine(other, |this, other| other.implies(this))
    }

    fn __lshift__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.__rrshift__(other)
    }

    fn __rlshift__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        self.__rshift__(other)
    }

    fn __add__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        Sum::of(&self.0).__add__(other)
    }

    fn __radd__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        Sum::of(&self.0).__radd__(other)
    }

    fn __sub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        Sum::of(&self.0).__sub__(other)
    }

    fn __rsub__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        Sum::of(&self.0).__rsub__(other)
    }

    fn __mul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        Sum::of(&self.0).__mul__(other)
    }

    fn __rmul__(&self, other: &Bound<'_, PyAny>) -> PyResult<Py<PyAny>> {
        Sum::of(&self.0).__mul__(other)
    }

    /// Or `a and b` would silently be `b`.
    fn __bool__(&self) -> PyResult<bool> {
        Err(PyTypeError::new_err(
            "a Formula is neither true nor false: write `&`, `|` and `~` for `and`, `or` and `not`, \
             or ask `.solve()` or `.valid()`",
        ))
    }

    fn __eq__(&self, py: Python<'_>, other: &Self) -> bool {
        py.detach(|| self.0 == other.0)
    }

    fn __hash__(&self, py: Python<'_>) -> u64 {
        let mut hasher = DefaultHasher::new();
        py.detach(|| self.0.hash(&mut hasher));
        hasher.finish()
    }

    fn __copy__(this: Bound<'_, Self>) -> Bound<'_, Self> {
        this
    }

    fn __deepcopy__<'py>(this: Bound<'py, Self>, _memo: &Bound<'py, PyAny>) -> Bound<'py, Self> {
        this
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        text::whole(py, &self.0)
    }

    fn __repr__(&self, py: Python<'_>) -> String {
        py.detach(|| format!("{:?}", self.0))
    }

    fn _repr_html_(&self, py: Python<'_>) -> String {
        let shown = self.__repr__(py);
        let inside = shown.strip_prefix("Formula(").and_then(|rest| rest.strip_suffix(')'));
        format!("<code>{}</code>", values::escape(inside.unwrap_or(&shown)))
    }
}
