//! Normal forms, with their steps.

use std::io::Write;

use serde_json::{Value, json};
use tertium::words::FORMS;
use tertium::{Cnf, Error, Form, Format, Formula, Question};

use crate::failure::Failure;
use crate::output::Output;
use crate::request::Request;

enum Converted {
    Formula(Formula),
    Cnf(Cnf),
}

pub(crate) fn convert(request: &Request) -> Result<Value, Failure> {
    let question = request.formula()?.within(&request.limits);
    // `simplify` gives no normal form, and has no steps.
    let form = match request.word("form") {
        "simplify" => None,
        _ => Some(request.choice("form", FORMS)?),
    };
    // The search for a minimal form takes all the time that is left, so the steps come first.
    let steps =
        form.filter(|_| request.flag("steps")).map(|form| question.steps(form)).transpose()?;
    let (result, is_proved) = converted(&question, form)?;
    let result =
        Output::collect(request.flag("whole"), |output| match (result, request.word("to")) {
            (Converted::Cnf(cnf), "dimacs") => cnf.write(Format::Dimacs, output),
            (Converted::Cnf(cnf), "latex") => Ok(writeln!(output, "{}", cnf.to_formula().latex())?),
            (Converted::Cnf(cnf), _) => Ok(writeln!(output, "{}", cnf.to_formula())?),
            (Converted::Formula(formula), "latex") => Ok(writeln!(output, "{}", formula.latex())?),
            (Converted::Formula(formula), _) => Ok(writeln!(output, "{formula}")?),
        })?;
    Ok(
        json!({ "result": result, "steps": steps.map(Output::lines).transpose()?, "is_proved": is_proved }),
    )
}

/// The form, and for a minimal one whether it is proved to be so.
fn converted(question: &Question, form: Option<Form>) -> Result<(Converted, Option<bool>), Error> {
    let result = match form {
        Some(Form::MinimalDnf) => {
            let minimal = question.minimal_dnf()?;
            return Ok((Converted::Formula(minimal.form), Some(minimal.is_proved)));
        }
        Some(Form::MinimalCnf) => {
            let minimal = question.minimal_cnf()?;
            return Ok((Converted::Cnf(minimal.form), Some(minimal.is_proved)));
        }
        Some(Form::Cnf(method)) => Converted::Cnf(question.cnf(method)?),
        Some(Form::FullCnf) => Converted::Cnf(question.full_cnf()?),
        Some(Form::FullDnf) => Converted::Formula(question.full_dnf()?),
        Some(Form::Dnf) => Converted::Formula(question.dnf()?),
        Some(Form::Nnf) => Converted::Formula(question.nnf()?),
        _ => Converted::Formula(question.simplify()?),
    };
    Ok((result, None))
}
