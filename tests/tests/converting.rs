//! The contract of `tertium cnf`.

mod support;

use support::tertium;

fn converted(arguments: &[&str], input: &str) -> String {
    tertium(&[&["cnf"], arguments].concat(), input).exits(0).stdout.clone()
}

#[test]
fn names_come_before_the_header_and_a_cnf_gets_no_helper() {
    let expected = "c 1 a\nc 2 b\nc 3 c\np cnf 3 2\n1 -2 0\n2 3 0\n";
    assert_eq!(converted(&[], "(a | !b) & (b | c)"), expected);
}

#[test]
fn dimacs_is_tidied_and_keeps_its_names_and_projection() {
    let untidy = "c note\nc ind 2 0\nc 1 a\np cnf 3 2\n1\n -2 0 2 0";
    assert_eq!(converted(&[], untidy), "c 1 a\nc p show 2 0\np cnf 3 2\n1 -2 0\n2 0\n");
}

#[test]
fn negating_dimacs_keeps_its_numbers() {
    let negated = converted(&["--negate", "--method", "distribute"], "p cnf 4 2\n3 0\n-1 0\n");
    assert_eq!(negated.replace("-3 1 0", "1 -3 0"), "p cnf 4 1\n1 -3 0\n");
}

#[test]
fn steps_are_comments_in_the_cnf_or_stand_alone_beside_a_file() {
    let formula = "!(ind <-> b) & 1";
    for (target, mark) in [("dimacs", "c "), ("formula", "# "), ("clauses", "# ")] {
        let flags = ["--method", "distribute", "--to", target];
        let with_steps = converted(&[&flags[..], &["--steps"]].concat(), formula);
        let steps = with_steps.strip_suffix(&converted(&flags, formula)).unwrap();
        assert!(steps.lines().count() >= 4 && steps.lines().all(|line| line.starts_with(mark)));
        tertium(&["--strict", "--from", target], &with_steps).exits(10);
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.cnf");
    assert_ne!(converted(&["--steps", "-o", path.to_str().unwrap()], formula), "");
    assert_eq!(std::fs::read_to_string(path).unwrap(), converted(&[], formula));
}

#[test]
fn too_many_clauses_are_refused() {
    let pairs: Vec<_> = (0..8).map(|index| format!("a{index} & b{index}")).collect();
    let limited =
        |method| tertium(&["cnf", "--max-clauses=20", "--method", method], pairs.join("|"));
    limited("distribute").refuses("tseitin").says("20");
    limited("tseitin").refuses("--max-clauses 20");
}
