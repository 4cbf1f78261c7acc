//! Runs a program on blocks of 4096 assignments.
//!
//! There is one portable loop, which the compiler vectorises. On x86-64 it is compiled for AVX2 and
//! AVX-512 as well, and the processor's widest is chosen at run time.

use std::array;

use super::program::{BLOCK_OVERHEAD, FIRST_INPUT, LANE_INPUTS, Program, STEPS_PER_TICK, Step};
use super::table::{COLUMNS, FORMS, WORD_INPUTS};

/// Words in a cache line, and in the widest vector.
const LINE: usize = 8;
const LINES: usize = (1 << LANE_INPUTS) / 64 / LINE;
/// Steps between two looks at the budget.
const BURST: u64 = 20_000;

#[derive(Clone, Copy)]
#[repr(align(64))]
struct Block([[u64; LINE]; LINES]);

impl Block {
    #[inline(always)]
    fn filled(value: bool) -> Self {
        Self([[0u64.wrapping_sub(u64::from(value)); LINE]; LINES])
    }

    /// The block in which each lane has this bit of its own number.
    fn lane_bit(bit: usize) -> Self {
        let word = |number: usize| match COLUMNS.get(bit) {
            Some(&column) => column,
            None => 0u64.wrapping_sub((number >> (bit - WORD_INPUTS) & 1) as u64),
        };
        Self(array::from_fn(|line| array::from_fn(|place| word(LINE * line + place))))
    }

    #[inline(always)]
    fn is_zero(&self) -> bool {
        self.0.as_flattened().iter().fold(0, |any, word| any | word) == 0
    }

    fn first_lane(&self) -> Option<usize> {
        let (number, word) =
            self.0.as_flattened().iter().enumerate().find(|(_, word)| **word != 0)?;
        Some(64 * number + word.trailing_zeros() as usize)
    }
}

pub(super) struct Machine {
    slots: Vec<Block>,
}

impl Machine {
    pub(super) fn new(program: &Program) -> Self {
        let mut slots = vec![Block::filled(false); program.slot_count];
        slots[1] = Block::filled(true);
        (0..LANE_INPUTS).for_each(|bit| slots[FIRST_INPUT + bit] = Block::lane_bit(bit));
        Self { slots }
    }

    /// Rules out blocks from `counter` on for a short while, or stops at one and gives its lane
    /// that meets all constraints. Also returns the ticks that this took.
    #[allow(unsafe_code)]
    pub(super) fn advance(
        &mut self,
        program: &Program,
        counter: &mut u64,
    ) -> (Option<usize>, usize) {
        #[cfg(target_arch = "x86_64")]
        if is_x86_feature_detected!("avx512f") {
            // SAFETY: the processor has the one feature that the function is compiled for.
            return unsafe { self.run_avx512(program, counter) };
        } else if is_x86_feature_detected!("avx2") {
            // SAFETY: the processor has the one feature that the function is compiled for.
            return unsafe { self.run_avx2(program, counter) };
        }
        self.run(program, counter)
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx512f")]
    fn run_avx512(&mut self, program: &Program, counter: &mut u64) -> (Option<usize>, usize) {
        self.run(program, counter)
    }

    #[cfg(target_arch = "x86_64")]
    #[target_feature(enable = "avx2")]
    fn run_avx2(&mut self, program: &Program, counter: &mut u64) -> (Option<usize>, usize) {
        self.run(program, counter)
    }

    #[inline(always)]
    fn run(&mut self, program: &Program, counter: &mut u64) -> (Option<usize>, usize) {
        let slots = &mut self.slots[..];
        let (mut work, mut found) = (0, None);
        'blocks: while work < BURST && *counter < program.block_count() {
            work += BLOCK_OVERHEAD;
            for bit in 0..program.starts.len().min(counter.trailing_zeros() as usize + 1) {
                slots[FIRST_INPUT + LANE_INPUTS + bit] = Block::filled(*counter >> bit & 1 == 1);
            }
            for step in &program.steps[program.start(*counter)..] {
                work += 1;
                dispatch(step, slots);
                if let Some(level) = step.checks
                    && slots[step.result as usize].is_zero()
                {
                    *counter = ((*counter >> level) + 1) << level;
                    continue 'blocks;
                }
            }
            found = slots[program.survivors].first_lane();
            break;
        }
        (found, (work / STEPS_PER_TICK) as usize)
    }
}

#[inline(always)]
fn dispatch(step: &Step, slots: &mut [Block]) {
    macro_rules! by_form {
        ($($form:literal)*) => {
            match usize::from(step.form) {
                $($form => apply::<{ FORMS[$form] }>(step, slots),)*
                _ => unreachable!("there are forty forms"),
            }
        };
    }
    by_form!(0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 25 26 27 28 29 30 31 32 33 34 35 36 37 38 39);
}

/// The result may share a slot with an operand: each line is read before it is written.
#[inline(always)]
fn apply<const TABLE: u8>(step: &Step, slots: &mut [Block]) {
    let [first, second, third] = step.operands;
    for line in 0..LINES {
        let mut words = slots[first as usize].0[line];
        let (seconds, thirds) = (slots[second as usize].0[line], slots[third as usize].0[line]);
        for place in 0..LINE {
            let (first, second) = (words[place], seconds[place]);
            let change = binary(TABLE ^ TABLE >> 4, first, second);
            words[place] = binary(TABLE, first, second) ^ change & thirds[place];
        }
        slots[step.result as usize].0[line] = words;
    }
}

/// The function in the low four bits of `table`.
#[inline(always)]
fn binary(table: u8, first: u64, second: u64) -> u64 {
    let row = |row: u8| 0u64.wrapping_sub(u64::from(table >> row & 1));
    let unary = |low: u64, high: u64| low ^ (low ^ high) & first;
    let (low, high) = (unary(row(0), row(1)), unary(row(2), row(3)));
    low ^ (low ^ high) & second
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_portable_and_the_chosen_loop_compute_every_form() {
        for (form, table) in (0..).zip(FORMS) {
            // One input varies within a word, one within a line, and one between lines.
            let bits = [0, 7, 11];
            let operands = bits.map(|bit| (FIRST_INPUT + bit) as u32);
            let result = FIRST_INPUT + LANE_INPUTS;
            let steps = vec![Step { form, checks: Some(0), operands, result: result as u32 }];
            let (starts, slot_count) = (Vec::new(), result + 1);
            let program =
                Program { steps, starts, bits: Vec::new(), slot_count, survivors: result };
            for run in [Machine::run, Machine::advance] {
                let mut machine = Machine::new(&program);
                run(&mut machine, &program, &mut 0);
                let words = machine.slots[result].0.as_flattened();
                for lane in 0..1 << LANE_INPUTS {
                    let row = bits.iter().rev().fold(0, |row, bit| row << 1 | lane >> bit & 1);
                    assert_eq!(words[lane / 64] >> (lane % 64) & 1, u64::from(table >> row & 1));
                }
            }
        }
    }
}
