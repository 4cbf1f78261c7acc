//! Sequents, and the notes that point at a likely slip or another reading.

mod support;

use support::tertium;
use tertium::{Formula, Solver, Verdict};

fn parse(text: &str) -> Formula {
    text.parse().unwrap()
}

fn notes(verdict: Verdict) -> Vec<String> {
    verdict.counterexample().unwrap().notes().iter().map(ToString::to_string).collect()
}

#[test]
fn a_sequent_is_an_entailment() {
    for command in ["valid", "entails"] {
        tertium(&[command, "-e", "p -> q, p ⊨ q"], "").exits(0).prints("conclusion follows");
        tertium(&[command, "-e", "r | s |- r"], "").exits(1).prints("r = false\ns = true\n");
    }
    tertium(&["entails", "-e", "p -> q", "-e", "p |- q"], "").exits(0);
    assert!(parse("r | s |- r").assuming(["s -> r"]).valid().unwrap().holds());
}

#[test]
fn a_sequent_is_no_formula() {
    for command in
        ["solve", "count", "models", "table", "cnf", "core", "repair", "backbone", "cube"]
    {
        tertium(&[command, "-e", "p |- q"], "").refuses("`valid` or `entails`");
    }
    tertium(&["equiv", "-e", "p", "-e", "p |- q"], "").refuses("sequent");
    tertium(&["entails", "-e", "p |- q", "-e", "p"], "").refuses("sequent");
    tertium(&["solve", "-e", "p | q", "--assume", "p |- q"], "").exits(2);

    let (sequent, plain) = (parse("p |- q"), parse("p | q"));
    let errors = [
        (!&sequent).valid().unwrap_err(),
        (&plain & &sequent).solve().unwrap_err(),
        plain.entails(&(&plain & &sequent)).unwrap_err(),
        plain.assuming([&sequent]).valid().unwrap_err(),
        Solver::new().add(&sequent).unwrap_err(),
    ];
    errors.iter().for_each(|error| assert!(error.to_string().contains("sequent"), "{error}"));
    assert_eq!((&sequent & &plain).variables().len(), 2);
}

#[test]
fn a_name_in_no_premise_is_noted() {
    let rules = parse("petrol | diesel; bit10");
    let asked = |conclusion| notes(rules.entails(&parse(conclusion)).unwrap());
    assert_eq!(asked("hybrid | petrl"), ["`petrl` is in no premise; did you mean `petrol`?"]);
    assert_eq!(asked("bit11"), ["`bit11` is in no premise"]);
    assert!(asked("petrol").is_empty());
    assert!(notes(rules.assuming(["!extra"]).entails(&parse("extra")).unwrap()).is_empty());
    assert_eq!(notes(parse("p, q |- p & r").valid().unwrap()), ["`r` is in no premise"]);
    assert!(notes(parse("p -> r").valid().unwrap()).is_empty());
}

#[test]
fn equiv_notes_only_a_near_name() {
    tertium(&["equiv", "-e", "Rain", "-e", "rain"], "").exits(1).says("did you mean `Rain`?");
    assert_eq!(tertium(&["equiv", "-e", "rain", "-e", "wet"], "").exits(1).stderr, "");
}

#[test]
fn an_assumption_gets_the_nearest_name() {
    tertium(&["-e", "petrol | diesel", "--assume", "petrl"], "").refuses("did you mean `petrol`?");
    let file = "c 1 petrol\nc 2 diesel\np cnf 2 1\n1 2 0\n";
    tertium(&["count", "-", "--names", "--project", "petrl"], file).refuses("`petrol`?");
}

#[test]
fn names_and_numbers_mix_in_an_assumption() {
    let file = "c 1 rain\nc 3 wet\np cnf 3 1\n1 2 3 0\n";
    let count = |list| tertium(&["count", "-", "--names", "--assume", list], file);
    assert_eq!(count("!rain,-2").exits(0).stdout, "1\n");
    assert_eq!(count("-2 !rain !wet").exits(0).stdout, "0\n");
    count("rain,4").refuses("no variable 4");
}

#[test]
fn a_note_passes_strict_and_is_hidden_by_quiet() {
    tertium(&["-e", "p | T", "--strict"], "").exits(10).says("note:").says("true");
    assert_eq!(tertium(&["-e", "p | T", "-q"], "").exits(10).stderr, "");
}

#[test]
fn what_textbooks_mean_otherwise_is_noted() {
    let noted = [
        ("p -> q\np\n-----\nq", "bar of an inference"),
        ("p\n_____\nq", "bar of an inference"),
        ("p → q ⇒ q → p", "no looser"),
        ("p => q <-> r", "no looser"),
        ("x_1x_2 + !x_1", "not a product"),
        ("x₁x₂ + x₃", "not a product"),
        ("𝑝 ∨ ¬p", "looks like another"),
        ("x_1 ∨ ¬x₁", "looks like another"),
        ("p ∨ 𝐓", "not a constant"),
        ("Not@a || a", "not a call"),
        ("BooleanCountingFunction[1,3][a,b,c]", "not a call"),
        ("A^c & B^c", "xor with the name"),
    ];
    for (text, words) in noted {
        let formula = parse(text);
        let [note] = formula.notes() else { panic!("{text}: {:?}", formula.notes()) };
        assert!(!note.is_warning() && note.to_string().contains(words), "{text}: {note}");
    }
    for text in
        ["(p → q) ⇒ r", "p ⇒ q → r", "p -> q\nq => r", "--p\nq", "x₁ ∨ x₂", "(a & b)^c", "a@1"]
    {
        assert!(parse(text).notes().is_empty(), "{text}");
    }
}

#[test]
fn pasted_spellings_are_read_or_named() {
    assert!(parse(r" {\displaystyle P\to Q,P\vdash Q.}").valid().unwrap().holds());
    tertium(&["count", "-"], "p cnf 2 1\n1 2 0\nc MUST MUTIPLY BY 2**3\n").exits(0).prints("24");
    tertium(&["-e", r"a || \[Beta]"], "").refuses("the character itself");
    tertium(&["valid", "-e", r"p \not\models q"], "").refuses("ask with `|-`");
    let file = "c varname 1 p_{1,1}\np cnf 1 0\n";
    tertium(&["-", "--names", "--assume", "p_{1,1}"], file).refuses("`\"p_{1,1}\"`?");
}
