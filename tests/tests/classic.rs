//! The classic engine's flags, traces and pictures, and the puzzles.

mod support;

use serde_json::{Value, json};
use support::{Run, command, tertium};

const NO_MODEL: &str = "a+b\na+~b\n~a+b\n~a+~b\n";

/// One more pigeon than holes, as DIMACS.
fn pigeons(holes: usize) -> String {
    let var = |pigeon: usize, hole: usize| pigeon * holes + hole + 1;
    let mut clauses = Vec::new();
    for pigeon in 0..=holes {
        clauses.push((0..holes).map(|hole| format!("{} ", var(pigeon, hole))).collect());
        for (other, hole) in (0..pigeon).flat_map(|other| (0..holes).map(move |hole| (other, hole)))
        {
            clauses.push(format!("-{} -{} ", var(pigeon, hole), var(other, hole)));
        }
    }
    format!("p cnf {} {}\n{}0\n", var(holes, holes - 1), clauses.len(), clauses.join("0\n"))
}

/// `pairs` independent choices, each of which takes a decision.
fn choices(pairs: usize) -> String {
    (0..pairs).map(|index| format!("a{index} ^ b{index}\n")).collect()
}

#[test]
fn the_flags_steer_the_search() {
    let model = |flags: &[&str], input| {
        tertium(&[&["solve", "--json", "--no-pure"], flags].concat(), input).json()["model"].clone()
    };
    let either = "a+b\n~a+~b\n";
    assert_eq!(model(&["--branch", "first"], either), json!({"a": true, "b": false}));
    assert_eq!(
        model(&["--branch", "first", "--first", "false"], either),
        json!({"a": false, "b": true})
    );
    assert_eq!(
        model(&["--first", "true"], "a+z\nb+z\n~z+~a\n"),
        json!({"a": false, "z": true, "b": false})
    );
    tertium(&["solve", "--trace", "--engine", "cdcl"], either).refuses("--engine dpll");
}

#[test]
fn the_statistics_count_the_events() {
    for rule in ["first", "frequent", "random", "dlis", "moms", "jw"] {
        let run = tertium(&["solve", "--trace", "--json", "--stats", "--branch", rule], pigeons(4));
        let lines: Vec<Value> =
            run.exits(20).stdout.lines().map(|line| line.parse().unwrap()).collect();
        let count = |event: &str| lines.iter().filter(|line| line["event"] == event).count();
        let counted = json!({
            "decisions": count("decision"), "propagations": count("unit"),
            "conflicts": count("conflict"), "pure_literals": count("pure"),
        });
        assert_eq!(lines.last().unwrap()["stats"], counted);
        assert_eq!(
            (count("backtrack"), count("second_branch")),
            (count("decision"), count("decision"))
        );
    }
}

#[test]
fn a_dimacs_trace_is_comments_and_is_abridged_unless_verbose() {
    let run = tertium(&["solve", "--trace"], pigeons(4));
    run.prints(" more\n").prints("c no branch is left to try\ns UNSATISFIABLE\n");
    assert!(run.stdout.lines().all(|line| line.starts_with("c ") || line.starts_with("s ")));
    assert!(!tertium(&["solve", "--trace", "-v"], pigeons(4)).stdout.contains(" more"));
}

#[test]
fn a_trace_names_assumptions_and_helpers() {
    tertium(&["solve", "--trace", "--assume", "!a"], NO_MODEL).prints("unit ~a, assumed\n");
    tertium(&["solve", "--trace"], "a & b | c & d").prints("helpers");
}

#[test]
fn a_deep_trace_has_short_lines() {
    let run = tertium(&["solve", "--trace"], choices(300));
    assert!(run.exits(10).prints("[300] every clause").stdout.lines().all(|line| line.len() < 250));
}

#[test]
fn a_closed_pipe_ends_a_trace_quietly() {
    let mut command = command(&["solve", "--trace"]);
    command.stdout(std::io::pipe().unwrap().1);
    assert_eq!(Run::of(command, pigeons(12).as_bytes()).stderr, "");
}

#[test]
fn a_tree_shows_each_conflict_or_counts_it() {
    let small = tertium(&["solve", "--tree", "-"], NO_MODEL);
    assert_eq!(small.exits(20).prints("unit: b").stdout.matches(">conflict<").count(), 2);

    let large = tertium(&["solve", "--tree", "-", "--stats"], pigeons(6));
    let counts = large
        .prints("cut off")
        .stdout
        .split("<br/>")
        .filter_map(|text| text.split_once(" conflict")?.0.parse::<usize>().ok());
    let total = counts.sum::<usize>() + large.stdout.matches(">conflict<").count();
    large.prints(&format!("c conflicts: {total}\n"));
    assert!(large.stdout.lines().count() < 1000);

    tertium(&["solve", "--tree", "-"], choices(1000)).prints("cut off").prints(">satisfied<");
}

#[test]
fn a_graph_shares_subformulas_and_is_cut_off() {
    let folder = tempfile::tempdir().unwrap();
    let draw = |name: &str, formula: &str| {
        let path = folder.path().join(name);
        tertium(&["cnf", "--graph", path.to_str().unwrap()], formula).exits(0).prints("p cnf");
        std::fs::read_to_string(path).unwrap()
    };
    let shared = draw("shared.dot", "(a ^ b) | c & (a ^ b)");
    assert!(shared.starts_with("digraph") && shared.matches('⊕').count() == 1);
    assert!(draw("names.SVG", r#""<i>&" | b"#).contains(">&lt;i&gt;&amp;</text>"));
    let chain = Vec::from_iter((0..5000).map(|index| format!("x{index}"))).join(" -> ");
    for formula in [chain, choices(5000)] {
        let svg = draw("large.svg", &formula);
        assert!(svg.contains("cut off") && svg.len() < 200_000);
    }
    tertium(&["cnf", "--graph", "graph.png"], "a").refuses("SVG or DOT");
    tertium(&["cnf", "--graph", "-"], "a").refuses("both");
}

#[test]
fn shards_of_the_cubes_agree_with_the_whole() {
    for (problem, is_satisfiable) in [(pigeons(6), false), (choices(10), true)] {
        let cubes = tertium(&["cube", "--cubes", "10"], problem).exits(0).stdout.clone();
        assert_eq!(cubes.lines().filter(|line| line.starts_with("a ")).count(), 10);
        let finds_model =
            |shard: &str| tertium(&["solve", "--shard", shard], &cubes).code == Some(10);
        assert_eq!(["1/3", "2/3", "3/3"].into_iter().any(finds_model), is_satisfiable);
        tertium(&["solve"], &cubes).exits(if is_satisfiable { 10 } else { 20 });
        tertium(&["solve", "--trace"], &cubes).refuses("cubes");
    }
    let whole = tertium(&["cube"], NO_MODEL).stdout;
    assert!(whole.ends_with("\na 0\n"));
    tertium(&["solve"], whole).exits(20);
    tertium(&["cube", "--timeout", "0.05", "--cubes", "1000000"], pigeons(30)).exits(3);
}

#[test]
fn huge_variable_numbers_are_refused() {
    let sparse = "p cnf 200000000 1\n200000000 0\n";
    tertium(&["solve", "--trace"], sparse).refuses("limit");
    tertium(&["cube"], sparse).refuses("limit");
}

#[test]
fn the_puzzles_have_as_many_solutions_as_they_say() {
    for (puzzle, solutions) in [("party", 3), ("knights", 1), ("pigeons", 0), ("queens", 2)] {
        let mut text =
            std::fs::read_to_string(support::fixture(&format!("puzzles/{puzzle}.txt"))).unwrap();
        for _ in 0..solutions {
            let answer = tertium(&["solve", "--json", "--branch", "jw"], &text).exits(10).json();
            let differs = |(name, value)| format!("({name} ^ {value})");
            text += &(Vec::from_iter(answer["model"].as_object().unwrap().iter().map(differs))
                .join(" | ")
                + "\n");
        }
        tertium(&["solve", "--branch", "jw"], &text).exits(20);
    }
}
