//! Formulas to clauses.
//!
//! A formula is first lowered to a circuit, which has few operators and no constants. Each
//! method works on that.

mod circuit;
mod clauses;
mod counting;
mod distribute;
mod flatten;
mod lower;
mod sets;
mod subsume;
mod tseitin;

use tertium_cnf::{Cnf, Lit, Stop};

pub(crate) use circuit::{Op, Written};
pub(crate) use clauses::Halves;
pub(crate) use tseitin::{Journal, Record};

use crate::pace::Pace;
use crate::{Dag, Error, Term};
use lower::{Counters, Lowering};
use tseitin::Encoder;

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
    /// Ends the work with [`Error::Stopped`].
    pub stop: Stop,
}

impl Default for Options {
    fn default() -> Self {
        let max_clauses = distribute::DEFAULT_MAX_CLAUSES;
        Self { method: Method::default(), negate: false, max_clauses, stop: Stop::new() }
    }
}

impl Dag {
    /// The formula as clauses. The DAG's variables keep their numbers, and all are declared, even
    /// those that simplify away; helpers come after them. The same input gives the same clauses.
    ///
    /// # Errors
    /// If it is stopped, or the result would pass a limit.
    pub fn encode(&self, term: Term, options: &Options) -> Result<Cnf, Error> {
        self.encode_into(term, options, &mut Journal::default())
    }

    /// Clauses that assert nothing, and for each term a literal that they make equivalent to it.
    ///
    /// Each assignment to the DAG's variables extends to just one model of the clauses, so a solver
    /// can assume any of the literals. A literal may repeat, or be one of the DAG's own variables.
    ///
    /// # Errors
    /// If it is stopped, or the result would pass a limit.
    pub fn define(&self, terms: &[Term], stop: &Stop) -> Result<(Cnf, Vec<Lit>), Error> {
        let roots: Vec<_> = terms.iter().map(|&term| self.id(term)).collect();
        let mut pace = Pace::new(stop);
        let lowering = Lowering { dag: self, counters: Counters::Expanded, asserted: false };
        let (circuit, signals) = lowering.run(&roots, &mut pace)?;
        Encoder::new(&circuit, Method::Tseitin, pace, &mut Journal::default()).define_all(&signals)
    }

    pub(crate) fn encode_into(
        &self,
        term: Term,
        options: &Options,
        journal: &mut Journal,
    ) -> Result<Cnf, Error> {
        let mut pace = Pace::new(&options.stop);
        let distributes = options.method == Method::Distribute;
        let counters = if distributes { Counters::Kept } else { Counters::Expanded };
        let lowering = Lowering { dag: self, counters, asserted: !options.negate };
        let (circuit, signals) = lowering.run(&[self.id(term)], &mut pace)?;
        let root = signals[0] ^ options.negate;
        if distributes {
            distribute::run(&circuit, root, options)
        } else {
            Encoder::new(&circuit, options.method, pace, journal).assert(root)
        }
    }
}
