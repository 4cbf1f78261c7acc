//! Why a question has no answer.

use tertium_cnf::{Lit, Stop, Var};

const POLL_INTERVAL: usize = 256;

/// Why a question has no answer. No question ever gives a partial one.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The stop signal was raised.
    #[error("stopped before the answer was found")]
    Stopped,
    /// An assumption or the projection names a variable that the input does not have.
    #[error("the input has no variable {0}")]
    UnknownVariable(Var),
    /// Formulas that are compared do not live in one `Dag`, so their variables are unrelated.
    #[error("the formulas must be in one Dag to share their variables")]
    SeparateDags,
    /// The assignment that was to be cut down falsifies the input or an assumption.
    #[error("the assignment is not a model of the input and the assumptions")]
    NotAModel,
    /// A truth table would have too many rows.
    #[error("a truth table has at most {limit} variables, and this input has {count}")]
    TableTooLarge {
        /// The input's variables.
        count: usize,
        /// [`Table::VAR_LIMIT`](crate::Table::VAR_LIMIT).
        limit: usize,
    },
    /// A count would have too many digits to be written out.
    #[error("the count is at least 2^{exponent}, and the limit is 2^{limit}")]
    CountTooLarge {
        /// How many counted variables are in no clause.
        exponent: usize,
        /// How many there may be.
        limit: usize,
    },
    /// A compiled formula, or the counts that are worked out on it, would take too much memory.
    #[error("the compiled formula needs more than its memory limit of {} MiB", limit >> 20)]
    CompiledTooLarge {
        /// [`Options::compile_bytes`](crate::Options::compile_bytes).
        limit: usize,
    },
    /// A compiled formula was asked about a variable that its projection leaves out.
    #[error("the formula was compiled without variable {0}")]
    NotCompiled(Var),
    /// A text is no number that [`Ratio`](crate::Ratio) reads.
    #[error("a number is such as `8`, `0.25`, `3e-5`, `3/4` or `2**70`, up to 2**{limit}")]
    NotANumber {
        /// How many bits a power may have.
        limit: u64,
    },
    /// A literal was given two weights that differ.
    #[error("literal {0} has two different weights")]
    WeightedTwice(Lit),
    /// A literal has no weight, and that of its opposite does not settle it.
    #[error("literal {0} needs a weight, since its opposite has one that is not from 0 to below 1")]
    WeightMissing(Lit),
    /// Negative weights need exact arithmetic, and these have too many digits for it.
    #[error("with a negative weight, all weights together may have at most {limit} bits")]
    WeightsTooLong {
        /// How many bits they may have.
        limit: u64,
    },
    /// The input could not be turned into clauses, or an engine failed.
    #[error("{0}")]
    Failed(String),
    /// A model that was found did not pass the check against the input, which is a bug.
    #[error("internal error: a model that was found does not satisfy the input")]
    WrongModel,
}

impl Error {
    pub(crate) fn check(stop: &Stop) -> Result<(), Self> {
        if stop.is_raised() { Err(Self::Stopped) } else { Ok(()) }
    }

    /// For loops whose steps take less time than a poll.
    pub(crate) fn check_seldom(stop: &Stop, step: usize) -> Result<(), Self> {
        if step.is_multiple_of(POLL_INTERVAL) { Self::check(stop) } else { Ok(()) }
    }

    pub(crate) fn from_encoding(error: tertium_logic::Error) -> Self {
        match error {
            tertium_logic::Error::Stopped => Self::Stopped,
            other => Self::Failed(other.to_string()),
        }
    }
}
