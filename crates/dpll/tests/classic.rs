//! The classic search, against truth tables.

mod support;

use fastrand::Rng;
use support::{RULES, assert_answer, hard_problem, models, small_problem, with_units};
use tertium_cnf::{Answer, Cnf, Var};
use tertium_dpll::{Event, Options, Solver};

#[test]
fn every_rule_agrees_with_the_truth_table() {
    let mut random = Rng::with_seed(1);
    for seed in 0..1000 {
        let (cnf, assumptions) = small_problem(&mut random);
        let whole = with_units(&cnf, &assumptions);
        let is_satisfiable = models(&whole).next().is_some();
        for (branching, pure_literals) in RULES.into_iter().flat_map(|r| [(r, true), (r, false)]) {
            let mut options = Options::default();
            (options.branching, options.pure_literals) = (branching, pure_literals);
            (options.seed, options.first) =
                (seed, [None, Some(true), Some(false)][random.usize(..3)]);
            assert_answer(
                &whole,
                &Solver::new(&cnf, &assumptions, &options).solve(),
                is_satisfiable,
            );
        }
    }
}

#[test]
fn a_rule_of_ones_own_is_obeyed() {
    let mut random = Rng::with_seed(8);
    for _ in 0..300 {
        let (cnf, _) = small_problem(&mut random);
        let mut solver = Solver::new(&cnf, &[], &Options::default());
        solver.set_rule(|state| {
            let mut all = (0..state.var_count()).map(|index| Var::new(index).negative());
            all.rfind(|&lit| state.value(lit).is_none()).unwrap()
        });
        let answer = solver.solve_observed(|event, state| {
            if let Event::Decision(lit) = event {
                let mut later = (lit.var().index()..state.var_count()).map(Var::new);
                assert!(
                    lit.is_negative() && later.all(|var| state.value(var.positive()).is_some())
                );
            }
        });
        assert_answer(&cnf, &answer, models(&cnf).next().is_some());
    }
}

#[test]
fn pausing_changes_nothing_and_a_stop_gives_no_answer() {
    let mut random = Rng::with_seed(9);
    for _ in 0..20 {
        let (cnf, options) = (hard_problem(&mut random), Options::default());
        let [mut whole, mut paused, mut stopped] =
            [(); 3].map(|()| Solver::new(&cnf, &[], &options));
        while paused.solve_within(random.u64(..500)) == Answer::Unknown {}
        assert_eq!(paused.solve_within(0), whole.solve());
        assert_eq!(paused.statistics(), whole.statistics());
        options.stop.raise();
        assert_eq!(stopped.solve(), Answer::Unknown);
    }
}

#[test]
fn a_deep_search_takes_linear_work_with_every_rule() {
    const DEPTH: usize = 100_000;
    let x = |index| Var::new(index).positive();
    let pair = |index| [[x(2 * index), x(2 * index + 1)], [!x(2 * index), !x(2 * index + 1)]];
    let cnf: Cnf = (0..DEPTH).flat_map(pair).collect();
    for branching in RULES {
        let mut options = Options::default();
        options.branching = branching;
        let mut solver = Solver::new(&cnf, &[], &options);
        assert_answer(&cnf, &solver.solve_within(30 * DEPTH as u64), true);
        assert_eq!(solver.statistics().get("decisions"), DEPTH as u64);
    }
}
