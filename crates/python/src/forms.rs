//! A formula in other forms: clauses, a minimal form, a truth table and a picture.

use std::fmt::Write as _;

use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyIterator, PyList, PyTuple};

use crate::formula::Formula;
use crate::limits::Limits;
use crate::values::{self, escape};
use crate::words::{FORMATS, TABLES, choose};

/// A notebook is shown this many rows of a table.
const SHOWN_ROWS: usize = 256;

/// Text that `write` writes, which may be long.
fn written(
    py: Python<'_>,
    write: impl FnOnce(&mut Vec<u8>) -> Result<(), tertium::Error> + Send + 'static,
) -> PyResult<String> {
    Limits::default().run(py, |_| {
        let mut text = Vec::new();
        write(&mut text).map(|()| String::from_utf8_lossy(&text).into_owned())
    })
}

/// A formula in conjunctive normal form. It is a collection of clauses, each a list of DIMACS
/// literals, so PySAT's solvers take it as it is.
#[pyclass(module = "tertium", frozen)]
pub(crate) struct Cnf(pub(crate) tertium::Cnf);

#[pymethods]
impl Cnf {
    /// A new list of its clauses.
    #[getter]
    fn clauses<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        values::list(py, self.0.clauses().map(Ok))
    }

    /// A new list of the cubes that `Formula.split` has made.
    #[getter]
    fn cubes<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        values::list(py, self.0.cubes().map(Ok))
    }

    /// The names of the variables numbered 1, 2 and so on. Higher numbers are helpers.
    #[getter]
    fn variables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        values::keys(py, self.0.variables())
    }

    /// How many variables it has, helpers included.
    #[getter]
    fn var_count(&self) -> usize {
        self.0.var_count()
    }

    /// It as "dimacs", as a "formula", or as a list of "clauses". Each reads back.
    #[pyo3(signature = (format="dimacs"))]
    fn text(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let (cnf, format) = (self.0.clone(), choose("format", format, FORMATS)?);
        written(py, move |text| cnf.write(format, text))
    }

    /// It as a Formula. A helper is called `_t` and its number.
    fn to_formula(&self, py: Python<'_>) -> Formula {
        Formula(py.detach(|| self.0.to_formula()))
    }

    fn __len__(&self) -> usize {
        self.0.clauses().len()
    }

    fn __iter__<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyIterator>> {
        self.clauses(py)?.try_iter()
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        self.text(py, "dimacs")
    }

    fn __repr__(&self) -> String {
        format!("{:?}", self.0)
    }
}

/// The smallest form that was found.
#[pyclass(module = "tertium", frozen, get_all, generic)]
pub(crate) struct Minimal {
    /// A Formula or a Cnf that is equivalent to the formula.
    form: Py<PyAny>,
    /// Whether no form is smaller. It is False if the limits ended the search first, or if the
    /// formula is too large for an exact search.
    is_proved: bool,
}

impl Minimal {
    pub(crate) fn new<'py>(
        py: Python<'py>,
        form: impl IntoPyObject<'py>,
        is_proved: bool,
    ) -> PyResult<Self> {
        Ok(Self { form: form.into_py_any(py)?, is_proved })
    }
}

#[pymethods]
impl Minimal {
    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let proved = if self.is_proved { "True" } else { "False" };
        Ok(format!("Minimal(form={}, is_proved={proved})", self.form.bind(py).repr()?))
    }
}

/// A truth table. It prints as aligned text, and shows as a table in a notebook.
#[pyclass(module = "tertium", frozen)]
pub(crate) struct Table(pub(crate) tertium::Table);

#[pymethods]
impl Table {
    /// The variable of each column.
    #[getter]
    fn variables<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        values::keys(py, self.0.variables())
    }

    /// The heading of each further column: its formula, or "value" if that is long.
    #[getter]
    fn headings(&self) -> Vec<&str> {
        self.0.headings().collect()
    }

    /// A new list with a tuple for each row: the variables' values, and then the formulas'.
    #[getter]
    fn rows<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyList>> {
        values::list(py, self.0.rows().map(|cells| PyTuple::new(py, cells)))
    }

    /// It as aligned "text", or as "csv", "markdown" or "latex".
    #[pyo3(signature = (format="text"))]
    fn text(&self, py: Python<'_>, format: &str) -> PyResult<String> {
        let (table, format) = (self.0.clone(), choose("format", format, TABLES)?);
        written(py, move |text| Ok(table.write(format, text)?))
    }

    fn __len__(&self) -> usize {
        self.0.rows().len()
    }

    fn __str__(&self, py: Python<'_>) -> PyResult<String> {
        self.text(py, "text")
    }

    fn __repr__(&self) -> String {
        format!("{:?}", self.0)
    }

    fn _repr_html_(&self) -> String {
        let names = self.0.variables().map(|variable| variable.name().into_owned());
        let mut html = String::from("<table>\n<thead><tr>");
        // Notebooks typeset what stands between dollar signs, except in code.
        for heading in names.chain(self.0.headings().map(str::to_owned)) {
            let _ = write!(html, "<th><code>{}</code></th>", escape(&heading));
        }
        html += "</tr></thead>\n<tbody>\n";
        for cells in self.0.rows().take(SHOWN_ROWS) {
            html += "<tr>";
            for (column, cell) in cells.into_iter().map(u8::from).enumerate() {
                let _ = match column < self.0.variables().len() {
                    true => write!(html, "<td>{cell}</td>"),
                    false => write!(html, "<td><b>{cell}</b></td>"),
                };
            }
            html += "</tr>\n";
        }
        html += "</tbody>\n</table>";
        if let rows @ 1.. = self.0.rows().len().saturating_sub(SHOWN_ROWS) {
            let _ = write!(html, "\n<p>and {rows} more rows</p>");
        }
        html
    }
}

/// A picture of a formula, a search tree or a conflict. It shows in a notebook.
#[pyclass(module = "tertium", frozen)]
pub(crate) struct Picture(pub(crate) tertium::Picture);

#[pymethods]
impl Picture {
    /// It as the text of an SVG file.
    fn to_svg(&self) -> String {
        self.0.to_svg()
    }

    /// It in Graphviz's DOT language.
    fn to_dot(&self) -> String {
        self.0.to_dot()
    }

    fn _repr_svg_(&self) -> String {
        self.to_svg()
    }
}
