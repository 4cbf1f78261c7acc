//! The proof systems that can be checked.

/// A proof system.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Added and deleted clauses. DRUP and RUP proofs are DRAT proofs too.
    Drat,
    /// Numbered clauses, each with the clauses that justify it.
    Lrat,
}
