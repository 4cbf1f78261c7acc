//! The weights that a caller and a DIMACS file give to literals.

use rustc_hash::FxHashSet;
use tertium_cnf::{Lit, Var};
use tertium_query::Ratio;

use super::multiplier::{Multiplier, is_one, quote};
use super::{Posed, Question};
use crate::names::Names;
use crate::{Error, ErrorKind};

/// Sets the projection for a number of models, and fails if weights would change that number.
pub(super) fn prepare_plain_count(
    question: &Question,
    posed: &mut Posed,
) -> Result<Multiplier, Error> {
    posed.project_as_the_file_does();
    // Projecting helpers away is our doing, and must not make their weights vanish.
    let is_plain = written(question, posed).map(|all| first_that_matters(&all, |_| true).is_none());
    posed.project_helpers_away();
    if !is_plain? {
        return Err(Error::with_help(
            ErrorKind::Usage,
            "the literals have weights, which a number of models would leave out",
            "`tertium count` with no `--each` gives a decimal; for numbers of models, remove the weights",
        ));
    }
    Multiplier::of_file(posed)
}

/// The weights of counted variables. Call it before helpers are projected away.
pub(super) fn weights(question: &Question, posed: &Posed) -> Result<Vec<(Lit, Ratio)>, Error> {
    let (all, names) = (written(question, posed)?, posed.names());
    let is_lost = |var: Var| posed.options.projection.is_none() && names.is_helper(var);
    if let Some(lit) = first_that_matters(&all, is_lost) {
        return Err(Error::with_help(
            ErrorKind::Input,
            format!("variable {} has a weight but no name, so it would not be counted", lit.var()),
            "name it in a comment, or read the file without its names",
        ));
    }
    let parse = |(lit, text): (Lit, &str)| {
        Error::if_raised(&posed.options.stop)?;
        let weight = text.parse::<Ratio>().map_err(|error| {
            let text =
                format!("cannot use {} as the weight of `{}`", quote(text), names.literal(lit));
            Error::with_help(ErrorKind::Input, text, error)
        })?;
        Ok((lit, weight))
    };
    all.into_iter().map(parse).collect()
}

/// An error of a weighted count, with its literal under the user's name.
pub(super) fn in_names(error: tertium_query::Error, names: &Names) -> Error {
    match error {
        tertium_query::Error::WeightedTwice(lit) => {
            let text = format!("`{}` has two different weights", names.literal(lit));
            Error::new(ErrorKind::Input, text)
        }
        tertium_query::Error::WeightMissing(lit) => Error::with_help(
            ErrorKind::Input,
            format!(
                "`{}` has a weight, but `{}` has none",
                names.literal(!lit),
                names.literal(lit)
            ),
            "give both; the other gets what is left of 1 only if a weight is at least 0 and below 1",
        ),
        other => other.into(),
    }
}

/// The text of each weight of a projected variable. The caller's weights for a variable replace
/// both of the file's.
fn written<'a>(question: &'a Question, posed: &'a Posed) -> Result<Vec<(Lit, &'a str)>, Error> {
    if let Some(part) = &posed.original.weighted_part {
        return Err(Error::with_help(
            ErrorKind::Usage,
            format!(
                "{part} has weights or a multiplier, which a formula that is built from it lacks"
            ),
            "count the file itself under assumptions, or remove those lines from it",
        ));
    }
    let mut all = Vec::new();
    for (literals, text) in &question.weights {
        let literals = literals.literals(posed.names(), "only a literal can have a weight")?;
        all.extend(literals.into_iter().map(|lit| (lit, &text[..])));
    }
    if let Some(file) = posed.original.metadata() {
        if !file.weights.w_lines.is_empty() {
            return Err(Error::with_help(
                ErrorKind::Input,
                "the input has weights in `w` lines, whose meaning differs from counter to counter",
                "write each as `c p weight 1 0.25 0`, or remove them for the number of models",
            ));
        }
        let given: FxHashSet<Var> = all.iter().map(|(lit, _)| lit.var()).collect();
        let own = file.weights.literals.iter().filter(|(lit, _)| !given.contains(&lit.var()));
        all.extend(own.map(|(lit, text)| (*lit, &text[..])));
    }
    let projection = posed.options.projection.as_ref();
    all.retain(|(lit, _)| projection.is_none_or(|vars| vars.binary_search(&lit.var()).is_ok()));
    Ok(all)
}

/// A literal of a chosen variable whose weights are not both given as 1.
fn first_that_matters(weights: &[(Lit, &str)], is_chosen: impl Fn(Var) -> bool) -> Option<Lit> {
    let mut chosen = weights.iter().filter(|(lit, _)| is_chosen(lit.var()));
    let given: FxHashSet<Lit> = chosen.clone().map(|&(lit, _)| lit).collect();
    chosen.find(|(lit, text)| !is_one(text) || !given.contains(&!*lit)).map(|&(lit, _)| lit)
}
