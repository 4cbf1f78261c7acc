//! Assumptions as things that can be blamed or dropped one by one.

use std::sync::Arc;

use rustc_hash::FxHashSet;
use tertium_cnf::Lit;

use super::{Posed, Question};
use crate::assumption::{Assumed, require_variables};
use crate::{Assumption, Error, Formula};

/// A question in which each assumption is one literal of `posed.options.assumptions`, once. One that
/// was a formula has a new variable for that, and the constraint that this variable implies it.
pub(super) struct Choices {
    pub(super) posed: Posed,
    /// Those formulas, with their literals. Their constraints are the last of `posed.formula`.
    switched: Vec<(Lit, Formula)>,
}

impl Choices {
    pub(super) fn of(question: &Question) -> Result<Self, Error> {
        let mut posed = question.formula.within(&question.limits).pose()?;
        let original = Arc::clone(&posed.original);
        let mut given = Vec::new();
        for assumption in &question.assumptions {
            assumption.resolve(&original.names, |assumed| given.push(assumed))?;
        }

        let mut unused = (0usize..)
            .map(|number| format!("assumption {number}"))
            .filter(|name| original.names.find(name).is_none());
        let mut formulas: Vec<(String, &Formula)> = Vec::new();
        for assumed in &given {
            if let Assumed::Formula(formula) = assumed
                && formulas.iter().all(|(_, known)| *known != formula)
            {
                require_variables(formula, &original.names)?;
                formulas.extend(unused.next().map(|name| (name, formula)));
            }
        }
        if !formulas.is_empty() {
            let links = formulas.iter().map(|(name, formula)| Formula::var(name).implies(*formula));
            posed.formula = Formula::all_of([posed.formula.clone()].into_iter().chain(links));
            posed.problem = Arc::clone(posed.formula.problem(&posed.options.stop)?);
        }
        let mut switched = Vec::new();
        for (name, formula) in formulas {
            switched.push((posed.problem.names.require(&name)?.positive(), formula.clone()));
        }

        let literals = given.iter().filter_map(|assumed| match assumed {
            Assumed::Literal(lit) => Some(*lit),
            Assumed::Formula(own) => switched.iter().find(|pair| pair.1 == *own).map(|pair| pair.0),
        });
        let mut seen = FxHashSet::default();
        posed.options.assumptions = literals.filter(|&lit| seen.insert(lit)).collect();
        Ok(Self { posed, switched })
    }

    /// How many of the last constraints are not the user's.
    pub(super) fn added_constraints(&self) -> usize {
        self.switched.len()
    }

    /// The assumption that `lit` stands for.
    pub(super) fn assumption(&self, lit: Lit) -> Assumption {
        match self.switched.iter().find(|(switch, _)| *switch == lit) {
            Some((_, formula)) => formula.into(),
            None => (self.posed.names().variable(lit.var()), lit.is_positive()).into(),
        }
    }
}
