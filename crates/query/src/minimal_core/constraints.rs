//! The constraints among which a core is sought.

use tertium_cnf::Cnf;
use tertium_logic::{Dag, Term};

/// A list of constraints. [`minimal_core`](crate::minimal_core()) takes `&cnf` or `(&dag, &terms[..])` for it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Constraints<'a> {
    /// Each clause is one.
    Clauses(&'a Cnf),
    /// Each term is one.
    Formulas(&'a Dag, &'a [Term]),
}

impl<'a> From<&'a Cnf> for Constraints<'a> {
    fn from(cnf: &'a Cnf) -> Self {
        Self::Clauses(cnf)
    }
}

impl<'a> From<(&'a Dag, &'a [Term])> for Constraints<'a> {
    fn from((dag, terms): (&'a Dag, &'a [Term])) -> Self {
        Self::Formulas(dag, terms)
    }
}
