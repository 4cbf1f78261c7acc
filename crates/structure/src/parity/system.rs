//! Systems of linear equations over GF(2).

use tertium_cnf::Var;

use super::component::{Component, Row};
use super::echelon::Echelon;
use crate::budget::{Budget, Exhausted};
use crate::store::{DisjointSets, Lists};

/// What it costs to allocate a row, and the lists that go with it.
const TICKS_PER_ROW: usize = 30;

/// Equations, each of which says whether an odd number of its variables is true.
pub(crate) struct System {
    pub(crate) equations: Lists<Var>,
    odd: Vec<bool>,
    var_count: usize,
}

impl System {
    pub(crate) fn new(var_count: usize) -> Self {
        Self { equations: Lists::new(), odd: Vec::new(), var_count }
    }

    /// Adds an equation over one or more distinct variables.
    pub(crate) fn add(&mut self, vars: impl Iterator<Item = Var>, odd: bool) {
        self.equations.push(vars);
        self.odd.push(odd);
    }

    pub(super) fn len(&self) -> usize {
        self.odd.len()
    }

    pub(crate) fn is_contradictory(&self, budget: &mut Budget) -> Result<bool, Exhausted> {
        for component in self.components(budget)? {
            if Echelon::of(&component, budget)?.is_none() {
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub(super) fn components(&self, budget: &mut Budget) -> Result<Vec<Component>, Exhausted> {
        budget.scan(self.var_count + self.equations.item_count())?;
        let mut sets = DisjointSets::new(self.var_count);
        for equation in self.equations.iter() {
            for var in equation {
                sets.join(equation[0].index(), var.index());
            }
        }
        let mut components = Vec::new();
        let mut component_of = vec![None; self.var_count];
        let mut column_of = vec![None; self.var_count];
        for (equation, &odd) in self.equations.iter().zip(&self.odd) {
            budget.spend(TICKS_PER_ROW + equation.len())?;
            let place = *component_of[sets.find(equation[0].index())].get_or_insert_with(|| {
                components.push(Component { vars: Vec::new(), rows: Vec::new() });
                components.len() as u32 - 1
            });
            let Component { vars, rows } = &mut components[place as usize];
            let column = |&var: &Var| {
                *column_of[var.index()].get_or_insert_with(|| {
                    vars.push(var);
                    vars.len() as u32 - 1
                })
            };
            let mut columns: Vec<u32> = equation.iter().map(column).collect();
            columns.sort_unstable();
            rows.push(Row { columns, odd });
        }
        Ok(components)
    }
}
