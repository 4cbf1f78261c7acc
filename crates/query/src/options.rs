//! What can be said beside the input.

use tertium_cnf::{Lit, Stop, Var};

use crate::Error;

/// The settings of a question.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// Only assignments in which these literals are true are considered.
    pub assumptions: Vec<Lit>,
    /// The variables that counts, samples, [`models`](crate::models()) and
    /// [`backbone`](crate::backbone()) look at; all of the input's if `None`.
    pub projection: Option<Vec<Var>>,
    /// Ends the question with [`Error::Stopped`].
    pub stop: Stop,
    /// How many threads decide validity, entailment, equivalence, and whether a hard input has a
    /// first model. The default is 1, and 0 means every core.
    pub threads: usize,
    /// Seeds the engines and the samples. It can change which model or core is found, but no
    /// verdict or count.
    pub seed: u64,
    /// The most memory that counting spends on remembering components. The default is 512 MiB.
    pub cache_bytes: usize,
    /// The most memory that a compiled formula takes. The default is 2 GiB.
    pub compile_bytes: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            assumptions: Vec::new(),
            projection: None,
            stop: Stop::new(),
            threads: 1,
            seed: 0,
            cache_bytes: 512 << 20,
            compile_bytes: 2 << 30,
        }
    }
}

impl Options {
    /// Refuses variables beyond an input's own, which would be taken for helpers, and work that
    /// is stopped already.
    pub(crate) fn validate(&self, var_count: usize) -> Result<(), Error> {
        let assumed = self.assumptions.iter().map(|lit| lit.var());
        let mut vars = assumed.chain(self.projection.iter().flatten().copied());
        match vars.find(|var| var.index() >= var_count) {
            Some(unknown) => Err(Error::UnknownVariable(unknown)),
            None => Error::check(&self.stop),
        }
    }
}

/// The variables that a question looks at.
pub(crate) enum Projection {
    /// The first so many.
    First(usize),
    /// Sorted, with no repeats.
    Listed(Vec<Var>),
}

impl Projection {
    pub(crate) fn new(options: &Options, var_count: usize) -> Self {
        let Some(mut vars) = options.projection.clone() else { return Self::First(var_count) };
        vars.sort_unstable();
        vars.dedup();
        Self::Listed(vars)
    }

    pub(crate) fn len(&self) -> usize {
        match self {
            Self::First(count) => *count,
            Self::Listed(vars) => vars.len(),
        }
    }

    pub(crate) fn contains(&self, var: Var) -> bool {
        match self {
            Self::First(count) => var.index() < *count,
            Self::Listed(vars) => vars.binary_search(&var).is_ok(),
        }
    }

    pub(crate) fn iter(&self) -> impl DoubleEndedIterator<Item = Var> {
        (0..self.len()).map(|index| match self {
            Self::First(_) => Var::new(index),
            Self::Listed(vars) => vars[index],
        })
    }
}
