//! Each "unsatisfiable" comes with a proof that the checker accepts.

mod support;

use fastrand::Rng;
use support::{RULES, hard_problem, random_lit, small_problem, with_units};
use tertium_cnf::{Answer, Cnf, Lit, Statistics};
use tertium_dpll::{Event, Lookahead, Options, Solver};
use tertium_proof::{Encoding, Proof, check};

fn with_proof() -> Options {
    let mut options = Options::default();
    options.proof = Some(Proof::in_memory(Encoding::Binary));
    options
}

#[track_caller]
fn assert_proved(cnf: &Cnf, answer: &Answer, options: &Options) {
    if *answer == Answer::Unsat {
        let steps = options.proof.as_ref().unwrap().to_bytes().unwrap();
        check(cnf, &steps[..], &tertium_proof::Options::default()).unwrap();
    } else {
        assert!(cnf.is_satisfied_by(answer.model().unwrap()));
    }
}

/// A small problem, or a hard one with some easy clauses that invite pure literals and autarkies.
fn problem(random: &mut Rng) -> (Cnf, Vec<Lit>) {
    if random.bool() {
        return small_problem(random);
    }
    let mut cnf = hard_problem(random);
    let var_count = cnf.var_count() * 2;
    for _ in 0..random.usize(..var_count / 2) {
        cnf.add_clause(&[random_lit(random, var_count), random_lit(random, var_count)]);
    }
    (cnf, (0..random.usize(..2)).map(|_| random_lit(random, var_count)).collect())
}

#[test]
fn the_classic_search_proves_its_answers_with_pure_literals_on() {
    let mut random = Rng::with_seed(10);
    let mut pure_literals = 0;
    for round in 0..300 {
        let (cnf, assumptions) = problem(&mut random);
        let mut options = with_proof();
        options.branching = RULES[round % RULES.len()];
        let mut solver = Solver::new(&cnf, &assumptions, &options);
        let answer = solver.solve();
        assert_proved(&with_units(&cnf, &assumptions), &answer, &options);
        if answer == Answer::Unsat {
            pure_literals += solver.statistics().get("pure_literals");
        }
    }
    assert!(pure_literals > 100);
}

#[test]
fn lookahead_proves_its_answers_with_each_technique_on() {
    let mut random = Rng::with_seed(11);
    let mut total = Statistics::new();
    for _ in 0..600 {
        let (cnf, assumptions) = problem(&mut random);
        let options = with_proof();
        let mut solver = Lookahead::new(&cnf, &assumptions, &options);
        let answer = solver.solve();
        assert_proved(&with_units(&cnf, &assumptions), &answer, &options);
        if answer == Answer::Unsat {
            total.extend(solver.statistics().iter());
        }
    }
    assert!(total.iter().all(|(_, count)| count > 0), "{total:?}");
}

#[test]
fn two_searches_can_take_turns_in_one_proof() {
    let mut random = Rng::with_seed(12);
    for _ in 0..60 {
        let (cnf, options) = (hard_problem(&mut random), with_proof());
        let mut lookahead = Lookahead::new(&cnf, &[], &options);
        let mut classic = Solver::new(&cnf, &[], &options);
        let mut answer = Answer::Unknown;
        while answer == Answer::Unknown {
            answer = if random.bool() {
                lookahead.solve_within(500)
            } else {
                classic.solve_within(5000)
            };
        }
        assert_proved(&cnf, &answer, &options);
    }
}

#[test]
fn a_failed_proof_gives_no_answer() {
    let (cnf, options) = (hard_problem(&mut Rng::with_seed(13)), with_proof());
    options.proof.as_ref().unwrap().fail(std::io::ErrorKind::StorageFull.into());
    assert_eq!(Solver::new(&cnf, &[], &options).solve(), Answer::Unknown);
    assert_eq!(Lookahead::new(&cnf, &[], &options).solve(), Answer::Unknown);
}

#[test]
fn each_learned_clause_is_a_unit_after_the_jump_and_is_proved() {
    let (mut random, mut jumps) = (Rng::with_seed(14), 0);
    for round in 0..300 {
        let (cnf, assumptions) = problem(&mut random);
        let mut options = with_proof();
        (options.branching, options.learn) = (RULES[round % RULES.len()], true);
        if cnf.var_count() > 50 {
            continue;
        }
        let (mut learned, mut depth) = (0, 0);
        let answer =
            Solver::new(&cnf, &assumptions, &options).solve_observed(|event, state| match event {
                Event::Learn(clause) => (learned, depth) = (clause, state.depth()),
                Event::Backjump(to) => {
                    assert_eq!((state.remaining(learned).count(), state.depth()), (1, to));
                    jumps += usize::from(to + 1 < depth);
                }
                _ => {}
            });
        assert_proved(&with_units(&cnf, &assumptions), &answer, &options);
    }
    assert!(jumps > 0, "no jump passed over a decision");
}
