//! Picks few variables from which all others can be computed.
//!
//! Any pick is sound; only the cost of the simulation depends on it. The first guess takes the
//! busiest variables that are not the outputs of AND gates. Then each is dropped if the others
//! determine it, which also runs gates backward from fixed outputs, as in factoring. While
//! many inputs remain, this is tried again in a perturbed order.

use std::cmp::Reverse;

use tertium_cnf::Var;

use super::closure::{Closure, Step};
use super::cover::{Cover, others};
use crate::budget::{Budget, Exhausted};
use crate::store::{Formula, Marks};

/// The most inputs of a circuit that is simulated.
const MAX_INPUTS: usize = 40;
/// Up to this many inputs, another attempt may still get below the limit.
const NEAR_MISS: usize = 56;
/// A guess is given up at this many inputs, and one more for every so many variables.
const LEAST_GUESSES: usize = 280;
const VARIABLES_PER_GUESS: usize = 60;
const ATTEMPTS: usize = 8;
/// With this many inputs, simulating costs about as much as another attempt.
const FEW_INPUTS: usize = 24;

pub(super) fn find(formula: &Formula, budget: &mut Budget) -> Result<Option<Vec<Step>>, Exhausted> {
    let mut cover = Cover::new(formula.var_count);
    let closure = Closure::new(formula, &mut cover, budget)?;
    let marks = Marks::new(2 * formula.var_count);
    let mut search = Search { formula, closure, cover, marks, budget };
    let mut random = fastrand::Rng::with_seed(0);
    let mut best = Vec::new();
    for attempt in 0..ATTEMPTS {
        let noise = || if attempt == 0 { 1 } else { random.usize(8..8 + 2 * attempt) };
        match search.attempt(noise)? {
            Some(inputs) if attempt == 0 || inputs.len() < best.len() => best = inputs,
            // Two attempts that agree have most likely both found the least.
            Some(inputs) if inputs.len() == best.len() => break,
            None if attempt == 0 => return Ok(None),
            _ => {}
        }
        if best.len() <= FEW_INPUTS {
            break;
        }
    }
    if best.len() > MAX_INPUTS {
        return Ok(None);
    }
    search.add(&best)?;
    Ok(search.closure.is_complete().then_some(search.closure.steps))
}

struct Search<'a> {
    formula: &'a Formula,
    closure: Closure<'a>,
    cover: Cover,
    marks: Marks,
    budget: &'a mut Budget,
}

impl Search<'_> {
    fn add(&mut self, vars: &[Var]) -> Result<(), Exhausted> {
        for &var in vars {
            if !self.closure.is_known(var) {
                self.closure.add_input(var, &mut self.cover, self.budget)?;
            }
        }
        Ok(())
    }

    /// Finds a set of inputs of which none can be dropped, and leaves the closure as it was.
    fn attempt(&mut self, noise: impl FnMut() -> usize) -> Result<Option<Vec<Var>>, Exhausted> {
        let start = self.closure.steps.len();
        let guesses = self.guess(noise)?;
        self.closure.undo(start, self.budget)?;
        let Some(guesses) = guesses else { return Ok(None) };
        let mut inputs = Vec::new();
        self.keep_needed(&guesses, &mut inputs)?;
        Ok((inputs.len() <= NEAR_MISS).then_some(inputs))
    }

    /// `noise` gives a factor for each variable's number of occurrences.
    fn guess(&mut self, mut noise: impl FnMut() -> usize) -> Result<Option<Vec<Var>>, Exhausted> {
        let mut busiest: Vec<Var> = (0..self.formula.var_count).map(Var::new).collect();
        busiest.retain(|&var| !self.closure.is_known(var));
        self.budget.spend(3 * busiest.len())?;
        busiest.sort_by_cached_key(|&var| Reverse(self.closure.occurrence_count(var) * noise()));
        let mut guesses = Vec::new();
        for choosy in [true, false] {
            for &var in &busiest {
                if self.closure.is_known(var) || choosy && self.is_and_output(var)? {
                    continue;
                }
                if guesses.len() > LEAST_GUESSES + busiest.len() / VARIABLES_PER_GUESS {
                    return Ok(None);
                }
                guesses.push(var);
                self.add(&[var])?;
            }
        }
        Ok(Some(guesses))
    }

    fn is_and_output(&mut self, var: Var) -> Result<bool, Exhausted> {
        let Self { formula, marks, budget, .. } = self;
        let occurrences = formula.occurrences(budget)?;
        for output in [var.positive(), var.negative()] {
            let [with, against] = [output, !output].map(|lit| &occurrences[lit.index()]);
            budget.scan(with.len() + against.len())?;
            let clause = |&index: &u32| &formula.clauses[index as usize];
            marks.clear();
            for binary in against.iter().map(clause).filter(|clause| clause.len() == 2) {
                others(binary, var).for_each(|input| marks.set((!input).index(), 0));
            }
            if with
                .iter()
                .map(clause)
                .filter(|clause| clause.len() > 2)
                .any(|clause| others(clause, var).all(|lit| marks.contains(lit.index())))
            {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Appends those of `vars` that the others, with the present inputs, do not determine, until
    /// there are too many. Halving shares the work; the depth is the logarithm of their number.
    fn keep_needed(&mut self, vars: &[Var], needed: &mut Vec<Var>) -> Result<(), Exhausted> {
        if self.closure.is_complete() {
            return Ok(());
        }
        if vars.len() < 2 {
            needed.extend(vars);
            return Ok(());
        }
        let (first, second) = vars.split_at(vars.len() / 2);
        let (start, before) = (self.closure.steps.len(), needed.len());
        self.add(second)?;
        self.keep_needed(first, needed)?;
        self.closure.undo(start, self.budget)?;
        if needed.len() > NEAR_MISS {
            return Ok(());
        }
        self.add(&needed[before..])?;
        self.keep_needed(second, needed)?;
        self.closure.undo(start, self.budget)
    }
}
