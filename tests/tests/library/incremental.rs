//! Random sequences of calls on one solver, against truth tables.

use std::sync::atomic::{AtomicUsize, Ordering};

use fastrand::Rng;
use tertium::{Assumption, ErrorKind, Formula, Limits, Solver, Stop};

use crate::oracle::{Sample, count, names_of, rows_of, union};
use crate::questions::check_questions;

/// A solver, and beside it what it should hold.
struct Pair {
    solver: Solver,
    scopes: Vec<Vec<Sample>>,
    pool: Vec<Sample>,
}

impl Pair {
    fn holding(&self) -> Sample {
        let all = || self.scopes.iter().flatten();
        let table = all().fold(u64::MAX, |table, sample| table & sample.table);
        Sample {
            formula: self.solver.formula(),
            table,
            variables: union(all().map(|sample| &sample.variables)),
        }
    }

    fn add(&mut self, rng: &mut Rng) {
        let (clause, mut sample) = Sample::clause(rng);
        let is_clause = rng.u8(..5) == 0;
        if !is_clause {
            sample = Sample::random(rng, 3, &mut self.pool);
        }
        // A contradiction outside every scope would make the rest of the run dull.
        if self.holding().table & sample.table == 0
            && (self.scopes.len() == 1 || rng.bool())
            && rng.u8(..50) > 0
        {
            return;
        }
        if is_clause { self.solver.add_clause(&clause) } else { self.solver.add(&sample.formula) }
            .unwrap();
        self.scopes.last_mut().unwrap().push(sample);
    }

    /// Whether there was a clash of several assumptions.
    fn solve(&mut self, rng: &mut Rng) -> bool {
        let holding = self.holding();
        let mut given: Vec<_> = (0..rng.usize(..4))
            .map(|_| Sample::assumption(rng, &holding.variables, &mut self.pool))
            .collect();
        if rng.u8(..6) == 0 {
            let guest = Sample::random(rng, 2, &mut self.pool);
            given.push((Assumption::from(&guest.formula), guest));
        }
        let table = given.iter().fold(holding.table, |table, (_, sample)| table & sample.table);
        let limits =
            if rng.u8(..20) == 0 { Limits::new().seed(rng.u64(..)) } else { Limits::new() };
        let found = self
            .solver
            .within(&limits)
            .solve_assuming(given.iter().map(|(assumption, _)| assumption));
        if let Some(model) = found.unwrap() {
            let shown = union(
                [&holding.variables]
                    .into_iter()
                    .chain(given.iter().map(|(_, sample)| &sample.variables)),
            );
            assert!(model.iter().map(|(variable, _)| variable).eq(names_of(&shown)), "{model:?}");
            assert_eq!(rows_of(&model) & !table, 0);
            return false;
        }
        assert_eq!(table, 0);
        let table_of = |member: &Assumption| {
            given.iter().find(|(assumption, _)| assumption == member).unwrap().1.table
        };
        let clash: Vec<u64> = self.solver.clash().unwrap().iter().map(table_of).collect();
        let without = |left_out: usize| {
            let rest = clash.iter().enumerate().filter(|&(position, _)| position != left_out);
            rest.fold(holding.table, |table, (_, member)| table & member)
        };
        assert_eq!(without(usize::MAX), 0);
        assert!((0..clash.len()).all(|position| without(position) != 0));
        clash.len() > 1
    }
}

#[test]
fn any_sequence_of_calls_agrees_with_truth_tables() {
    let cases = std::env::var("TERTIUM_FUZZ_CASES").map_or(300, |cases| cases.parse().unwrap());
    let mut clashes = 0;
    for mut rng in (0..cases).map(Rng::with_seed) {
        let mut pair = Pair { solver: Solver::new(), scopes: vec![Vec::new()], pool: Vec::new() };
        // Some runs are long enough for the solver to rebuild itself several times.
        for _ in 0..if rng.u8(..30) == 0 { 1500 } else { 40 } {
            match rng.u8(..20) {
                0..5 => pair.add(&mut rng),
                5..8 if pair.scopes.len() < 5 => {
                    pair.solver.push();
                    pair.scopes.push(Vec::new());
                }
                5..11 => {
                    assert_eq!(pair.solver.pop().is_ok(), pair.scopes.len() > 1);
                    pair.scopes.truncate((pair.scopes.len() - 1).max(1));
                }
                11 => check_questions(&mut rng, &pair.holding(), &mut pair.pool),
                12 => {
                    let stop = Stop::new();
                    stop.raise();
                    let stopped = pair.solver.within(&Limits::new().stop(&stop)).solve();
                    assert!(stopped.map_or_else(
                        |error| error.kind() == ErrorKind::Stopped,
                        |model| model.is_none()
                    ));
                }
                _ => clashes += usize::from(pair.solve(&mut rng)),
            }
            assert!(pair.solver.variables().eq(names_of(&pair.holding().variables)));
        }
        let holding = pair.holding();
        assert_eq!(
            holding.formula.count().unwrap(),
            count(holding.table, &holding.variables).into()
        );
    }
    assert!(clashes > 100, "{clashes}");
}

#[test]
fn helpers_of_separate_formulas_do_not_collide() {
    let mut solver = Solver::new();
    solver.add(&"a & b | c & d".parse().unwrap()).unwrap();
    solver.add(&"!a & x | !c & y".parse().unwrap()).unwrap();
    let model = solver.solve_assuming(["a, b"]).unwrap().unwrap();
    assert!(!model["c"] && model["y"]);
    assert_eq!(model.len(), 6);
}

#[test]
fn a_solver_that_is_stopped_anywhere_still_works() {
    let sits = |pigeon: usize, hole: usize| Formula::var(format!("p{pigeon}_{hole}"));
    let placed = (0..7).map(|pigeon| Formula::any_of((0..6).map(|hole| sits(pigeon, hole))));
    let apart = (0..6).map(|hole| Formula::at_most(1, (0..7).map(|pigeon| sits(pigeon, hole))));
    let wide = Formula::at_least(30, (0..400).map(|index| Formula::var(format!("x{index}"))));
    let rules = Formula::var("full").implies(Formula::all_of(placed.chain(apart))) & wide;
    let mut stops = [0; 2];
    for allowed in 0..14 {
        let polls = AtomicUsize::new(0);
        let limits = Limits::new()
            .stop(&Stop::when(move || polls.fetch_add(1, Ordering::Relaxed) >= allowed));
        let mut solver = Solver::new();
        if solver.within(&limits).add(&rules).is_err() {
            stops[0] += 1;
            assert_eq!(solver.variables().len(), 0);
            solver.add(&rules).unwrap();
        }
        if let Err(error) = solver.within(&limits).solve_assuming(["full"]) {
            stops[1] += 1;
            assert_eq!(error.kind(), ErrorKind::Stopped);
        }
        assert!(!solver.solve().unwrap().unwrap()["full"]);
        assert!(solver.solve_assuming(["x1", "full"]).unwrap().is_none());
        assert_eq!(solver.clash().unwrap(), ["full"]);
    }
    assert!(stops[0] > 1 && stops[1] > stops[0], "{stops:?}");
}
