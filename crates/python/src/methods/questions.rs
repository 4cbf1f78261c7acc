//! The questions that a `Formula` answers.

use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use tertium::{BigUint, Question};

use crate::answers::{Verdict, Verification};
use crate::arguments::{self, Optional, question};
use crate::counting::{self, Compiled, Counts};
use crate::evidence::Evidence;
use crate::explanations::{self, Core, Repair};
use crate::formula::Formula;
use crate::limits::{Keywords, Limits, ask};
use crate::models::Models;
use crate::values;
use crate::words::{PROOFS, choose};

type Dict<'py> = Option<Bound<'py, PyDict>>;

#[pymethods]
impl Formula {
    /// A model, as a dict from names to values, or None if there is none. If it has an objective,
    /// this is a best model; `search` also gives the value.
    ///
    /// A DIMACS variable with no name has its number as its key. `project` lists the variables to show.
    #[pyo3(signature = (assume=None, *, project=None, **limits))]
    fn solve<'py>(
        &self,
        py: Python<'py>,
        assume: Optional,
        project: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Dict<'py>> {
        let model = ask(py, question(self, assume, project)?, limits, |question| question.solve())?;
        model.map(|model| values::dict(py, &model)).transpose()
    }

    /// Whether it is true under every assignment. A "no" has a counterexample.
    #[pyo3(signature = (assume=None, **limits))]
    fn valid(
        &self,
        py: Python<'_>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Verdict> {
        let verdict = ask(py, question(self, assume, None)?, limits, |question| question.valid())?;
        Verdict::new(py, verdict.counterexample().as_ref(), None)
    }

    /// Whether it has the same value as `other` under every assignment.
    #[pyo3(signature = (other, assume=None, **limits))]
    fn equivalent(
        &self,
        other: &Bound<'_, PyAny>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Verdict> {
        let (py, other) = (other.py(), arguments::formula(other)?);
        let verdict = ask(py, question(self, assume, None)?, limits, move |question| {
            question.equivalent(&other)
        })?;
        let (model, side) =
            verdict.counterexample().map(|found| (found.model, found.first_is_true)).unzip();
        Verdict::new(py, model.as_ref(), side)
    }

    /// Whether `conclusion` is true whenever this is.
    #[pyo3(signature = (conclusion, assume=None, **limits))]
    fn entails(
        &self,
        conclusion: &Bound<'_, PyAny>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Verdict> {
        let (py, conclusion) = (conclusion.py(), arguments::formula(conclusion)?);
        let verdict = ask(py, question(self, assume, None)?, limits, move |question| {
            question.entails(&conclusion)
        })?;
        Verdict::new(py, verdict.counterexample().as_ref(), None)
    }

    /// An iterator over its models, in memory that does not grow.
    ///
    /// With `project`, models are told apart by those variables only. A `timeout` runs from this call
    /// to the last model.
    #[pyo3(signature = (assume=None, *, project=None, **limits))]
    fn models(
        &self,
        py: Python<'_>,
        assume: Optional,
        project: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Models> {
        Models::new(py, question(self, assume, project)?, Limits::new(limits)?)
    }

    /// The exact number of its models. With `project`, they are told apart by those variables only.
    #[pyo3(signature = (assume=None, *, project=None, **limits))]
    fn count(
        &self,
        py: Python<'_>,
        assume: Optional,
        project: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<BigUint> {
        ask(py, question(self, assume, project)?, limits, |question| question.count())
    }

    /// A Counts: the number of its models, and for each variable the number in which it is true.
    #[pyo3(signature = (assume=None, *, project=None, **limits))]
    fn count_each(
        &self,
        py: Python<'_>,
        assume: Optional,
        project: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Counts> {
        let question = question(self, assume, project)?;
        Counts::new(py, &ask(py, question, limits, |question| question.count_each())?)
    }

    /// The sum of the weights of its models, as a decimal.Decimal. A model weighs the product of
    /// its literals' weights, which come from `weights` and from a DIMACS file's weight lines.
    ///
    /// `weights` is a dict from literals, such as "a", ~a or -7, to numbers. If just one literal of
    /// a variable has a weight, that must be at least 0 and below 1, and the other gets what it
    /// lacks to 1. If neither has, both weigh 1.
    #[pyo3(signature = (weights=None, assume=None, *, project=None, **limits))]
    fn weighted_count<'py>(
        &self,
        py: Python<'py>,
        weights: Optional,
        assume: Optional,
        project: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Bound<'py, PyAny>> {
        let question = question(self, assume, project)?.weights(counting::weights(weights)?);
        counting::decimal(py, &ask(py, question, limits, |question| question.weighted_count())?)
    }

    /// A list of `limit` random models, which is empty if there is no model. Each is drawn on its
    /// own, and every model is equally likely. Another `seed` gives another list.
    #[pyo3(signature = (limit, assume=None, *, project=None, **limits))]
    fn sample<'py>(
        &self,
        limit: &Bound<'py, PyAny>,
        assume: Optional,
        project: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Bound<'py, PyList>> {
        let (py, limit) = (limit.py(), crate::limits::whole_number("limit", limit)?);
        let draw = move |question: Question| counting::drawn(question.sample(limit));
        counting::samples(py, ask(py, question(self, assume, project)?, limits, draw)?)
    }

    /// A Compiled: a record of its models, which is counted and sampled under new assumptions with
    /// no search. The keywords that are given here hold for those questions too.
    #[pyo3(signature = (assume=None, *, project=None, **limits))]
    fn compile(
        &self,
        py: Python<'_>,
        assume: Optional,
        project: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Compiled> {
        let question = question(self, assume, project)?;
        Compiled::new(py, ask(py, question, limits, |question| question.compile())?, limits)
    }

    /// A dict of the values that are the same in every model, or None if there is no model.
    #[pyo3(signature = (assume=None, *, project=None, **limits))]
    fn backbone<'py>(
        &self,
        py: Python<'py>,
        assume: Optional,
        project: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Dict<'py>> {
        let forced =
            ask(py, question(self, assume, project)?, limits, |question| question.backbone())?;
        forced.map(|forced| values::dict(py, &forced)).transpose()
    }

    /// A Core: the assumptions that clash, and constraints that make them clash, with nothing to
    /// spare in either list. None if there is a model.
    #[pyo3(signature = (assume=None, **limits))]
    fn core(
        &self,
        py: Python<'_>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Option<Core>> {
        let core = ask(py, question(self, assume, None)?, limits, |question| question.core())?;
        core.map(|core| Core::new(py, core)).transpose()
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
        let repair = ask(py, question(self, assume, None)?, limits, |question| question.repair())?;
        repair.map(|repair| Repair::new(py, repair)).transpose()
    }

    /// A dict of the values in a saved model or a Kconfig .config, to pass as `assume`.
    ///
    /// The source is a path, or the file's content as bytes. Options that were left out are named in
    /// an InputWarning.
    fn read_assumptions<'py>(&self, source: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyDict>> {
        explanations::read_assumptions(self, source)
    }

    /// Whether a DRAT or LRAT proof, from any solver, refutes the clauses of `cnf()`.
    ///
    /// The proof is bytes, text, a list of lines, or a pathlib.Path. Its `format` is detected unless it is given.
    #[pyo3(signature = (proof, assume=None, *, format=None, **limits))]
    fn verify_proof(
        &self,
        proof: &Bound<'_, PyAny>,
        assume: Optional,
        format: Option<&str>,
        limits: Option<Keywords>,
    ) -> PyResult<Verification> {
        let (py, proof) = (proof.py(), Evidence::of_proof(proof)?);
        let format = format.map(|word| choose("format", word, PROOFS)).transpose()?;
        ask(py, question(self, assume, None)?, limits, move |question| {
            question.verify_proof(proof.open()?, format)
        })
        .map(Into::into)
    }

    /// Whether it holds under a model, which may leave out variables that do not matter.
    ///
    /// The model is a dict, a list of DIMACS literals, the text that a solver printed, or a
    /// pathlib.Path.
    #[pyo3(signature = (model, assume=None, **limits))]
    fn verify_model(
        &self,
        model: &Bound<'_, PyAny>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Verification> {
        let (py, model) = (model.py(), Evidence::of_model(model)?);
        ask(py, question(self, assume, None)?, limits, move |question| {
            question.verify_model(model.open()?)
        })
        .map(Into::into)
    }
}
