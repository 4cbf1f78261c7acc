//! Tseitin's encoding, and Plaisted and Greenbaum's, which leaves out the unneeded halves.
//!
//! What is asserted becomes clauses directly. A gate gets a helper variable only when a clause
//! needs a literal for it, and is defined soon after, so related clauses stay together.

use std::collections::VecDeque;
use std::ops::Range;

use tertium_cnf::{Cnf, Lit, Var};

use super::Method;
use super::circuit::{Circuit, Op, Signal, Written};
use super::clauses::{Clauses, Halves};
use super::flatten::Flattener;
use crate::Error;
use crate::pace::Pace;

/// A parity of this many literals takes 8 clauses. Longer ones are cut into such pieces.
const WIDEST_PARITY: usize = 4;
const SHORT_QUEUE: usize = 16;

/// The first definitions and assertions, for showing the work.
#[derive(Default)]
pub(crate) struct Journal {
    pub(crate) capacity: usize,
    pub(crate) records: Vec<Record>,
}

/// A definition of `output` as `op` on `inputs`, or without an output an assertion about that.
pub(crate) struct Record {
    pub(crate) output: Option<Lit>,
    pub(crate) halves: Halves,
    pub(crate) op: Op,
    pub(crate) written: Written,
    pub(crate) inputs: Vec<Lit>,
    pub(crate) clauses: Range<usize>,
}

#[derive(Clone, Copy)]
struct State {
    /// The literal that stands for the gate, if `defined` is not empty.
    lit: Lit,
    /// The halves of its definition that are written, or in the queue.
    defined: Halves,
    /// The values that were asserted of it.
    asserted: Halves,
}

/// What has been written for a circuit so far.
pub(super) struct Memory {
    states: Vec<State>,
    pub(super) clauses: Clauses,
    flattener: Flattener,
    /// A helper that is always true, once a constant has needed one.
    truth: Option<Lit>,
}

impl Memory {
    /// Nothing is written, and helpers will follow the first `var_count` variables.
    pub(super) fn new(var_count: usize) -> Self {
        let (clauses, flattener) = (Clauses::new(var_count), Flattener::default());
        Self { states: Vec::new(), clauses, flattener, truth: None }
    }
}

pub(super) struct Tseitin<'a> {
    circuit: &'a Circuit,
    /// The halves that each definition has, whether or not they are needed.
    always: Halves,
    states: &'a mut [State],
    /// Definitions that are still to be written.
    queue: VecDeque<(usize, Halves)>,
    clauses: &'a mut Clauses,
    flattener: &'a mut Flattener,
    truth: &'a mut Option<Lit>,
    /// What is asserted need hold only if this literal does.
    condition: Option<Lit>,
    flat: Vec<Signal>,
    lits: Vec<Lit>,
    pace: Pace<'a>,
    journal: &'a mut Journal,
}

impl<'a> Tseitin<'a> {
    pub(super) fn new(
        circuit: &'a Circuit,
        method: Method,
        pace: Pace<'a>,
        memory: &'a mut Memory,
        journal: &'a mut Journal,
    ) -> Self {
        let (lit, none) = (Var::new(0).positive(), Halves::NONE);
        let Memory { states, clauses, flattener, truth } = memory;
        states.resize(circuit.len(), State { lit, defined: none, asserted: none });
        Self {
            circuit,
            always: if method == Method::Polarity { none } else { Halves::BOTH },
            states,
            queue: VecDeque::new(),
            clauses,
            flattener,
            truth,
            condition: None,
            flat: Vec::new(),
            lits: Vec::new(),
            pace,
            journal,
        }
    }

    pub(super) fn define_all(mut self, signals: &[Signal]) -> Result<(Cnf, Vec<Lit>), Error> {
        let mut lits = Vec::with_capacity(signals.len());
        for &signal in signals {
            if signal.is_constant() && self.truth.is_none() {
                let helper = self.clauses.helper()?;
                self.clauses.add_gate(Op::And, &[helper], None, Halves::TRUE)?;
                *self.truth = Some(helper);
            }
            lits.push(match *self.truth {
                Some(truth) if signal.is_constant() => truth ^ (signal == Signal::FALSE),
                _ => self.literal(signal, Halves::BOTH)?,
            });
            self.write_definitions()?;
        }
        Ok((self.clauses.finish(), lits))
    }

    pub(super) fn assert(mut self, root: Signal, condition: Option<Lit>) -> Result<Cnf, Error> {
        self.condition = condition;
        let mut stack = vec![root];
        // What was asserted under a condition has to be asserted again by a later call.
        let mut provisional = Vec::new();
        while let Some(signal) = stack.pop() {
            self.pace.advance(1)?;
            let Some(gate) = signal.gate() else {
                if signal != Signal::TRUE {
                    self.flat.clear();
                    self.flat.extend(signal.lit().map(|_| !signal));
                    self.write(Op::And, Written::Or, None, Halves::FALSE)?;
                }
                continue;
            };
            let value = Halves::TRUE ^ signal.is_negated();
            if self.states[gate].asserted.contains(value) {
                continue;
            }
            self.states[gate].asserted |= value;
            provisional.extend(condition.map(|_| (gate, value)));
            match self.circuit.gate(gate).op {
                Op::And if signal.is_negated() => self.assert_clause(gate)?,
                Op::And => stack.extend(self.circuit.inputs(gate).iter().rev()),
                Op::Xor
                    if condition.is_none()
                        && self.name_by_equivalence(gate, signal.is_negated()) => {}
                _ => self.write_gate(gate, None, value)?,
            }
            self.write_definitions()?;
        }
        for (gate, value) in provisional {
            self.states[gate].asserted = self.states[gate].asserted.without(value);
        }
        Ok(self.clauses.finish())
    }

    /// Asserts that a conjunction is false. The rule `x -> a & b` is taken as `x -> a`, `x -> b`.
    fn assert_clause(&mut self, gate: usize) -> Result<(), Error> {
        let circuit = self.circuit;
        let is_and =
            |signal: Signal| signal.gate().filter(|&gate| circuit.gate(gate).op == Op::And);
        let written = circuit.gate(gate).written;
        if let (Written::Implies, &[premise, denial]) = (written, circuit.inputs(gate))
            && let Some(conclusions) = is_and(denial).filter(|&gate| !circuit.is_shared(gate))
            && denial.is_negated()
            && premise.lit().is_some()
        {
            let mut each = Vec::new();
            self.flattener.flatten(circuit, conclusions, &mut each);
            for conclusion in each {
                self.flat.clear();
                match is_and(conclusion).filter(|&gate| !circuit.is_shared(gate)) {
                    Some(clause) if conclusion.is_negated() => {
                        self.flattener.flatten_clause(circuit, clause, &mut self.flat);
                    }
                    _ => self.flat.push(!conclusion),
                }
                self.flat.insert(0, premise);
                self.write(Op::And, written, None, Halves::FALSE)?;
            }
            return Ok(());
        }
        self.flattener.flatten_clause(circuit, gate, &mut self.flat);
        self.write(Op::And, written, None, Halves::FALSE)
    }

    /// Asserts `x <-> gate` by letting `x` stand for the gate, if nothing does yet. That is sound
    /// even if the gate depends on `x`: its definition is then the very constraint.
    fn name_by_equivalence(&mut self, parity: usize, are_equal: bool) -> bool {
        let &[left, right] = self.circuit.inputs(parity) else { return false };
        for (name, named) in [(left, right), (right, left)] {
            if let (Some(lit), Some(gate)) = (name.lit(), named.gate())
                && self.states[gate].defined == Halves::NONE
            {
                self.states[gate].lit = lit ^ named.is_negated() ^ !are_equal;
                self.states[gate].defined = Halves::BOTH;
                self.queue.push_back((gate, Halves::BOTH));
                return true;
            }
        }
        false
    }

    /// The literal for a signal that is no constant. Its definition will have the `needed` halves.
    #[inline]
    fn literal(&mut self, signal: Signal, needed: Halves) -> Result<Lit, Error> {
        let Some(gate) = signal.gate() else {
            return Ok(signal.lit().expect("constants were folded"));
        };
        let state = &mut self.states[gate];
        if state.defined == Halves::NONE {
            let is_negation = self.circuit.gate(gate).written != Written::AsItIs;
            state.lit = self.clauses.helper()? ^ is_negation;
        }
        let missing = (needed ^ signal.is_negated() | self.always).without(state.defined);
        if missing != Halves::NONE {
            state.defined |= missing;
            self.queue.push_back((gate, missing));
        }
        Ok(state.lit ^ signal.is_negated())
    }

    /// Empties the queue. While it is short the oldest go first, so that a reader meets helpers in
    /// the order of their numbers. Otherwise the newest do, whose gates are still in the cache.
    fn write_definitions(&mut self) -> Result<(), Error> {
        loop {
            let is_short = self.queue.len() <= SHORT_QUEUE;
            let next = if is_short { self.queue.pop_front() } else { self.queue.pop_back() };
            let Some((gate, halves)) = next else { return Ok(()) };
            self.write_gate(gate, Some(self.states[gate].lit), halves)?;
        }
    }

    fn write_gate(
        &mut self,
        gate: usize,
        output: Option<Lit>,
        halves: Halves,
    ) -> Result<(), Error> {
        if self.flattener.flatten(self.circuit, gate, &mut self.flat) {
            self.flat[0] = !self.flat[0];
        }
        let gate = self.circuit.gate(gate);
        self.write(gate.op, gate.written, output, halves)
    }

    /// Writes the clauses for `op` on the signals in `flat`.
    fn write(
        &mut self,
        op: Op,
        written: Written,
        output: Option<Lit>,
        halves: Halves,
    ) -> Result<(), Error> {
        let mut lits = std::mem::take(&mut self.lits);
        lits.clear();
        for position in 0..self.flat.len() {
            let is_monotone = op != Op::Xor && (op, position) != (Op::Ite, 0);
            let needed = if is_monotone { halves } else { Halves::BOTH };
            lits.push(self.literal(self.flat[position], needed)?);
        }
        let mut first = 0;
        while op == Op::Xor && lits.len() - first + usize::from(output.is_some()) > WIDEST_PARITY {
            let (helper, last) = (self.clauses.helper()?, first + WIDEST_PARITY - 2);
            self.emit(op, Written::AsItIs, Some(helper), Halves::BOTH, &lits[first..=last])?;
            (first, lits[last]) = (last, helper);
        }
        self.emit(op, written, output, halves, &lits[first..])?;
        self.lits = lits;
        Ok(())
    }

    #[inline]
    fn emit(
        &mut self,
        op: Op,
        written: Written,
        output: Option<Lit>,
        halves: Halves,
        inputs: &[Lit],
    ) -> Result<(), Error> {
        self.pace.advance(inputs.len())?;
        let start = self.clauses.count();
        // An assertion under a condition is one half of a definition of that condition.
        let condition = self.condition.map(|lit| lit ^ (halves == Halves::FALSE));
        self.clauses.add_gate(op, inputs, output.or(condition), halves)?;
        if self.journal.records.len() < self.journal.capacity {
            let (inputs, clauses) = (inputs.to_vec(), start..self.clauses.count());
            self.journal.records.push(Record { output, halves, op, written, inputs, clauses });
        }
        Ok(())
    }
}
