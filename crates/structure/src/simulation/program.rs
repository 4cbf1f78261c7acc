//! The order in which a circuit's functions are computed, and where their values are kept.
//!
//! Twelve inputs vary across the lanes of a block; the others are the bits of a counter. A step's
//! level is the lowest counter bit that it depends on, and steps are sorted from the highest level
//! down. So when the counter moves only a suffix runs again, and a constraint that fails in every
//! lane rules out all values of the bits below its level.

use std::cmp::Reverse;

use tertium_cnf::Lit;

use super::circuit::Circuit;
use super::mapping::{Cut, best_cuts};
use super::table::{FORMS, ORDERS, moved, with_negated};
use crate::budget::{Budget, Exhausted};

pub(super) const LANE_INPUTS: usize = 12;
pub(super) const STEPS_PER_TICK: u64 = 2;
/// What moving the counter costs, in steps.
pub(super) const BLOCK_OVERHEAD: u64 = 4;

/// Slots 0 and 1 hold zeros and ones, and the input with bit `i` is in slot `FIRST_INPUT + i`.
pub(super) const FIRST_INPUT: usize = 2;

#[derive(Clone, Copy)]
pub(super) struct Step {
    /// Which of `FORMS` it computes.
    pub(super) form: u8,
    /// For a constraint, its level. Its result is the lanes that meet all constraints so far.
    pub(super) checks: Option<u8>,
    pub(super) operands: [u32; 3],
    pub(super) result: u32,
}

pub(super) struct Program {
    pub(super) steps: Vec<Step>,
    /// For each counter bit, the first step whose level is at most that.
    pub(super) starts: Vec<usize>,
    /// For each input, its bit in an assignment: the lane's number below, the counter above.
    pub(super) bits: Vec<usize>,
    pub(super) slot_count: usize,
    /// The slot with the lanes that meet all constraints.
    pub(super) survivors: usize,
}

/// A node of the graph or a constraint, which are numbered after the nodes.
struct Task {
    node: usize,
    leaves: [u32; 3],
    table: u8,
    level: usize,
}

impl Program {
    pub(super) fn compile(circuit: &Circuit, budget: &mut Budget) -> Result<Self, Exhausted> {
        let Circuit { graph, constraints, .. } = circuit;
        let cuts = best_cuts(graph, constraints, budget)?;
        budget.spend(cuts.len() * (4 + graph.input_count / 2))?;
        let mut supports = vec![0];
        supports.extend((0..graph.input_count).map(|input| 1u64 << input));
        for cut in &cuts[graph.first_gate()..] {
            supports.push(cut.leaves.iter().fold(0, |all, &leaf| all | supports[leaf as usize]));
        }
        let needed = tasks(&cuts, graph.first_gate(), constraints, |_| 0);
        let counted = counter_inputs(
            needed.iter().filter_map(|task| supports.get(task.node).copied()).collect(),
            graph.input_count,
        );
        let level = |node: usize| {
            counted
                .iter()
                .position(|input| supports[node] >> input & 1 == 1)
                .unwrap_or(counted.len())
        };
        let mut constraints = constraints.clone();
        constraints.sort_by_cached_key(|signal| (Reverse(level(signal.var().index())), *signal));
        constraints.dedup();
        let mut tasks = tasks(&cuts, graph.first_gate(), &constraints, level);
        tasks.sort_by_key(|task| Reverse(task.level));

        let mut lanes = 0..;
        let bit = |input| match counted.iter().position(|&other| other == input) {
            Some(bit) => Some(LANE_INPUTS + bit),
            None => lanes.next(),
        };
        let mut program = Self {
            steps: Vec::new(),
            starts: (0..counted.len())
                .map(|bit| tasks.partition_point(|task| task.level > bit))
                .collect(),
            bits: (0..graph.input_count).filter_map(bit).collect(),
            slot_count: FIRST_INPUT + LANE_INPUTS + counted.len(),
            survivors: 1,
        };
        program.allocate(&tasks, cuts.len(), cuts.len() + constraints.len());
        Ok(program)
    }

    /// Turns tasks into steps. A slot is used again once its value is dead, unless a lower level
    /// reads it, since that runs again without the step that wrote it.
    fn allocate(&mut self, tasks: &[Task], first_check: usize, node_count: usize) {
        let mut last_reader = vec![0; node_count];
        for (place, task) in tasks.iter().enumerate() {
            task.leaves.iter().for_each(|&leaf| last_reader[leaf as usize] = place);
        }
        // Each node's slot, and whether that holds its negation.
        let mut homes = vec![(0, true); node_count];
        for (input, bit) in self.bits.iter().enumerate() {
            homes[1 + input] = ((FIRST_INPUT + bit) as u32, false);
        }
        let mut temporary = vec![false; node_count];
        let mut vacant = Vec::new();
        for (place, task) in tasks.iter().enumerate() {
            let is_check = task.node >= first_check;
            let mut table = task.table;
            let mut slots = task.leaves.map(|leaf| homes[leaf as usize].0);
            for (input, leaf) in task.leaves.into_iter().map(|leaf| leaf as usize).enumerate() {
                if is_check && leaf == 0 && input == 1 {
                    // The first constraint starts from all lanes, and its result is not negated.
                    slots[input] = 1;
                } else if homes[leaf].1 {
                    table = with_negated(table, input);
                }
                if last_reader[leaf] == place && std::mem::take(&mut temporary[leaf]) {
                    vacant.push(slots[input]);
                }
            }
            let negated = table & 1 == 1;
            let (form, operands) = normal_form(if negated { !table } else { table }, slots);
            let result = vacant.pop().unwrap_or_else(|| {
                self.slot_count += 1;
                self.slot_count as u32 - 1
            });
            homes[task.node] = (result, negated);
            temporary[task.node] = tasks[last_reader[task.node]].level == task.level;
            if is_check {
                self.survivors = result as usize;
            }
            self.steps.push(Step {
                form,
                checks: is_check.then_some(task.level as u8),
                operands,
                result,
            });
        }
    }

    pub(super) fn block_count(&self) -> u64 {
        1 << self.starts.len()
    }

    /// The first step that has to run when the counter has just reached this value.
    #[inline]
    pub(super) fn start(&self, counter: u64) -> usize {
        self.starts.get(counter.trailing_zeros() as usize).copied().unwrap_or(0)
    }

    /// The ticks that the blocks from `counter` on take, with none cut short.
    pub(super) fn cost_from(&self, counter: u64) -> u64 {
        let left = self.block_count() - counter;
        let mut steps = left * BLOCK_OVERHEAD;
        let mut end = self.steps.len();
        for (bit, &start) in self.starts.iter().enumerate() {
            steps += (left >> bit) * (end - start) as u64;
            end = start;
        }
        (steps + u64::from(counter == 0) * end as u64).div_ceil(STEPS_PER_TICK)
    }
}

/// Each constraint, after those functions below it that earlier ones did not need.
fn tasks(
    cuts: &[Cut],
    first_gate: usize,
    constraints: &[Lit],
    level: impl Fn(usize) -> usize,
) -> Vec<Task> {
    let mut tasks = Vec::new();
    let mut done: Vec<bool> = (0..cuts.len()).map(|node| node < first_gate).collect();
    let mut previous = 0;
    for (signal, check) in constraints.iter().zip(cuts.len()..) {
        let root = signal.var().index();
        let mut path = vec![root];
        while let Some(&node) = path.last() {
            let Cut { leaves, table, .. } = cuts[node];
            if let Some(&leaf) = leaves.iter().find(|&&leaf| !done[leaf as usize]) {
                path.push(leaf as usize);
                continue;
            }
            path.pop();
            if !std::mem::replace(&mut done[node], true) {
                tasks.push(Task { node, leaves, table, level: level(node) });
            }
        }
        // The signal, and the constraint before this one.
        let table = if signal.is_positive() { 0b1000_1000 } else { 0b0100_0100 };
        let leaves = [root as u32, std::mem::replace(&mut previous, check as u32), 0];
        tasks.push(Task { node: check, leaves, table, level: level(root) });
    }
    tasks
}

/// The inputs for the counter, from its lowest bit: each is the one on which the fewest of the
/// remaining functions depend.
fn counter_inputs(mut supports: Vec<u64>, input_count: usize) -> Vec<usize> {
    let mut open: Vec<usize> = (0..input_count).collect();
    let mut counted = Vec::new();
    while open.len() > LANE_INPUTS {
        let users =
            |input: usize| supports.iter().filter(|&&inputs| inputs >> input & 1 == 1).count();
        open.sort_by_cached_key(|&input| Reverse(users(input)));
        counted.extend(open.pop());
        supports.retain(|inputs| inputs >> counted[counted.len() - 1] & 1 == 0);
    }
    counted
}

/// The form that computes an even table, and its operands in the order that it takes them.
fn normal_form(table: u8, slots: [u32; 3]) -> (u8, [u32; 3]) {
    let least =
        |best: [usize; 3], next| if moved(table, next) < moved(table, best) { next } else { best };
    let places = ORDERS.into_iter().fold(ORDERS[0], least);
    let mut operands = [0; 3];
    (0..3).for_each(|input| operands[places[input]] = slots[input]);
    (FORMS.partition_point(|&form| form < moved(table, places)) as u8, operands)
}
