//! XOR lines and `p sat`, against truth tables that are worked out as the text is made.

use std::collections::BTreeSet;

use fastrand::Rng;
use tertium::{BigUint, Formula, Method, Model, Reader, Solver};

use crate::support::tertium;

const VARS: usize = 6;

/// Bit `row` is the value where variable `i + 1` has the value of bit `i` of `row`.
type Rows = u64;

fn rows_of(lit: i32) -> Rows {
    let is_true = |row: &u32| (row >> (lit.abs() - 1) & 1 == 1) == (lit > 0);
    (0..64).filter(is_true).map(|row| 1 << row).sum()
}

fn literal(random: &mut Rng) -> (String, Rows) {
    let lit = random.i32(1..=VARS as i32) * if random.bool() { 1 } else { -1 };
    (lit.to_string(), rows_of(lit))
}

fn clause_or_parity(random: &mut Rng) -> (String, Rows) {
    let (words, rows): (Vec<_>, Vec<_>) = (0..random.usize(1..9)).map(|_| literal(random)).unzip();
    match random.choice(["", "x", "x "]).unwrap() {
        "" => (words.join(" ") + " 0", rows.iter().fold(0, |any, rows| any | rows)),
        x => (format!("{x}{} 0", words.join(" ")), rows.iter().fold(0, |odd, rows| odd ^ rows)),
    }
}

/// At the top it is no conjunction, so that it is one constraint.
fn nested(random: &mut Rng, depth: usize) -> (String, Rows) {
    if depth == 3 || random.u8(..4) == 0 {
        return literal(random);
    }
    let count = random.usize(..5);
    let (words, rows): (Vec<_>, Vec<_>) = (0..count).map(|_| nested(random, depth + 1)).unzip();
    let all = rows.iter().fold(Rows::MAX, |all, rows| all & rows);
    let any = rows.iter().fold(0, |any, rows| any | rows);
    let (sign, value) = match random.u8(..if depth == 0 { 3 } else { 4 }) {
        0 => ("+", any),
        1 => ("xor", rows.iter().fold(0, |odd, rows| odd ^ rows)),
        2 => ("=", all | !any),
        _ => ("*", all),
    };
    let text = format!("{sign}({})", words.join(" "));
    match random.u8(..5) {
        0 => (format!("-({text})"), !value),
        1 => (format!("- {text}"), !value),
        2 => (format!("( {text})"), value),
        _ => (text, value),
    }
}

fn row(model: &Model) -> usize {
    assert_eq!(model.len(), VARS);
    model.iter().map(|(variable, value)| usize::from(value) << (variable.number() - 1)).sum()
}

/// The constraints are on the lines from 2 on.
fn check(text: &str, constraints: &[Rows]) {
    let formula = Reader::new().strict(true).read(text).unwrap();
    let expected = constraints.iter().fold(Rows::MAX, |all, rows| all & rows);
    let holds = |row: usize| expected >> row & 1 == 1;
    let count = BigUint::from(expected.count_ones());
    assert!(formula.is_numbered());
    assert_eq!(formula.count().unwrap(), count, "{text}");
    let cnf = formula.cnf(Method::Tseitin).unwrap().to_string();
    assert_eq!(cnf.parse::<Formula>().unwrap().count().unwrap(), count, "{text}");
    assert_eq!((!&formula).count().unwrap(), expected.count_zeros().into(), "{text}");
    let with_first = (expected & rows_of(-1)).count_ones().into();
    assert_eq!(formula.assuming([-1]).count().unwrap(), with_first, "{text}");
    let pairs: BTreeSet<_> = (0..64).filter(|&row| holds(row)).map(|row| row & 3).collect();
    assert_eq!(formula.project(["1", "2"]).count().unwrap(), pairs.len().into(), "{text}");

    let mut models: Vec<_> = formula.models().unwrap().map(|model| row(&model.unwrap())).collect();
    models.sort_unstable();
    assert_eq!(models, Vec::from_iter((0..64).filter(|&row| holds(row))), "{text}");
    let mut solver = Solver::new();
    solver.add(&formula).unwrap();
    for found in [formula.solve().unwrap(), solver.solve().unwrap()] {
        assert!(found.map_or(expected == 0, |model| holds(row(&model))), "{text}");
    }
    for row in (0..64).step_by(5) {
        let number = |index: i32| if row >> index & 1 == 1 { index + 1 } else { -index - 1 };
        let claim =
            Vec::from_iter((0..VARS as i32).map(|index| number(index).to_string())).join(" ");
        assert_eq!(formula.verify_model(&*claim).unwrap().holds(), holds(row), "{text}");
    }
    if let Some(backbone) = formula.backbone().unwrap() {
        for var in 1..=VARS as i32 {
            let forced = [var, -var].into_iter().find(|&lit| expected & rows_of(-lit) == 0);
            assert_eq!(backbone.get(&var.to_string()), forced.map(|lit| lit > 0), "{text}");
        }
    }
    // Alone, and as a part of another formula.
    for core in [formula.core().unwrap(), (&formula & Formula::from(true)).core().unwrap()] {
        assert_eq!(core.is_some(), expected == 0, "{text}");
        let Some(core) = core else { continue };
        let rows: Vec<_> =
            core.constraints.iter().map(|part| constraints[part.line().unwrap() - 2]).collect();
        let without = |left_out| {
            let others = rows.iter().enumerate().filter(|&(index, _)| index != left_out);
            others.fold(Rows::MAX, |all, (_, rows)| all & rows)
        };
        assert!((0..=rows.len()).all(|index| (without(index) == 0) == (index == rows.len())));
    }
}

#[test]
fn xor_lines_mean_what_their_truth_table_says() {
    let mut random = Rng::with_seed(1);
    for _ in 0..150 {
        let count = random.usize(1..9);
        let (lines, rows): (Vec<_>, Vec<_>) =
            (0..count).map(|_| clause_or_parity(&mut random)).unzip();
        check(&format!("p cnf {VARS} {count}\n{}", lines.join("\n")), &rows);
    }
}

#[test]
fn formulas_mean_what_their_truth_table_says() {
    let mut random = Rng::with_seed(2);
    for _ in 0..150 {
        let count = random.usize(..5);
        let (lines, rows): (Vec<_>, Vec<_>) = (0..count).map(|_| nested(&mut random, 0)).unzip();
        check(&format!("p satex {VARS} (*(\n{}\nc the end\n))", lines.join("\n")), &rows);
    }
}

#[test]
fn length_and_depth_cost_only_memory() {
    let numbers = Vec::from_iter((1..=20_000).map(|number| number.to_string())).join(" ");
    let parity: Formula = format!("p cnf 20000 1\nx{numbers} 0").parse().unwrap();
    let model = parity.solve().unwrap().unwrap();
    assert_eq!((model.len(), model.iter().filter(|&(_, value)| value).count() % 2), (20_000, 1));
    assert!(parity.cnf(Method::Tseitin).unwrap().clauses().len() <= 8 * 20_000);

    let deep = format!("p sat 2\n{}2{}", "-(+(1 ".repeat(100_000), "))".repeat(100_000));
    tertium(&["models"], &deep).exits(0).prints("-1 2 0");
    tertium(&["core", "--assume", "1", "--json"], &deep).exits(0).prints("-(+(1 -(+(1 ");
}

#[test]
fn what_is_stored_of_an_xor_file_checks_against_it() {
    let folder = tempfile::tempdir().unwrap();
    let [input, model, proof] = ["input", "model", "proof"].map(|name| folder.path().join(name));
    let [input, model, proof] = [&input, &model, &proof].map(|path| path.to_str().unwrap());
    std::fs::write(input, "p cnf 7 1\nx1 2 3 4 5 6 7 0\n").unwrap();
    // Another solver's model of our CNF has values for helpers too.
    let cnf = tertium(&["cnf", input], "").exits(0).stdout.clone();
    std::fs::write(model, &tertium(&[], cnf).exits(10).prints("8").stdout).unwrap();
    tertium(&["verify", input, "--model", model], "").exits(0);

    std::fs::write(input, "p cnf 7 2\nx1 2 3 4 5 6 7 0\nx7 6 5 4 3 2 -1 0\n").unwrap();
    tertium(&["solve", input, "--proof", proof], "").exits(20);
    tertium(&["verify", input, "--proof", proof], "").exits(0);
    tertium(&["core", input], "").exits(0).prints("x7 6 5 4 3 2 -1 0");
}

#[test]
fn the_header_may_count_xor_lines_or_not() {
    for count in [1, 2] {
        let text = format!("p cnf 3 {count}\nx1 2 -3 0\n1 0\n");
        assert_eq!(tertium(&["count", "--strict"], text).exits(0).stdout, "2\n");
    }
    tertium(&["count"], "x1 2 0\n").exits(0).prints("2").says("no header");
    tertium(&[], "p cnf 1 1\nx 0\n").exits(20).says("no literal");
    tertium(&[], "p sat 1\n*(1 2)").exits(10).prints("v 1 2 0").says("go up to 2");
}

#[test]
fn errors_name_the_cause_and_the_place() {
    for (text, cause, line) in [
        ("p cnf 2 2\n1\nx1 2 0", "missing before this XOR line", 3),
        ("p cnf 2 2\nx1 2\n1 0", "missing at the end of this line", 2),
        ("p cnf 2 5\nx1 2", "last XOR line", 2),
        ("p sat 2\n", "formula is missing", 2),
        ("p sat 2\n*(1\n2", "cut off", 3),
        ("p sat 2\n(1 2)", "no operator", 2),
        ("p sat 2\n-(1 2)", "no operator", 2),
        ("p sat 2\n(1)\n(2)", "more follows", 3),
        ("p sat 2\n(1))", "no `(`", 2),
        ("p sat 2\n*(1 -)", "operand is missing", 2),
        ("p sat 2\n+(+1 2)", "needs a `(`", 2),
        ("p sat 2\n()", "no formula", 2),
        ("p sat 2\n+(1 0)", "`0` is not a variable", 2),
        ("p sat 2\n+(1, 2)", "`,` is neither", 2),
        ("p sat 2\n+(1 268435456)", "limit", 2),
        ("p sat 2\n(1)\np sat 2", "second header", 3),
        ("1 0\np sat 2\n(1)", "after a clause", 2),
    ] {
        tertium(&[], text).refuses(cause).says(&format!("(line {line},"));
    }
    tertium(&[], "p sat 268435455\n(1)").refuses("unused variable numbers");
}
