//! Python values as the library's formulas, assumptions and names.

use pyo3::prelude::*;
use pyo3::types::{PyBool, PyBytes, PyDict, PyInt, PyIterator, PyList, PyString, PyTuple};
use tertium::logic::Kind;
use tertium::{Assumption, Question, Reader};

use crate::errors::{self, Error, expected};
use crate::formula::Formula;
use crate::limits::Limits;
use crate::values;

pub(crate) type Optional<'a, 'py> = Option<&'a Bound<'py, PyAny>>;

/// `None` if the value is of no type that stands for a formula.
pub(crate) fn try_formula(value: &Bound<'_, PyAny>) -> PyResult<Option<tertium::Formula>> {
    Ok(if let Ok(formula) = value.cast::<Formula>() {
        Some(formula.get().0.clone())
    } else if let Ok(constant) = value.cast::<PyBool>() {
        Some(constant.is_true().into())
    } else if let Ok(text) = value.cast::<PyString>() {
        let (py, text) = (value.py(), text.to_str()?);
        let (limits, watch) = Limits::default().watched(py)?;
        let formula = watch.run(py, || Reader::new().within(&limits).read(text))?;
        errors::warn(py, formula.notes())?;
        Some(formula)
    } else {
        None
    })
}

pub(crate) fn formula(value: &Bound<'_, PyAny>) -> PyResult<tertium::Formula> {
    try_formula(value)?.ok_or_else(|| expected("a Formula, its text, or a bool", value))
}

pub(crate) fn formulas(values: &Bound<'_, PyAny>) -> PyResult<Vec<tertium::Formula>> {
    items("a list of formulas", values)?.map(|value| formula(&value?)).collect()
}

/// The items of a collection. A string is refused, or it would be taken letter by letter.
pub(crate) fn items<'py>(
    wanted: &str,
    values: &Bound<'py, PyAny>,
) -> PyResult<Bound<'py, PyIterator>> {
    if values.is_instance_of::<PyString>() || values.is_instance_of::<PyBytes>() {
        return Err(expected(wanted, values));
    }
    values.try_iter().map_err(|_| expected(wanted, values))
}

pub(crate) fn literal(value: &Bound<'_, PyAny>) -> PyResult<i32> {
    match value.extract() {
        Ok(number) if !value.is_instance_of::<PyBool>() => Ok(number),
        Err(_) if value.is_instance_of::<PyInt>() => {
            Err(Error::new_err("a literal is above the limit on variables"))
        }
        _ => Err(expected("a whole number as a literal", value)),
    }
}

pub(crate) fn clause(values: &Bound<'_, PyAny>) -> PyResult<Vec<i32>> {
    let mut numbers = Vec::with_capacity(values.cast::<PyList>().map_or(0, PyListMethods::len));
    for value in items("a list of whole numbers as a clause", values)? {
        numbers.push(literal(&value?)?);
    }
    Ok(numbers)
}

pub(crate) fn clauses(values: &Bound<'_, PyAny>) -> PyResult<tertium::Formula> {
    let mut all = Vec::new();
    for (position, value) in items("a list of clauses", values)?.enumerate() {
        values::poll(values.py(), position)?;
        all.push(clause(&value?)?);
    }
    let py = values.py();
    py.detach(|| tertium::Formula::from_clauses(all)).map_err(|error| errors::exception(py, &error))
}

/// The name of a variable that is given by its name, by its number or as a formula.
pub(crate) fn name(value: &Bound<'_, PyAny>) -> PyResult<String> {
    if let Ok(formula) = value.cast::<Formula>() {
        return lone_variable(&formula.get().0).ok_or_else(|| {
            Error::new_err(format!("expected a variable, not `{:.80}`", formula.get().0))
        });
    }
    match value.extract::<String>() {
        Err(_) if !value.is_instance_of::<PyString>() => match literal(value) {
            Ok(number @ 1..) => Ok(number.to_string()),
            Ok(number) => {
                Err(Error::new_err(format!("variables are numbered from 1, so {number} is none")))
            }
            Err(_) => Err(expected("a variable, its name or its number", value)),
        },
        text => text,
    }
}

pub(crate) fn lone_variable(formula: &tertium::Formula) -> Option<String> {
    let (dag, term) = formula.to_dag();
    matches!(dag.kind(term), Kind::Variable(_)).then(|| dag.label(term))
}

/// Each assumption, with the object that it was made from.
pub(crate) fn assumptions<'py>(
    assume: Optional<'_, 'py>,
) -> PyResult<Vec<(Assumption, Bound<'py, PyAny>)>> {
    let Some(assume) = assume else { return Ok(Vec::new()) };
    let pair = |value: Bound<'py, PyAny>| Ok((assumption(&value)?, value));
    if let Ok(values) = assume.cast::<PyDict>() {
        return values.items().into_iter().map(pair).collect();
    }
    if assume.is_instance_of::<PyString>()
        || assume.is_instance_of::<Formula>()
        || assume.is_instance_of::<PyInt>()
        || is_item(assume)
    {
        return Ok(vec![pair(assume.clone())?]);
    }
    items("a list of assumptions", assume)?.map(|value| pair(value?)).collect()
}

/// Whether it is a variable with its value. As two assumptions, `("a", False)` could never hold.
fn is_item(value: &Bound<'_, PyAny>) -> bool {
    value.cast::<PyTuple>().is_ok_and(|pair| {
        pair.len() == 2 && pair.get_item(1).is_ok_and(|last| last.is_instance_of::<PyBool>())
    })
}

pub(crate) fn assumption(value: &Bound<'_, PyAny>) -> PyResult<Assumption> {
    if value.is_exact_instance_of::<PyInt>() {
        return Ok(literal(value)?.into());
    }
    if let Ok(text) = value.cast::<PyString>() {
        return Ok(text.to_str()?.into());
    }
    if let Some(formula) = try_formula(value)? {
        return Ok(formula.into());
    }
    if let Ok((variable, truth)) = value.extract::<(Bound<'_, PyAny>, Bound<'_, PyAny>)>() {
        let truth: bool =
            truth.extract().map_err(|_| expected("True or False as a variable's value", &truth))?;
        let name = name(&variable)?;
        return Ok(match variable.extract::<i32>() {
            Ok(number) => (if truth { number } else { -number }).into(),
            Err(_) => (&*name, truth).into(),
        });
    }
    let wanted = "a Formula, its text, a literal, or a name and a value, as an assumption";
    literal(value).map(Assumption::from).map_err(|_| expected(wanted, value))
}

/// The question about `formula` that the keywords `assume` and `project` describe.
pub(crate) fn question(
    formula: &Formula,
    assume: Optional,
    project: Optional,
) -> PyResult<Question> {
    let question =
        formula.0.assuming(assumptions(assume)?.into_iter().map(|(assumption, _)| assumption));
    let Some(project) = project else { return Ok(question) };
    let names = items("a list of variables for `project`", project)?.map(|value| name(&value?));
    Ok(question.project(names.collect::<PyResult<Vec<_>>>()?))
}
