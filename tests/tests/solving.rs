//! The contract of `tertium solve`.

mod support;

use serde_json::json;
use support::tertium;

const FORCED: &str = "fixtures/forced.cnf";
const PIGEONS: &str = "fixtures/pigeons.cnf";
const CUBES: &str = "fixtures/cubes.icnf";

#[test]
fn dimacs_gets_the_competition_format() {
    assert_eq!(tertium(&[FORCED], "").exits(10).stdout, "s SATISFIABLE\nv -1 2 -3 0\n");
    assert_eq!(tertium(&["solve", PIGEONS], "").exits(20).stdout, "s UNSATISFIABLE\n");
    assert_eq!(tertium(&["-n", FORCED], "").exits(10).stdout, "s SATISFIABLE\n");
    assert_eq!(tertium(&[], "p cnf 0 0").exits(10).stdout, "s SATISFIABLE\nv 0\n");
}

#[test]
fn value_lines_are_short_and_cover_every_declared_variable() {
    let run = tertium(&["-v", "--stats"], "p cnf 500 1\n-2 0\n");
    run.exits(10).prints("c answered by ").prints("\nc conflicts: ");
    assert!(run.stdout.lines().all(|line| ["c ", "s ", "v "].contains(&&line[..2])));
    let lines = run.stdout.lines().filter_map(|line| line.strip_prefix("v "));
    assert!(lines.clone().all(|line| line.len() < 78));
    let numbers = lines.flat_map(str::split_whitespace).map(|word| word.parse::<i32>().unwrap());
    assert!(numbers.map(i32::abs).eq((1..=500).chain([0])));
}

#[test]
fn a_formula_gets_its_own_names_in_order_and_no_helpers() {
    let run = tertium(&["-e", r#"-z & (a & "g++" | z) & (gone | true)"#, "--assume", "gone"], "");
    let expected = "SATISFIABLE\nz = false\na = true\n\"g++\" = true\ngone = true\n";
    assert_eq!(run.exits(10).stdout, expected);
}

#[test]
fn json_has_the_result_the_model_and_the_counters() {
    let expected =
        json!({"result": "sat", "model": {"1": false, "2": true, "3": false}, "stats": {}});
    assert_eq!(tertium(&[FORCED, "--json"], "").exits(10).json(), expected);
    let answer = tertium(&[PIGEONS, "--json", "--stats", "-v"], "").exits(20).json();
    assert_eq!(answer["result"], "unsat");
    for counter in ["decisions", "propagations", "conflicts"] {
        assert!(answer["stats"][counter].is_u64(), "{answer}");
    }
}

#[test]
fn assumptions_are_typed_as_the_input_is() {
    tertium(&[FORCED, "--assume", "-1,2 0"], "").exits(10);
    tertium(&[FORCED, "--assume=2", "--assume=3"], "").exits(20);
    tertium(&[FORCED, "--names", "--assume", "!sprinkler"], "").exits(20);
    tertium(&["-e", "q[1,2] | b", "--assume", "!q[1,2], !b"], "").exits(20);
    tertium(&[FORCED, "--assume=4"], "").refuses("no variable 4");
    tertium(&[FORCED, "--assume=rain"], "").refuses("--names");
    tertium(&["-e", "a", "--assume", "typo"], "").refuses("typo");
}

#[test]
fn names_survive_conversion() {
    let formula = r#"" x " & !"2" & def(A="b\c") & "ind 1 0""#;
    let direct = tertium(&["-e", formula, "--json"], "").exits(10).json();
    let converted = tertium(&["cnf", "-e", formula], "").exits(0).stdout.clone();
    assert_eq!(tertium(&["--names", "--json"], converted).exits(10).json(), direct);
}

#[test]
fn names_that_clash_are_kept_apart() {
    let run = tertium(&["--names", "--json"], "c 1 2\nc 3 2\np cnf 3 3\n1 0 -2 0 3 0\n");
    run.exits(10).says("variable 3 keeps its number");
    assert_eq!(run.json()["model"], json!({"2": true, "_2": false, "3": true}));
}

#[test]
fn dont_care_frees_what_does_not_matter() {
    tertium(&["--dont-care", "-e", "a & (b | !b)"], "").exits(10).prints("a = true\nb = any\n");
    tertium(&["--dont-care"], "p cnf 3 2\n2 0\n1 2 3 0\n").exits(10).prints("\nv 2 0\n");
    let assumed = tertium(&["--dont-care", "--json", "--assume=!b", "-e", "a & (a | b | c)"], "");
    assert_eq!(assumed.json()["model"], json!({"a": true, "b": false, "c": null}));
}

#[test]
fn a_clause_list_is_read_with_a_note() {
    let expected = "SATISFIABLE\nA = true\nB = true\nC = false\n";
    assert_eq!(tertium(&["fixtures/clauses.txt"], "").says("clause list").stdout, expected);
    assert_eq!(tertium(&["fixtures/clauses.txt", "--from", "clauses"], "").stderr, "");
    tertium(&["fixtures/clauses.txt", "--from", "formula"], "").refuses("clauses.txt:1:");
    tertium(&[], "A v B\nB v C\n").refuses("--from");
}

#[test]
fn shards_split_the_cubes_and_speak_only_for_their_own() {
    tertium(&[CUBES], "").exits(10).prints("v -1 2 -3 0");
    tertium(&[CUBES, "--assume=3"], "").exits(20).prints("c none of the file's 4 cubes");
    for (shard, exit) in [("1/3", 20), ("2/3", 20), ("3/3", 10), ("0/3", 10), ("9/9", 20)] {
        let run = tertium(&[CUBES, "--shard", shard], "");
        assert_eq!(run.exits(exit).stdout.contains("only for its own cubes"), exit == 20);
    }
    tertium(&[CUBES, "--shard=2/2", "-q"], "").exits(20).says("only for its own cubes, 2 of 4");
    tertium(&[CUBES, "--engine=walk"], "").refuses("local search");
    tertium(&[CUBES, "--shard=4/3"], "").refuses("I/N");
    tertium(&[FORCED, "--shard=1/2"], "").refuses("tertium cube");
    tertium(&["cnf", CUBES], "").exits(0).says("cubes");
}

#[test]
fn a_proof_appears_only_beside_unsatisfiable() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("proof");
    let proof = path.to_str().unwrap();
    tertium(&[FORCED, "--proof", proof], "").exits(10).says("no proof");
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    for format in ["drat", "drat-text", "lrat"] {
        for input in
            [&[PIGEONS][..], &["-e", "(a ^ b) & (a <-> b | b & c)"], &[FORCED, "--assume=1"]]
        {
            tertium(&[input, &["--proof", proof, "--proof-format", format]].concat(), "").exits(20);
            tertium(&[&["verify", "--proof", proof], input].concat(), "").exits(0);
        }
    }
}

#[test]
fn helpers_stay_hidden_after_conversion() {
    let formula = "a & b & !c & !d | a & !b & c & d";
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("converted.cnf");
    let path = path.to_str().unwrap();
    for method in ["tseitin", "polarity"] {
        tertium(&["cnf", "-e", formula, "--method", method, "-o", path], "").exits(0);
        let answer = tertium(&[path, "--names", "--assume=b"], "").exits(10).stdout.clone();
        assert_eq!(answer, "SATISFIABLE\na = true\nb = true\nc = false\nd = false\n");
        tertium(&["verify", path, "--names", "--model=-"], &answer).exits(0);
        tertium(&["verify", "-e", formula, "--model=-"], &answer).exits(0);
        tertium(&["verify", path, "--names", "--model=-"], "a !b c d").exits(0);
        tertium(&["verify", path, "--names", "--model=-"], "a b c d").exits(1);
        tertium(&["verify", path, "--names", "--model=-"], "a b !c").exits(1);
        assert_eq!(
            tertium(&["backbone", path, "--names", "--assume=b"], "").stdout,
            "a\nb\n!c\n!d\n"
        );
        assert_eq!(tertium(&["models", path, "--names", "--assume=c"], "").stdout, "a !b c d\n");
    }
}

#[test]
fn names_cannot_drive_the_terminal() {
    for name in ["solve", "models", "backbone"] {
        let run = tertium(&[name, "--names"], "c 1 \x1b]0;t\x07x\np cnf 1 1\n1 0\n");
        run.prints(r#""\u{1b}]0;t\u{7}x""#);
    }
}

#[test]
fn cubes_keep_variables_that_are_in_no_clause() {
    let cubes = tertium(&["cube"], "p cnf 5 1\n1 2 0\n").exits(0).stdout.clone();
    assert_eq!(tertium(&["count"], &cubes).stdout, "24\n");
    tertium(&["--assume=-5"], &cubes).exits(10).prints("-5 0");
}

#[test]
fn a_search_that_gets_one_thread_says_so() {
    for flag in ["--proof=/dev/stdout", "--engine=dpll", "--engine=lookahead", "--trace"] {
        let run = tertium(&[PIGEONS, "--threads=2", flag], "");
        assert_eq!(run.exits(20).says("one thread").stdout.lines().last(), Some("s UNSATISFIABLE"));
    }
}
