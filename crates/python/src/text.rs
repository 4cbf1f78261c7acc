//! A formula as text, and as a list of parts.

use std::fmt::{self, Write};

use pyo3::exceptions::PyMemoryError;
use pyo3::prelude::*;
use tertium::logic::Kind;
use tertium::{Formula, Stop};

use crate::errors::Error;
use crate::limits::Limits;

/// SymPy would take many minutes, and gigabytes, to build more.
const PART_LIMIT: usize = 1_000_000;
/// A longer text could not be read back.
const TEXT_LIMIT: usize = 1 << 30;

struct Bounded<'a> {
    text: String,
    stop: &'a Stop,
}

impl Write for Bounded<'_> {
    fn write_str(&mut self, piece: &str) -> fmt::Result {
        self.text += piece;
        if self.text.len() > TEXT_LIMIT || self.stop.is_raised() { Err(fmt::Error) } else { Ok(()) }
    }
}

pub(crate) fn whole(py: Python<'_>, formula: &Formula) -> PyResult<String> {
    bounded(py, formula, |output, formula| write!(output, "{formula}"))
}

pub(crate) fn latex(py: Python<'_>, formula: &Formula) -> PyResult<String> {
    bounded(py, formula, |output, formula| write!(output, "{}", formula.latex()))
}

/// Text cannot share parts, so that of a small formula can be endless.
fn bounded(
    py: Python<'_>,
    formula: &Formula,
    write: fn(&mut Bounded<'_>, &Formula) -> fmt::Result,
) -> PyResult<String> {
    let (formula, stop) = (formula.clone(), Stop::new());
    let watched = stop.clone();
    let text = Limits::default().run(py, move |_| {
        let mut output = Bounded { text: String::new(), stop: &watched };
        Ok(write(&mut output, &formula).ok().map(|()| output.text))
    });
    stop.raise();
    text?.ok_or_else(|| {
        PyMemoryError::new_err("the formula's text would be above the limit of 1 GiB")
    })
}

/// What a part is, its name or bound, and the positions of its operands.
pub(crate) type Part = (&'static str, String, Vec<usize>);

/// Each part once, after its operands.
pub(crate) fn parts(formula: &Formula) -> PyResult<Vec<Part>> {
    let (dag, root) = formula.to_dag();
    if root.index() > PART_LIMIT {
        return Err(Error::new_err(format!(
            "the formula has over {PART_LIMIT} parts, too many for SymPy"
        )));
    }
    let (mut parts, mut positions) = (Vec::new(), vec![0; root.index() + 1]);
    for term in dag.subterms(root) {
        let (kind, detail) = match dag.kind(term) {
            Kind::Constant(true) => ("true", String::new()),
            Kind::Constant(false) => ("false", String::new()),
            Kind::Variable(_) => ("Symbol", dag.label(term)),
            Kind::Not => ("Not", String::new()),
            Kind::And => ("And", String::new()),
            Kind::Or => ("Or", String::new()),
            Kind::Xor => ("Xor", String::new()),
            Kind::Implies => ("Implies", String::new()),
            Kind::Iff => ("Equivalent", String::new()),
            Kind::Ite => ("ITE", String::new()),
            Kind::AtMost(bound) => ("at_most", bound.to_string()),
            Kind::AtLeast(bound) => ("at_least", bound.to_string()),
            Kind::Exactly(count) => ("exactly", count.to_string()),
            Kind::Weighted(_) => {
                return Err(Error::new_err("SymPy has nothing for a weighted sum"));
            }
            other => {
                return Err(Error::new_err(format!("SymPy has nothing for {other:?}")));
            }
        };
        positions[term.index()] = parts.len();
        parts.push((
            kind,
            detail,
            dag.operands(term).map(|operand| positions[operand.index()]).collect(),
        ));
    }
    Ok(parts)
}
