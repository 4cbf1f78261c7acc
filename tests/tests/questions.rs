//! The commands that ask questions: their answers, formats and exit codes.

mod support;

use std::collections::HashSet;
use std::fs;
use std::io::{BufRead, BufReader, Write};

use serde_json::json;
use support::{Run, command, tertium};

const NAMED: &str = "c 1 rain\nc 2 wet\np cnf 2 1\n-1 2 0\n";

fn output(arguments: &[&str], input: &str) -> String {
    tertium(arguments, input).exits(0).stdout.clone()
}

/// Random clauses that no engine decides in the time that a test takes, each or-ed with `escape`.
fn hard(escape: &str) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let mut literal = || format!("{}x{}", if random.bool() { "" } else { "!" }, random.u32(..1500));
    (0..6900)
        .map(|_| format!("{escape} | {} | {} | {}\n", literal(), literal(), literal()))
        .collect()
}

#[test]
fn valid_gives_a_counterexample() {
    tertium(&["valid", "-e", "((p -> q) -> p) -> p"], "").exits(0).prints("yes");
    tertium(&["valid", "-e", "p -> q"], "").exits(1).prints("when\np = true\nq = false\n");
    let answer = tertium(&["valid", "--json"], "p cnf 2 1\n-1 2 0\n").exits(1).json();
    assert_eq!(answer, json!({"result": "no", "counterexample": {"1": true, "2": false}}));
}

#[test]
fn equiv_says_which_side_is_true() {
    tertium(&["equiv", "-e", "!(a & b)", "-e", "!b | !a"], "").exits(0).prints("yes");
    tertium(&["equiv", "-e", "a", "-e", "a & b"], "").exits(1).prints("the first is true");
    let answer = tertium(&["equiv", "-e", "a & b", "-e", "a", "--json"], "").exits(1).json();
    let counterexample = json!({"a": true, "b": false});
    assert_eq!(
        answer,
        json!({"result": "no", "counterexample": counterexample, "true_side": "second"})
    );
    tertium(&["equiv", "-e", "a"], "").refuses("two inputs");
}

#[test]
fn entails_takes_its_conclusion_last_and_mixes_formats() {
    tertium(&["entails", "-", "-e", "rain", "-e", "wet", "--names"], NAMED).exits(0);
    tertium(&["entails", "-", "-e", "wet", "-e", "rain", "--names"], NAMED).exits(1);
    tertium(&["entails", "-e", "wet", "-", "--names"], NAMED).exits(0);
    tertium(&["entails", "-", "-e", "rain -> wet"], NAMED).exits(1).says("--names");
    tertium(&["entails", "-e", "a"], "").refuses("premises");
}

#[test]
fn models_come_in_the_input_s_own_words() {
    assert_eq!(output(&["models"], "a ^ \"b c\""), "!a \"b c\"\na !\"b c\"\n");
    assert_eq!(output(&["models", "--assume=1"], NAMED), "1 2 0\n");
    assert_eq!(output(&["models", "--names", "--assume", "rain"], NAMED), "rain wet\n");
    assert_eq!(output(&["models", "--json", "--project", "b"], "a & (b ^ a)"), "{\"b\":false}\n");
    assert_eq!(output(&["models", "--json"], "true"), "{}\n");
    assert_eq!(tertium(&["models"], "a & !a").exits(0).says("no model").stdout, "");
}

#[test]
fn models_stop_at_the_limit() {
    let pairs: Vec<_> = (0..30).map(|index| format!("a{index} & b{index}")).collect();
    let listed = output(&["models", "--limit", "1000"], &pairs.join(" | "));
    assert_eq!(
        (listed.lines().count(), listed.lines().collect::<HashSet<_>>().len()),
        (1000, 1000)
    );
    assert_eq!(output(&["models", "--limit", "0"], "a"), "");
}

#[test]
fn a_model_is_shown_while_the_next_is_sought() {
    let mut child = command(&["models", "--project", "hard"]).spawn().unwrap();
    child.stdin.take().unwrap().write_all(hard("!hard").as_bytes()).unwrap();
    let first = BufReader::new(child.stdout.take().unwrap()).lines().next();
    let is_running = child.try_wait().unwrap().is_none();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!((first.unwrap().unwrap().as_str(), is_running), ("!hard", true));
}

#[test]
fn count_is_exact_and_takes_projections_and_assumptions() {
    let wide: Vec<_> = (0..70).map(|index| format!("x{index}")).collect();
    let answer = tertium(&["count", "--json"], wide.join(" | ")).exits(0).json();
    assert_eq!(answer, json!({"count": ((1u128 << 70) - 1).to_string()}));
    assert_eq!(output(&["count", "--assume", "!a"], "a | b & c"), "1\n");
    assert_eq!(output(&["count", "--project", "a,b"], "a | b & c"), "3\n");
    assert_eq!(output(&["count", "--project", "3"], "p cnf 4 1\nc p show 1 2 0\n1 2 0\n"), "6\n");
    assert_eq!(output(&["count"], "a & !a"), "0\n");
    tertium(&["count"], "p cnf 200000000 1\n1 0\n").refuses("limit");
}

#[test]
fn backbone_lists_the_forced_literals() {
    assert_eq!(output(&["backbone"], "a -> !b\na\nc | d"), "a\n!b\n");
    assert_eq!(output(&["backbone", "--assume=-2"], NAMED), "-1\n-2\n");
    let answer = tertium(&["backbone", "--json"], "a -> !b\na\nc | d").exits(0).json();
    assert_eq!(answer, json!({"result": "sat", "backbone": {"a": true, "b": false}}));
    assert_eq!(
        tertium(&["backbone", "--json"], "a & !a").exits(1).json(),
        json!({"result": "unsat"})
    );
}

#[test]
fn core_names_lines_conjuncts_and_clauses() {
    let core =
        |arguments: &[&str], input| tertium(arguments, input).exits(0).json()["core"].clone();
    assert_eq!(
        core(&["core", "--json"], "x & a\n# why\nx | y\na -> b\n!b\n"),
        json!([{"line": 1, "text": "a"}, {"line": 4, "text": "a -> b"}, {"line": 5, "text": "!b"}])
    );
    assert_eq!(
        core(&["core", "--json", "--assume=1,-2"], NAMED),
        json!([{"line": 4, "text": "-1 2 0"}])
    );
    assert_eq!(
        core(&["core", "--json", "--names", "--assume", "rain,!wet"], NAMED),
        json!([{"line": 4, "text": "!rain | wet"}])
    );
    assert_eq!(tertium(&["core", "--json"], "a | b").exits(1).json(), json!({"result": "sat"}));
    tertium(&["core", "--assume", "a,!a"], "a | b").exits(0).prints("contradict each other");
}

#[test]
fn core_is_drawn_at_its_source_lines() {
    let run = tertium(&["core", "--assume", "thé"], "x | y\nthé -> b # why\nz\n!b & z\n");
    run.exits(0).prints("these 2 constraints cannot all hold, assuming thé");
    run.prints(" 2 │ thé -> b # why\n   · ────────\n").prints(" 4 │ !b & z\n   · ──\n");
    assert!(!run.stdout.contains("x | y"));
}

#[test]
fn core_stays_readable_on_long_lines_and_long_lists() {
    let padding: String = (0..20_000).map(|index| format!("p{index} & ")).collect();
    let drawn = output(&["core"], &format!("{padding}a & {padding}!a"));
    assert!(drawn.contains("1 │ … a …") && drawn.len() < 500, "{drawn}");

    let chain: String = (0..100).map(|index| format!("x{index} -> x{}\n", index + 1)).collect();
    let listed = output(&["core", "--assume", "x0,!x100"], &chain);
    assert_eq!(
        (listed.lines().count(), listed.lines().last()),
        (101, Some("<stdin>:100: x99 -> x100"))
    );
}

#[test]
fn tables_align_and_keep_names_as_text() {
    let expected = "雨 b | 雨 -> b\n-----+--------\n0  0 | 1\n0  1 | 1\n1  0 | 0\n1  1 | 1\n";
    assert_eq!(output(&["table"], "雨 -> b"), expected);
    let csv = output(&["table", "--to", "csv"], "\"=1+2\" & \"a,b\" & value");
    assert!(csv.starts_with("'=1+2,\"a,b\",value,_value\n0,0,0,0\n") && csv.ends_with("1,1,1,1\n"));
    let markdown = output(&["table", "--to", "markdown"], "a | !a");
    assert_eq!(markdown, "| a | a \\| !a |\n| - | ------- |\n| 0 | 1       |\n| 1 | 1       |\n");
    tertium(&["table"], "p cnf 21 0\n").refuses("at most 20").says("tertium models");
}

#[test]
fn a_question_that_runs_out_of_time_gives_no_answer() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("hard.txt");
    fs::write(&path, hard("false")).unwrap();
    let ask = |arguments: &[&str]| -> Run {
        let mut arguments = arguments.to_vec();
        arguments.splice(1..1, [path.to_str().unwrap(), "--timeout", "0.1"]);
        tertium(&arguments, "")
    };
    for question in [
        &["count"][..],
        &["sample", "--json"],
        &["count", "--each"],
        &["models", "--json"],
        &["core"],
        &["repair"],
        &["equiv", "-e", "false"],
    ] {
        assert_eq!(ask(question).exits(3).says("out of time").stdout, "");
    }
    for question in [&["backbone", "--json"][..], &["entails", "-e", "y", "--json"]] {
        assert_eq!(ask(question).exits(3).json(), json!({"result": "unknown"}));
    }
}

#[test]
fn count_each_gives_shares_that_never_round_to_none_or_all() {
    let wide: Vec<_> = (0..20).map(|index| format!("x{index}")).collect();
    let rules = format!("on; !雨; rare <-> !usual; rare -> {}", wide.join(" & "));
    let expected = "1048577\non        100%  1048577\n雨          0%  0\nrare    <0.01%  1\n\
                    usual  >99.99%  1048576\nx0         50%  524289\n";
    assert!(output(&["count", "--each"], &rules).starts_with(expected));

    let each = |arguments: &[&str], input| {
        tertium(&[&["count", "--each", "--json"], arguments].concat(), input).exits(0).json()
    };
    let odd = r#""x""y" | b & c"#;
    assert_eq!(each(&[], odd), json!({"count": "5", "each": {"x\"y": "4", "b": "3", "c": "3"}}));
    let narrow = each(&["--project", "b,c", "--assume", "!a"], "a | b; c | !c");
    assert_eq!(narrow, json!({"count": "2", "each": {"b": "2", "c": "1"}}));
    assert_eq!(each(&[], "a & !a"), json!({"count": "0", "each": {"a": "0"}}));
    assert_eq!(each(&[], "true"), json!({"count": "1", "each": {}}));
    let helped = "c 1 a\np cnf 2 1\n1 2 0\n";
    assert_eq!(each(&["--names"], helped), json!({"count": "2", "each": {"a": "1"}}));
}

#[test]
fn samples_are_printed_as_models_and_follow_the_seed() {
    let lines = |text: String| text.lines().map(String::from).collect::<HashSet<_>>();
    for flags in [&[][..], &["--json"], &["--project=a,b"], &["--assume=!b"], &["--only-true"]] {
        let drawn = output(&[&["sample", "--limit=200"], flags].concat(), "a | b & c");
        assert_eq!(drawn.lines().count(), 200);
        assert_eq!(lines(drawn), lines(output(&[&["models"], flags].concat(), "a | b & c")));
    }
    let draw = |seed| output(&["sample", "--limit=30", "--seed", seed], NAMED);
    assert!(draw("1") == draw("1") && draw("1") != draw("2"));
    assert_eq!(output(&["sample", "--assume=1"], NAMED), "1 2 0\n");
    assert_eq!(output(&["sample", "--limit=0"], "a"), "");
    for limit in ["--limit=0", "--limit=3"] {
        assert_eq!(tertium(&["sample", limit], "a & !a").exits(1).says("no model").stdout, "");
    }
}

#[test]
fn a_record_above_its_memory_limit_is_refused() {
    for question in [&["sample"][..], &["count", "--each"]] {
        let run = tertium(&[question, &["--compile-memory=0"]].concat(), "a | b");
        run.refuses("limit of 0 MiB").says("--compile-memory");
    }
    assert_eq!(output(&["count", "--compile-memory=0"], "a | b"), "3\n");
    tertium(&["count", "--each"], "p cnf 1000000 0\n").refuses("limit of 2048 MiB");
    tertium(&["count", "--each"], "p cnf 200000000 1\n0\n").refuses("limit of 2048 MiB");
}
