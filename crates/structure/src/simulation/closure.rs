//! Which variables can be computed from a set of inputs.
//!
//! A clause is ready for a variable once all its other variables are known. A literal is defined
//! as "true unless a ready clause forbids it" in two cases:
//!
//! - the ready clauses never allow both of its values, so every model agrees with the definition;
//! - all clauses with its negation are ready, so a model stays one when it is made to agree.
//!
//! A variable is also derived if the known variables of its relation determine it in every model.
//!
//! Going through the definitions in order thus turns any model into the one that its inputs give.

use tertium_cnf::{Lit, Var};

use super::cover::Cover;
use super::relations::Relations;
use crate::budget::{Budget, Exhausted};
use crate::store::{Formula, Lists};

/// A share of 1, in the fixed point in which shares of assignments are added up.
const WHOLE: u32 = 1 << 16;

#[derive(Clone, Copy)]
pub(super) enum Step {
    Input(Var),
    /// The literal is true unless a ready clause with its negation forbids that.
    Define(Lit),
    /// The variable's value is looked up in its relation.
    Derive(Var),
}

impl Step {
    pub(super) fn var(self) -> Var {
        match self {
            Self::Input(var) | Self::Derive(var) => var,
            Self::Define(lit) => lit.var(),
        }
    }
}

#[derive(Clone, Default)]
struct Variable {
    known: bool,
    queued: bool,
    /// How many clauses are ready, for its positive and its negative literal.
    ready: [u32; 2],
    /// The sum of the shares of assignments in which each ready clause forces it.
    forced: u32,
}

pub(super) struct Closure<'a> {
    clauses: &'a Lists<Lit>,
    occurrences: &'a Lists<u32>,
    relations: &'a Relations,
    /// For each relation, its known variables but those that were derived from it.
    pub(super) sources: Vec<usize>,
    variables: Vec<Variable>,
    /// For each clause, how many variables are unknown, and the XOR of their literals' indices.
    open: Vec<(u32, u32)>,
    /// Variables whose ready clauses have changed.
    queue: Vec<Var>,
    unknown: usize,
    pub(super) steps: Vec<Step>,
}

impl<'a> Closure<'a> {
    /// The closure of no inputs. Variables that are in no clause are known, and have no step.
    pub(super) fn new(
        formula: &'a Formula,
        relations: &'a Relations,
        cover: &mut Cover,
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        let occurrences = formula.occurrences(budget)?;
        budget.spend(formula.var_count + formula.clauses.len())?;
        let summary = |clause: &[Lit]| {
            (clause.len() as u32, clause.iter().fold(0, |sum, lit| sum ^ lit.index() as u32))
        };
        let mut closure = Self {
            clauses: &formula.clauses,
            occurrences,
            relations,
            sources: vec![0; relations.list.len()],
            variables: vec![Variable::default(); formula.var_count],
            open: formula.clauses.iter().map(summary).collect(),
            queue: Vec::new(),
            unknown: 0,
            steps: Vec::new(),
        };
        for var in (0..formula.var_count).map(Var::new) {
            let known = closure.occurrence_count(var) == 0;
            closure.variables[var.index()].known = known;
            closure.unknown += usize::from(!known);
            closure.enqueue(var);
        }
        closure.settle(cover, budget)?;
        Ok(closure)
    }

    pub(super) fn is_known(&self, var: Var) -> bool {
        self.variables[var.index()].known
    }

    pub(super) fn is_complete(&self) -> bool {
        self.unknown == 0
    }

    pub(super) fn occurrence_count(&self, var: Var) -> usize {
        self.occurrences[var.positive().index()].len()
            + self.occurrences[var.negative().index()].len()
    }

    /// Makes an unknown variable an input, and works out what follows.
    pub(super) fn add_input(
        &mut self,
        var: Var,
        cover: &mut Cover,
        budget: &mut Budget,
    ) -> Result<(), Exhausted> {
        self.take(Step::Input(var), budget)?;
        self.settle(cover, budget)
    }

    /// Goes back to when there were `length` steps, at a time between two calls of `add_input`.
    pub(super) fn undo(&mut self, length: usize, budget: &mut Budget) -> Result<(), Exhausted> {
        for var in self.steps.drain(length..).rev().map(Step::var) {
            self.variables[var.index()].known = false;
            self.unknown += 1;
            if let Some((relation, bit)) = self.relations.place(var) {
                self.sources[relation] &= !bit;
            }
            for lit in [var.positive(), var.negative()] {
                budget.scan(self.occurrences[lit.index()].len())?;
                for &index in &self.occurrences[lit.index()] {
                    let (count, rest) = &mut self.open[index as usize];
                    if *count == 1 {
                        let last = &mut self.variables[*rest as usize / 2];
                        last.ready[*rest as usize % 2] -= 1;
                        last.forced =
                            last.forced.wrapping_sub(share(&self.clauses[index as usize]));
                    }
                    *count += 1;
                    *rest ^= lit.index() as u32;
                }
            }
        }
        Ok(())
    }

    fn enqueue(&mut self, var: Var) {
        let variable = &mut self.variables[var.index()];
        if !variable.known && !std::mem::replace(&mut variable.queued, true) {
            self.queue.push(var);
        }
    }

    fn take(&mut self, step: Step, budget: &mut Budget) -> Result<(), Exhausted> {
        let var = step.var();
        self.steps.push(step);
        self.variables[var.index()].known = true;
        self.unknown -= 1;
        if let Some((relation, bit)) = self.relations.place(var)
            && !matches!(step, Step::Derive(_))
        {
            self.sources[relation] |= bit;
            self.relations.list[relation].vars.iter().for_each(|&other| self.enqueue(other));
        }
        for lit in [var.positive(), var.negative()] {
            budget.scan(2 * self.occurrences[lit.index()].len())?;
            for &index in &self.occurrences[lit.index()] {
                let (count, rest) = &mut self.open[index as usize];
                *count -= 1;
                *rest ^= lit.index() as u32;
                if *count == 1 {
                    let last = Lit::from_index(*rest as usize);
                    let variable = &mut self.variables[last.var().index()];
                    variable.ready[last.index() % 2] += 1;
                    variable.forced =
                        variable.forced.wrapping_add(share(&self.clauses[index as usize]));
                    self.enqueue(last.var());
                }
            }
        }
        Ok(())
    }

    /// First in, first out, which keeps the circuit shallow.
    fn settle(&mut self, cover: &mut Cover, budget: &mut Budget) -> Result<(), Exhausted> {
        let mut next = 0;
        while let Some(&var) = self.queue.get(next) {
            next += 1;
            self.variables[var.index()].queued = false;
            if let Some((relation, bit)) = self.relations.place(var)
                && self.relations.list[relation].determined[self.sources[relation]] & bit != 0
            {
                self.take(Step::Derive(var), budget)?;
            } else if let Some(lit) = self.definition(var, cover, budget)? {
                self.take(Step::Define(lit), budget)?;
            }
        }
        self.queue.clear();
        Ok(())
    }

    fn definition(
        &self,
        var: Var,
        cover: &mut Cover,
        budget: &mut Budget,
    ) -> Result<Option<Lit>, Exhausted> {
        let Variable { ready, forced, .. } = self.variables[var.index()];
        let ready_count = |lit: Lit| ready[lit.index() % 2] as usize;
        let mut lits = [var.positive(), var.negative()];
        lits.sort_unstable_by_key(|&lit| ready_count(!lit));
        let lists = lits.map(|lit| &self.occurrences[(!lit).index()]);
        if let Some(side) = (0..2).find(|&side| ready_count(!lits[side]) == lists[side].len()) {
            return Ok(Some(lits[side]));
        }
        if forced < WHOLE || ready.contains(&0) {
            return Ok(None);
        }
        budget.scan(2 * self.occurrence_count(var) + 8 * (ready[0] + ready[1]) as usize)?;
        let indices = lists.into_iter().flatten().map(|&index| index as usize);
        let ready = indices.filter(|&index| self.open[index].0 == 1);
        Ok(cover.always_forces(var, ready.map(|index| &self.clauses[index])).then_some(lits[0]))
    }
}

/// The share of assignments in which a clause forces its last literal, rounded up.
fn share(clause: &[Lit]) -> u32 {
    WHOLE >> (clause.len() - 1).min(16)
}
