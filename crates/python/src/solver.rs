//! The class `Solver`.

use std::sync::{Mutex, MutexGuard, TryLockError};

use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyList};
use tertium::Assumption;

use crate::arguments::{self, Optional};
use crate::errors;
use crate::formula::Formula;
use crate::limits::{Keywords, Limits};
use crate::values::{self, Dicts};

/// An incremental solver: it is given formulas and asked for models in any order, and what it has
/// learned in one call speeds up the next. Formulas share variables by name.
///
/// A call that fails or is stopped changes nothing, and the solver goes on working. Its methods take
/// the same keyword limits as those of a Formula. One thread at a time may use it.
#[pyclass(module = "tertium", frozen)]
pub(crate) struct Solver(Mutex<State>);

struct State {
    solver: tertium::Solver,
    dicts: Dicts,
    /// The last call's assumptions, each with the object that it was made from.
    assumed: Vec<(Assumption, Py<PyAny>)>,
}

impl Solver {
    fn state(&self) -> PyResult<MutexGuard<'_, State>> {
        self.0.try_lock().map_err(|error| match error {
            TryLockError::WouldBlock => {
                PyRuntimeError::new_err("the solver is in the middle of another call")
            }
            TryLockError::Poisoned(_) => {
                PyRuntimeError::new_err("an internal error has left the solver unusable")
            }
        })
    }

    fn add_formula(
        &self,
        py: Python<'_>,
        formula: &tertium::Formula,
        limits: Option<Keywords>,
    ) -> PyResult<()> {
        let (limits, watch) = Limits::new(limits)?.watched(py)?;
        let solver = &mut self.state()?.solver;
        watch.run(py, || solver.within(&limits).add(formula))
    }
}

#[pymethods]
impl Solver {
    #[new]
    fn new(py: Python<'_>) -> Self {
        Self(Mutex::new(State {
            solver: tertium::Solver::new(),
            dicts: Dicts::new(py),
            assumed: Vec::new(),
        }))
    }

    /// Makes a formula, or the formula in a text, hold from now on or until its scope is popped.
    #[pyo3(signature = (formula, **limits))]
    fn add(&self, formula: &Bound<'_, PyAny>, limits: Option<Keywords>) -> PyResult<()> {
        let wanted = "a Formula or its text (`add_clause` takes a list of literals)";
        let given =
            arguments::try_formula(formula)?.ok_or_else(|| errors::expected(wanted, formula))?;
        self.add_formula(formula.py(), &given, limits)
    }

    /// As `add`, for a list of DIMACS literals. The variables from 1 to the highest come into being.
    fn add_clause(&self, clause: &Bound<'_, PyAny>) -> PyResult<()> {
        let literals = arguments::clause(clause)?;
        self.state()?
            .solver
            .add_clause(&literals)
            .map_err(|error| errors::exception(clause.py(), &error))
    }

    /// As `add_clause`, for each of these clauses.
    #[pyo3(signature = (clauses, **limits))]
    fn add_clauses(&self, clauses: &Bound<'_, PyAny>, limits: Option<Keywords>) -> PyResult<()> {
        self.add_formula(clauses.py(), &arguments::clauses(clauses)?, limits)
    }

    /// Opens a scope.
    fn push(&self) -> PyResult<()> {
        self.state()?.solver.push();
        Ok(())
    }

    /// Takes back all that was added since the last `push`, with the variables that it brought.
    fn pop(&self, py: Python<'_>) -> PyResult<()> {
        let State { solver, dicts, .. } = &mut *self.state()?;
        solver.pop().map_err(|error| errors::exception(py, &error))?;
        dicts.truncate(py, solver.variables().len())
    }

    /// A model of all that holds, as a dict, or None if there is none.
    ///
    /// `assume` holds for this call only: formulas, text such as "a, !b", DIMACS literals, or a dict
    /// of values. A Formula may bring new variables; any other unknown name is an Error.
    #[pyo3(signature = (assume=None, **limits))]
    fn solve<'py>(
        &self,
        py: Python<'py>,
        assume: Optional<'_, 'py>,
        limits: Option<Keywords>,
    ) -> PyResult<Option<Bound<'py, PyDict>>> {
        let given = arguments::assumptions(assume)?;
        let (limits, watch) = Limits::new(limits)?.watched(py)?;
        let State { solver, dicts, assumed } = &mut *self.state()?;
        *assumed =
            given.into_iter().map(|(assumption, object)| (assumption, object.unbind())).collect();
        let assumptions = assumed.iter().map(|(assumption, _)| assumption);
        let Some(model) = watch.run(py, || solver.within(&limits).solve_assuming(assumptions))?
        else {
            return Ok(None);
        };
        let dict = dicts.dict(py, &model);
        dicts.truncate(py, solver.variables().len())?;
        dict.map(Some)
    }

    /// After `solve` has given None: assumptions that cannot all hold, though they can if any one is
    /// left out. They are the objects that were assumed; of a dict, its items.
    ///
    /// It is empty if there is no model even without assumptions.
    #[pyo3(signature = (**limits))]
    fn clash(&self, py: Python<'_>, limits: Option<Keywords>) -> PyResult<Vec<Py<PyAny>>> {
        let (limits, watch) = Limits::new(limits)?.watched(py)?;
        let State { solver, assumed, .. } = &mut *self.state()?;
        let clash = watch.run(py, || solver.within(&limits).clash())?;
        // It has them in the order in which they were given.
        let mut given = assumed.iter();
        let find = |member: &Assumption| given.find(|(assumption, _)| assumption == member);
        Ok(clash.iter().filter_map(find).map(|(_, object)| object.clone_ref(py)).collect())
    }

    /// The variables of all that holds, in order of first appearance.
    #[getter]
    fn variables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        values::keys(py, self.state()?.solver.variables())
    }

    /// All that holds, as one Formula, for any other question: `solver.formula().count()`.
    fn formula(&self) -> PyResult<Formula> {
        Ok(Formula(self.state()?.solver.formula()))
    }

    fn __repr__(&self) -> String {
        self.state().map_or_else(|_| "Solver(busy)".into(), |state| format!("{:?}", state.solver))
    }
}
