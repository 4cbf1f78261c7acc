//! The variables that a solver's models show. Its DAG has more: those of scopes that were popped,
//! and those that only an assumption had.

use std::sync::Arc;

use tertium_cnf::Var;
use tertium_logic::Dag;

use crate::Model;
use crate::names::Names;

#[derive(Clone)]
pub(super) struct Roster {
    /// A DAG of nothing but these variables, in order of first appearance.
    pub(super) names: Names,
    /// For each of them, its number in the solver's DAG.
    vars: Vec<Var>,
    /// By that number.
    is_listed: Vec<bool>,
}

impl Roster {
    pub(super) fn new() -> Self {
        Self { names: Names::Formula(Arc::default()), vars: Vec::new(), is_listed: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.vars.len()
    }

    /// The number in the solver's DAG of a variable of `names`.
    pub(super) fn in_dag(&self, listed: Var) -> Var {
        self.vars[listed.index()]
    }

    pub(super) fn has(&self, var: Var) -> bool {
        self.is_listed.get(var.index()) == Some(&true)
    }

    /// Lists those of the variables of `dag` that are not listed yet.
    pub(super) fn enlist(&mut self, dag: &Dag, vars: &[Var]) {
        self.is_listed.resize(dag.var_count(), false);
        for &var in vars {
            if let (false, Names::Formula(names), Some(name)) =
                (self.has(var), &mut self.names, dag.name(var))
            {
                Arc::make_mut(names).build(|builder| builder.var(name));
                self.vars.push(var);
                self.is_listed[var.index()] = true;
            }
        }
    }

    /// Keeps the first `len`.
    pub(super) fn truncate(&mut self, dag: &Dag, len: usize) {
        if len < self.len() {
            let longer = std::mem::replace(self, Self::new());
            self.enlist(dag, &longer.vars[..len]);
        }
    }

    /// From the values of the variables of the solver's DAG.
    pub(super) fn model(&self, values: &tertium_cnf::Model) -> Model {
        Model::whole(&self.names, self.vars.iter().map(|&var| values.value(var)).collect())
    }
}
