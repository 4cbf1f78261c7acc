//! Some of the constraints, as clauses for the solver and in a form that can be evaluated.

use tertium_cnf::{Cnf, Lit, Model, Var};

use super::Constraints;
use crate::circuit::Circuit;
use crate::dense::Dense;
use crate::oracle::Oracle;
use crate::{Error, Options};

/// What is known of a member.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Status {
    Suspect,
    Needed,
    Dropped,
}

/// Members, numbered from 0, over variables that are numbered afresh.
pub(super) struct Subset {
    /// What always holds: the assumptions, and the definitions of helpers.
    background: Dense,
    assumptions: Vec<Lit>,
    /// One clause for each member. That of a formula is the literal that stands for it.
    clauses: Cnf,
    /// For formulas, each member as the user wrote it, over the old variables.
    circuits: Option<Vec<Circuit>>,
}

impl Subset {
    pub(super) fn new(
        constraints: Constraints<'_>,
        positions: &[usize],
        options: &Options,
    ) -> Result<Self, Error> {
        let (definitions, members, circuits): (Cnf, Cnf, _) = match constraints {
            Constraints::Clauses(cnf) => {
                (Cnf::new(), positions.iter().map(|&position| cnf.clause(position)).collect(), None)
            }
            Constraints::Formulas(dag, all) => {
                let terms: Vec<_> = positions.iter().map(|&position| all[position]).collect();
                let (cnf, outputs) =
                    dag.define(&terms, &options.stop).map_err(Error::from_encoding)?;
                let circuits = terms.iter().enumerate().map(|(step, &term)| {
                    Error::check_seldom(&options.stop, step).map(|()| Circuit::new(dag, term))
                });
                (cnf, outputs.chunks(1).collect(), Some(circuits.collect::<Result<_, _>>()?))
            }
        };
        // Tautologies bring the members' variables into the numbering, and are then left out.
        let mentions: Cnf = members.clauses().flatten().map(|&lit| [lit, !lit]).collect();
        let always = definitions.clauses().chain(mentions.clauses());
        let background = Dense::new(always, &options.assumptions, &options.stop)?;
        let renumber = |clause: &[Lit]| -> Vec<Lit> {
            let new = |lit: &Lit| Some(background.find(lit.var())?.lit(lit.is_positive()));
            clause.iter().map(|lit| new(lit).expect("it is mentioned")).collect()
        };
        let clauses = members.clauses().map(renumber).collect();
        Ok(Self { assumptions: renumber(&options.assumptions), clauses, circuits, background })
    }

    pub(super) fn member_count(&self) -> usize {
        self.clauses.clause_count()
    }

    pub(super) fn var_count(&self) -> usize {
        self.background.cnf.var_count()
    }

    /// A solver in which member `i` must hold while variable `var_count + i` is true.
    pub(super) fn switched(&self, options: &Options) -> Result<Oracle, Error> {
        let mut oracle = Oracle::new(self.background.cnf.clauses(), options)?;
        for (member, clause) in self.clauses.clauses().enumerate() {
            Error::check_seldom(&options.stop, member)?;
            let switch = Var::new(self.var_count() + member);
            oracle.solver.add_clause(&[clause, &[switch.negative()]].concat());
        }
        Ok(oracle)
    }

    /// Clauses which say that the `wanted` members hold.
    pub(super) fn clauses(
        &self,
        wanted: impl Fn(usize) -> bool + Clone,
    ) -> impl Iterator<Item = &[Lit]> + Clone {
        let members = (0..self.member_count()).filter(move |&member| wanted(member));
        self.background.cnf.clauses().chain(members.map(|member| self.clause(member)))
    }

    /// A clause that holds just when the member does.
    pub(super) fn clause(&self, member: usize) -> &[Lit] {
        self.clauses.clause(member)
    }

    pub(super) fn assumptions(&self) -> &[Lit] {
        &self.assumptions
    }

    /// The user's variables in a member.
    pub(super) fn vars(&self, member: usize) -> Vec<Var> {
        let mut vars: Vec<Var> = match &self.circuits {
            Some(circuits) => {
                circuits[member].vars().filter_map(|var| self.background.find(var)).collect()
            }
            None => self.clauses.clause(member).iter().map(|lit| lit.var()).collect(),
        };
        vars.sort_unstable();
        vars.dedup();
        vars
    }

    /// The work of evaluating a member.
    pub(super) fn size(&self, member: usize) -> usize {
        match &self.circuits {
            Some(circuits) => circuits[member].size(),
            None => self.clauses.clause(member).len(),
        }
    }

    /// A member's value, which does not depend on the helpers in `model`.
    pub(super) fn holds(&self, member: usize, model: &Model) -> bool {
        let value = |var| Some(self.background.find(var).is_some_and(|new| model.value(new)));
        match &self.circuits {
            Some(circuits) => circuits[member].evaluate(value) == Some(true),
            None => self.clauses.clause(member).iter().any(|&lit| model.satisfies(lit)),
        }
    }

    /// Makes sure that what the solver found is a model of `members` and the assumptions.
    pub(super) fn check(
        &self,
        model: &Model,
        mut members: impl Iterator<Item = usize>,
    ) -> Result<(), Error> {
        let is_model = members.all(|member| self.holds(member, model))
            && self.assumptions.iter().all(|&lit| model.satisfies(lit));
        if is_model { Ok(()) } else { Err(Error::WrongModel) }
    }
}
