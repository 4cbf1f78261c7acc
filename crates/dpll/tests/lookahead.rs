//! Lookahead and its cubes, against truth tables and the classic search.

mod support;

use fastrand::Rng;
use support::{assert_answer, hard_problem, models, small_problem, with_units};
use tertium_cnf::{Answer, Cnf, Statistics, Stop, Var};
use tertium_dpll::{Lookahead, Options, Solver, split};

#[test]
fn it_agrees_with_the_truth_table() {
    let mut random = Rng::with_seed(2);
    for _ in 0..3000 {
        let (cnf, assumptions) = small_problem(&mut random);
        let whole = with_units(&cnf, &assumptions);
        let answer = Lookahead::new(&cnf, &assumptions, &Options::default()).solve();
        assert_answer(&whole, &answer, models(&whole).next().is_some());
    }
}

#[test]
fn it_agrees_with_the_classic_search_and_uses_each_technique() {
    let mut random = Rng::with_seed(3);
    let mut total = Statistics::new();
    for _ in 0..200 {
        let cnf = hard_problem(&mut random);
        let expected = Solver::new(&cnf, &[], &Options::default()).solve();
        let mut solver = Lookahead::new(&cnf, &[], &Options::default());
        assert_answer(&cnf, &solver.solve(), expected != Answer::Unsat);
        total.extend(solver.statistics().iter());
    }
    assert!(total.iter().all(|(_, count)| count > 0), "{total:?}");
}

#[test]
fn pausing_changes_nothing_and_progress_only_rises() {
    let mut random = Rng::with_seed(4);
    for _ in 0..50 {
        let cnf = hard_problem(&mut random);
        let mut whole = Lookahead::new(&cnf, &[], &Options::default());
        let mut paused = Lookahead::new(&cnf, &[], &Options::default());
        let mut progress = 0.0;
        while paused.solve_within(random.u64(..2000)) == Answer::Unknown {
            assert!((progress..1.0).contains(&paused.progress()));
            progress = paused.progress();
        }
        assert_eq!(paused.solve_within(0), whole.solve());
        assert_eq!(paused.statistics(), whole.statistics());
        assert_eq!(paused.progress() == 1.0, whole.solve() == Answer::Unsat);
    }
}

#[test]
fn a_long_chain_of_implications_is_followed() {
    let x = |index| Var::new(index).positive();
    let length = 50_000;
    let mut cnf: Cnf = (0..length).rev().map(|index| [!x(index), x(index + 1)]).collect();
    cnf.add_clause(&[!x(length), x(0)]);
    cnf.add_clause(&[x(0), x(length / 2)]);
    cnf.add_clause(&[!x(0), !x(length / 3)]);
    assert_eq!(Lookahead::new(&cnf, &[], &Options::default()).solve(), Answer::Unsat);
}

#[test]
fn a_raised_stop_gives_no_answer_and_no_cubes() {
    let cnf = hard_problem(&mut Rng::with_seed(5));
    let options = Options::default();
    let mut solver = Lookahead::new(&cnf, &[], &options);
    options.stop.raise();
    assert_eq!(solver.solve(), Answer::Unknown);
    assert_eq!(Lookahead::new(&cnf, &[], &options).solve(), Answer::Unknown);
    assert_eq!(split(&cnf, 8, &options.stop), None);
}

#[test]
fn each_assignment_is_in_one_cube_and_the_cubes_agree_with_the_whole() {
    let mut random = Rng::with_seed(6);
    let mut filled = 0;
    for round in 0..150 {
        let cnf =
            if round % 3 == 0 { small_problem(&mut random).0 } else { hard_problem(&mut random) };
        let count = random.usize(1..20);
        let cubes = split(&cnf, count, &Stop::new()).unwrap();
        assert!(cubes.len() <= count);
        filled += usize::from(count > 5 && cubes.len() == count);

        // Cubes that exclude each other, and whose sizes add up to the whole, cover everything.
        for (index, cube) in cubes.iter().enumerate() {
            assert!(cubes[..index].iter().all(|other| cube.iter().any(|&l| other.contains(&!l))));
        }
        assert_eq!(cubes.iter().map(|cube| 1 << (20 - cube.len())).sum::<u32>(), 1 << 20);

        let is_unsat =
            |cube: &[_]| Lookahead::new(&cnf, cube, &Options::default()).solve() == Answer::Unsat;
        assert_eq!(cubes.iter().all(|cube| is_unsat(cube)), is_unsat(&[]));
    }
    assert!(filled > 10);
}
