//! What a caller can choose.

use tertium_cnf::Stop;

pub(super) const DEFAULT_MAX_CLAUSES: usize = 1_000_000;

/// A way to turn a formula into clauses.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Defines each helper variable by an equivalence, so that each model of the formula extends
    /// to just one model of the clauses. A formula in CNF gets no helper.
    #[default]
    Tseitin,
    /// Plaisted and Greenbaum's: only the needed half of each definition. A model of the clauses
    /// is one of the formula, and each model of the formula extends to at least one of the clauses.
    Polarity,
    /// An equivalent CNF with no helper, no tautology and no subsumed clause. It can be
    /// exponentially large.
    Distribute,
}

/// How to turn a formula into clauses.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// The method, which is never changed silently.
    pub method: Method,
    /// Whether to encode the negation of the formula.
    pub negate: bool,
    /// The most clauses that [`Method::Distribute`] may make. The default is a million.
    pub max_clauses: usize,
    /// Ends the work with [`Error::Stopped`](crate::Error::Stopped).
    pub stop: Stop,
}

impl Default for Options {
    fn default() -> Self {
        let max_clauses = DEFAULT_MAX_CLAUSES;
        Self { method: Method::default(), negate: false, max_clauses, stop: Stop::new() }
    }
}
