//! A record with the count of each node under some assumptions, and what can be read from that.

use std::sync::Arc;

use fastrand::Rng;
use num_bigint::BigUint;
use tertium_cnf::{Lit, Var};

use super::record::{Node, Record};
use crate::count::natural::Natural;
use crate::count::problem::Image;
use crate::count::tally::Tally;
use crate::{Error, Options};

pub(super) struct Counted {
    record: Arc<Record>,
    /// By variable of the record.
    assumed: Vec<Option<bool>>,
    /// By node.
    counts: Vec<Natural>,
    budget: Budget,
}

/// The memory that is left for numbers.
#[derive(Clone, Copy)]
struct Budget {
    left: usize,
    limit: usize,
}

impl Budget {
    fn spend(&mut self, bytes: usize) -> Result<(), Error> {
        let left = self.left.checked_sub(bytes);
        self.left = left.ok_or(Error::CompiledTooLarge { limit: self.limit })?;
        Ok(())
    }
}

impl Counted {
    /// One pass from the leaves up. `None` if there is no model under the assumptions.
    pub(super) fn new(
        record: &Arc<Record>,
        assumptions: &[Lit],
        options: &Options,
    ) -> Result<Option<Self>, Error> {
        let Some(assumed) = translate(record, assumptions)? else { return Ok(None) };
        let mut budget = Budget { left: options.compile_bytes, limit: options.compile_bytes };
        budget.spend(record.bytes() + record.node_count() * size_of::<Natural>())?;
        let mut counts: Vec<Natural> = Vec::with_capacity(record.node_count());
        for position in 0..record.node_count() {
            Error::check_seldom(&options.stop, position)?;
            let of = |child: &u32| &counts[*child as usize];
            let count = match record.node(position) {
                Node::Sum([first, second]) => of(&first).clone() + of(&second),
                Node::Product { mut settings, parts } => {
                    let free = settings.try_fold(0, |free, (var, value)| {
                        match (value, assumed[var.index()]) {
                            (None, None) => Some(free + 1),
                            (Some(value), Some(wanted)) if value != wanted => None,
                            _ => Some(free),
                        }
                    });
                    let product =
                        || parts.iter().map(of).fold(Natural::ONE, |all, part| all * part);
                    free.map_or(Natural::ZERO, |free| product() << free)
                }
            };
            budget.spend(count.heap_bytes())?;
            counts.push(count);
        }
        let counted = Self { record: Arc::clone(record), assumed, counts, budget };
        Ok(Some(counted).filter(|counted| !counted.total().is_zero()))
    }

    pub(super) fn total(&self) -> &Natural {
        self.counts.last().expect("the last node is the root")
    }

    /// For each variable with an image, the models in which it is true. One pass from the root down
    /// finds in how many ways an assignment of each node can be completed.
    pub(super) fn each(&self, options: &Options) -> Result<Vec<(Var, BigUint)>, Error> {
        let (record, total, mut budget) = (&self.record, self.total(), self.budget);
        let numbers = record.images.len() + record.var_count();
        budget.spend(numbers.saturating_mul(total.heap_bytes()))?;
        budget.spend(size_of_val(&self.counts[..]))?;
        let mut trues = vec![Natural::ZERO; record.var_count()];
        let mut completions = vec![Natural::ZERO; record.node_count() - 1];
        completions.push(Natural::ONE);
        while let Some(own) = completions.pop() {
            let position = completions.len();
            Error::check_seldom(&options.stop, position)?;
            budget.left += own.heap_bytes();
            if own.is_zero() || self.counts[position].is_zero() {
                continue;
            }
            let mut pass_on = |child: u32, ways: &Natural| {
                let slot = &mut completions[child as usize];
                budget.left += slot.heap_bytes();
                *slot += ways;
                budget.spend(slot.heap_bytes())
            };
            match record.node(position) {
                Node::Sum(children) => {
                    children.iter().try_for_each(|&child| pass_on(child, &own))?
                }
                Node::Product { settings, parts } => {
                    let (models, mut half) = (own * &self.counts[position], None);
                    for &part in parts {
                        pass_on(part, &(&models / &self.counts[part as usize]))?;
                    }
                    for (var, value) in settings {
                        trues[var.index()] += match value.or(self.assumed[var.index()]) {
                            Some(false) => continue,
                            Some(true) => &models,
                            None => half.get_or_insert_with(|| &models / &Natural::Small(2)),
                        };
                    }
                }
            }
        }
        let total = total.to_big();
        let count = |image: Image| match image {
            Image::Fixed(false) => BigUint::ZERO,
            Image::Fixed(true) => BigUint::clone(&total),
            Image::Equal(lit) if lit.is_positive() => trues[lit.var().index()].clone().into(),
            Image::Equal(lit) => &*total - &*trues[lit.var().index()].to_big(),
        };
        Ok(record.images.iter().map(|&(var, image)| (var, count(image))).collect())
    }

    /// A value for each variable with an image. Every model is as likely as any other, since at each
    /// sum the walk down takes a child in proportion to its count.
    pub(super) fn draw(&self, random: &mut Rng) -> Vec<Lit> {
        let mut values = vec![false; self.record.var_count()];
        let mut waiting = vec![self.counts.len() as u32 - 1];
        while let Some(position) = waiting.pop() {
            match self.record.node(position as usize) {
                Node::Sum([first, second]) => {
                    let ticket = self.counts[position as usize].random_below(random);
                    waiting.push(if ticket < self.counts[first as usize] { first } else { second });
                }
                Node::Product { settings, parts } => {
                    waiting.extend(parts);
                    for (var, value) in settings {
                        let known = value.or(self.assumed[var.index()]);
                        values[var.index()] = known.unwrap_or_else(|| random.bool());
                    }
                }
            }
        }
        let value = |image: Image| match image {
            Image::Fixed(value) => value,
            Image::Equal(lit) => values[lit.var().index()] == lit.is_positive(),
        };
        self.record.images.iter().map(|&(var, image)| var.lit(value(image))).collect()
    }
}

/// The values that assumptions give to the variables of a record, or `None` if they clash there.
fn translate(record: &Record, assumptions: &[Lit]) -> Result<Option<Vec<Option<bool>>>, Error> {
    let (mut assumed, mut fits) = (vec![None; record.var_count()], true);
    for &lit in assumptions {
        let found = record.images.binary_search_by_key(&lit.var(), |&(var, _)| var);
        fits &= match record.images[found.map_err(|_| Error::NotCompiled(lit.var()))?].1 {
            Image::Fixed(value) => value == lit.is_positive(),
            Image::Equal(image) => {
                let value = image.is_positive() == lit.is_positive();
                assumed[image.var().index()].replace(value) != Some(!value)
            }
        };
    }
    Ok(fits.then_some(assumed))
}
