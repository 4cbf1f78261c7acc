//! How constrained each literal is, and which variables are worth probing.
//!
//! A literal is *needed* by a clause to the extent that the clause's other literals are likely to be
//! false, and it is likely to be false to the extent that its opposite is needed. Each node does
//! one round of this, from its parent's values, which sees much further than counting occurrences.

use tertium_cnf::{Lit, Var};

use super::formula::Formula;
use super::lanes::CANDIDATES;
use super::tuning::{
    FALSITY_DAMPING, FALSITY_DIVISOR, FALSITY_FLOOR, FINALISTS, INITIAL_FALSITY, RANK_SUM_SHARE,
};

#[derive(Debug)]
pub(super) struct Weights {
    /// By literal: how likely it is to be false. Above 0 and at most 1, so that products are finite.
    falsity: Vec<f32>,
    /// By literal: the sum, over its clauses, of the product of the other literals' falsities.
    need: Vec<f32>,
    /// A rank in the upper half and a variable in the lower, so that the best sort first.
    ranked: Vec<u64>,
}

impl Weights {
    pub(super) fn new(var_count: usize) -> Self {
        let falsity = vec![INITIAL_FALSITY; 2 * var_count];
        Self { falsity, need: vec![0.0; 2 * var_count], ranked: Vec::new() }
    }

    pub(super) fn falsity(&self, lit: Lit) -> f32 {
        self.falsity[lit.index()]
    }

    pub(super) fn need(&self, lit: Lit) -> f32 {
        self.need[lit.index()]
    }

    pub(super) fn update(&mut self, formula: &Formula) {
        let need = self.need.as_mut_slice();
        let falsity = &mut self.falsity[..need.len()];
        for var in formula.vars() {
            need.as_chunks_mut().0[var.index()] = [0.0; 2];
        }
        formula.for_each(
            #[inline(always)]
            |clause| match *clause {
                [first, second] => {
                    need[first.index()] += falsity[second.index()];
                    need[second.index()] += falsity[first.index()];
                }
                _ => {
                    let product: f32 = clause.iter().map(|lit| falsity[lit.index()]).product();
                    for lit in clause {
                        need[lit.index()] += product / falsity[lit.index()];
                    }
                }
            },
        );
        let needs = |var: &Var| need.as_chunks::<2>().0[var.index()];
        let total: f32 = formula.vars().iter().map(needs).map(|[yes, no]| yes + no).sum();
        let scale = 2.0 * formula.vars().len() as f32 / total.max(f32::EPSILON);
        for var in formula.vars() {
            let [yes, no] = needs(var).map(|need| need * scale);
            let divisor = FALSITY_DIVISOR + FALSITY_DAMPING * (yes + no);
            falsity.as_chunks_mut().0[var.index()] =
                [no, yes].map(|opposite| ((FALSITY_FLOOR + opposite) / divisor).min(1.0));
        }
    }

    /// The variables that are most needed both ways, with the finalists first.
    pub(super) fn preselect(&mut self, formula: &Formula) -> impl Iterator<Item = Var> + Clone {
        self.ranked.clear();
        self.ranked.extend(formula.vars().iter().map(|var| {
            let [yes, no] = self.need.as_chunks().0[var.index()];
            // Floats that are not negative are ordered as their bits are.
            let rank = (yes * no + RANK_SUM_SHARE * (yes + no)).to_bits();
            u64::from(!rank) << 32 | var.index() as u64
        }));
        if self.ranked.len() > CANDIDATES {
            self.ranked.select_nth_unstable(CANDIDATES);
            self.ranked.truncate(CANDIDATES);
        }
        if self.ranked.len() > FINALISTS {
            self.ranked.select_nth_unstable(FINALISTS);
        }
        self.ranked.iter().map(|&entry| Var::new(entry as u32 as usize))
    }

    pub(super) fn save(&self, formula: &mut Formula) {
        let mut saved = std::mem::take(&mut formula.saved_weights);
        saved.extend(formula.vars().iter().map(|var| self.falsity.as_chunks().0[var.index()]));
        formula.saved_weights = saved;
    }

    pub(super) fn restore(&mut self, formula: &Formula) {
        for (var, &saved) in formula.vars().iter().zip(&formula.saved_weights) {
            self.falsity.as_chunks_mut().0[var.index()] = saved;
        }
    }
}
