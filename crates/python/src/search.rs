//! `Formula.search`: its settings, and its report.

use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyDict};
use tertium::{Answer, Branching, Engine, Model, ProofFormat, Question, TraceFormat};

use crate::arguments::{Optional, question};
use crate::errors::Error;
use crate::forms::Picture;
use crate::formula::Formula;
use crate::limits::{Keywords, Limits, whole_number};
use crate::values;
use crate::words::{ENGINES, PROOFS, RULES, TRACES, choose};

struct Settings {
    engine: Engine,
    dont_care: bool,
    proof: Option<ProofFormat>,
    shard: Option<(usize, usize)>,
    branch: Option<Branching>,
    first: Option<bool>,
    no_pure: bool,
    trace: Option<TraceFormat>,
    tree: bool,
    learn: bool,
    graph: Option<usize>,
    max_steps: Option<usize>,
    improved: Option<Py<PyAny>>,
}

/// The answer of `Formula.search`, and what else it was asked for.
#[pyclass(module = "tertium", frozen, get_all)]
pub(crate) struct Report {
    /// "sat", "unsat", or "unknown" if the search was stopped first. With an objective it is
    /// "optimal" once the model is proved to be a best one.
    result: &'static str,
    /// The model, if there is one.
    model: Option<Py<PyDict>>,
    /// The value of the objective in that model.
    objective: Option<i128>,
    /// A value of the objective that no model is better than.
    bound: Option<i128>,
    /// The counters "decisions", "propagations" and "conflicts", and the engines' own.
    statistics: Py<PyDict>,
    /// The engine or method that found the answer.
    answered_by: Option<&'static str>,
    /// In words: how large the CNF is, what was found in it, and which engine answered.
    remarks: Vec<String>,
    /// If only the cubes of an iCNF file were searched and none has a model: a sentence that says so.
    scope: Option<String>,
    /// The proof, if one was asked for and there is no model.
    proof: Option<Py<PyBytes>>,
    /// Each step of the search, if they were asked for.
    trace: Option<String>,
    /// The search tree, if it was asked for.
    tree: Option<Py<Picture>>,
    /// The implication graph, if it was asked for.
    graph: Option<Py<Picture>>,
}

#[pymethods]
impl Report {
    fn __repr__(&self) -> String {
        format!("Report(result='{}')", self.result)
    }
}

#[pymethods]
impl Formula {
    /// A search for a model that can be steered, watched and proved. It gives a Report, whose result
    /// is "unknown" if the limits stop the search itself.
    ///
    /// `engine` is "auto", "dpll", "lookahead", "cdcl" or "walk". With `dont_care`, the model leaves
    /// out each variable whose value does not matter. `proof` is "drat", "drat-text", "lrat",
    /// or "resolution" for numbered steps that people can read.
    /// `shard=(i, n)` searches only the i-th of n shares of an iCNF file's cubes.
    ///
    /// With an objective, a search that is stopped gives the best model so far, and `improved` is
    /// called with each model that beats all before it, and with its value.
    ///
    /// The rest are for the classic search of the textbooks, and imply the engine "dpll". `branch`
    /// is "first", "frequent", "random", "dlis", "moms" or "jw". `first` is the value that each
    /// decision tries first, and `no_pure` turns the pure literal rule off. `trace` is "text", "full"
    /// or "json", and `tree` draws the search tree. `learn` learns a clause from each conflict and
    /// jumps back. `graph=n` draws the implication graph of the n-th conflict, or of the last if
    /// there are fewer, and `graph=True` that of the first. It implies `learn`, as a resolution proof
    /// does. `max_steps` ends the search after that many steps of the trace.
    #[pyo3(signature = (
        assume=None, *, project=None, engine="auto", dont_care=false, proof=None, shard=None,
        branch=None, first=None, no_pure=false, trace=None, tree=false, learn=false,
        graph=None, max_steps=None, improved=None, **limits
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
        learn: bool,
        graph: Optional,
        max_steps: Optional,
        improved: Option<Py<PyAny>>,
        limits: Option<Keywords>,
    ) -> PyResult<Report> {
        let engine = choose("engine", engine, ENGINES)?;
        let proof = proof.map(|word| choose("proof", word, PROOFS)).transpose()?;
        let branch = branch.map(|word| choose("branch", word, RULES)).transpose()?;
        let trace = trace.map(|word| choose("trace", word, TRACES)).transpose()?;
        let graph = graph.map(conflict).transpose()?.flatten();
        let max_steps = max_steps.map(|steps| whole_number("max_steps", steps)).transpose()?;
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
            learn,
            graph,
            max_steps,
            improved,
        };
        run(py, question(self, assume, project)?, settings, Limits::new(limits)?)
    }
}

/// The conflict that `graph` asks for. As with `tree`, `True` and `False` turn it on and off.
fn conflict(graph: &Bound<'_, PyAny>) -> PyResult<Option<usize>> {
    match whole_number("graph", graph)? {
        0 if graph.is_instance_of::<PyBool>() => Ok(None),
        0 => Err(Error::new_err("`graph` is the number of a conflict, and those count from 1")),
        number => Ok(Some(number)),
    }
}

fn run(py: Python<'_>, question: Question, settings: Settings, limits: Limits) -> PyResult<Report> {
    let has_trace = settings.trace.is_some();
    let signal = limits.signal.clone();
    let (report, remarks, steps) = limits.run(py, move |limits| {
        let (mut remarks, mut steps, mut raised) = (Vec::new(), Vec::new(), None);
        let mut search = question
            .within(limits)
            .search()
            .engine(settings.engine)
            .dont_care(settings.dont_care)
            .no_pure(settings.no_pure)
            .tree(settings.tree)
            .learn(settings.learn)
            .remarks(|text| {
                remarks.push(text.to_owned());
                Ok(())
            });
        if let Some(format) = settings.proof {
            search = search.proof(format);
        }
        if let Some((index, count)) = settings.shard {
            search = search.shard(index, count);
        }
        if let Some(rule) = settings.branch {
            search = search.branch(rule);
        }
        if let Some(value) = settings.first {
            search = search.first(value);
        }
        if let Some(conflict) = settings.graph {
            search = search.graph(conflict);
        }
        if let Some(steps) = settings.max_steps {
            search = search.max_steps(steps as u64);
        }
        if let Some(format) = settings.trace {
            search = search.trace(format, &mut steps);
        }
        if let Some(callback) = settings.improved {
            let (raised, signal) = (&mut raised, &signal);
            search = search.improved(move |model| {
                let call = |py: Python<'_>| {
                    callback.call1(py, (values::dict(py, model)?, model.objective()))
                };
                if raised.is_none()
                    && let Some(Err(exception)) = Python::try_attach(call)
                {
                    *raised = Some(exception);
                    signal.raise();
                }
            });
        }
        let report = search.run();
        raised.map_or_else(|| Ok(Ok((report?, remarks, steps))), |exception| Ok(Err(exception)))
    })??;

    let (result, model) = match &report.answer {
        Answer::Sat(model) => (if model.is_optimal() { "optimal" } else { "sat" }, Some(model)),
        Answer::Unsat => ("unsat", None),
        Answer::Unknown => ("unknown", None),
    };
    let statistics = PyDict::new(py);
    report.statistics.iter().try_for_each(|(name, count)| statistics.set_item(name, count))?;
    Ok(Report {
        result,
        model: model.map(|model| values::dict(py, model).map(Bound::unbind)).transpose()?,
        objective: model.and_then(Model::objective),
        bound: model.and_then(Model::bound),
        statistics: statistics.unbind(),
        answered_by: report.answered_by,
        remarks,
        scope: report.scope,
        proof: report.proof.map(|bytes| PyBytes::new(py, &bytes).unbind()),
        trace: has_trace.then(|| String::from_utf8_lossy(&steps).into_owned()),
        tree: report.tree.map(|picture| Py::new(py, Picture(picture))).transpose()?,
        graph: report.graph.map(|picture| Py::new(py, Picture(picture))).transpose()?,
    })
}
