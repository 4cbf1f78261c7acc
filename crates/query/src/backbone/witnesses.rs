//! Evaluating the input itself under 64 assignments at a time.

use tertium_cnf::{Lit, Model, Var};

use crate::dense::Dense;
use crate::input::literal_word;
use crate::{Error, Input, Options};

/// Checks the models that rule out candidates, and finds more of them close by.
pub(super) struct Witnesses<'a> {
    input: Input<'a>,
    dense: &'a Dense,
    options: &'a Options,
    /// For each variable under its new number, its value in the last models, one in each bit.
    words: Vec<u64>,
    unchecked: u32,
    swap_calls: u32,
}

impl<'a> Witnesses<'a> {
    pub(super) fn new(input: Input<'a>, dense: &'a Dense, options: &'a Options) -> Self {
        let words = vec![0; dense.cnf.var_count()];
        Self { input, dense, options, words, unchecked: 0, swap_calls: 0 }
    }

    /// Takes a model, which is checked by the next [`Witnesses::check`] at the latest.
    pub(super) fn add(&mut self, model: &Model) -> Result<(), Error> {
        for (index, word) in self.words.iter_mut().enumerate() {
            *word = *word << 1 | u64::from(model.value(Var::new(index)));
        }
        self.unchecked += 1;
        if self.unchecked == u64::BITS { self.check() } else { Ok(()) }
    }

    pub(super) fn check(&mut self) -> Result<(), Error> {
        let is_right = self.passing(&self.words).trailing_ones() >= self.unchecked;
        self.unchecked = 0;
        if is_right { Ok(()) } else { Err(Error::WrongModel) }
    }

    /// Drops the last candidates that can be false in place of `falsified`, with all else as in
    /// `model`. The options of a large choice would otherwise take a search each.
    /// While this yields nothing, it is tried ever more seldom.
    pub(super) fn swap(
        &mut self,
        model: &Model,
        falsified: Lit,
        candidates: &mut Vec<Lit>,
    ) -> Result<(), Error> {
        self.swap_calls += 1;
        let mut is_fruitful = self.swap_calls.is_power_of_two();
        while is_fruitful {
            Error::check(&self.options.stop)?;
            let value = |index| if model.value(Var::new(index)) { u64::MAX } else { 0 };
            let mut words: Vec<u64> = (0..self.words.len()).map(value).collect();
            words[falsified.var().index()] ^= u64::MAX;
            let batch = candidates.split_off(candidates.len().saturating_sub(u64::BITS as usize));
            for (lane, lit) in batch.iter().enumerate() {
                words[lit.var().index()] ^= 1 << lane;
            }
            let (passing, before) = (self.passing(&words), candidates.len());
            let lanes = batch.iter().enumerate();
            candidates
                .extend(lanes.filter(|(lane, _)| passing >> lane & 1 == 0).map(|(_, lit)| lit));
            is_fruitful = 2 * (candidates.len() - before) < batch.len();
            if is_fruitful {
                self.swap_calls = 0;
            }
        }
        Ok(())
    }

    /// The lanes in which the input and the assumptions hold.
    fn passing(&self, words: &[u64]) -> u64 {
        let word = |var| self.dense.find(var).map_or(0, |new| words[new.index()]);
        let assumed = self.options.assumptions.iter().map(|&lit| literal_word(lit, word));
        assumed.fold(self.input.holds_words(word), |all, word| all & word)
    }
}
