//! The clauses as gates and constraints.
//!
//! Each clause belongs to the last of its variables to become known. It is part of that variable's
//! definition, or follows from the definition, or else is a constraint.

use tertium_cnf::{Lit, Model, Var};

use super::closure::Step;
use super::cover::others;
use super::graph::{FALSE, Graph, TRUE};
use super::relations::Relations;
use super::table::{COLUMNS, WORD_INPUTS};
use crate::budget::{Budget, Exhausted};
use crate::store::{Formula, Lists};

/// With more pairs of clauses than this, a variable's clauses are not tested for redundancy.
const MAX_PAIRS: usize = 1 << 16;
const TICKS_PER_LITERAL: usize = 4;

pub(super) struct Circuit {
    pub(super) graph: Graph,
    /// Signals that are all true exactly if the clauses are.
    pub(super) constraints: Vec<Lit>,
    signals: Vec<Lit>,
}

impl Circuit {
    pub(super) fn build(
        formula: &Formula,
        relations: &Relations,
        steps: &[Step],
        budget: &mut Budget,
    ) -> Result<Self, Exhausted> {
        budget.spend(TICKS_PER_LITERAL * formula.clauses.item_count())?;
        let mut places = vec![0; formula.var_count];
        steps.iter().enumerate().for_each(|(place, step)| places[step.var().index()] = place);
        let last =
            |clause: &[Lit]| clause.iter().fold(0, |at, lit| places[lit.var().index()].max(at));
        let owned =
            Lists::grouped(steps.len(), formula.clauses.iter().map(|lits| (last(lits), lits)));

        let graph = Graph::new(steps.iter().filter(|step| matches!(step, Step::Input(_))).count());
        let signals = formula.base_model().literals().map(|lit| TRUE ^ lit.is_negative()).collect();
        let mut circuit = Self { graph, constraints: Vec::new(), signals };
        // The variables that a relation does not derive itself. If it allows all their assignments,
        // then it derives a row from each, and its clauses need no check.
        let mut sources = vec![0; relations.list.len()];
        let given = steps.iter().filter(|step| !matches!(step, Step::Derive(_)));
        for (number, bit) in given.filter_map(|step| relations.place(step.var())) {
            sources[number] |= bit;
        }
        let total: Vec<bool> =
            relations.list.iter().zip(&sources).map(|(it, &set)| it.is_total(set)).collect();
        let mut known = vec![0; relations.list.len()];
        let mut input_count = 0;
        for (&step, clauses) in steps.iter().zip(owned.iter()) {
            let var = step.var();
            let mut checked = clauses.to_vec();
            let (number, bit) = relations.place(var).unwrap_or_default();
            circuit.signals[var.index()] = match step {
                Step::Input(_) => {
                    input_count += 1;
                    Graph::input(input_count - 1)
                }
                Step::Derive(_) => {
                    let (relation, set) =
                        (&relations.list[number], known[number] & sources[number]);
                    let inputs: Vec<Lit> =
                        relation.members(set).map(|it| circuit.signals[it.index()]).collect();
                    circuit.graph.function(relation.table(set, bit), &inputs)
                }
                Step::Define(lit) => {
                    let defining: Vec<_> =
                        checked.extract_if(.., |lits| lits.contains(&!lit)).collect();
                    let pairs = defining.len() * checked.len();
                    if pairs <= MAX_PAIRS {
                        budget.spend(pairs)?;
                        checked
                            .retain(|lits| !defining.iter().all(|other| clash(lits, other, var)));
                    }
                    // For now the variable makes `lit` true, which strikes `!lit` out.
                    circuit.signals[var.index()] = TRUE ^ lit.is_negative();
                    circuit.conjunction(&defining) ^ lit.is_negative()
                }
            };
            if bit != 0 {
                known[number] |= bit;
                checked.retain(|clause| !total[number] || relations.around(clause).is_none());
            }
            let constraint = circuit.conjunction(&checked);
            circuit.constraints.extend((constraint != TRUE).then_some(constraint));
        }
        Ok(circuit)
    }

    pub(super) fn input_count(&self) -> usize {
        self.graph.input_count
    }

    pub(super) fn model(&self, input: impl Fn(usize) -> bool) -> Model {
        let values = self.graph.evaluate(input);
        self.signals.iter().map(|&signal| values.satisfies(signal)).collect()
    }

    /// The signal that is true when all the clauses are.
    fn conjunction(&mut self, clauses: &[&[Lit]]) -> Lit {
        let signal = |lit: &Lit| self.signals[lit.var().index()] ^ lit.is_negative();
        let mut inputs: Vec<Lit> =
            clauses.iter().copied().flatten().map(|lit| signal(lit).var().positive()).collect();
        inputs.sort_unstable();
        inputs.dedup();
        inputs.retain(|&input| input != TRUE);
        if inputs.len() > WORD_INPUTS {
            return clauses.iter().fold(TRUE, |all, clause| {
                let any = clause.iter().fold(FALSE, |any, lit| self.graph.or(any, signal(lit)));
                self.graph.and(all, any)
            });
        }
        let column = |signal: Lit| {
            let input = inputs.iter().position(|input| input.var() == signal.var());
            let column = input.map_or(u64::MAX, |input| COLUMNS[input]);
            if signal.is_positive() { column } else { !column }
        };
        let any = |clause: &&[Lit]| clause.iter().fold(0, |any, lit| any | column(signal(lit)));
        self.graph.function(clauses.iter().map(any).fold(u64::MAX, |all, any| all & any), &inputs)
    }
}

/// Whether the resolvent of two sorted clauses on `var` is a tautology.
fn clash(first: &[Lit], second: &[Lit], var: Var) -> bool {
    let (short, long) = if first.len() < second.len() { (first, second) } else { (second, first) };
    others(short, var).any(|lit| long.binary_search(&!lit).is_ok())
}
