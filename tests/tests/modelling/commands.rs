//! Models and objectives on the command line.

use std::fs;

use serde_json::json;

use crate::support::tertium;

const PRODUCT: &str = "fixtures/models/product.txt";

#[test]
fn each_format_is_answered_as_its_competition_does() {
    let answers = [
        ("p wcnf 2 3 9\n9 1 2 0\n3 -1 0\n4 -2 0\n", 30, "o 3\ns OPTIMUM FOUND\nv 10\n"),
        ("4 -2 0\n3 -1 0\nh 1 2 0\n", 30, "o 3\ns OPTIMUM FOUND\nv 10\n"),
        ("p wcnf 1 2\n5 1 0\n7 -1 0\n", 30, "o 5\ns OPTIMUM FOUND\nv 0\n"),
        (
            "h 1 0\n18446744073709551615 -1 0\n2 0\n",
            30,
            "o 18446744073709551617\ns OPTIMUM FOUND\nv 1\n",
        ),
        ("h 1 0\nh -1 0\n5 2 0\n", 20, "s UNSATISFIABLE\n"),
        ("min: -1 x2 ;\n+1 x1 +1 x2 = 1 ;\n", 30, "o -1\ns OPTIMUM FOUND\nv -x1 x2\n"),
        (
            "* #variable= 2 #constraint= 1\n+3*x2 -340282366920938463463374607431768211456*x1 >= +1;\n",
            10,
            "s SATISFIABLE\nv -x1 x2\n",
        ),
    ];
    for (input, code, ending) in answers {
        let run = tertium(&["-"], input);
        assert!(run.exits(code).stdout.ends_with(ending) && run.stderr.is_empty(), "{run:#?}");
    }
}

#[test]
fn a_name_or_a_flag_makes_a_file_with_no_hard_clause_wcnf() {
    let (folder, text) = (tempfile::tempdir().unwrap(), "2 1 0\n3 -1 0\n");
    let path = folder.path().join("soft.wcnf");
    fs::write(&path, text).unwrap();
    tertium(&[path.to_str().unwrap()], "").exits(30).prints("o 2\n");
    tertium(&["-", "--from", "wcnf"], text).exits(30).prints("o 2\n");
    tertium(&["-"], text).exits(10).says("no header");
}

#[test]
fn every_answer_verifies() {
    for input in [PRODUCT, "fixtures/models/trip.wcnf", "fixtures/models/small.opb"] {
        for flags in [&[][..], &["--json"], &["--dont-care"], &["--engine", "dpll"]] {
            let answer = tertium(&[&[input], flags].concat(), "");
            tertium(&["verify", input, "--model", "-"], &answer.exits(30).stdout).exits(0);
        }
    }
    tertium(&["verify", "fixtures/models/trip.wcnf", "--model", "-"], "v 00\n").exits(1);
}

/// Random soft parities leave no method a way to a proof.
#[test]
fn a_stopped_search_gives_its_best_model_and_a_bound() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut variable = || format!("{}x{}", if random.bool() { "!" } else { "" }, random.u8(..150));
    let text: String = (0..600)
        .map(|_| format!("soft: {} ^ {} ^ {}\n", variable(), variable(), variable()))
        .collect();
    let answer = tertium(&["-", "--json", "--timeout", "1"], &text).exits(10).json();
    let holds = |literal: &str| {
        answer["model"][literal.trim_start_matches('!')] == !literal.starts_with('!')
    };
    let broken = text.lines().filter(|line| {
        line["soft: ".len()..].split(" ^ ").filter(|literal| holds(literal)).count() % 2 == 0
    });
    assert_eq!((&answer["result"], &answer["objective"]), (&json!("sat"), &json!(broken.count())));
    assert!(answer["bound"].as_u64().unwrap() < answer["objective"].as_u64().unwrap());
}

#[test]
fn other_commands_ignore_the_objective_with_a_note() {
    for command in ["count", "models", "backbone", "table", "cnf", "cube"] {
        tertium(&[command, PRODUCT], "")
            .exits(0)
            .says("the objective and the soft constraints are ignored");
    }
    assert_eq!(tertium(&["cnf", PRODUCT, "--to", "wcnf"], "").exits(0).stderr, "");
    tertium(&["-e", "minimize: a", "-e", "maximize: b"], "").refuses("one objective");
}

#[test]
fn no_model_is_still_proved() {
    let folder = tempfile::tempdir().unwrap();
    let proof = folder.path().join("proof");
    let arguments = [PRODUCT, "-D", "Wanted=15", "--proof", proof.to_str().unwrap()];
    tertium(&arguments, "").exits(20);
    tertium(&[&["verify"], &arguments[..]].concat(), "").exits(0);
}

#[test]
fn a_core_gives_the_input_and_the_bindings_of_each_constraint() {
    let inputs = ["-e", "for i in 1..N: x[i] -> x[i+1]", "-", "--json"];
    let core =
        tertium(&[&["core"], &inputs[..]].concat(), "let N = 3\nx[2] & !x[4]").exits(0).json();
    let step = |bindings| json!({"line": 1, "text": "x[i] -> x[i+1]", "bindings": bindings, "source": "<expression>"});
    let fact = |text| json!({"line": 2, "text": text, "source": "<stdin>"});
    assert_eq!(core["core"], json!([step("i = 2"), step("i = 3"), fact("x[2]"), fact("!x[4]")]));
}

#[test]
fn patterns_pick_variables() {
    let run = |flags: &[&str]| {
        tertium(&[flags, &["-e", "q[1,1] & !q[1,2] & q[11,1] & (a | b)"]].concat(), "")
    };
    assert_eq!(
        run(&["solve", "--show", "q[1, *]"]).stdout,
        "SATISFIABLE\nq[1,1] = true\nq[1,2] = false\n"
    );
    assert_eq!(run(&["backbone", "--show", "q[*,1],a", "--only-true"]).stdout, "q[1,1]\nq[11,1]\n");
    assert_eq!(run(&["count", "--project", "q*,a"]).stdout, "2\n");
    let mut lines: Vec<_> =
        run(&["models", "--show", "a,b", "--only-true"]).stdout.lines().map(String::from).collect();
    lines.sort();
    assert_eq!(lines, ["a", "a b", "b"]);
    run(&["solve", "--show", "r*"]).refuses("no variable matches `r*`");
}

#[test]
fn numbered_inputs_stay_numbered_together() {
    let run = tertium(&["-e", "p cnf 2 1 1 2 0", "-e", "p cnf 3 1 -3 0", "--assume", "-1"], "");
    assert_eq!(run.exits(10).stdout, "s SATISFIABLE\nv -1 2 -3 0\n");
}
