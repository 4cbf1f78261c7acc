//! What a search ends with.

use crate::{Model, Picture, Statistics};

/// Whether there is a model.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// Yes, this one. It has been checked against the formula. With an objective it is the best
    /// that was found: see [`Model::is_optimal`].
    Sat(Model),
    /// No.
    Unsat,
    /// The search was stopped first.
    Unknown,
}

/// The answer of a [`Search`](crate::Search), and what else it was asked for.
#[derive(Clone, Debug)]
#[non_exhaustive]
#[must_use]
pub struct Report {
    /// The answer.
    pub answer: Answer,
    /// The counters `decisions`, `propagations` and `conflicts`, and the engines' own.
    pub statistics: Statistics,
    /// The engine or method that found the answer.
    pub answered_by: Option<&'static str>,
    /// If only the cubes of an iCNF file were searched and none has a model: a sentence that says so.
    pub scope: Option<String>,
    /// After [`Search::proof`](crate::Search::proof), if the answer is [`Answer::Unsat`].
    pub proof: Option<Vec<u8>>,
    /// After [`Search::tree`](crate::Search::tree).
    pub tree: Option<Picture>,
    /// After [`Search::graph`](crate::Search::graph).
    pub graph: Option<Picture>,
}
