//! What can go wrong.

use miette::Diagnostic;

use crate::Notice;

const USE_TSEITIN: &str = "use `--method tseitin`, which stays small by adding helper variables, or raise `--max-clauses`";

/// Why a text was not read, or a formula not converted.
#[derive(Clone, Debug, thiserror::Error, Diagnostic)]
#[non_exhaustive]
pub enum Error {
    /// The text is not in the language.
    #[error(transparent)]
    #[diagnostic(transparent)]
    Syntax(Notice),

    /// Distribution gave up: the CNF, or that of a subformula, outgrew
    /// [`Options::max_clauses`](crate::Options::max_clauses).
    #[error("distribution outgrew its limit of {limit} clauses")]
    #[diagnostic(help("{USE_TSEITIN}"))]
    TooManyClauses {
        /// The limit that was in force.
        limit: usize,
    },

    /// Distribution gave up: its clauses were too long, or too many were made and dropped again,
    /// for the time and memory that [`Options::max_clauses`](crate::Options::max_clauses) allows.
    #[error("distribution outgrew the time and memory that a limit of {limit} clauses allows")]
    #[diagnostic(help("{USE_TSEITIN}"))]
    TooMuchWork {
        /// The limit that was in force.
        limit: usize,
    },

    /// A fixed limit was passed.
    #[error("the formula is above the limit of {limit} {unit}")]
    TooLarge {
        /// The limit.
        limit: usize,
        /// What it counts.
        unit: &'static str,
    },

    /// The stop signal was raised.
    #[error("stopped before the formula was read and converted")]
    Stopped,
}
