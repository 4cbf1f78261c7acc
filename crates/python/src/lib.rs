//! The Python module `tertium`. It only exposes the library of that name: values in, values out.
#![cfg(feature = "extension")]
#![allow(unexpected_cfgs, reason = "`inventory`, which PyO3 expands here, names an unknown system")]

mod answers;
mod arguments;
mod build;
mod counting;
mod definitions;
mod errors;
mod evidence;
mod explanations;
mod forms;
mod formula;
mod limits;
mod methods;
mod models;
mod search;
mod solver;
mod sums;
mod text;
mod values;
mod words;

#[pyo3::pymodule]
mod _tertium {
    #[pymodule_export]
    use crate::answers::{Constraint, Verdict, Verification};
    #[pymodule_export]
    use crate::build::{
        all_of, any_of, at_least, at_most, exactly, from_clauses, odd, parse, read, var, variables,
    };
    #[pymodule_export]
    use crate::counting::{Compiled, Counts};
    #[pymodule_export]
    use crate::errors::{Error, InputWarning};
    #[pymodule_export]
    use crate::explanations::{Core, Repair};
    #[pymodule_export]
    use crate::forms::{Cnf, Minimal, Picture, Table};
    #[pymodule_export]
    use crate::formula::Formula;
    #[pymodule_export]
    use crate::models::Models;
    #[pymodule_export]
    use crate::search::Report;
    #[pymodule_export]
    use crate::solver::Solver;
    #[pymodule_export]
    use crate::sums::{Sum, maximize, minimize, soft};

    #[pymodule_export]
    #[allow(non_upper_case_globals, reason = "Python's name for it")]
    const __version__: &str = env!("CARGO_PKG_VERSION");
}
