//! Formulas as values.

use std::collections::HashSet;

use tertium::{Error, Formula, Method, Model, Models, Question, Solver};

fn parse(text: &str) -> Formula {
    text.parse().unwrap()
}

#[test]
fn a_formula_knows_only_its_own_variables() {
    let first = parse("a | b");
    let both = &first & parse("c | a");
    assert_eq!(first.count().unwrap(), 3u8.into());
    assert!(both.variables().eq(["a", "b", "c"]));
    assert!(first.variables().eq(["a", "b"]));
}

#[test]
fn operators_give_what_the_same_text_gives() {
    let [a, b, c] = ["a", "b", "c"].map(Formula::var);
    let mut built = (&a & &b & !&c) | (&a ^ &b ^ &c);
    built &= Formula::exactly(1, [&a, &c]).implies(&b);
    let parsed = parse("(a & b & !c | a ^ b ^ c) & (exactly(1, a, c) -> b)");
    assert_eq!(built.to_string(), parsed.to_string());
    assert_eq!(built.graph().unwrap().to_dot(), parsed.graph().unwrap().to_dot());
    let cnf = |formula: &Formula| formula.cnf(Method::Tseitin).unwrap().to_string();
    assert_eq!(cnf(&built), cnf(&parsed));
}

#[test]
#[allow(clippy::mutable_key_type, reason = "a formula only caches what it compiles to")]
fn formulas_are_equal_if_they_are_written_alike() {
    let [a, b, c] = ["a", "b", "c"].map(Formula::var);
    let alike =
        [parse("a & b & c"), parse("(a & b) & c"), &a & &b & &c, Formula::all_of([&a, &b, &c])];
    assert_eq!(HashSet::from(alike).len(), 1);
    assert_ne!(&a & &b, &b & &a);
    assert_ne!(&a & &b, &a | &b);
    assert_ne!(parse("p cnf 2 1 1 0"), parse("p cnf 1 1 1 0"));
    assert_eq!(parse("p cnf 1 1 1 0"), Formula::var("1"));
}

#[test]
fn shared_parts_are_not_unfolded() {
    let mut formula = Formula::var("x");
    for level in 0..200 {
        formula = &formula & (&formula | Formula::var(format!("y{level}")));
    }
    assert!(formula.equivalent(&Formula::var("x")).unwrap().holds());
    assert!(format!("{formula:?}").len() < 3000);
    assert_eq!((&formula & !Formula::var("x")).core().unwrap().unwrap().constraints.len(), 2);
}

#[test]
fn values_can_move_between_threads() {
    fn shared<T: Send + Sync + 'static>() {}
    fn owned<T: Send + 'static>() {}
    shared::<(Formula, Question, Model, Error)>();
    owned::<(Solver, Models)>();
    let models = parse("a ^ b").models().unwrap();
    assert_eq!(std::thread::spawn(|| models.count()).join().unwrap(), 2);
}
