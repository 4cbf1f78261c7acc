//! Small random problems, and their answers by truth table.
#![allow(dead_code, reason = "each test file uses a part")]

use fastrand::Rng;
use tertium_cnf::{Answer, Cnf, Lit, Model, Var};
use tertium_dpll::Branching;

pub(crate) const RULES: [Branching; 6] = [
    Branching::First,
    Branching::Frequent,
    Branching::Random,
    Branching::Dlis,
    Branching::Moms,
    Branching::JeroslowWang,
];

pub(crate) fn random_lit(random: &mut Rng, var_count: usize) -> Lit {
    Var::new(random.usize(..var_count)).lit(random.bool())
}

/// Clauses of mixed widths with repeats and tautologies, now and then empty, and some assumptions.
pub(crate) fn small_problem(random: &mut Rng) -> (Cnf, Vec<Lit>) {
    let var_count = random.usize(1..=10);
    let shortest = random.usize(1..=4);
    let longest = shortest + random.usize(0..=3);
    let mut cnf = Cnf::new();
    cnf.declare_vars(var_count);
    for _ in 0..random.usize(..=var_count << shortest) {
        let length = if random.u32(..2000) == 0 { 0 } else { random.usize(shortest..=longest) };
        cnf.add_clause(&Vec::from_iter((0..length).map(|_| random_lit(random, var_count))));
    }
    let assumed = random.usize(..6).saturating_sub(3);
    (cnf, (0..assumed).map(|_| random_lit(random, var_count + 1)).collect())
}

pub(crate) fn with_units(cnf: &Cnf, units: &[Lit]) -> Cnf {
    let mut whole = cnf.clone();
    units.chunks(1).for_each(|unit| whole.add_clause(unit));
    whole
}

pub(crate) fn models(cnf: &Cnf) -> impl Iterator<Item = Model> {
    let row = |bits: u32| (0..cnf.var_count()).map(|index| bits >> index & 1 == 1).collect();
    (0..1 << cnf.var_count()).map(row).filter(|model| cnf.is_satisfied_by(model))
}

#[track_caller]
pub(crate) fn assert_answer(cnf: &Cnf, answer: &Answer, is_satisfiable: bool) {
    match answer {
        Answer::Sat(model) => {
            assert!(cnf.is_satisfied_by(model), "{cnf:?}");
            assert_eq!(model.var_count(), cnf.var_count());
        }
        Answer::Unsat => assert!(!is_satisfiable, "{cnf:?}"),
        Answer::Unknown => panic!("no answer for {cnf:?}"),
    }
}

/// Random clauses of one width, near the ratio at which half of such problems have a model.
pub(crate) fn hard_problem(random: &mut Rng) -> Cnf {
    let (width, var_count, ratio) = match random.u32(..4) {
        0 => (4, random.usize(10..40), 10.2),
        1 => (6, random.usize(10..16), 45.0),
        _ => (3, random.usize(20..110), 4.3),
    };
    let clause = |_| Vec::from_iter((0..width).map(|_| random_lit(random, var_count)));
    (0..(ratio * var_count as f64) as usize).map(clause).collect()
}
