//! Exhaustive bit-parallel simulation of clauses that describe a circuit with few inputs.
//!
//! `inputs` picks variables from which `closure` can work out all others, `circuit` turns the
//! clauses into a `graph` of AND gates, `mapping` covers that with three-input functions, `program`
//! orders those, and `machine` runs them on thousands of assignments at a time.

mod circuit;
mod closure;
mod cover;
mod graph;
mod inputs;
mod machine;
mod mapping;
mod program;
mod relations;
mod table;

use tertium_cnf::{Answer, Cnf};

use self::circuit::Circuit;
use self::machine::Machine;
use self::program::{LANE_INPUTS, Program};
use self::relations::Relations;
use crate::budget::{Budget, Exhausted};
use crate::store::{Formula, Reduced};

/// The most literals of a CNF that is looked at. This bounds memory.
const LITERAL_LIMIT: usize = 1_000_000;

/// A search that tries every assignment of a circuit's inputs, thousands at a time.
pub struct Simulation<'a> {
    cnf: &'a Cnf,
    circuit: Circuit,
    program: Program,
    machine: Machine,
    /// The values of the inputs outside the lanes. All lower values have been ruled out.
    counter: u64,
}

impl<'a> Simulation<'a> {
    /// Reads `cnf` as a circuit with constraints. `None` if that takes more than 40 inputs, if unit
    /// propagation refutes it, or if the budget runs out, which [`Budget::is_exhausted`] tells.
    pub fn recover(cnf: &'a Cnf, budget: &mut Budget) -> Option<Self> {
        Self::try_recover(cnf, budget).ok().flatten()
    }

    fn try_recover(cnf: &'a Cnf, budget: &mut Budget) -> Result<Option<Self>, Exhausted> {
        if cnf.literal_count() > LITERAL_LIMIT {
            return Ok(None);
        }
        let Reduced::To(formula) = Formula::reduce(cnf, budget)? else { return Ok(None) };
        let relations = Relations::find(&formula, budget)?;
        let Some(steps) = inputs::find(&formula, &relations, budget)? else { return Ok(None) };
        let circuit = Circuit::build(&formula, &relations, &steps, budget)?;
        let program = Program::compile(&circuit, budget)?;
        let machine = Machine::new(&program);
        Ok(Some(Self { cnf, circuit, program, machine, counter: 0 }))
    }

    /// The ticks that the rest of the search takes if it finds no model and can skip nothing.
    pub fn cost(&self) -> u64 {
        self.program.cost_from(self.counter)
    }

    /// One line on the circuit.
    pub fn note(&self) -> String {
        let (inputs, gates) = (self.circuit.input_count(), self.program.steps.len());
        format!("simulation: a circuit of {inputs} inputs and {gates} gates")
    }

    /// Searches on from where it left off. A model has been checked against the CNF.
    pub fn solve_within(&mut self, budget: &mut Budget) -> Answer {
        while self.counter < self.program.block_count() {
            if budget.require(0).is_err() {
                return Answer::Unknown;
            }
            let (found, ticks) = self.machine.advance(&self.program, &mut self.counter);
            // The next turn of the loop reports an overrun.
            let _ = budget.spend(ticks);
            if let Some(lane) = found {
                let assignment = self.counter << LANE_INPUTS | lane as u64;
                let model =
                    self.circuit.model(|input| assignment >> self.program.bits[input] & 1 == 1);
                assert!(self.cnf.is_satisfied_by(&model), "the circuit differs from its clauses");
                return Answer::Sat(model);
            }
        }
        Answer::Unsat
    }
}
