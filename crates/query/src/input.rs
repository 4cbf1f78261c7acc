//! What a question is asked of.

use std::borrow::Cow;

use tertium_cnf::{Cnf, Lit, Model, Stop, Var};
use tertium_logic::{Dag, Term};

use crate::dense::Dense;
use crate::{Error, Options};

/// A set of clauses or a formula. Questions take `&cnf` or `(&dag, term)` for it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub enum Input<'a> {
    /// Clauses. Their variables are all that are declared, whether or not a clause has them.
    Clauses(&'a Cnf),
    /// A formula. Its variables are all of the `Dag`'s, whether or not the term has them.
    Formula(&'a Dag, Term),
}

impl<'a> From<&'a Cnf> for Input<'a> {
    fn from(cnf: &'a Cnf) -> Self {
        Self::Clauses(cnf)
    }
}

impl<'a> From<(&'a Dag, Term)> for Input<'a> {
    fn from((dag, term): (&'a Dag, Term)) -> Self {
        Self::Formula(dag, term)
    }
}

impl<'a> Input<'a> {
    pub(crate) fn var_count(self) -> usize {
        match self {
            Self::Clauses(cnf) => cnf.var_count(),
            Self::Formula(dag, _) => dag.var_count(),
        }
    }

    /// Its value, found without any encoding.
    pub(crate) fn holds(self, model: &Model) -> bool {
        match self {
            Self::Clauses(cnf) => cnf.is_satisfied_by(model),
            Self::Formula(dag, term) => dag.evaluate(term, model),
        }
    }

    /// Its values under 64 assignments, one in each bit.
    pub(crate) fn holds_words(self, word: impl Fn(Var) -> u64) -> u64 {
        match self {
            Self::Clauses(cnf) => cnf.clauses().fold(u64::MAX, |all, clause| {
                all & clause.iter().fold(0, |any, &lit| any | literal_word(lit, &word))
            }),
            Self::Formula(dag, term) => dag.evaluate_words(term, word),
        }
    }

    /// Makes sure that what a search found is a model.
    pub(crate) fn check(self, model: &Model, assumptions: &[Lit]) -> Result<(), Error> {
        let is_model = self.holds(model) && assumptions.iter().all(|&lit| model.satisfies(lit));
        if is_model { Ok(()) } else { Err(Error::WrongModel) }
    }

    /// Clauses with one model for each of its own under the assumptions.
    pub(crate) fn to_dense(self, options: &Options) -> Result<Dense, Error> {
        options.validate(self.var_count())?;
        Dense::new(self.clauses(&options.stop)?.clauses(), &options.assumptions, &options.stop)
    }

    /// Clauses with one model for each of its own.
    pub(crate) fn clauses(self, stop: &Stop) -> Result<Cow<'a, Cnf>, Error> {
        Ok(match self {
            Self::Clauses(cnf) => Cow::Borrowed(cnf),
            Self::Formula(dag, term) => Cow::Owned(encode(dag, term, stop)?),
        })
    }
}

/// A copy of an input, for an answer that outlives it.
pub(crate) enum OwnedInput {
    Clauses(Cnf),
    Formula(Dag, Term),
}

impl OwnedInput {
    pub(crate) fn new(input: Input<'_>) -> Self {
        match input {
            Input::Clauses(cnf) => Self::Clauses(cnf.clone()),
            Input::Formula(dag, term) => Self::Formula(dag.clone(), term),
        }
    }

    pub(crate) fn borrow(&self) -> Input<'_> {
        match self {
            Self::Clauses(cnf) => Input::Clauses(cnf),
            Self::Formula(dag, term) => Input::Formula(dag, *term),
        }
    }
}

/// The Tseitin encoding, in which the named variables come first and decide the helpers.
pub(crate) fn encode(dag: &Dag, term: Term, stop: &Stop) -> Result<Cnf, Error> {
    let mut options = tertium_logic::Options::default();
    options.stop = stop.clone();
    dag.encode(term, &options).map_err(Error::from_encoding)
}

/// A literal's values under 64 assignments, from those of its variable.
pub(crate) fn literal_word(lit: Lit, word: impl Fn(Var) -> u64) -> u64 {
    if lit.is_positive() { word(lit.var()) } else { !word(lit.var()) }
}
