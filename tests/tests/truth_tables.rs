//! Random formulas go through the whole chain, from text to printed answer, and must agree with
//! truth tables that are worked out here.

mod support;

use serde_json::Value;
use support::tertium;

const NAMES: [&str; 5] = ["a", "b", "c", "p", "v2"];
/// Bit `row` of a table is its value when variable `i` has the value of bit `i` of `row`.
const COLUMNS: [u32; 5] = [0xAAAA_AAAA, 0xCCCC_CCCC, 0xF0F0_F0F0, 0xFF00_FF00, 0xFFFF_0000];

fn subformula(random: &mut fastrand::Rng, depth: u32) -> (String, u32) {
    if depth == 0 {
        return match random.usize(..16) {
            15 => [("true".into(), !0), ("⊥".into(), 0)][random.usize(..2)].clone(),
            index => (NAMES[index % 5].into(), COLUMNS[index % 5]),
        };
    }
    let [(f, x), (g, y), (h, z)] = [(); 3].map(|()| {
        let below = if random.u8(..4) == 0 { 0 } else { depth - 1 };
        subformula(random, below)
    });
    match random.u8(..9) {
        0 => (format!("!{f}"), !x),
        1 | 2 => (format!("({f} & {g})"), x & y),
        3 => (format!("({f} | {g})"), x | y),
        4 => (format!("({f} ^ {g})"), x ^ y),
        5 => (format!("({f} -> {g})"), !x | y),
        6 => (format!("({f} <-> {g})"), !(x ^ y)),
        7 => (format!("ITE({f}, {g}, {h})"), x & y | !x & z),
        _ => (format!("atleast(2, {f}, {g}, {h})"), x & y | x & z | y & z),
    }
}

/// Formulas whose first line mentions every name, in order. About a third are unsatisfiable.
fn formulas(seed: u64, count: usize) -> impl Iterator<Item = (String, u32)> {
    let mut random = fastrand::Rng::with_seed(seed);
    (0..count).map(move |_| {
        let mut whole = (NAMES.join(" | ") + " | true\n", !0);
        for _ in 0..random.usize(1..6) {
            let (text, table) = subformula(&mut random, 3);
            whole = (whole.0 + &text + "\n", whole.1 & table);
        }
        whole
    })
}

/// The rows that agree with a printed model, leaving out the variable `except`.
fn rows(model: &Value, except: Option<&str>) -> u32 {
    let columns = NAMES.into_iter().zip(COLUMNS).filter(|&(name, _)| Some(name) != except);
    columns.fold(!0, |rows, (name, column)| match model.get(name).unwrap().as_bool() {
        Some(value) => rows & if value { column } else { !column },
        None => rows,
    })
}

/// For each row, how many models of a DIMACS text extend it, by plain splitting.
fn extensions(dimacs: &str) -> Vec<u64> {
    fn count(clauses: Vec<Vec<i32>>, free: u32) -> u64 {
        match clauses.iter().min_by_key(|clause| clause.len()).map(|clause| clause.first()) {
            None => 1 << free,
            Some(None) => 0,
            Some(Some(&lit)) => {
                [lit, -lit].map(|l| count(assign(&clauses, l), free - 1)).iter().sum()
            }
        }
    }
    fn assign(clauses: &[Vec<i32>], lit: i32) -> Vec<Vec<i32>> {
        let open = clauses.iter().filter(|clause| !clause.contains(&lit));
        open.map(|clause| clause.iter().copied().filter(|&other| other != -lit).collect()).collect()
    }
    let mut lines = dimacs.lines().filter(|line| !line.starts_with('c'));
    let var_count: u32 = lines.next().unwrap().split(' ').nth(2).unwrap().parse().unwrap();
    let literals =
        |line: &str| line.split(' ').map(|n| n.parse().unwrap()).filter(|&n| n != 0).collect();
    let clauses: Vec<Vec<i32>> = lines.map(literals).collect();
    let extend = |row: u32| {
        let literals = (1..=5).map(|var| if row >> (var - 1) & 1 == 1 { var } else { -var });
        count(literals.fold(clauses.clone(), |rest, lit| assign(&rest, lit)), var_count - 5)
    };
    (0..32).map(extend).collect()
}

#[test]
fn every_engine_agrees_and_its_implicant_is_prime() {
    let mut verdicts = [0, 0];
    for (text, table) in formulas(1, 40) {
        verdicts[usize::from(table != 0)] += 1;
        let engines = ["auto", "dpll", "lookahead", "cdcl"].map(|name| format!("--engine={name}"));
        let walk = (table != 0).then_some("--engine=walk");
        for flag in engines.iter().map(String::as_str).chain(walk).chain(["--threads=2"]) {
            let run = tertium(&[flag, "--json", "--dont-care"], &text);
            let answer = run.exits(if table == 0 { 20 } else { 10 }).json();
            let Some(model) = answer.get("model") else { continue };
            assert_eq!(rows(model, None) & !table, 0, "{flag}: {text}{model}");
            for name in NAMES.into_iter().filter(|&name| !model[name].is_null()) {
                assert_ne!(rows(model, Some(name)) & !table, 0, "{name} is free: {text}{model}");
            }
        }
    }
    assert!(verdicts.iter().all(|&count| count >= 5), "{verdicts:?}");
}

#[test]
fn every_method_keeps_what_it_promises() {
    for (round, (text, table)) in formulas(2, 40).enumerate() {
        let (negate, table) =
            if round % 2 == 0 { (None, table) } else { (Some("--negate"), !table) };
        for method in ["tseitin", "polarity", "distribute"] {
            let arguments: Vec<_> = ["cnf", "--method", method].into_iter().chain(negate).collect();
            let found = extensions(&tertium(&arguments, &text).exits(0).stdout);
            for (row, count) in found.into_iter().enumerate() {
                let count = if method == "polarity" { count.min(1) } else { count };
                assert_eq!(count, u64::from(table >> row & 1), "{arguments:?}, row {row}: {text}");
            }
        }
    }
}

#[test]
fn every_notation_reads_back_with_the_same_count_of_models() {
    for (round, (text, table)) in formulas(3, 30).enumerate() {
        let method = ["tseitin", "distribute"][round % 2];
        for target in ["dimacs", "formula", "clauses"] {
            let written = tertium(&["cnf", "--method", method, "--to", target], &text);
            let again = tertium(&["cnf", "--strict"], &written.exits(0).stdout);
            let count: u64 = extensions(&again.exits(0).stdout).iter().sum();
            assert_eq!(count, u64::from(table.count_ones()), "{method} to {target}: {text}");
        }
    }
}
