//! A variable, as answers show it.

use std::borrow::Cow;
use std::fmt;

use tertium_cnf::Var;

use super::Names;

/// A variable of a formula or of a model. It prints as a formula would spell it, which is in quotes
/// if its name is such as `g++`, and it compares with a `&str` by its name.
#[derive(Clone, Copy)]
pub struct Variable<'a> {
    names: &'a Names,
    var: Var,
}

impl<'a> Variable<'a> {
    /// Its name, with no quotes. A DIMACS variable that has none goes by its number.
    pub fn name(self) -> Cow<'a, str> {
        self.names.name(self.var)
    }

    /// Its number in the formula's CNF, from 1.
    pub fn number(self) -> i32 {
        self.var.positive().to_dimacs()
    }

    /// The literal that gives it this value: `rain` or `!rain`, and for DIMACS `7` or `-7`.
    pub fn literal(self, value: bool) -> String {
        self.names.literal(self.var.lit(value))
    }
}

impl Names {
    pub(crate) fn variable(&self, var: Var) -> Variable<'_> {
        Variable { names: self, var }
    }

    /// The first `count` variables.
    pub(crate) fn variables(
        &self,
        count: usize,
    ) -> impl ExactSizeIterator<Item = Variable<'_>> + Clone {
        (0..count).map(|index| self.variable(Var::new(index)))
    }
}

impl PartialEq<&str> for Variable<'_> {
    fn eq(&self, name: &&str) -> bool {
        self.names.find(name) == Some(self.var)
    }
}

impl fmt::Display for Variable<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(&self.names.typed(self.var))
    }
}

impl fmt::Debug for Variable<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.name().fmt(formatter)
    }
}
