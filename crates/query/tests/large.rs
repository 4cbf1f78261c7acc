//! Inputs beyond truth tables, whose answers follow from their shape.

use fastrand::Rng;
use tertium_cnf::{Cnf, Lit, Model, Var};
use tertium_logic::{Dag, Term};
use tertium_query::{BigUint, Options, backbone, count, minimal_core, models, prime_implicant};

fn parse(text: &str) -> (Dag, Term) {
    let mut dag = Dag::new();
    let term = dag.parse(text).unwrap().term();
    (dag, term)
}

fn joined(count: usize, separator: &str, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect::<Vec<_>>().join(separator)
}

fn names(count: usize, separator: &str) -> String {
    joined(count, separator, |index| format!("x{index}"))
}

fn count_of(text: &str) -> BigUint {
    let (dag, term) = parse(text);
    count((&dag, term), &Options::default()).unwrap()
}

fn power(base: u32, exponent: u32) -> BigUint {
    BigUint::from(base).pow(exponent)
}

fn random_clauses(random: &mut Rng, var_count: usize, clause_count: usize) -> Cnf {
    let mut literal = || Var::new(random.usize(..var_count)).lit(random.bool());
    (0..clause_count).map(|_| [literal(), literal(), literal()]).collect()
}

#[test]
fn counts_of_chains_and_wide_constraints() {
    assert_eq!(count_of(&joined(5000, "\n", |i| format!("x{i} -> x{}", i + 1))), 5002u32.into());
    assert_eq!(count_of(&names(5000, " -> ")), power(2, 5000) - 1u8);
    assert_eq!(count_of(&names(5000, " | ")), power(2, 5000) - 1u8);
    assert_eq!(count_of(&names(2000, " ^ ")), power(2, 1999));
    assert_eq!(
        count_of(&joined(500, " | ", |i| format!("a{i} & b{i}"))),
        power(4, 500) - power(3, 500)
    );
    assert_eq!(count_of(&format!("exactly(1, {})", names(1000, ", "))), 1000u32.into());
    assert_eq!(count_of(&format!("exactly(20, {})", names(40, ", "))), 137_846_528_820u64.into());
}

#[test]
fn a_wide_clause_may_mix_counted_and_hidden_variables() {
    // Each `y` is hidden and tied to its `x`, so the wide clause only needs a true `x` or `z`.
    let ties = joined(300, "\n", |i| format!("y{i} -> x{i}"));
    let (dag, term) = parse(&format!("{ties}\n{}", joined(300, " | ", |i| format!("y{i} | z{i}"))));
    let mut options = Options::default();
    let shown = dag.names().filter(|name| !name.starts_with('y'));
    options.projection = shown.map(|name| dag.var(name)).collect();
    assert_eq!(count((&dag, term), &options), Ok(power(2, 600) - 1u8));
}

/// These need search, learning and eviction, which inputs with a truth table are too small for.
#[test]
fn counting_agrees_with_listing_whatever_the_cache_size() {
    for seed in 0..20 {
        let mut random = Rng::with_seed(seed);
        let var_count = random.usize(40..90);
        let cnf = random_clauses(&mut random, var_count, 4 * var_count);
        let mut options = Options::default();
        if seed % 2 == 0 {
            options.projection = Some((0..var_count / 3).map(Var::new).collect());
        }
        let listed = models(&cnf, &options).unwrap().map(Result::unwrap).take(20_000).count();
        for cache_bytes in [0, 5000, 1 << 20].into_iter().filter(|_| listed < 20_000) {
            options.cache_bytes = cache_bytes;
            assert_eq!(count(&cnf, &options), Ok(listed.into()), "seed {seed}");
        }
    }
}

#[test]
fn a_large_hidden_part_goes_to_the_solver() {
    for seed in 0..4 {
        let cnf = random_clauses(&mut Rng::with_seed(seed), 140, 570);
        let mut options = Options::default();
        options.projection = Some((0..6).map(Var::new).collect());
        let listed = models(&cnf, &options).unwrap().map(Result::unwrap).count();
        assert_eq!(count(&cnf, &options), Ok(listed.into()), "seed {seed}");
    }
}

#[test]
fn listing_leaves_a_barren_subtree() {
    // With `exit` false, 60 variables are decided before those that clash.
    let padding = joined(30, "\n", |i| format!("exit | a{i} | b{i}"));
    let (dag, term) = parse(&format!("{padding}\nexit | (p ^ q) & (q ^ r) & (r ^ p)"));
    let first = models((&dag, term), &Options::default()).unwrap().next().unwrap().unwrap();
    assert!(first.value(dag.var("exit").unwrap()));
}

#[test]
fn a_high_variable_number_costs_nothing() {
    let far = Var::new(50_000_000);
    let cnf: Cnf =
        [vec![far.positive()], vec![far.negative(), Var::new(3).negative()]].iter().collect();
    let mut options = Options::default();
    assert_eq!(backbone(&cnf, &options), Ok(Some(vec![Var::new(3).negative(), far.positive()])));
    options.projection = Some(vec![far, Var::new(0)]);
    assert_eq!(count(&cnf, &options), Ok(2u8.into()));
    options.assumptions = vec![Var::new(3).positive()];
    assert_eq!(minimal_core(&cnf, &options), Ok(Some(vec![0, 1])));
}

#[test]
fn the_dead_options_of_a_large_choice_are_found() {
    let bans = joined(30, "\n", |i| format!("x{} -> y & !y", 97 * i));
    let (dag, term) = parse(&format!("exactly(1, {})\n{bans}", names(3000, ", ")));
    let dead = (0..30).map(|index| Var::new(97 * index).negative()).collect();
    assert_eq!(backbone((&dag, term), &Options::default()), Ok(Some(dead)));
}

#[test]
fn a_long_chain_is_its_own_core() {
    let length = 5000;
    let mut cnf = Cnf::new();
    for index in 0..length {
        cnf.add_clause(&[Var::new(index).negative(), Var::new(index + 1).positive()]);
        cnf.add_clause(&[Var::new(index).positive(), Var::new(length + 1 + index).positive()]);
    }
    let mut options = Options::default();
    options.assumptions = vec![Var::new(0).positive(), Var::new(length).negative()];
    assert_eq!(minimal_core(&cnf, &options), Ok(Some((0..2 * length).step_by(2).collect())));
}

fn implicant_of_all_true(text: &str) -> Vec<Lit> {
    let (dag, term) = parse(text);
    let model: Model = std::iter::repeat_n(true, dag.var_count()).collect();
    prime_implicant((&dag, term), &model, &Options::default()).unwrap()
}

#[test]
fn implicants_of_large_formulas() {
    assert_eq!(implicant_of_all_true(&names(50_001, " ^ ")).len(), 50_001);
    assert_eq!(implicant_of_all_true(&names(50_000, " -> ")).len(), 1);
    assert_eq!(implicant_of_all_true(&format!("exactly(500, {})", names(500, ", "))).len(), 500);
    // Only the solver sees that this is a tautology, or that it all but is.
    let cases = format!("{} | Nor({})", names(40, " | "), names(40, ", "));
    assert_eq!(implicant_of_all_true(&cases), []);
    assert_eq!(implicant_of_all_true(&format!("{cases} & y")).len(), 1);
}
