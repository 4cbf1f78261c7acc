//! Merging nested gates, which saves a helper variable for each.

use super::circuit::{Circuit, Gate, Op, Signal};

/// Merges nested conjunctions into one, and nested parities likewise.
#[derive(Default)]
pub(super) struct Flattener {
    stack: Vec<Signal>,
    /// The shared gates that this call has opened, and a mark on each.
    opened: Vec<usize>,
    is_opened: Vec<bool>,
}

impl Flattener {
    /// Puts a gate's inputs into `flat`, with those of unshared gates like it in their place.
    /// Returns whether the gate is the negation of its operator on `flat`, as a parity can be.
    #[inline]
    pub(super) fn flatten(
        &mut self,
        circuit: &Circuit,
        gate: usize,
        flat: &mut Vec<Signal>,
    ) -> bool {
        self.run(circuit, gate, false, flat)
    }

    /// For a conjunction that is to be false. It also opens shared conjunctions of literals, so
    /// that what was written as a clause needs no helper.
    #[inline]
    pub(super) fn flatten_clause(
        &mut self,
        circuit: &Circuit,
        gate: usize,
        flat: &mut Vec<Signal>,
    ) {
        self.is_opened.resize(circuit.len(), false);
        self.run(circuit, gate, true, flat);
        self.opened.drain(..).for_each(|gate| self.is_opened[gate] = false);
    }

    #[inline]
    fn run(&mut self, circuit: &Circuit, gate: usize, cubes: bool, flat: &mut Vec<Signal>) -> bool {
        let op = circuit.gate(gate).op;
        let mut flip = false;
        flat.clear();
        for &input in circuit.inputs(gate) {
            if input.gate().is_none() {
                flat.push(input);
                continue;
            }
            let mut next = Some(input);
            while let Some(signal) = next {
                let inner = signal.gate().filter(|&inner| {
                    let fits = op == Op::Xor || op == Op::And && !signal.is_negated();
                    let Gate { op: inner_op, is_cube, .. } = circuit.gate(inner);
                    fits && inner_op == op && (!circuit.is_shared(inner) || cubes && is_cube)
                });
                match inner {
                    None => flat.push(signal),
                    Some(inner) if circuit.is_shared(inner) && !self.open(inner) => {}
                    Some(inner) => {
                        flip ^= signal.is_negated();
                        self.stack.extend(circuit.inputs(inner).iter().rev());
                    }
                }
                next = self.stack.pop();
            }
        }
        flip
    }

    /// False if it is open already.
    fn open(&mut self, gate: usize) -> bool {
        self.opened.push(gate);
        !std::mem::replace(&mut self.is_opened[gate], true)
    }
}
