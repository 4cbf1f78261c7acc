//! What a search ends with.

use std::fmt;

use crate::{Lit, Var};

/// A value for each of the first [`Model::var_count`] variables, one bit each.
/// Variables beyond them read as false.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub struct Model {
    /// Bits from `var_count` on are zero.
    words: Vec<u64>,
    var_count: usize,
}

impl Model {
    /// The model in which all of `var_count` variables are false.
    pub fn new(var_count: usize) -> Self {
        Self { words: vec![0; var_count.div_ceil(64)], var_count }
    }

    /// How many variables it covers.
    #[inline]
    pub fn var_count(&self) -> usize {
        self.var_count
    }

    /// Drops variables from the end, or adds false ones.
    pub fn resize(&mut self, var_count: usize) {
        self.words.resize(var_count.div_ceil(64), 0);
        self.var_count = var_count;
        if let (Some(last), used @ 1..) = (self.words.last_mut(), var_count % 64) {
            *last &= (1 << used) - 1;
        }
    }

    /// The value of a variable.
    #[inline]
    pub fn value(&self, var: Var) -> bool {
        let index = var.index();
        self.words.get(index / 64).is_some_and(|word| word >> (index % 64) & 1 == 1)
    }

    /// Whether `lit` is true.
    #[inline]
    pub fn satisfies(&self, lit: Lit) -> bool {
        self.value(lit.var()) == lit.is_positive()
    }

    /// Makes `lit` true, growing to cover its variable.
    #[inline]
    pub fn set(&mut self, lit: Lit) {
        let index = lit.var().index();
        if index >= self.var_count {
            self.resize(index + 1);
        }
        let word = &mut self.words[index / 64];
        *word = *word & !(1 << (index % 64)) | u64::from(lit.is_positive()) << (index % 64);
    }

    /// The true literal of each variable, in order.
    pub fn literals(&self) -> impl ExactSizeIterator<Item = Lit> + Clone {
        (0..self.var_count).map(Var::new).map(|var| var.lit(self.value(var)))
    }
}

/// Collects the values of variables 0, 1, 2 and so on.
impl FromIterator<bool> for Model {
    #[inline]
    fn from_iter<I: IntoIterator<Item = bool>>(values: I) -> Self {
        let mut model = Self::default();
        let mut word = 0;
        for value in values {
            word |= u64::from(value) << (model.var_count % 64);
            model.var_count += 1;
            if model.var_count.is_multiple_of(64) {
                model.words.push(std::mem::take(&mut word));
            }
        }
        assert!(model.var_count <= Var::LIMIT, "variable count above the limit");
        model.words.resize(model.var_count.div_ceil(64), word);
        model
    }
}

impl fmt::Debug for Model {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_list().entries(self.literals()).finish()
    }
}

/// The answer to "can these clauses all be true?".
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Answer {
    /// Yes, under this model.
    Sat(Model),
    /// No (under the assumptions, if there were any).
    Unsat,
    /// The search was stopped, or used up its budget.
    Unknown,
}

impl Answer {
    /// The model, if there is one.
    pub fn model(&self) -> Option<&Model> {
        match self {
            Self::Sat(model) => Some(model),
            Self::Unsat | Self::Unknown => None,
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shrinking_forgets_the_dropped_values() {
        let mut model: Model = std::iter::repeat_n(true, 130).collect();
        model.resize(70);
        model.resize(130);
        assert_eq!(model, (0..130).map(|index| index < 70).collect());
        model.set(Var::new(69).negative());
        assert!(model.value(Var::new(68)) && !model.value(Var::new(69)));
    }
}
