//! Compiled formulas, samples and weighted counts agree with a truth table.

mod support;

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;
use num_bigint::BigInt;
use support::{Sample, for_samples, is_true, mask, projected_models, row_of};
use tertium_cnf::{Cnf, Lit, Var};
use tertium_logic::Dag;
use tertium_query::{BigUint, Error, Options, Samples, compile, samples, weighted_count};

fn projected_vars(sample: &Sample, options: &Options) -> Vec<Var> {
    (0..sample.var_count).filter(|index| mask(options) >> index & 1 == 1).map(Var::new).collect()
}

/// Pearson's test, by the bound of Laurent and Massart that a fair draw passes but for a chance
/// of e^-20.
fn is_uniform(seen: &BTreeMap<usize, usize>, kinds: usize) -> bool {
    let expected = seen.values().sum::<usize>() as f64 / kinds as f64;
    let statistic: f64 = seen.values().map(|&n| (n as f64 - expected).powi(2) / expected).sum();
    let freedom = (kinds - 1) as f64;
    seen.len() == kinds && statistic <= freedom + 2.0 * (20.0 * freedom).sqrt() + 40.0
}

fn check_samples(drawn: Samples, sample: &Sample, options: &Options) {
    let (all, expected) = (sample.models(options), projected_models(sample, options));
    let mut seen = BTreeMap::new();
    for model in drawn.take(1 + 40 * expected.len().min(64)) {
        let row = row_of(&model.unwrap());
        assert!(all.binary_search(&row).is_ok(), "{}", sample.text);
        *seen.entry(row & mask(options)).or_default() += 1;
    }
    match expected.len() {
        0 => assert!(seen.is_empty()),
        kinds @ ..=64 => assert!(is_uniform(&seen, kinds), "{} {seen:?}", sample.text),
        _ => assert!(seen.len() > 64),
    }
}

#[test]
fn a_compiled_formula_answers_under_new_assumptions() {
    for_samples(1000, |sample, options, random| {
        let (compiled, vars) =
            (compile(sample.input(), options).unwrap(), projected_vars(sample, options));
        for count in 0..4 {
            let (mut new, mut all) = (Options::default(), options.clone());
            new.assumptions
                .extend((0..count).filter_map(|_| Some(random.choice(&vars)?.lit(random.bool()))));
            all.assumptions.extend(&new.assumptions);
            let rows = projected_models(sample, &all);
            let trues = |var: Var| rows.iter().filter(|&&row| is_true(var.positive(), row)).count();
            let each: Vec<_> = vars.iter().map(|&var| (var, trues(var).into())).collect();
            let counts = compiled.count_each(&new).unwrap();
            assert_eq!((counts.count, counts.each), (rows.len().into(), each), "{}", sample.text);
            assert_eq!(compiled.count(&new), Ok(rows.len().into()));
            if count == 2 {
                check_samples(compiled.samples(&new).unwrap(), sample, &all);
            }
        }
    });
}

#[test]
fn samples_are_models_and_uniform() {
    for_samples(1500, |sample, options, _| {
        check_samples(samples(sample.input(), options).unwrap(), sample, options);
    });
}

/// A walk that tossed a coin for `a` would give one of the 257 models half the time.
#[test]
fn samples_of_a_lopsided_formula_are_uniform_and_follow_the_seed() {
    let mut dag = Dag::new();
    let term = dag.parse("a -> b & c & d & e & f & g & h & i").unwrap().term();
    let draw = |seed: u64, count: usize| {
        let mut options = Options::default();
        options.seed = seed;
        let drawn = samples((&dag, term), &options).unwrap().take(count);
        drawn.map(|model| row_of(&model.unwrap())).collect::<Vec<_>>()
    };
    let mut seen = BTreeMap::new();
    draw(0, 25_700).into_iter().for_each(|row| *seen.entry(row).or_default() += 1);
    assert!(is_uniform(&seen, 257), "{seen:?}");
    assert_eq!(draw(1, 20), draw(1, 20));
    assert_ne!(draw(1, 20), draw(2, 20));
}

/// With 200 more variables on each side, the choice of `x` is made between numbers of many words.
#[test]
fn large_counts_give_exact_shares_and_fair_draws() {
    let x = Var::new(0);
    let forced = |index: usize| [x.lit(index <= 200), Var::new(index).positive()];
    let cnf: Cnf = (1..=402).map(forced).collect();
    let (options, side) = (Options::default(), BigUint::from(1u8) << 200u8);
    let counts = compile(&cnf, &options).unwrap().count_each(&options).unwrap();
    assert_eq!((&counts.count, &counts.each[0].1), (&(&side * 5u8), &side));
    assert_eq!(counts.each[1].1, &side * 9u8 / 2u8);
    let drawn = samples(&cnf, &options).unwrap().take(2000);
    let trues = drawn.filter(|model| model.as_ref().unwrap().value(x)).count();
    assert!((320..480).contains(&trues), "{trues}");
}

/// The names that split a wide clause have no number in the input, and must not be all that a
/// sample knows.
#[test]
fn samples_reach_every_model_of_a_wide_clause() {
    let lit = |index: usize| Var::new(index).positive();
    let mut cnf: Cnf = (1..600).map(|index| [!lit(index), lit(index - 1)]).collect();
    cnf.add_clause(&(300..1200).map(lit).collect::<Vec<_>>());
    (600..1200).for_each(|index| cnf.add_clause(&[!lit(index), lit(index % 7)]));
    let mut options = Options::default();
    options.projection = Some((0..600).step_by(30).map(Var::new).collect());
    let ones = |model: tertium_cnf::Model| {
        (0..600).step_by(30).filter(|&at| model.satisfies(lit(at))).count()
    };
    let drawn = samples(&cnf, &options).unwrap().take(400);
    assert_eq!(
        drawn.map(|model| ones(model.unwrap())).collect::<BTreeSet<_>>(),
        (1..=20).collect()
    );
}

#[test]
fn weighted_counts() {
    for_samples(2000, |sample, options, random| {
        // Weights are in tenths, so the exact sum has at most 20 digits and must be printed whole.
        let lowest = if random.bool() { 0 } else { -12 };
        let (mut weights, mut tenths) = (Vec::new(), Vec::new());
        for var in (0..sample.var_count).map(Var::new) {
            let [first, second] = [(); 2].map(|()| random.i64(lowest..=12));
            let (pair, given) = match random.u8(..5) {
                0 => ([10, 10], 0),
                1 if (0..10).contains(&first) => ([first, 10 - first], 1),
                2 => ([first, first], 2),
                _ => ([first, second], 2),
            };
            let lit = var.lit(random.bool());
            let both = [(lit, pair[0]), (!lit, pair[1])];
            weights.extend(
                both[..given].iter().map(|(lit, n)| (*lit, format!("{n}e-1").parse().unwrap())),
            );
            tenths.extend(both.into_iter().filter(|_| mask(options) >> var.index() & 1 == 1));
        }
        let weight = |row: usize| -> i64 {
            tenths.iter().filter(|(lit, _)| is_true(*lit, row)).map(|(_, n)| n).product()
        };
        let sum: i64 = projected_models(sample, options).into_iter().map(weight).sum();
        let expected: f64 = format!("{sum}e-{}", tenths.len() / 2).parse().unwrap();
        let found = weighted_count(sample.input(), &weights, options).unwrap();
        assert_eq!(found.to_f64(), expected, "{found} {}", sample.text);
    });
}

/// A chain of implications has a model for each place at which it turns true.
#[test]
fn a_weighted_count_keeps_its_digits_far_below_the_range_of_a_float() {
    let (length, lit) = (400u32, |index: u32| Var::new(index as usize).positive());
    let cnf: Cnf = (1..length).map(|index| [!lit(index - 1), lit(index)]).collect();
    for sign in [1, -1] {
        let both =
            |index| [(lit(index), format!("{}e-900", 7 * sign)), (!lit(index), "3e-900".into())];
        let weights = (0..length).flat_map(both).map(|(lit, text)| (lit, text.parse().unwrap()));
        let found = weighted_count(&cnf, &weights.collect::<Vec<_>>(), &Options::default());
        if sign < 0 {
            assert_eq!(found.unwrap_err(), Error::WeightsTooLong { limit: 1 << 20 });
            continue;
        }
        let term = |trues| BigInt::from(7).pow(trues) * BigInt::from(3).pow(length - trues);
        let digits = (0..=length).map(term).sum::<BigInt>().to_string();
        let (found, power) = (found.unwrap().to_string(), digits.len() as i64 - 1 - 900 * 400);
        assert!(found.starts_with(&format!("{}.{}", &digits[..1], &digits[1..18])), "{found}");
        assert!(found.ends_with(&format!("e{power}")), "{found}");
    }
}

#[test]
fn what_cannot_be_answered_is_refused() {
    let mut random = Rng::with_seed(0);
    let sample = Sample::clauses(&mut random, 10, 4);
    let (mut options, lit) = (Options::default(), Var::new(1).positive());
    let weigh = |weights: &[(Lit, &str)]| {
        let weights: Vec<_> =
            weights.iter().map(|(lit, text)| (*lit, text.parse().unwrap())).collect();
        weighted_count(sample.input(), &weights, &Options::default()).err()
    };
    assert_eq!(weigh(&[(lit, "1")]), Some(Error::WeightMissing(!lit)));
    assert_eq!(weigh(&[(lit, "0.5"), (lit, "0.25")]), Some(Error::WeightedTwice(lit)));
    assert_eq!(weigh(&[(lit, "0.5"), (lit, "1/2")]), None);

    options.projection = Some(vec![Var::new(0)]);
    let compiled = compile(sample.input(), &options).unwrap();
    options.assumptions.push(lit);
    assert_eq!(compiled.count(&options), Err(Error::NotCompiled(lit.var())));

    let mut options = Options::default();
    options.compile_bytes = 10;
    let too_large = Some(Error::CompiledTooLarge { limit: 10 });
    assert_eq!(compile(sample.input(), &options).err(), too_large);
    assert_eq!(samples(sample.input(), &options).err(), too_large);
    assert!(tertium_query::count(sample.input(), &options).is_ok());
}
