//! Tseitin's encoding of one formula after another, for one solver.

use std::fmt;

use tertium_cnf::{Cnf, Lit, Model, Stop, Var};

use super::Method;
use super::circuit::Signal;
use super::lower::{Counters, Lowered, Lowering};
use super::tseitin::{Journal, Memory, Tseitin};
use crate::dag::Owner;
use crate::pace::Pace;
use crate::{Dag, Error, Term};

/// Turns the formulas of one [`Dag`] into clauses, and keeps its numbering between calls. Give the
/// result of every call to the same solver: helpers never collide, and a subterm that has a helper
/// is not encoded again.
///
/// The DAG may gain formulas and variables at any time. A variable that comes after a helper has
/// another number in the clauses than in the DAG; [`Encoder::var`] and [`Encoder::model`] translate.
///
/// ```
/// use tertium_logic::{Dag, Encoder, cnf::Stop};
///
/// let (mut dag, mut encoder, stop) = (Dag::new(), Encoder::new(), Stop::new());
/// let first = dag.parse("a & b | c")?.term();
/// let clauses = encoder.encode(&dag, first, &stop)?;
/// assert_eq!(clauses.var_count(), 4); // a, b, c and a helper for `a & b`
///
/// let second = dag.parse("a & b | d")?.term();
/// let more = encoder.encode(&dag, second, &stop)?;
/// assert_eq!(more.clause_count(), 1); // the helper serves again
/// assert_eq!(encoder.var(dag.var("d").unwrap())?.index(), 4);
/// # Ok::<(), tertium_logic::Error>(())
/// ```
///
/// A call fails if it is stopped or would pass a limit. It then gives no clauses, and the encoder
/// can still be used. A call panics if its DAG is not that of the earlier ones.
pub struct Encoder {
    owner: Option<Owner>,
    /// For each of the DAG's first variables, its number in the clauses.
    numbers: Vec<Var>,
    lowered: Lowered,
    memory: Memory,
}

impl Encoder {
    /// An encoder that has numbered nothing.
    pub fn new() -> Self {
        Self {
            owner: None,
            numbers: Vec::new(),
            lowered: Lowered::default(),
            memory: Memory::new(0),
        }
    }

    /// The further clauses that make the formula hold.
    pub fn encode(&mut self, dag: &Dag, term: Term, stop: &Stop) -> Result<Cnf, Error> {
        self.run(dag, term, true, stop, |tseitin, root| tseitin.assert(root, None))
    }

    /// The further clauses that make the formula hold if `condition` does. With a
    /// [helper](Encoder::helper) as the condition, a solver can switch the formula on and off.
    ///
    /// # Panics
    /// If this encoder has not given out the number of `condition`.
    pub fn encode_if(
        &mut self,
        dag: &Dag,
        term: Term,
        condition: Lit,
        stop: &Stop,
    ) -> Result<Cnf, Error> {
        let is_ours = condition.var().index() < self.memory.clauses.var_count();
        assert!(is_ours, "the condition is no literal of this Encoder");
        self.run(dag, term, true, stop, |tseitin, root| tseitin.assert(root, Some(condition)))
    }

    /// Further clauses that assert nothing, and a literal that is then equivalent to the formula.
    pub fn define(&mut self, dag: &Dag, term: Term, stop: &Stop) -> Result<(Cnf, Lit), Error> {
        let defined = self.run(dag, term, false, stop, |tseitin, root| tseitin.define_all(&[root]));
        defined.map(|(cnf, lits)| (cnf, lits[0]))
    }

    /// A number that nothing else has, or will have.
    pub fn helper(&mut self) -> Result<Var, Error> {
        Ok(self.memory.clauses.helper()?.var())
    }

    /// The number in the clauses of one of the DAG's variables.
    #[inline]
    pub fn var(&mut self, var: Var) -> Result<Var, Error> {
        self.number(var.index() + 1)?;
        Ok(self.numbers[var.index()])
    }

    /// The values of the DAG's variables in a model of the clauses.
    pub fn model(&self, model: &Model) -> Model {
        self.numbers.iter().map(|&var| model.value(var)).collect()
    }

    #[inline]
    fn number(&mut self, var_count: usize) -> Result<(), Error> {
        while self.numbers.len() < var_count {
            let number = self.helper()?;
            self.numbers.push(number);
        }
        Ok(())
    }

    fn run<T>(
        &mut self,
        dag: &Dag,
        term: Term,
        asserted: bool,
        stop: &Stop,
        write: impl FnOnce(Tseitin<'_>, Signal) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let id = dag.id(term);
        assert!(*self.owner.get_or_insert(dag.owner) == dag.owner, "an Encoder serves one Dag");
        self.number(dag.var_count())?;
        let mut pace = Pace::new(stop);
        let lowering = Lowering { dag, counters: Counters::Expanded, asserted };
        let root = lowering.extend(&mut self.lowered, id, &self.numbers, &mut pace);
        let written = root.and_then(|root| {
            let (circuit, journal) = (&self.lowered.circuit, &mut Journal::default());
            write(Tseitin::new(circuit, Method::Tseitin, pace, &mut self.memory, journal), root)
        });
        if written.is_err() {
            // Some gates count as defined though their clauses are lost. Later calls define all anew.
            self.lowered = Lowered::default();
            self.memory = Memory::new(self.memory.clauses.var_count());
        }
        written
    }
}

impl Default for Encoder {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Encoder {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Encoder").field("numbers", &self.numbers).finish_non_exhaustive()
    }
}
