//! The class `Formula`. Its methods are in `methods`.

use pyo3::prelude::*;

/// A propositional formula over named variables.
///
/// Make one with `parse`, `read`, `variables`, `from_clauses` or `from_sympy`. It never changes, and
/// knows its own variables. `~`, `&`, `^`, `|`, `>>` (implies) and `<<` combine formulas, which
/// share variables by name. `==` says whether two are written alike. `+`, `-` and `*` make
/// a `Sum`.
///
/// Its questions take `assume`: formulas, text such as "a, !b", DIMACS literals, or a dict of values.
/// They also take these limits, as keywords:
///
/// - `timeout`: seconds after which TimeoutError is raised;
/// - `stop`: a threading.Event that raises it too;
/// - `threads`: how many threads decide satisfiability, where 0 is one for every core;
/// - `seed`: varies the search and the samples;
/// - `max_clauses`: the most clauses or terms of a normal form that has no helpers;
/// - `cache_bytes`: the most memory in which `count` remembers subproblems;
/// - `compile_bytes`: the most memory for the record that `compile`, `count_each` and `sample` make.
#[pyclass(module = "tertium", frozen)]
pub(crate) struct Formula(pub(crate) tertium::Formula);
