//! Depth, length and sharing that would break recursive or quadratic code.

use tertium_cnf::{Model, Stop};
use tertium_logic::{Dag, Error, Method, Options, ParseOptions};

use crate::conversion::{encode, names};
use crate::oracle::options;

const DEEP: usize = 1_000_000;
const LONG: usize = 100_000;

#[test]
fn a_million_parentheses_or_negations() {
    for (before, after) in [("(", ")"), ("!", ""), ("", "'"), ("Not(", ")")] {
        let mut dag = Dag::new();
        let text = before.repeat(DEEP) + "a" + &after.repeat(DEEP);
        let term = dag.parse(&text).unwrap().term();
        assert!(!dag.evaluate(term, &Model::new(1)));
        assert!(dag.display(term).to_string().ends_with('a'));
        assert_eq!(dag.encode(term, &Options::default()).unwrap().literal_count(), 1);
    }
}

#[test]
fn long_chains_become_one_clause() {
    let nested = names(LONG, " | (") + &")".repeat(LONG - 1);
    for text in [names(LONG, " -> "), names(LONG, " + "), nested] {
        for method in [Method::Tseitin, Method::Distribute] {
            let cnf = encode(&text, &options(method)).unwrap();
            assert_eq!((cnf.clause_count(), cnf.literal_count()), (1, LONG));
        }
    }
}

#[test]
fn steps_of_a_deep_formula_are_abridged() {
    let mut dag = Dag::new();
    let term = dag.parse(&names(LONG, " -> ")).unwrap().term();
    for method in [Method::Tseitin, Method::Distribute] {
        for step in dag.steps(term, &options(method)).unwrap() {
            assert!(step.lines[0].len() < 2000 && step.lines[0].contains('…'), "{}", step.title);
        }
    }
}

#[test]
fn shared_subterms_are_not_unfolded() {
    let mut dag = Dag::new();
    let [sum, mixed] = [false, true].map(|is_mixed| {
        dag.build(|f| {
            let (a, b) = (f.var("a"), f.var("b"));
            (0..200).fold(a | b, |x, _| if is_mixed { x & a | !x & b } else { x | x })
        })
    });
    for term in [sum, mixed] {
        assert!(format!("{:.80}", dag.display(term)).ends_with('…'));
        for method in [Method::Tseitin, Method::Polarity, Method::Distribute] {
            assert!(dag.encode(term, &options(method)).unwrap().clause_count() < 2000);
            assert!(dag.steps(term, &options(method)).is_ok());
        }
    }
}

#[test]
fn an_error_in_a_long_line_carries_only_a_window() {
    let text = names(LONG, " & ") + " & & " + &names(LONG, " & ");
    let Err(Error::Syntax(notice)) = Dag::new().parse(&text) else { panic!("it was read") };
    assert_eq!(notice.column() as usize, text.find("& &").unwrap() + 3);
    assert!(format!("{notice:?}").len() < 500);
}

#[test]
fn reading_and_encoding_can_be_stopped() {
    let (text, stop) = (names(LONG, " & "), Stop::new());
    stop.raise();
    let mut reading = ParseOptions::default();
    reading.stop = stop.clone();
    assert!(matches!(Dag::new().parse_with(&text, &reading), Err(Error::Stopped)));
    for method in [Method::Tseitin, Method::Distribute] {
        let mut options = options(method);
        options.stop = stop.clone();
        assert!(matches!(encode(&text, &options), Err(Error::Stopped)));
    }
}

#[test]
fn many_long_names_stay_apart_and_are_found_again() {
    let text = names(LONG / 5, "_of_a_long_name & !");
    let mut dag = Dag::new();
    let terms = [0, 1].map(|_| dag.parse(&text).unwrap().term());
    assert_eq!((terms[0], dag.var_count()), (terms[1], LONG / 5));
}
