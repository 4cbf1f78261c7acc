//! From the DAG to a circuit. Constants are folded on the way.

use tertium_cnf::Var;

use super::circuit::{Circuit, Signal};
use super::counting::Count;
use crate::dag::Id;
use crate::pace::Pace;
use crate::{Dag, Error, Kind};

/// What becomes of counting constraints.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Counters {
    /// Single gates, for distribution.
    Kept,
    /// Circuits of small gates.
    Expanded,
}

pub(super) struct Lowering<'a> {
    pub(super) dag: &'a Dag,
    pub(super) counters: Counters,
    /// Whether the roots will be asserted. It changes the circuit's shape, not its meaning.
    pub(super) asserted: bool,
}

/// How the roots use a node.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Unused,
    Operand,
    Asserted,
}

impl Lowering<'_> {
    /// The circuit, and the signal of each root.
    pub(super) fn run(
        &self,
        roots: &[Id],
        pace: &mut Pace<'_>,
    ) -> Result<(Circuit, Vec<Signal>), Error> {
        let nodes = &self.dag.nodes;
        let roles = self.roles(roots, pace)?;
        let mut circuit = Circuit::new(self.dag.var_count());
        let mut signals = vec![Signal::FALSE; roles.len()];
        for (index, &role) in roles.iter().enumerate().filter(|&(_, &role)| role != Role::Unused) {
            let id = Id::new(index);
            let inputs = nodes.operands(id).map(|operand| signals[operand.index()]);
            let input = |position| signals[nodes.operand(id, position).index()];
            pace.advance(1 + inputs.len())?;
            let mut count = |low: u32, high: u32| {
                let count = Count::new(inputs.clone(), low as usize, high as usize);
                match self.counters {
                    Counters::Kept => Ok(count.keep(&mut circuit)),
                    Counters::Expanded => count.expand(&mut circuit, role == Role::Asserted, pace),
                }
            };
            signals[index] = match nodes.kind(id) {
                Kind::AtMost(bound) => count(0, bound)?,
                Kind::AtLeast(bound) => count(bound, u32::MAX)?,
                Kind::Exactly(bound) => count(bound, bound)?,
                Kind::Constant(value) => Signal::FALSE ^ value,
                Kind::Variable(var) => Signal::of_lit(var.positive()),
                Kind::Not => !input(0),
                Kind::And => circuit.and(inputs),
                Kind::Or => circuit.or(inputs),
                Kind::Xor => circuit.xor(inputs),
                Kind::Implies => circuit.implies(input(0), input(1)),
                Kind::Iff => circuit.iff(input(0), input(1)),
                Kind::Ite => circuit.ite(input(0), input(1), input(2)),
            };
            if circuit.len() > Var::LIMIT {
                return Err(Error::TooLarge { limit: Var::LIMIT, unit: "gates" });
            }
        }
        let roots: Vec<Signal> = roots.iter().map(|root| signals[root.index()]).collect();
        circuit.count_uses(&roots);
        Ok((circuit, roots))
    }

    fn roles(&self, roots: &[Id], pace: &mut Pace<'_>) -> Result<Vec<Role>, Error> {
        let nodes = &self.dag.nodes;
        let mut roles = vec![Role::Unused; roots.iter().max().map_or(0, |root| root.index() + 1)];
        for root in roots {
            roles[root.index()] = if self.asserted { Role::Asserted } else { Role::Operand };
        }
        for id in (0..roles.len()).rev().map(Id::new) {
            pace.advance(1)?;
            let inherited = match roles[id.index()] {
                Role::Unused => continue,
                Role::Asserted if nodes.kind(id) == Kind::And => Role::Asserted,
                _ => Role::Operand,
            };
            for operand in nodes.operands(id) {
                roles[operand.index()] = roles[operand.index()].max(inherited);
            }
        }
        Ok(roles)
    }
}
