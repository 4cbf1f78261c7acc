//! An and-inverter graph that shares equal gates. Signals are literals over its nodes.

use rustc_hash::FxHashMap;
use tertium_cnf::{Lit, Model, Var};

use super::table::COLUMNS;

pub(super) const TRUE: Lit = Var::new(0).positive();
pub(super) const FALSE: Lit = Var::new(0).negative();

/// Node 0 is the constant, the inputs follow, and each gate comes after its operands.
pub(super) struct Graph {
    pub(super) input_count: usize,
    pub(super) gates: Vec<[Lit; 2]>,
    known: FxHashMap<[Lit; 2], Lit>,
}

impl Graph {
    pub(super) fn new(input_count: usize) -> Self {
        Self { input_count, gates: Vec::new(), known: FxHashMap::default() }
    }

    pub(super) fn input(nth: usize) -> Lit {
        Var::new(1 + nth).positive()
    }

    pub(super) fn first_gate(&self) -> usize {
        1 + self.input_count
    }

    pub(super) fn node_count(&self) -> usize {
        self.first_gate() + self.gates.len()
    }

    pub(super) fn and(&mut self, first: Lit, second: Lit) -> Lit {
        let operands @ [low, high] = [first.min(second), first.max(second)];
        if low == TRUE || low == high {
            return high;
        }
        if low == FALSE || low == !high {
            return FALSE;
        }
        let next = Var::new(self.node_count()).positive();
        *self.known.entry(operands).or_insert_with(|| {
            self.gates.push(operands);
            next
        })
    }

    pub(super) fn or(&mut self, first: Lit, second: Lit) -> Lit {
        !self.and(!first, !second)
    }

    /// The function with this truth table, by cases on its last input. At most six levels deep.
    pub(super) fn function(&mut self, table: u64, inputs: &[Lit]) -> Lit {
        let Some((&last, rest)) = inputs.split_last() else { return TRUE ^ (table & 1 == 0) };
        // One of a function and its negation is built, so that both share their gates.
        if table & 1 == 1 {
            return !self.function(!table, inputs);
        }
        let (column, shift) = (COLUMNS[rest.len()], 1 << rest.len());
        let (high, low) = (table & column, table & !column);
        let (high, low) = (high | high >> shift, low | low << shift);
        let otherwise = self.function(low, rest);
        if high == low {
            return otherwise;
        }
        let then = self.function(high, rest);
        if low & !high == 0 {
            let raised = self.and(last, then);
            return self.or(raised, otherwise);
        }
        let if_false = self.and(!last, otherwise);
        if high & !low == 0 {
            return self.or(if_false, then);
        }
        let if_true = self.and(last, then);
        self.or(if_true, if_false)
    }

    /// The value of every node.
    pub(super) fn evaluate(&self, input: impl Fn(usize) -> bool) -> Model {
        let mut values: Model =
            [true].into_iter().chain((0..self.input_count).map(input)).collect();
        for (operands, node) in self.gates.iter().zip(self.first_gate()..) {
            values.set(Var::new(node).lit(operands.iter().all(|&signal| values.satisfies(signal))));
        }
        values
    }
}
