//! Congruence closure (Biere, Fazekas, Fleury and Froleyks, 2024): gates that compute the same
//! function of equivalent inputs have equivalent outputs. Each merge can make later gates equal,
//! so that two copies of a circuit collapse from the inputs up, with no search.
//!
//! Merges become binary clauses, for substitution to act on. No clause is deleted meanwhile, so
//! each merge follows by propagation from the gates' own clauses, once a table's inputs have values.

mod extract;
mod gate;

use std::collections::VecDeque;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};
use tertium_cnf::{Lit, Var};

use super::classes::Classes;
use crate::store::{Store, TRUE, Table, UNSET};
use gate::{Form, Function, Gate, Gates};

const END: u32 = u32::MAX;

/// On a tidy store. Returns whether it merged or fixed anything.
pub(super) fn close(store: &mut Store, deadline: u64) -> bool {
    let before = store.counters.congruent_gates;
    let gates = extract::extract(store, deadline);
    let mut closure = Closure::new(store, &gates);
    closure.run(store, &gates);
    store.counters.congruent_gates > before
}

struct Closure {
    classes: Classes,
    /// The gates that read each representative, as the first and last link of a chain.
    readers: Table<Var, [u32; 2]>,
    /// A gate, and the next link.
    links: Vec<(u32, u32)>,
    waiting: VecDeque<u32>,
    is_waiting: Vec<bool>,
    /// A gate that had a form with this hash. It is checked before it is believed.
    by_hash: FxHashMap<u64, u32>,
    forms: [Form; 2],
}

impl Closure {
    fn new(store: &Store, gates: &Gates) -> Self {
        let mut readers = Table::<Var, [u32; 2]>::new(store.var_count(), [END; 2]);
        let mut links = Vec::new();
        for (index, &gate) in gates.all.iter().enumerate() {
            for input in gates.inputs(gate) {
                let [first, last] = &mut readers[input.var()];
                links.push((index as u32, *first));
                *first = links.len() as u32 - 1;
                *last = (*last).min(*first);
            }
        }
        Self {
            classes: Classes::new(store.var_count()),
            readers,
            links,
            waiting: (0..gates.all.len() as u32).collect(),
            is_waiting: vec![true; gates.all.len()],
            by_hash: FxHashMap::with_capacity_and_hasher(gates.all.len(), FxBuildHasher),
            forms: [Form::new(), Form::new()],
        }
    }

    fn run(&mut self, store: &mut Store, gates: &Gates) {
        let mut applied = store.trail.lits().len();
        while let Some(index) = self.waiting.pop_front().filter(|_| !store.is_over(u64::MAX)) {
            self.is_waiting[index as usize] = false;
            self.visit(store, gates, index);
            if applied < store.trail.lits().len() {
                store.propagate_root();
                store.trail.lits()[applied..].iter().for_each(|lit| self.wake(lit.var()));
                applied = store.trail.lits().len();
            }
        }
    }

    fn wake(&mut self, var: Var) {
        let mut link = self.readers[var][0];
        while let Some(&(gate, next)) = self.links.get(link as usize) {
            if !std::mem::replace(&mut self.is_waiting[gate as usize], true) {
                self.waiting.push_back(gate);
            }
            link = next;
        }
    }

    /// Puts the gate's current form in a slot, and returns the literal that equals that form.
    fn normalize(&mut self, store: &mut Store, gates: &Gates, gate: Gate, slot: usize) -> Lit {
        store.spend(6 + gates.inputs(gate).len());
        let current = gates.inputs(gate).iter().map(|&input| {
            let lit = self.classes.find(input);
            match store.trail.value(lit) {
                UNSET => Ok(lit),
                value => Err(value == TRUE),
            }
        });
        let negated = self.forms[slot].set(gate.function, current);
        self.classes.find(gate.output) ^ negated
    }

    fn visit(&mut self, store: &mut Store, gates: &Gates, index: u32) {
        let gate = gates.all[index as usize];
        let output = self.normalize(store, gates, gate, 0);
        match self.forms[0].inputs[..] {
            [] if store.trail.value(!output) == TRUE => {}
            [] => {
                store.counters.congruent_gates += 1;
                let cases = self.cases(store, gates, &[gate]);
                conclude(store, &[!output], &cases);
            }
            [input] => self.merge(store, gates, &[gate], output, input),
            _ => {
                let held =
                    *self.by_hash.entry(FxBuildHasher.hash_one(&self.forms[0])).or_insert(index);
                if held != index {
                    let twin = gates.all[held as usize];
                    let other = self.normalize(store, gates, twin, 1);
                    if self.forms[0] == self.forms[1] {
                        self.merge(store, gates, &[gate, twin], output, other);
                    }
                }
            }
        }
    }

    /// The variables whose values let propagation evaluate these gates; none without a proof.
    fn cases(&mut self, store: &Store, gates: &Gates, reasons: &[Gate]) -> Vec<Var> {
        let tables =
            reasons.iter().filter(|gate| store.log.is_on() && gate.function != Function::And);
        let inputs = tables.flat_map(|&gate| gates.inputs(gate));
        let mut cases: Vec<Var> = inputs.map(|&input| self.classes.find(input).var()).collect();
        cases.retain(|&var| store.trail.is_unset(var));
        cases.sort_unstable();
        cases.dedup();
        cases
    }

    fn merge(
        &mut self,
        store: &mut Store,
        gates: &Gates,
        reasons: &[Gate],
        first: Lit,
        second: Lit,
    ) {
        let values = [first, second].map(|lit| store.trail.value(lit));
        if first == second || values[0] != UNSET && values[0] == values[1] {
            return;
        }
        store.counters.congruent_gates += 1;
        let cases = self.cases(store, gates, reasons);
        if first == !second {
            conclude(store, &[first], &cases);
            return conclude(store, &[!first], &cases);
        }
        for (known, other) in [(first, second), (second, first)] {
            if store.trail.value(known) != UNSET {
                return conclude(store, &[other ^ (store.trail.value(known) != TRUE)], &cases);
            }
        }
        conclude(store, &[!first, second], &cases);
        conclude(store, &[first, !second], &cases);
        let (kept, merged) = self.classes.unite(first, second);
        self.wake(merged);
        let [first, last] = self.readers[merged];
        if first != END {
            self.links[last as usize].1 = self.readers[kept][0];
            let [_, old_last] = self.readers[kept];
            self.readers[kept] = [first, if old_last == END { last } else { old_last }];
        }
    }
}

/// Adds a clause that follows by propagation under each assignment of `cases`.
fn conclude(store: &mut Store, clause: &[Lit], cases: &[Var]) {
    let free = |var: &&Var| clause.iter().all(|lit| lit.var() != **var);
    let cases: Vec<Var> = cases.iter().filter(free).copied().collect();
    // With a case proved for one value of its last variable, propagation supplies the other.
    let steps = (1..=cases.len()).rev().flat_map(|depth| {
        let cases = &cases;
        (0..1usize << (depth - 1)).map(move |signs| {
            let prefix =
                cases[..depth].iter().enumerate().map(|(at, var)| var.lit(signs >> at & 1 == 1));
            clause.iter().copied().chain(prefix).collect::<Vec<Lit>>()
        })
    });
    steps.clone().for_each(|step| store.prove(&step));
    store.derive(clause, None);
    steps.for_each(|step| store.retract(&step));
}
