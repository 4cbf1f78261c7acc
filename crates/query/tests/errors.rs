//! Questions that have no answer say why.

use std::fmt::Debug;
use std::sync::atomic::{AtomicUsize, Ordering};

use tertium_cnf::{Cnf, Model, Stop, Var};
use tertium_logic::Dag;
use tertium_query::{Error, Options, Table};

/// Stops the question at each of its polls in turn, until it gets to the end.
fn is_whole_or_stopped<T: PartialEq + Debug>(question: impl Fn(&Options) -> Result<T, Error>) {
    let whole = question(&Options::default()).unwrap();
    for polls in 0.. {
        let (mut options, seen) = (Options::default(), AtomicUsize::new(0));
        options.stop = Stop::when(move || seen.fetch_add(1, Ordering::Relaxed) >= polls);
        match question(&options) {
            Ok(answer) => return assert!(polls > 0 && answer == whole, "{polls}: {answer:?}"),
            Err(error) => assert_eq!(error, Error::Stopped),
        }
    }
}

#[test]
fn a_stopped_question_gives_no_partial_answer() {
    let mut dag = Dag::new();
    let parsed = dag.parse("a | b & c; a -> d; !d | e ^ b; c | !c & e; !a | !e").unwrap();
    let mut terms: Vec<_> = parsed.constraints().map(|constraint| constraint.term).collect();
    terms.push(dag.parse("!b").unwrap().term());
    let input = (&dag, parsed.term());
    let model = tertium_query::models(input, &Options::default()).unwrap().next().unwrap().unwrap();

    is_whole_or_stopped(|options| tertium_query::count(input, options));
    is_whole_or_stopped(|options| tertium_query::backbone(input, options));
    is_whole_or_stopped(|options| {
        tertium_query::models(input, options)?.collect::<Result<Vec<_>, _>>()
    });
    is_whole_or_stopped(|options| tertium_query::minimal_core((&dag, &terms[..]), options));
    is_whole_or_stopped(|options| tertium_query::prime_implicant(input, &model, options));
    is_whole_or_stopped(|options| tertium_query::equivalent(input, input, options));
    is_whole_or_stopped(|options| tertium_query::table(input, &options.stop));
}

#[test]
fn a_helper_cannot_be_assumed_or_projected_on() {
    let mut dag = Dag::new();
    let term = dag.parse("a ^ b & c").unwrap().term();
    let (mut assuming, mut projecting) = (Options::default(), Options::default());
    assuming.assumptions.push(Var::new(3).positive());
    projecting.projection = Some(vec![Var::new(3)]);
    for options in [assuming, projecting] {
        assert_eq!(
            tertium_query::count((&dag, term), &options),
            Err(Error::UnknownVariable(Var::new(3)))
        );
    }
}

#[test]
fn formulas_of_two_dags_are_not_compared() {
    let (mut one, mut other) = (Dag::new(), Dag::new());
    let (a, b) = (one.parse("a").unwrap().term(), other.parse("b").unwrap().term());
    let options = Options::default();
    assert_eq!(
        tertium_query::equivalent((&one, a), (&other, b), &options),
        Err(Error::SeparateDags)
    );
    assert_eq!(
        tertium_query::entails([(&one, a)], (&other, b), &options),
        Err(Error::SeparateDags)
    );
}

#[test]
fn only_a_model_is_cut_down() {
    let cnf: Cnf = [[Var::new(0).positive()]].iter().collect();
    let outcome = tertium_query::prime_implicant(&cnf, &Model::new(1), &Options::default());
    assert_eq!(outcome, Err(Error::NotAModel));
}

#[test]
fn limits_are_named() {
    let mut cnf = Cnf::new();
    cnf.declare_vars(Table::VAR_LIMIT + 1);
    let refusal = Error::TableTooLarge { count: 21, limit: 20 };
    assert_eq!(tertium_query::table(&cnf, &Stop::new()), Err(refusal));
    cnf.declare_vars(200_000_000);
    let outcome = tertium_query::count(&cnf, &Options::default());
    assert!(matches!(outcome, Err(Error::CountTooLarge { exponent: 200_000_000, .. })));
}
