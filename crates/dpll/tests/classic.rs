//! The classic search, against truth tables.

mod support;

use fastrand::Rng;
use support::{assert_answer, models, small_problem, with_units};
use tertium_dpll::{Branching, Options, Solver};

const RULES: [Branching; 6] = [
    Branching::First,
    Branching::Frequent,
    Branching::Random,
    Branching::Dlis,
    Branching::Moms,
    Branching::JeroslowWang,
];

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
