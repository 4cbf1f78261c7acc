//! How much a lane constrains the formula.
//!
//! A clause weighs the product of its literals' falsities, so it gains weight when a literal is
//! struck out. A lane scores what its shortened clauses gain. In 3-SAT those are the new binary
//! clauses, each weighted by how likely it is to force something.

use std::array::from_fn;

use tertium_cnf::Lit;

use super::formula::Formula;
use super::probe::Probe;
use super::tuning::FINALISTS;
use super::weights::Weights;

/// A number for each lane of each finalist: those that suppose false, then those that suppose true.
type Row = [f32; 2 * FINALISTS];

/// What a literal contributes to the weight of its clauses. Both are 0 where it is true.
#[derive(Clone, Copy, Debug)]
struct Factors {
    /// Its falsity.
    before: Row,
    /// The same, but 1 where it is false.
    after: Row,
}

#[derive(Debug, Default)]
pub(super) struct Scorer {
    factors: Vec<Factors>,
    /// By literal: its place in `factors`. These are large, so only free literals have one.
    places: Vec<u32>,
}

impl Scorer {
    pub(super) fn new(var_count: usize) -> Self {
        Self { factors: Vec::new(), places: vec![0; 2 * var_count] }
    }

    /// For each finalist, the scores of false and of true.
    pub(super) fn score(
        &mut self,
        formula: &Formula,
        probe: &Probe,
        weights: &Weights,
    ) -> [[f32; 2]; FINALISTS] {
        let bits = |lit: Lit| {
            let half = |value| probe.truth(lit).with_value(value) as u32 & ((1 << FINALISTS) - 1);
            half(false) | half(true) << FINALISTS
        };
        self.factors.clear();
        for var in formula.vars() {
            for lit in [var.positive(), var.negative()] {
                let (is_true, is_false, falsity) = (bits(lit), bits(!lit), weights.falsity(lit));
                let before = select(is_true, [0.0; _], [falsity; _]);
                self.places[lit.index()] = self.factors.len() as u32;
                self.factors.push(Factors { before, after: select(is_false, [1.0; _], before) });
            }
        }
        let mut gains: Row = [0.0; _];
        // A binary clause that is shortened is also satisfied, by propagation.
        formula.for_each_longer(
            #[inline(always)]
            |clause| {
                let (mut before, mut after): (Row, Row) = ([1.0; _], [1.0; _]);
                for lit in clause {
                    let factors = &self.factors[self.places[lit.index()] as usize];
                    before = from_fn(|lane| before[lane] * factors.before[lane]);
                    after = from_fn(|lane| after[lane] * factors.after[lane]);
                }
                gains = from_fn(|lane| gains[lane] + (after[lane] - before[lane]));
            },
        );
        from_fn(|finalist| [gains[finalist], gains[FINALISTS + finalist]])
    }
}

/// Takes each lane from `set` or `clear`, by its bit in `bits`, without branching.
#[inline(always)]
fn select(bits: u32, set: Row, clear: Row) -> Row {
    from_fn(|lane| std::hint::select_unpredictable(bits & 1 << lane != 0, set[lane], clear[lane]))
}
