//! The size and shape of the clauses.

use fastrand::Rng;
use tertium_cnf::{Cnf, Model};
use tertium_logic::{Dag, Error, Method, Options};

use crate::oracle::{extensions, options};

pub(crate) fn encode(text: &str, options: &Options) -> Result<Cnf, Error> {
    let mut dag = Dag::new();
    let term = dag.parse(text)?.term();
    dag.encode(term, options)
}

fn header(text: &str, method: Method) -> (usize, usize) {
    let cnf = encode(text, &options(method)).unwrap();
    (cnf.var_count(), cnf.clause_count())
}

pub(crate) fn names(count: usize, separator: &str) -> String {
    (0..count).map(|index| format!("x{index}")).collect::<Vec<_>>().join(separator)
}

#[test]
fn helpers_are_made_only_where_they_are_needed() {
    for (text, expected) in [
        ("(a | !b) & (b | c)", (3, 2)),
        ("(a | (b | c)) & ((d | (b | c)) & !e)", (5, 3)),
        ("a & b -> c | d", (4, 1)),
        ("!(a | b -> c)", (3, 2)),
        ("a -> b & !(c | d) & (e | f)", (6, 4)),
        ("g <-> a & b & c", (4, 4)),
        ("a ^ b ^ c", (3, 4)),
        ("q <-> q", (1, 0)),
        ("a & (b | true)", (2, 1)),
        ("a + b + c = 1", (3, 4)),
        ("a & b | c & d", (6, 7)),
        ("(a & b | c) & (a & b | d)", (5, 5)),
    ] {
        assert_eq!(header(text, Method::Tseitin), expected, "{text}");
    }
    assert_eq!(header("a & b | c & d", Method::Polarity), (6, 5));
}

#[test]
fn distribution_drops_subsumed_clauses_as_it_goes() {
    assert_eq!(header(&names(10, " ^ "), Method::Distribute), (10, 512));
    let grid: Vec<_> = (0..400).map(|cell| format!("a{} & b{}", cell / 20, cell % 20)).collect();
    assert_eq!(header(&grid[..100].join(" | "), Method::Distribute), (25, 2));
    assert_eq!(header(&format!("atmost(1, {})", names(100, ",")), Method::Distribute), (100, 4950));
}

#[test]
fn distribution_stops_at_its_limit() {
    let pairs: Vec<_> = (0..30).map(|index| format!("a{index} & b{index}")).collect();
    for text in [pairs.join("|"), names(9999, "^"), format!("atmost(500, {})", names(1000, ","))] {
        let error = encode(&text, &options(Method::Distribute)).unwrap_err();
        assert!(matches!(error, Error::TooManyClauses { limit: 1_000_000 }), "{error}");
        assert!(miette::Diagnostic::help(&error).unwrap().to_string().contains("tseitin"));
    }
    let mut options = options(Method::Distribute);
    for (limit, fits) in [(4, true), (3, false)] {
        options.max_clauses = limit;
        assert_eq!(encode("a & b | c & d", &options).is_ok(), fits);
    }
}

#[test]
fn counting_constraints_are_compact() {
    let all = names(10_000, ",");
    for (call, most_clauses) in [
        ("atmost(1", 40_000),
        ("exactly(1", 40_001),
        ("y | !exactly(1", 80_000),
        ("atleast(9999", 40_000),
        ("atmost(5000", 10_000 * 14 * 14 * 3 / 2),
    ] {
        let (_, clauses) = header(&format!("{call}, {all})"), Method::Tseitin);
        assert!(clauses <= most_clauses, "{call}: {clauses}");
    }
}

/// The sizes reach the ladder, the counter and the network.
#[test]
fn large_counting_constraints_turn_at_their_bounds() {
    let mut rng = Rng::with_seed(0);
    for (size, bound) in [(40, 1), (40, 39), (60, 7), (230, 100), (230, 130)] {
        for call in ["atmost", "atleast", "exactly", "!exactly"] {
            let mut dag = Dag::new();
            let term = dag.parse(&format!("{call}({bound}, {})", names(size, ","))).unwrap().term();
            for method in [Method::Tseitin, Method::Polarity] {
                let cnf = dag.encode(term, &options(method)).unwrap();
                for count in bound - 1..=bound + 1 {
                    let mut values: Vec<bool> = (0..size).map(|index| index < count).collect();
                    rng.shuffle(&mut values);
                    let model: Model = values.into_iter().collect();
                    if method == Method::Tseitin || size < 50 {
                        let enough = if method == Method::Tseitin { 2 } else { 1 };
                        let found = extensions(&cnf, model.literals(), enough);
                        assert_eq!(found, dag.evaluate(term, &model).into(), "{call} {count}");
                    }
                }
            }
        }
    }
}

#[test]
fn a_clause_set_becomes_a_formula_and_comes_back() {
    let cnf = encode("(a | !b) & c & (b | !c | d)", &Options::default()).unwrap();
    let mut dag = Dag::new();
    let term = dag.add_cnf(&cnf, |var| var.to_string());
    assert_eq!(dag.encode(term, &Options::default()).unwrap(), cnf);
}
