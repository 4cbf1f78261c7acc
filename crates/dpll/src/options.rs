//! What a caller can choose.

use tertium_cnf::Stop;
use tertium_proof::Proof;

/// How to search. Lookahead reads only `stop` and `proof`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    /// How to choose the variable to split on.
    pub branching: Branching,
    /// The value that every decision tries first; by default the rule chooses.
    pub first: Option<bool>,
    /// Whether a literal whose opposite is in no open clause is made true with no split.
    pub pure_literals: bool,
    /// Whether each conflict teaches a clause, after which the search jumps back to where that
    /// clause is a unit. It then assigns no pure literals, and forgets no clause.
    pub learn: bool,
    /// For [`Branching::Random`].
    pub seed: u64,
    /// Ends the search with no answer.
    pub stop: Stop,
    /// Receives a refutation of the clauses, with the assumptions appended as unit clauses.
    /// Every added clause follows by unit propagation, and no input clause is deleted.
    pub proof: Option<Proof>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            branching: Branching::default(),
            first: None,
            pure_literals: true,
            learn: false,
            seed: 0,
            stop: Stop::new(),
            proof: None,
        }
    }
}

/// The built-in branching rules.
///
/// Each looks only at the open clauses, those not yet satisfied, and at their unassigned literals.
/// Ties go to the lowest variable, and to true.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Branching {
    /// The first variable, true first.
    First,
    /// The variable with the most occurrences, its more frequent literal first.
    #[default]
    Frequent,
    /// A random literal of a random clause.
    Random,
    /// The literal with the most occurrences (dynamic largest individual sum).
    Dlis,
    /// The variable with the most occurrences in the clauses of minimum size; among equals, the one
    /// whose occurrences there are most evenly split. Its more frequent literal there goes first.
    Moms,
    /// Two-sided Jeroslow-Wang: a clause of `n` literals gives each the weight 2<sup>-n</sup>.
    /// The heaviest variable, its heavier literal first.
    JeroslowWang,
}
