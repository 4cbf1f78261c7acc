//! Truth tables.

use serde_json::{Value, json};
use tertium::words::TABLES;
use tertium::{Formula, Table};

use crate::failure::Failure;
use crate::output::Output;
use crate::request::Request;

const PAGE_ROWS: usize = 64;

/// The rows of one page, each as digits. A page past the end is the last.
pub(crate) fn page(request: &Request) -> Result<Value, Failure> {
    let (input, other) = inputs(request)?;
    let table = table(request, &input, &other)?;
    let pages = table.rows().len().div_ceil(PAGE_ROWS);
    let page = request.number("page").min(pages - 1);
    let digits =
        |row: Vec<bool>| String::from_iter(row.iter().map(|&value| if value { '1' } else { '0' }));
    let question = input.within(&request.limits);
    let equivalent = other.map(|other| question.equivalent(&other)).transpose()?;
    Ok(json!({
        "variables": Vec::from_iter(table.variables().map(|variable| variable.to_string())),
        "headings": Vec::from_iter(table.headings()),
        "rows": Vec::from_iter(table.rows().skip(page * PAGE_ROWS).take(PAGE_ROWS).map(digits)),
        "page": page,
        "pages": pages,
        "equivalent": equivalent.map(|verdict| verdict.holds()),
    }))
}

pub(crate) fn whole(request: &Request) -> Result<Value, Failure> {
    let (input, other) = inputs(request)?;
    let (table, format) = (table(request, &input, &other)?, request.choice("to", TABLES)?);
    Output::collect(true, |output| table.write(format, output))
}

/// The input, and the formula to compare it with.
fn inputs(request: &Request) -> Result<(Formula, Option<Formula>), Failure> {
    let other = Some(request.word("other")).filter(|text| !text.trim().is_empty());
    let blame = |error| Failure::new(format!("in the second formula: {error}"));
    Ok((request.formula()?, other.map(str::parse::<Formula>).transpose().map_err(blame)?))
}

fn table(request: &Request, input: &Formula, other: &Option<Formula>) -> Result<Table, Failure> {
    Ok(input.within(&request.limits).table_with(other.as_slice(), request.flag("steps"))?)
}
