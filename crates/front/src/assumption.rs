//! What is taken as true for one question.

use std::fmt;

use tertium_cnf::{Lit, Stop};
use tertium_logic::quote;

use crate::names::{Names, numbers_in};
use crate::{Error, ErrorKind, Format, Formula, Reader, Variable};

/// Something that is taken as true for one question. It is made from any of these:
///
/// | From | Such as |
/// |---|---|
/// | Text: literals, or a formula | `"rain"`, `"a, !b"`, `"a -> b"` |
/// | A [`Formula`], or a reference to one | `!&rain` |
/// | A name and a value | `("g++", false)`, or an item of a [`Model`](crate::Model) |
/// | A DIMACS literal | `-7` |
///
/// A name that is not known is an error, since it is likely misspelt. Only a `Formula` that is given
/// to a [`Solver`](crate::Solver) may bring variables of its own.
#[derive(Clone, PartialEq, Eq)]
pub struct Assumption(Given);

#[derive(Clone, PartialEq, Eq)]
enum Given {
    Text(String),
    Formula(Formula),
    Value(String, bool),
    Number(i32),
}

/// An assumption, or a piece of one, among known variables.
pub(crate) enum Assumed {
    Literal(Lit),
    Formula(Formula),
}

impl Assumption {
    /// Its name and value, if it was made from those. So is each literal in a [`Core`](crate::Core)
    /// or a [`Repair`](crate::Repair).
    pub fn as_value(&self) -> Option<(&str, bool)> {
        if let Given::Value(name, value) = &self.0 { Some((name, *value)) } else { None }
    }

    /// The formula that it was made from, if it was. So is each that is no literal in a
    /// [`Core`](crate::Core) or a [`Repair`](crate::Repair).
    pub fn as_formula(&self) -> Option<&Formula> {
        if let Given::Formula(formula) = &self.0 { Some(formula) } else { None }
    }

    /// Its literals. If it is any other formula, the error gives `rule` as the reason.
    pub(crate) fn literals(&self, names: &Names, rule: &str) -> Result<Vec<Lit>, Error> {
        let (mut literals, mut other) = (Vec::new(), None);
        self.resolve(names, |assumed| match assumed {
            Assumed::Literal(lit) => literals.push(lit),
            Assumed::Formula(formula) => other = Some(formula),
        })?;
        let Some(formula) = other else { return Ok(literals) };
        require_variables(&formula, names)?;
        Err(Error::new(ErrorKind::Usage, format!("{rule}, and `{formula:.80}` is none")))
    }

    pub(crate) fn resolve(
        &self,
        names: &Names,
        mut take: impl FnMut(Assumed),
    ) -> Result<(), Error> {
        match &self.0 {
            Given::Value(name, value) => take(Assumed::Literal(names.require(name)?.lit(*value))),
            Given::Number(number) => {
                let var = names.numbered(itoa::Buffer::new().format(number.unsigned_abs()))?;
                take(Assumed::Literal(var.lit(*number > 0)));
            }
            Given::Formula(formula) => {
                let literal = formula
                    .node
                    .as_literal()
                    .and_then(|(name, value)| Some(names.find(name)?.lit(value)));
                take(literal.map_or_else(|| Assumed::Formula(formula.clone()), Assumed::Literal));
            }
            Given::Text(text) => match (names.parse_literals(text), numbers_in(text)) {
                (Ok(literals), _) => literals.into_iter().map(Assumed::Literal).for_each(take),
                // As a formula, `1` would be the constant true.
                (Err(_), Some(numbers)) => {
                    for (value, digits) in numbers {
                        take(Assumed::Literal(names.numbered(digits)?.lit(value)));
                    }
                }
                (Err(as_literals), None) => {
                    take(Assumed::Formula(read_formula(text, names, as_literals)?))
                }
            },
        }
        Ok(())
    }
}

/// Reads a text that has failed as a list of literals. Nobody would see a warning, so it is an error.
fn read_formula(text: &str, names: &Names, as_literals: Error) -> Result<Formula, Error> {
    let formula = match Reader::new().format(Format::Formula).strict(true).read(text) {
        Ok(formula) => formula,
        // The reading that got further is likely the one that was meant.
        Err(as_formula) if as_formula.place() >= as_literals.place() => return Err(as_formula),
        Err(_) => return Err(as_literals),
    };
    match require_variables(&formula, names) {
        Ok(()) => Ok(formula),
        Err(_) if formula.parse_literals(text).is_ok() => Err(as_literals),
        Err(unknown) => Err(unknown),
    }
}

/// Fails if the formula has a variable that `names` lacks.
pub(crate) fn require_variables(formula: &Formula, names: &Names) -> Result<(), Error> {
    let own = &formula.problem(&Stop::new())?.names;
    own.vars().try_for_each(|var| names.require(&own.name(var)).map(drop))
}

impl From<&str> for Assumption {
    fn from(text: &str) -> Self {
        Self(Given::Text(text.to_owned()))
    }
}

impl From<String> for Assumption {
    fn from(text: String) -> Self {
        Self(Given::Text(text))
    }
}

impl From<Formula> for Assumption {
    fn from(formula: Formula) -> Self {
        Self(Given::Formula(formula))
    }
}

impl From<(&str, bool)> for Assumption {
    fn from((name, value): (&str, bool)) -> Self {
        Self(Given::Value(name.to_owned(), value))
    }
}

impl From<(Variable<'_>, bool)> for Assumption {
    fn from((variable, value): (Variable<'_>, bool)) -> Self {
        Self(Given::Value(variable.name().into_owned(), value))
    }
}

impl From<i32> for Assumption {
    fn from(number: i32) -> Self {
        Self(Given::Number(number))
    }
}

/// So that a slice of any of them can be assumed.
impl<T: Clone + Into<Self>> From<&T> for Assumption {
    fn from(item: &T) -> Self {
        item.clone().into()
    }
}

/// As it was given.
impl fmt::Display for Assumption {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Given::Text(text) => text.fmt(formatter),
            Given::Formula(formula) => formula.fmt(formatter),
            Given::Value(name, value) => {
                write!(formatter, "{}{}", if *value { "" } else { "!" }, quote(name))
            }
            Given::Number(number) => number.fmt(formatter),
        }
    }
}

impl fmt::Debug for Assumption {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.0 {
            Given::Formula(formula) => fmt::Debug::fmt(formula, formatter),
            _ => fmt::Display::fmt(self, formatter),
        }
    }
}

/// By how it prints.
impl PartialEq<&str> for Assumption {
    fn eq(&self, text: &&str) -> bool {
        self.to_string().as_str() == *text
    }
}
