//! Picks few variables from which all others can be computed.
//!
//! Any pick is sound; only the cost of the simulation depends on it. A guess takes the inputs of
//! tables, then the busiest variables that are not the outputs of AND gates. Each is then dropped if
//! the others determine it, which also runs gates backward from fixed outputs, as in factoring.
//! While many inputs remain, this is tried again in a perturbed order.

use std::cmp::Reverse;

use fastrand::Rng;
use tertium_cnf::Var;

use super::closure::{Closure, Step};
use super::cover::{Cover, others};
use super::relations::Relations;
use crate::budget::{Budget, Exhausted};
use crate::store::{Formula, Marks};

/// The most inputs of a circuit that is simulated.
const MAX_INPUTS: usize = 40;
/// Up to this many inputs, another attempt may still get below the limit.
const NEAR_MISS: usize = 64;
/// A guess is given up at this many inputs, and one more for every so many variables.
const LEAST_GUESSES: usize = 280;
const VARIABLES_PER_GUESS: usize = 60;
const ATTEMPTS: usize = 8;
/// Tables can be read in many directions, so far more attempts differ.
const ATTEMPTS_WITH_TABLES: usize = 64;
/// Attempts end once they have cost a fraction of a simulation: a tick for every variable and every
/// this many assignments.
const ASSIGNMENTS_PER_TICK: u128 = 1 << 16;

pub(super) fn find(
    formula: &Formula,
    relations: &Relations,
    budget: &mut Budget,
) -> Result<Option<Vec<Step>>, Exhausted> {
    let start = budget.spent();
    let mut cover = Cover::new(formula.var_count);
    let closure = Closure::new(formula, relations, &mut cover, budget)?;
    let (marks, random) = (Marks::new(2 * formula.var_count), Rng::with_seed(0));
    let mut search = Search { formula, relations, closure, cover, marks, random, budget };
    let Some(mut best) = search.attempt(0)? else { return Ok(None) };
    let has_tables = !relations.list.is_empty();
    for attempt in 1..if has_tables { ATTEMPTS_WITH_TABLES } else { ATTEMPTS } {
        let allowance = ((formula.var_count as u128) << best.len()) / ASSIGNMENTS_PER_TICK;
        if u128::from(search.budget.spent() - start) > allowance {
            break;
        }
        let Some(inputs) = search.attempt(attempt.min(ATTEMPTS))? else { continue };
        if inputs.len() < best.len() {
            best = inputs;
        } else if inputs.len() == best.len() && !has_tables {
            // Two attempts that agree have most likely both found the least.
            break;
        }
    }
    if best.len() > MAX_INPUTS {
        return Ok(None);
    }
    search.add(&best)?;
    // Definitions are found with bounded effort, so in another order a few may be missed.
    let fits = search.guess(0)?.is_some_and(|more| best.len() + more.len() <= MAX_INPUTS);
    Ok((fits && search.closure.is_complete()).then_some(search.closure.steps))
}

struct Search<'a> {
    formula: &'a Formula,
    relations: &'a Relations,
    closure: Closure<'a>,
    cover: Cover,
    marks: Marks,
    random: Rng,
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
    fn attempt(&mut self, noise: usize) -> Result<Option<Vec<Var>>, Exhausted> {
        let start = self.closure.steps.len();
        let guesses = self.guess(noise)?;
        self.closure.undo(start, self.budget)?;
        let Some(guesses) = guesses else { return Ok(None) };
        let mut inputs = Vec::new();
        self.keep_needed(&guesses, &mut inputs)?;
        Ok((inputs.len() <= NEAR_MISS).then_some(inputs))
    }

    /// A factor between 1 and `1 + noise / 4`, times 8.
    fn factor(&mut self, noise: usize) -> usize {
        self.random.usize(8..=8 + 2 * noise)
    }

    /// Completes relations one by one, each time the one that determines most for each input.
    fn guess_tables(&mut self, noise: usize) -> Result<Vec<Var>, Exhausted> {
        let mut guesses = Vec::new();
        while guesses.len() <= LEAST_GUESSES {
            let mut best = (0, Vec::new());
            for (number, relation) in self.relations.list.iter().enumerate() {
                let mut vars = relation.completion(self.closure.sources[number], self.budget)?;
                vars.retain(|&var| !self.closure.is_known(var));
                if vars.is_empty() {
                    continue;
                }
                let start = self.closure.steps.len();
                self.add(&vars)?;
                let gain = (self.closure.steps.len() - start) * self.factor(noise) / vars.len();
                self.closure.undo(start, self.budget)?;
                best = best.max((gain, vars));
            }
            if best.1.is_empty() {
                break;
            }
            self.add(&best.1)?;
            guesses.extend(best.1);
        }
        Ok(guesses)
    }

    fn guess(&mut self, noise: usize) -> Result<Option<Vec<Var>>, Exhausted> {
        let mut guesses = self.guess_tables(noise)?;
        let mut busiest: Vec<Var> = (0..self.formula.var_count).map(Var::new).collect();
        busiest.retain(|&var| !self.closure.is_known(var));
        self.budget.spend(3 * busiest.len())?;
        busiest.sort_by_cached_key(|&var| {
            Reverse(self.closure.occurrence_count(var) * self.factor(noise))
        });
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
