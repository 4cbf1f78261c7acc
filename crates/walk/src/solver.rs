//! The walk.

use fastrand::Rng;
use tertium_cnf::{Answer, Cnf, Lit, Model, Statistics, Stop};

use crate::best::Best;
use crate::clauses::Clauses;
use crate::weights::Weights;

const TICKS_BETWEEN_POLLS: u64 = 100_000;
/// A flip costs this, and a tick for every `OCCURRENCES_PER_TICK` clauses that it updates.
const TICKS_PER_FLIP: u64 = 4;
const OCCURRENCES_PER_TICK: u64 = 3;

/// The true literals of a clause.
#[derive(Clone, Copy, Debug, Default)]
struct Support {
    count: u32,
    /// The XOR of their variables' indices, which names the variable when there is only one.
    vars: u32,
}

/// A walk over the assignments of a fixed set of clauses. The same seed takes the same steps.
#[derive(Debug)]
pub struct Solver {
    clauses: Clauses,
    weights: Weights,
    current: Model,
    best: Best,
    supports: Vec<Support>,
    /// For each variable, the number of clauses that it alone makes true.
    breaks: Vec<u32>,
    false_clauses: Vec<u32>,
    /// Each false clause's place in `false_clauses`.
    places: Vec<u32>,
    running_weights: Vec<f64>,
    random: Rng,
    stop: Stop,
    flips: u64,
    ticks: u64,
}

impl Solver {
    /// A walk that starts at a random assignment.
    pub fn new(cnf: &Cnf, seed: u64) -> Self {
        let mut random = Rng::with_seed(!seed);
        Self::starting_at(cnf, (0..cnf.var_count()).map(|_| random.bool()).collect(), seed)
    }

    /// A walk that starts at `start`.
    pub fn starting_at(cnf: &Cnf, mut start: Model, seed: u64) -> Self {
        start.resize(cnf.var_count());
        let clauses = Clauses::new(cnf);
        let count = clauses.cnf.clause_count();
        let mut supports = vec![Support::default(); count];
        let mut breaks = vec![0; cnf.var_count()];
        let (mut false_clauses, mut places) = (Vec::new(), vec![0; count]);
        for (index, (clause, support)) in clauses.cnf.clauses().zip(&mut supports).enumerate() {
            for &lit in clause {
                let holds = u32::from(start.satisfies(lit));
                support.count += holds;
                support.vars ^= holds * lit.var().index() as u32;
            }
            if support.count == 0 {
                places[index] = false_clauses.len() as u32;
                false_clauses.push(index as u32);
            } else if support.count == 1 {
                breaks[support.vars as usize] += 1;
            }
        }
        let mean_width = clauses.cnf.literal_count() as f64 / count.max(1) as f64;
        Self {
            clauses,
            weights: Weights::for_mean_width(mean_width),
            best: Best::new(start.clone(), false_clauses.len()),
            current: start,
            supports,
            breaks,
            false_clauses,
            places,
            running_weights: Vec::new(),
            random: Rng::with_seed(seed),
            stop: Stop::new(),
            flips: 0,
            ticks: 0,
        }
    }

    /// Makes the walk end with [`Answer::Unknown`] once `stop` is raised.
    pub fn set_stop(&mut self, stop: Stop) {
        self.stop = stop;
    }

    /// Walks on for about `ticks` units of work, of which a second holds some hundred million.
    /// The answer is never [`Answer::Unsat`]; with an empty clause it is `Unknown` at once.
    pub fn solve_within(&mut self, ticks: u64) -> Answer {
        let limit = self.ticks.saturating_add(ticks);
        while !self.clauses.has_empty_clause && !self.stop.is_raised() {
            let pause = limit.min(self.ticks + TICKS_BETWEEN_POLLS);
            while self.ticks < pause && !self.false_clauses.is_empty() {
                let lit = self.pick();
                self.flip(lit);
                self.best.observe(lit, &self.current, self.false_clauses.len());
            }
            if self.false_clauses.is_empty() {
                return Answer::Sat(self.current.clone());
            }
            if self.ticks >= limit {
                break;
            }
        }
        Answer::Unknown
    }

    /// The assignment with the fewest false clauses so far, and their number.
    pub fn best(&self) -> (&Model, usize) {
        (&self.best.model, self.best.false_clauses)
    }

    /// The work so far: `flips`, beside the counters that all engines have.
    pub fn statistics(&self) -> Statistics {
        [("decisions", 0), ("propagations", 0), ("conflicts", 0), ("flips", self.flips)]
            .into_iter()
            .collect()
    }

    fn pick(&mut self) -> Lit {
        let chosen =
            self.false_clauses[self.random.u32(..self.false_clauses.len() as u32) as usize];
        let clause = self.clauses.cnf.clause(chosen as usize);
        let mut total = 0.0;
        self.running_weights.clear();
        self.running_weights.extend(clause.iter().map(|lit| {
            total += self.weights.of(self.breaks[lit.var().index()]);
            total
        }));
        let point = f64::from(self.random.u32(..)) / 2f64.powi(32) * total;
        let passed = self.running_weights.iter().filter(|&&sum| sum <= point).count();
        self.ticks += clause.len() as u64 / 8;
        clause[passed.min(clause.len() - 1)]
    }

    /// Makes the false literal `lit` true. Break counts change by adding 0 or 1, since a branch on
    /// the number of true literals cannot be predicted.
    fn flip(&mut self, lit: Lit) {
        let var = lit.var().index() as u32;
        let (supports, breaks) = (&mut self.supports[..], &mut self.breaks[..]);
        let (gaining, losing) = (self.clauses.containing(lit), self.clauses.containing(!lit));
        let mut mended = 0;
        for &clause in gaining {
            let support = &mut supports[clause as usize];
            let before = *support;
            *support = Support { count: before.count + 1, vars: before.vars ^ var };
            let was_alone = before.count == 1;
            let alone = std::hint::select_unpredictable(was_alone, before.vars, var);
            breaks[alone as usize] -= u32::from(was_alone);
            if before.count == 0 {
                mended += 1;
                let place = self.places[clause as usize];
                self.places[self.false_clauses[self.false_clauses.len() - 1] as usize] = place;
                self.false_clauses.swap_remove(place as usize);
            }
        }
        for &clause in losing {
            let support = &mut supports[clause as usize];
            *support = Support { count: support.count - 1, vars: support.vars ^ var };
            let is_alone = support.count == 1;
            let alone = std::hint::select_unpredictable(is_alone, support.vars, var);
            breaks[alone as usize] += u32::from(is_alone);
            if support.count == 0 {
                self.places[clause as usize] = self.false_clauses.len() as u32;
                self.false_clauses.push(clause);
            }
        }
        breaks[var as usize] = mended;
        self.current.set(lit);
        self.flips += 1;
        self.ticks += TICKS_PER_FLIP + (gaining.len() + losing.len()) as u64 / OCCURRENCES_PER_TICK;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use tertium_cnf::Var;

    fn random_cnf(random: &mut Rng, vars: usize, clauses: usize) -> Cnf {
        let mut clause = || -> Vec<Lit> {
            (0..random.usize(2..6))
                .map(|_| Var::new(random.usize(..vars)).lit(random.bool()))
                .collect()
        };
        (0..clauses).map(|_| clause()).collect()
    }

    #[test]
    fn it_finds_a_model_exactly_when_a_truth_table_has_one() {
        let mut random = Rng::with_seed(1);
        for seed in 0..300 {
            let cnf = random_cnf(&mut random, 7, 30);
            let mut rows = (0..128).map(|row| (0..7).map(|bit| row >> bit & 1 == 1).collect());
            let satisfiable = rows.any(|model: Model| cnf.is_satisfied_by(&model));
            match Solver::new(&cnf, seed).solve_within(200_000) {
                Answer::Sat(model) => assert!(cnf.is_satisfied_by(&model)),
                answer => assert!(answer == Answer::Unknown && !satisfiable, "seed {seed}"),
            }
        }
    }

    #[test]
    fn the_best_assignment_has_as_many_false_clauses_as_it_says() {
        let cnf = random_cnf(&mut Rng::with_seed(2), 500, 4000);
        let mut solver = Solver::new(&cnf, 0);
        for _ in 0..50 {
            assert_eq!(solver.solve_within(2_000), Answer::Unknown);
            let (model, count) = solver.best();
            let is_false = |clause: &&[Lit]| !clause.iter().any(|&lit| model.satisfies(lit));
            assert_eq!(cnf.clauses().filter(is_false).count(), count);
        }
    }
}
