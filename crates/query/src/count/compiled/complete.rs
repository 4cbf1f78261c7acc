//! Giving values to the variables that a record does not tell: hidden and eliminated ones.

use tertium_cnf::{Lit, Model, Var};

use crate::dense::Dense;
use crate::oracle::Oracle;
use crate::propagate::{Extender, Learner, Propagator};
use crate::{Error, Input, Options};

pub(super) struct Completer {
    dense: Dense,
    var_count: usize,
    propagator: Propagator,
    learner: Learner,
    extender: Extender,
    oracle: Option<Oracle>,
}

impl Completer {
    /// The options must have the assumptions that the record was made under.
    pub(super) fn new(input: Input<'_>, options: &Options) -> Result<Self, Error> {
        let dense = input.to_dense(options)?;
        let propagator = Propagator::new(dense.cnf.var_count(), dense.cnf.clauses());
        let (learner, extender) = (Learner::new(&propagator), Extender::new(dense.cnf.var_count()));
        Ok(Self {
            dense,
            var_count: input.var_count(),
            propagator,
            learner,
            extender,
            oracle: None,
        })
    }

    /// A model that has these literals, which are in rising order and may be of helpers.
    pub(super) fn complete(&mut self, literals: &[Lit], options: &Options) -> Result<Model, Error> {
        let mut originals = self.dense.originals.iter().enumerate().peekable();
        let renumber = |lit: &Lit| {
            while originals.next_if(|(_, var)| **var < lit.var()).is_some() {}
            let (index, _) = originals.next_if(|(_, var)| **var == lit.var())?;
            Some(Var::new(index).lit(lit.is_positive()))
        };
        let known: Vec<Lit> = literals.iter().filter_map(renumber).collect();
        let mut model = if self.extend(&known) {
            self.dense.original_model(|var| self.extender.value(var), self.var_count)
        } else {
            let oracle = match &mut self.oracle {
                Some(oracle) => oracle,
                None => self.oracle.insert(Oracle::new(self.dense.cnf.clauses(), options)?),
            };
            let found = oracle.model(&known)?.ok_or(Error::WrongModel)?;
            self.dense.original_model(|var| found.value(var), self.var_count)
        };
        let own = literals.iter().take_while(|lit| lit.var().index() < self.var_count);
        own.for_each(|&lit| model.set(lit));
        Ok(model)
    }

    /// Whether a short search finds the other values.
    fn extend(&mut self, known: &[Lit]) -> bool {
        let Self { propagator, learner, extender, .. } = self;
        for &lit in known {
            if !propagator.is_assigned(lit.var()) {
                propagator.decide(lit);
            }
        }
        let vars = (0..self.dense.cnf.var_count()).map(Var::new);
        let is_found = propagator.propagate().is_none()
            && extender.has_model(vars, propagator, learner) == Some(true);
        propagator.backtrack(0);
        is_found
    }
}
