//! Every question agrees with a truth table, on random clauses and formulas.

mod support;

use std::collections::BTreeSet;

use fastrand::Rng;
use support::{Sample, for_samples, is_true, mask, projected_models, row_of};
use tertium_cnf::{Lit, Model, Stop, Var};
use tertium_query::{Input, Options, Verdict};

#[test]
fn counts() {
    for_samples(2000, |sample, options, _| {
        let count = tertium_query::count(sample.input(), options).unwrap();
        assert_eq!(count, projected_models(sample, options).len().into(), "{}", sample.text);
    });
}

#[test]
fn each_model_comes_once() {
    for_samples(600, |sample, options, _| {
        let mut found = Vec::new();
        let all = sample.models(options);
        for model in tertium_query::models(sample.input(), options).unwrap() {
            let model = model.unwrap();
            assert_eq!(model.var_count(), sample.var_count);
            assert!(all.binary_search(&row_of(&model)).is_ok());
            found.push(row_of(&model) & mask(options));
        }
        found.sort_unstable();
        assert_eq!(found, Vec::from_iter(projected_models(sample, options)), "{}", sample.text);
    });
}

#[test]
fn backbones() {
    for_samples(1000, |sample, options, _| {
        let models = sample.models(options);
        let forced = (0..2 * sample.var_count).map(Lit::from_index).filter(|&lit| {
            mask(options) >> lit.var().index() & 1 == 1
                && models.iter().all(|&row| is_true(lit, row))
        });
        let expected = (!models.is_empty()).then(|| forced.collect());
        assert_eq!(
            tertium_query::backbone(sample.input(), options),
            Ok(expected),
            "{}",
            sample.text
        );
    });
}

#[test]
fn tables() {
    for_samples(200, |sample, _, _| {
        let table = tertium_query::table(sample.input(), &Stop::new()).unwrap();
        assert_eq!(table.row_count(), 1 << sample.var_count);
        for row in 0..table.row_count() {
            assert_eq!(table.value(row), sample.holds(row_of(&table.assignment(row).collect())));
        }
    });
}

#[test]
fn cores_clash_and_are_minimal() {
    let mut sizes = BTreeSet::new();
    for seed in 0..800 {
        let mut random = Rng::with_seed(seed);
        let var_count = random.usize(1..=7);
        let sample = match random.bool() {
            true => Sample::clauses(&mut random, var_count, 8 * var_count),
            false => Sample::formulas(&mut random, var_count, 2 * var_count),
        };
        let options = support::options(&mut random, var_count);
        let can_hold = |members: &[usize]| {
            let mut rows = sample.rows(&options.assumptions);
            rows.any(|row| members.iter().all(|&member| sample.truths[member][row]))
        };
        let Some(core) = tertium_query::minimal_core(sample.constraints(), &options).unwrap()
        else {
            assert!(!sample.models(&options).is_empty(), "seed {seed}");
            continue;
        };
        assert!(core.is_sorted() && !can_hold(&core), "seed {seed}");
        for left_out in 0..core.len() {
            assert!(can_hold(&[&core[..left_out], &core[left_out + 1..]].concat()), "seed {seed}");
        }
        sizes.insert(core.len());
    }
    assert!((0..10).all(|size| sizes.contains(&size)), "{sizes:?}");
}

#[test]
fn implicants_imply_and_are_prime() {
    for_samples(2000, |sample, options, random| {
        let Some(row) = random.choice(sample.models(options)) else { return };
        let model: Model = (0..sample.var_count).map(|index| row >> index & 1 == 1).collect();
        let cube = tertium_query::prime_implicant(sample.input(), &model, options).unwrap();
        let implies = |cube: &[Lit]| sample.rows(cube).all(|row| sample.holds(row));
        assert!(cube.is_sorted() && cube.iter().all(|&lit| model.satisfies(lit)));
        assert!(options.assumptions.iter().all(|lit| cube.contains(lit)));
        assert!(implies(&cube), "{}", sample.text);
        for (position, lit) in cube.iter().enumerate() {
            let fewer = [&cube[..position], &cube[position + 1..]].concat();
            assert!(options.assumptions.contains(lit) || !implies(&fewer), "{}", sample.text);
        }
    });
}

#[test]
fn validity_entailment_and_equivalence() {
    let mut yeses = [0; 3];
    for seed in 0..600 {
        let mut random = Rng::with_seed(seed);
        // The clauses may have fewer variables than the formulas, or more.
        let (named, numbered) = (random.usize(1..=3), random.usize(1..=3));
        let mut dag = support::named_dag(named);
        let formulas = [(); 2].map(|()| support::formula(&mut random, named, 2));
        let terms = formulas.each_ref().map(|(text, _)| dag.parse(text).unwrap().term());
        let clauses = [1, 3].map(|count| Sample::clauses(&mut random, numbered, count));
        let input = |index: usize| match index {
            0 | 1 => Input::from((&dag, terms[index])),
            _ => clauses[index - 2].input(),
        };
        let holds = |index: usize, row: usize| match index {
            0 | 1 => formulas[index].1[row % (1 << named)],
            _ => clauses[index - 2].holds(row % (1 << numbered)),
        };
        let mut options = Options::default();
        options.assumptions.extend(random.bool().then_some(Var::new(0).positive()));
        let is_allowed = |row: usize| options.assumptions.iter().all(|&lit| is_true(lit, row));
        let mut judge =
            |question: usize, found: Option<&Model>, refutes: &dyn Fn(usize) -> bool| {
                let refutes = |row| is_allowed(row) && refutes(row);
                match found {
                    Some(model) => assert!(refutes(row_of(model)), "seed {seed}"),
                    None => assert!(!(0..8).any(refutes), "seed {seed}"),
                }
                yeses[question] += usize::from(found.is_none());
            };
        let [a, b, c] = [(); 3].map(|()| random.usize(..4));

        let verdict = tertium_query::valid(input(a), &options).unwrap();
        judge(0, counterexample(&verdict), &|row| !holds(a, row));
        let verdict = tertium_query::entails([input(a), input(b)], input(c), &options).unwrap();
        judge(1, counterexample(&verdict), &|row| holds(a, row) && holds(b, row) && !holds(c, row));
        let verdict = tertium_query::equivalent(input(a), input(b), &options).unwrap();
        let difference = counterexample(&verdict);
        judge(2, difference.map(|found| &found.model), &|row| holds(a, row) != holds(b, row));
        assert!(
            difference.is_none_or(|found| found.first_is_true == holds(a, row_of(&found.model)))
        );
    }
    assert!(yeses.iter().all(|count| (50..550).contains(count)), "{yeses:?}");
}

fn counterexample<T>(verdict: &Verdict<T>) -> Option<&T> {
    match verdict {
        Verdict::Yes => None,
        Verdict::No(counterexample) => Some(counterexample),
    }
}
