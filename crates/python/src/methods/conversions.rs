//! The methods that give a `Formula` in another form.

use pyo3::prelude::*;
use pyo3::types::PyTuple;

use crate::arguments::{self, Optional, question};
use crate::forms::{Cnf, Minimal, Picture, Table};
use crate::formula::Formula;
use crate::limits::{Keywords, ask, ask_for_best, whole_number};
use crate::words::{FORMS, METHODS, choose};

#[pymethods]
impl Formula {
    /// Its truth table, if it has at most 20 variables. Each formula of `others` gets a further
    /// column, and with `steps` so does each subformula. `assume` applies to this formula alone.
    #[pyo3(signature = (*others, steps=false, assume=None, **limits))]
    fn table(
        &self,
        others: &Bound<'_, PyTuple>,
        steps: bool,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Table> {
        let (py, others) = (others.py(), arguments::formulas(others)?);
        ask(py, question(self, assume, None)?, limits, move |question| {
            question.table_with(&others, steps)
        })
        .map(Table)
    }

    /// Its negation normal form, which has only `&`, `|` and negated variables.
    #[pyo3(signature = (assume=None, **limits))]
    fn nnf(&self, py: Python<'_>, assume: Optional, limits: Option<Keywords>) -> PyResult<Self> {
        ask(py, question(self, assume, None)?, limits, |question| question.nnf()).map(Self)
    }

    /// A disjunctive normal form: an "or" of terms, each an "and" of literals.
    #[pyo3(signature = (assume=None, **limits))]
    fn dnf(&self, py: Python<'_>, assume: Optional, limits: Option<Keywords>) -> PyResult<Self> {
        ask(py, question(self, assume, None)?, limits, |question| question.dnf()).map(Self)
    }

    /// A term for each row of its truth table in which it is true.
    #[pyo3(signature = (assume=None, **limits))]
    fn full_dnf(
        &self,
        py: Python<'_>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Self> {
        ask(py, question(self, assume, None)?, limits, |question| question.full_dnf()).map(Self)
    }

    /// A clause for each row of its truth table in which it is false.
    #[pyo3(signature = (assume=None, **limits))]
    fn full_cnf(
        &self,
        py: Python<'_>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Cnf> {
        ask(py, question(self, assume, None)?, limits, |question| question.full_cnf()).map(Cnf)
    }

    /// A Minimal with its DNF of the fewest terms, and then the fewest literals. That can take very
    /// long; after a `timeout` it has the best so far.
    #[pyo3(signature = (assume=None, **limits))]
    fn minimal_dnf(
        &self,
        py: Python<'_>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Minimal> {
        let question = question(self, assume, None)?;
        let found = ask_for_best(py, question, limits, |question| question.minimal_dnf())?;
        Minimal::new(py, Self(found.form), found.is_proved)
    }

    /// As `minimal_dnf`, with a Cnf.
    #[pyo3(signature = (assume=None, **limits))]
    fn minimal_cnf(
        &self,
        py: Python<'_>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Minimal> {
        let question = question(self, assume, None)?;
        let found = ask_for_best(py, question, limits, |question| question.minimal_cnf())?;
        Minimal::new(py, Cnf(found.form), found.is_proved)
    }

    /// A short equivalent formula, which is never longer than this one.
    #[pyo3(signature = (assume=None, **limits))]
    fn simplify(
        &self,
        py: Python<'_>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Self> {
        ask(py, question(self, assume, None)?, limits, |question| question.simplify()).map(Self)
    }

    /// It as clauses.
    ///
    /// The method "tseitin" adds helper variables and keeps the number of models; "polarity" gives
    /// fewer clauses and keeps only satisfiability; "distribute" adds no helper, and can be
    /// exponentially large.
    #[pyo3(signature = (method="tseitin", *, assume=None, **limits))]
    fn cnf(
        &self,
        py: Python<'_>,
        method: &str,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Cnf> {
        let method = choose("method", method, METHODS)?;
        ask(py, question(self, assume, None)?, limits, move |question| question.cnf(method))
            .map(Cnf)
    }

    /// How it comes to a normal form, as lines of text. `form` is a method of `cnf`, or "nnf", "dnf",
    /// "full_cnf", "full_dnf", "minimal_cnf" or "minimal_dnf".
    #[pyo3(signature = (form="tseitin", *, assume=None, **limits))]
    fn steps(
        &self,
        py: Python<'_>,
        form: &str,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Vec<String>> {
        let form = choose("form", form, FORMS)?;
        ask(py, question(self, assume, None)?, limits, move |question| question.steps(form))
    }

    /// Its clauses, with at most `count` cubes that can be solved apart.
    #[pyo3(signature = (count, assume=None, **limits))]
    fn split(
        &self,
        count: &Bound<'_, PyAny>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Cnf> {
        let (py, count) = (count.py(), whole_number("count", count)?);
        ask(py, question(self, assume, None)?, limits, move |question| question.split(count))
            .map(Cnf)
    }

    /// A picture of it, with each subformula once.
    #[pyo3(signature = (assume=None, **limits))]
    fn graph(
        &self,
        py: Python<'_>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Picture> {
        ask(py, question(self, assume, None)?, limits, |question| question.graph()).map(Picture)
    }
}
