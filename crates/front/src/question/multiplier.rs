//! The factor that a preprocessor leaves in a DIMACS file.

use tertium_cnf::Var;
use tertium_query::Ratio;

use super::Posed;
use crate::{BigUint, Decimal, Error, ErrorKind};

/// Messages quote at most this many characters of a number.
const QUOTED_CHARS: usize = 40;

/// The factor with its text in quotes, unless it is 1.
#[derive(Clone)]
pub(super) struct Multiplier(Option<(Ratio, String)>);

impl Multiplier {
    /// It stands for variables that a preprocessor took out of the file's own count, so it holds
    /// under assumptions, but says nothing about a count over other variables.
    pub(super) fn of_file(posed: &Posed) -> Result<Self, Error> {
        let Some(file) = posed.original.metadata() else { return Ok(Self(None)) };
        let refusal = |text: String, help: &str| Error::with_help(ErrorKind::Input, text, help);
        let text = match &file.weights.multipliers[..] {
            all if all.iter().all(|text| is_one(text)) => return Ok(Self(None)),
            [text] => text,
            all => {
                let text = format!("the input has {} `c MUST MULTIPLY BY` lines", all.len());
                let help = "the last may or may not include the others; leave just one";
                return Err(refusal(text, help));
            }
        };
        let quoted = quote(text);
        let value = text.parse::<Ratio>().map_err(|error| {
            let line = "as the input's `c MUST MULTIPLY BY` line asks";
            refusal(format!("cannot multiply by {quoted}, {line}"), &error.to_string())
        })?;
        let size = |vars: &Option<Vec<Var>>| vars.as_ref().map_or(file.var_count, Vec::len);
        // One set holds the other, so their sizes tell whether they differ.
        if size(&posed.options.projection) != size(&file.projection) {
            return Err(refusal(
                format!("the multiplier {quoted} is for a count over other variables than these"),
                "count with no projection of your own and no hidden helpers, or remove the \
                 `c MUST MULTIPLY BY` line",
            ));
        }
        Ok(Self(Some((value, quoted))))
    }

    pub(super) fn scale(&self, count: Decimal) -> Decimal {
        self.0.iter().fold(count, |count, (value, _)| count * value)
    }

    /// For a count that must stay a number of models.
    pub(super) fn apply(&self, count: BigUint) -> Result<BigUint, Error> {
        let Some((_, quoted)) = &self.0 else { return Ok(count) };
        self.scale(count.into()).as_whole().cloned().ok_or_else(|| {
            let text = format!("the multiplier {quoted} makes a count a fraction or negative");
            Error::with_help(
                ErrorKind::Input,
                text,
                "`tertium count` with no `--each` gives a decimal",
            )
        })
    }
}

pub(super) fn is_one(text: &str) -> bool {
    text == "1" || text.parse::<Ratio>().is_ok_and(|value| value.is_one())
}

pub(super) fn quote(number: &str) -> String {
    let more = if number.chars().nth(QUOTED_CHARS).is_some() { "..." } else { "" };
    format!("`{number:.QUOTED_CHARS$}{more}`")
}
