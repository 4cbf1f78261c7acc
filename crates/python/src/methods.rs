//! The methods of `Formula`.

use std::hash::{DefaultHasher, Hash, Hasher};

use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use tertium::{BigUint, Question};

use crate::answers::{Verdict, Verification};
use crate::arguments::{self, Optional, question};
use crate::counting::{self, Compiled, Counts};
use crate::evidence::Evidence;
use crate::explanations::{self, Core, Repair};
use crate::forms::{Cnf, Picture, Table};
use crate::formula::Formula;
use crate::limits::{Keywords, Limits};
use crate::models::Models;
use crate::search::{self, Report, Settings};
use crate::sums::Sum;
use crate::words::{ENGINES, METHODS, PROOFS, RULES, TRACES, choose};
use crate::{text, values};

type Dict<'py> = Option<Bound<'py, PyDict>>;

fn ask<T: Send + 'static>(
    py: Python<'_>,
    question: Question,
    limits: Option<Keywords>,
    call: impl FnOnce(Question) -> Result<T, tertium::Error> + Send + 'static,
) -> PyResult<T> {
    Limits::new(limits)?.run(py, |limits| call(question.within(limits)))
}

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

    /// A search for a model that can be steered, watched and proved. It gives a Report, whose result
    /// is "unknown" if the limits stop the search itself.
    ///
    /// `engine` is "auto", "dpll", "lookahead", "cdcl" or "walk". With `dont_care`, the model leaves
    /// out each variable whose value does not matter. `proof` is "drat", "drat-text" or "lrat".
    /// `shard=(i, n)` searches only the i-th of n shares of an iCNF file's cubes.
    ///
    /// With an objective, a search that is stopped gives the best model so far, and `improved` is
    /// called with each model that beats all before it, and with its value.
    ///
    /// The rest are for the classic search of the textbooks, and imply the engine "dpll". `branch`
    /// is "first", "frequent", "random", "dlis", "moms" or "jw". `first` is the value that each
    /// decision tries first, and `no_pure` turns the pure literal rule off. `trace` is "text", "full"
    /// or "json", and `tree` draws the search tree.
    #[pyo3(signature = (
        assume=None, *, project=None, engine="auto", dont_care=false, proof=None, shard=None,
        branch=None, first=None, no_pure=false, trace=None, tree=false, improved=None, **limits
    ))]
    #[allow(clippy::too_many_arguments, reason = "they are Python's keywords")]
    fn search(
        &self,
        py: Python<'_>,
        assume: Optional,
        project: Optional,
        engine: &str,
        dont_care: bool,
        proof: Option<&str>,
        shard: Option<(usize, usize)>,
        branch: Option<&str>,
        first: Option<bool>,
        no_pure: bool,
        trace: Option<&str>,
        tree: bool,
        improved: Option<Py<PyAny>>,
        limits: Option<Keywords>,
    ) -> PyResult<Report> {
        let engine = choose("engine", engine, ENGINES)?;
        let proof = proof.map(|word| choose("proof", word, PROOFS)).transpose()?;
        let branch = branch.map(|word| choose("branch", word, RULES)).transpose()?;
        let trace = trace.map(|word| choose("trace", word, TRACES)).transpose()?;
        let settings = Settings {
            engine,
            dont_care,
            proof,
            shard,
            branch,
            first,
            no_pure,
            trace,
            tree,
            improved,
        };
        search::run(py, question(self, assume, project)?, settings, Limits::new(limits)?)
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

    /// Its truth table, if it has at most 20 variables.
    #[pyo3(signature = (assume=None, **limits))]
    fn table(&self, py: Python<'_>, assume: Optional, limits: Option<Keywords>) -> PyResult<Table> {
        ask(py, question(self, assume, None)?, limits, |question| question.table()).map(Table)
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

    /// How `cnf` comes to its clauses, as lines of text.
    #[pyo3(signature = (method="tseitin", *, assume=None, **limits))]
    fn steps(
        &self,
        py: Python<'_>,
        method: &str,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Vec<String>> {
        let method = choose("method", method, METHODS)?;
        ask(py, question(self, assume, None)?, limits, move |question| question.steps(method))
    }

    /// Its clauses, with at most `count` cubes that can be solved apart.
    #[pyo3(signature = (count, assume=None, **limits))]
    fn split(
        &self,
        count: &Bound<'_, PyAny>,
        assume: Optional,
        limits: Option<Keywords>,
    ) -> PyResult<Cnf> {
        let (py, count) = (count.py(), crate::limits::whole_number("count", count)?);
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
