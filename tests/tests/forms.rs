//! The commands for normal forms and clause learning: their files, limits and refusals.

mod support;

use std::fs;

use support::tertium;

#[test]
fn every_form_reads_back_with_its_steps() {
    let input = "!(\"a # b\" <-> c) | atmost(1, c, d, e)";
    for command in [
        "nnf --steps",
        "dnf --steps",
        "dnf --full --steps",
        "dnf --minimal --steps",
        "cnf --full --steps --to formula",
        "cnf --minimal --steps --to formula",
        "simplify",
    ] {
        let printed = tertium(&Vec::from_iter(command.split(' ')), input).exits(0).stdout.clone();
        tertium(&["equiv", "-", "-e", input], printed).exits(0);
    }
    let latex = tertium(&["dnf", "--steps", "--to", "latex"], "p -> q_1").exits(0).stdout.clone();
    tertium(&["equiv", "-", "-e", "p -> q_1"], latex).exits(0);
}

#[test]
fn a_minimal_cnf_declares_unused_variables_only_in_dimacs() {
    let input = "p & q | !p & q";
    assert_eq!(tertium(&["cnf", "--minimal", "--to", "formula"], input).stdout, "q\n");
    tertium(&["cnf", "--minimal"], input).prints("p cnf 2 1\n2 0\n");
}

#[test]
fn the_full_cnf_of_a_valid_formula_has_no_clause() {
    assert_eq!(tertium(&["cnf", "--full", "--to", "formula"], "p | !p | q").stdout, "true\n");
}

#[test]
fn a_refused_form_leaves_its_output_file_alone() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("out.txt");
    fs::write(&path, "kept").unwrap();
    let arguments = ["dnf", "--max-clauses", "3", "-o", path.to_str().unwrap()];
    tertium(&arguments, "(a | b) & (c | d)").refuses("a limit of 3 terms");
    assert_eq!(fs::read_to_string(&path).unwrap(), "kept");
    tertium(&arguments, "a -> b").exits(0);
    assert_eq!(fs::read_to_string(&path).unwrap(), "!a | b\n");
}

#[test]
fn flags_that_do_not_go_together_are_refused() {
    for (arguments, cause) in [
        ("dnf --minimal --full", "--full"),
        ("cnf --minimal --method polarity", "--method"),
        ("solve --learn --engine cdcl", "--engine dpll"),
        ("solve --proof-format resolution --engine walk", "--engine dpll"),
        ("solve --proof-format resolution --json", "standard output"),
        ("solve --proof-format lrat", "--proof"),
        ("solve --conflict 2", "--graph"),
    ] {
        tertium(&Vec::from_iter(arguments.split(' ')), "a").refuses(cause);
    }
}

#[test]
fn the_graph_has_its_cut_and_keeps_names_as_text() {
    let input = r#"("<i>" | b) & ("<i>" | !b) & (!"<i>" | b) & (!"<i>" | !b)"#;
    let run = tertium(&["solve", "--graph", "-"], input);
    run.exits(20).prints("subgraph cluster_cut").prints("Conflict 1: learn").prints("&lt;i&gt;");
    assert!(!run.stdout.contains("<i>"));
    tertium(&["solve", "--graph", "-", "--conflict", "9"], input).prints("Conflict 2: it needs no");
    tertium(&["solve", "--graph", "-"], "a").exits(10).prints("no conflict");
}

#[test]
fn a_proof_says_what_its_helpers_mean() {
    let run = tertium(&["solve", "--proof-format", "resolution"], "a & b | c & d; !a; !c");
    run.exits(20).prints("# helper: _t5 <-> (a & b)").prints(" on _t5");
}
