//! The textbook route to an equivalent CNF.
//!
//! Each gate gets a clause set for each sign in which it occurs, which has the effect of removing
//! ⇔ and ⇒ and pushing negations down, without copying shared subterms. A conjunction joins its
//! inputs' sets, and a disjunction multiplies them out.

use std::rc::Rc;

use tertium_cnf::Cnf;

use super::Options;
use super::circuit::{Circuit, Op, Signal};
use super::flatten::Flattener;
use super::sets::{Algebra, Set};
use crate::{Error, choices};

pub(super) fn run(circuit: &Circuit, root: Signal, options: &Options) -> Result<Cnf, Error> {
    let mut distribution = Distribution {
        circuit,
        algebra: Algebra::new(circuit, options),
        flattener: Flattener::default(),
        readers: vec![0; 2 * circuit.len()],
        sets: vec![None; 2 * circuit.len()],
    };
    let mut cnf = distribution.clauses(root)?.into_cnf();
    if cnf.clause_count() > options.max_clauses {
        return Err(Error::TooManyClauses { limit: options.max_clauses });
    }
    cnf.declare_vars(circuit.var_count);
    Ok(cnf)
}

struct Distribution<'a> {
    circuit: &'a Circuit,
    algebra: Algebra<'a>,
    flattener: Flattener,
    /// For each side of each gate, how often its set will still be read.
    readers: Vec<u32>,
    sets: Vec<Option<Set>>,
}

impl Distribution<'_> {
    fn clauses(&mut self, root: Signal) -> Result<Set, Error> {
        let signals = (0..self.sets.len()).map(|side| Signal::of_gate(side / 2) ^ (side % 2 == 1));
        let mut parts = Vec::new();
        if let Some(side) = root.gate_side() {
            self.readers[side] = 1;
        }
        for (side, signal) in signals.clone().enumerate().rev() {
            if self.readers[side] > 0 {
                self.list_parts(side / 2, signal.is_negated(), &mut parts)?;
                let sides = parts.iter().filter_map(|part| part.gate_side());
                sides.for_each(|side| self.readers[side] += 1);
            }
        }
        for (side, signal) in signals.enumerate() {
            if self.readers[side] > 0 {
                self.list_parts(side / 2, signal.is_negated(), &mut parts)?;
                let sets: Vec<Set> = parts.iter().map(|&part| self.read(part)).collect();
                let set =
                    self.combine(self.circuit.gate(side / 2).op, signal.is_negated(), &sets)?;
                self.algebra.hold(&set)?;
                self.sets[side] = Some(set);
            }
        }
        Ok(self.read(root))
    }

    /// The signals whose sets make up that of a gate or its negation, as `combine` expects them.
    fn list_parts(
        &mut self,
        gate: usize,
        is_negated: bool,
        parts: &mut Vec<Signal>,
    ) -> Result<(), Error> {
        let flip = self.flattener.flatten(self.circuit, gate, parts);
        match self.circuit.gate(gate).op {
            Op::Xor => {
                parts[0] = parts[0] ^ flip ^ is_negated;
                *parts = parts.iter().flat_map(|&part| [part, !part]).collect();
            }
            Op::Ite => {
                *parts = vec![!parts[0], parts[1] ^ is_negated, parts[0], parts[2] ^ is_negated]
            }
            _ => parts.iter_mut().for_each(|part| *part = *part ^ is_negated),
        }
        self.algebra.spend(parts.len())
    }

    fn read(&mut self, signal: Signal) -> Set {
        let Some(side) = signal.gate_side() else {
            let constant = || std::iter::repeat_n([], usize::from(signal == Signal::FALSE));
            return signal
                .lit()
                .map_or_else(|| Set::Clauses(Rc::new(constant().collect())), Set::Unit);
        };
        self.readers[side] -= 1;
        let slot = &mut self.sets[side];
        let set = if self.readers[side] == 0 { slot.take() } else { slot.clone() };
        let set = set.expect("inputs come before their gates");
        if self.readers[side] == 0 {
            self.algebra.release(&set);
        }
        set
    }

    fn combine(&mut self, op: Op, is_negated: bool, parts: &[Set]) -> Result<Set, Error> {
        match op {
            Op::And if is_negated => self.algebra.any(parts),
            Op::And => self.algebra.all(parts),
            Op::Ite => self.product_of_sums([&parts[0], &parts[1]], [&parts[2], &parts[3]]),
            Op::Xor => self.parity(parts),
            Op::AtLeast(bound) if is_negated => self.some_of_every(bound as usize, parts),
            Op::AtLeast(bound) => self.some_of_every(parts.len() + 1 - bound as usize, parts),
            Op::Tally => unreachable!("counters were kept whole"),
        }
    }

    fn product_of_sums(&mut self, left: [&Set; 2], right: [&Set; 2]) -> Result<Set, Error> {
        let left = self.algebra.any(&left.map(Set::clone))?;
        let right = self.algebra.any(&right.map(Set::clone))?;
        self.algebra.all(&[left, right])
    }

    /// `parts` has each input, followed by its negation.
    fn parity(&mut self, parts: &[Set]) -> Result<Set, Error> {
        let inputs: Vec<Set> = parts.iter().step_by(2).cloned().collect();
        if inputs.iter().all(|set| matches!(set, Set::Unit(_)))
            && self.algebra.are_disjoint(&inputs)
        {
            self.algebra.admit(2_usize.saturating_pow(inputs.len() as u32 - 1))?;
        }
        let (mut odd, mut even) = (parts[0].clone(), parts[1].clone());
        for (position, pair) in parts.chunks_exact(2).enumerate().skip(1) {
            let next_odd = self.product_of_sums([&odd, &pair[0]], [&even, &pair[1]])?;
            if position + 1 < inputs.len() {
                even = self.product_of_sums([&even, &pair[0]], [&odd, &pair[1]])?;
            }
            odd = next_odd;
        }
        Ok(odd)
    }

    /// In every choice of `size` parts, one holds.
    fn some_of_every(&mut self, size: usize, parts: &[Set]) -> Result<Set, Error> {
        self.algebra.admit(choices::count(parts.len(), size))?;
        let mut all = Cnf::new();
        for chosen in choices::of(parts, size) {
            let sum = self.algebra.any(&chosen)?;
            sum.clauses().try_for_each(|clause| self.algebra.collect(&mut all, clause))?;
        }
        self.algebra.reduce(all)
    }
}
