//! `--proof` and `verify`: what the engines write is accepted, and damaged evidence is not.

mod support;

use std::fs;

use serde_json::json;
use support::{Run, command, tertium};
use tempfile::TempDir;

const PIGEONS: &str = "fixtures/pigeons.cnf";
const FORCED: &str = "fixtures/forced.cnf";
const LAPTOP: &str = "fixtures/laptop.txt";

fn path(folder: &TempDir, name: &str) -> String {
    folder.path().join(name).to_str().unwrap().to_owned()
}

#[test]
fn every_engine_writes_every_format() {
    let folder = TempDir::new().unwrap();
    // The same clauses, but the first pigeon may stay out.
    let satisfiable = fs::read_to_string(support::fixture("pigeons.cnf")).unwrap();
    let satisfiable = satisfiable.replace("\n1 2 3 0", "\n1 2 3 13 0").replace("cnf 12", "cnf 13");
    for engine in ["auto", "cdcl", "dpll", "lookahead"] {
        for (format, read_as) in
            [("drat", "binary DRAT"), ("drat-text", "text DRAT"), ("lrat", "text LRAT")]
        {
            let proof = &path(&folder, &format!("{engine}.{format}"));
            let flags = ["--engine", engine, "--proof", proof, "--proof-format", format];
            tertium(&[&["solve", PIGEONS], &flags[..]].concat(), "").exits(20);
            let run = tertium(&["verify", PIGEONS, "--proof", proof, "-v"], "");
            run.exits(0).prints("s VERIFIED\n").says(read_as);
            let run = tertium(&["verify", "-", "--proof", proof], &satisfiable);
            run.exits(1).prints("s NOT VERIFIED\nc step ");

            let whole = fs::read(proof).unwrap();
            tertium(&["verify", PIGEONS, "--proof", "-"], &whole[..whole.len() / 8]).exits(1);
        }
    }
}

#[test]
fn a_formulas_proof_refers_to_its_cnf_and_the_assumptions() {
    let folder = TempDir::new().unwrap();
    let proof = &path(&folder, "proof");
    let formula = "on -> (a ^ b) & (b ^ c) & (c ^ a)";
    for format in ["drat", "lrat"] {
        let flags = ["--assume", "on", "--proof", proof];
        tertium(&[&["solve", "-", "--proof-format", format], &flags[..]].concat(), formula)
            .exits(20);
        let run = tertium(&[&["verify", "-"], &flags[..]].concat(), formula);
        assert_eq!(run.exits(0).stdout, "VERIFIED\n");
        tertium(&["verify", "-", "--proof", proof], formula).exits(1);
        let cnf = tertium(&["cnf", "-"], formula).stdout;
        tertium(&["verify", "-", "--proof", proof, "--assume", "1"], cnf).exits(0);
    }
}

#[test]
fn the_first_bad_step_is_in_the_json() {
    let run =
        tertium(&["verify", PIGEONS, "--proof", "-", "--json"], "c a guess\n-1 -5 0\n1 0\n0\n");
    let mut answer = run.exits(1).json();
    assert!(answer["reason"].take().as_str().unwrap().contains("unit propagation"));
    assert_eq!(
        answer,
        json!({"result": "no", "reason": null, "step": 2, "line": 3, "clause": [1]})
    );
}

#[test]
fn a_proof_may_be_compressed() {
    // `1 0`, in gzip's stored form.
    let gzip = b"\x1f\x8b\x08\0\0\0\0\0\0\x03\x01\x04\0\xfb\xff1 0\n\xd5\xd9\x0d\x6e\x04\0\0\0";
    let arguments = ["verify", "-e", "(a | b) & (a | !b) & (!a | b) & (!a | !b)", "--proof", "-"];
    tertium(&arguments, gzip).exits(0);
    tertium(&arguments, &gzip[..17]).refuses("cut off");
}

#[cfg(target_os = "linux")]
#[test]
fn a_proof_that_cannot_be_written_gives_no_verdict() {
    for format in ["drat", "drat-text", "lrat"] {
        tertium(&["solve", PIGEONS, "--proof", "/dev/full", "--proof-format", format], "")
            .refuses("No space");
    }
}

#[test]
fn models_are_read_as_solvers_print_them() {
    for model in [
        "c a comment = 1\ns SATISFIABLE\nv -1 2\nv -3 0\n",
        "SAT\r\n-1 2 -3 0\r\n",
        "-3 -1 2",
        r#"{"result":"sat","model":{"1":false,"2":true,"3":false},"stats":{}}"#,
        r#"{"1":false,"2":true,"3":false}"#,
    ] {
        let run = tertium(&["verify", FORCED, "--model", "-", "--json"], model);
        assert_eq!(run.exits(0).json(), json!({"result": "yes"}));
    }
    tertium(&["verify", "-e", "c & !v & s", "--model", "-"], "c = true\nv = 0\ns = 1").exits(0);
}

#[test]
fn our_own_answers_are_accepted() {
    let inputs: [&[&str]; 4] =
        [&[LAPTOP], &[FORCED], &[FORCED, "--names"], &["-e", "a & (b | !b)"]];
    for input in inputs {
        for flags in [&[][..], &["--json"], &["--dont-care", "--stats"], &["--dont-care", "--json"]]
        {
            let answer = tertium(&[&["solve"], input, flags].concat(), "").stdout;
            tertium(&[&["verify", "--model", "-"], input].concat(), answer).exits(0);
        }
    }
    let numbered = tertium(&["solve", "-"], tertium(&["cnf", LAPTOP], "").stdout).stdout;
    tertium(&["verify", LAPTOP, "--model", "-"], numbered).exits(0);
}

#[test]
fn a_wrong_model_is_told_what_is_wrong() {
    let rules = ["-e", "a | b\na -> c\nb ^ c\n"];
    let cases: [(&[&str], &str, &str); 10] = [
        (&[FORCED], "v -1 2 3 0", "c clause 3, `-2 -3 0`, is false"),
        (&[FORCED], "v -1 2 0", "3 has no value"),
        (&[FORCED], "v -1 2 -3 3 0", "makes 3 both true and false"),
        (&[FORCED], "v -1 2 -3 4 0", "the input has 3 variables"),
        (&[FORCED], "s UNSATISFIABLE", "no model"),
        (&[FORCED], r#"{"a\nb":true}"#, "no variable `a?b`"),
        (&[FORCED, "--assume", "1"], "v -1 2 -3 0", "the assumption 1 does not hold"),
        (&rules, "a = true\nb = true\nc = false", "line 2, `a -> c`, is false"),
        (&rules, "a = true\nc = true", "fails with b"),
        (&rules, "d = true", "no variable `d`"),
    ];
    for (input, model, expected) in cases {
        let run = tertium(&[&["verify", "--model", "-"], input].concat(), model);
        run.exits(1).prints("NOT VERIFIED\n").prints(expected);
    }
}

#[test]
fn mistakes_in_the_call_are_errors() {
    tertium(&["verify", FORCED], "").refuses("--proof");
    tertium(&["verify", FORCED, "--proof", "absent.drat"], "").refuses("absent.drat");
    tertium(&["verify", "-", "--model", "-"], "a").refuses("only once");
    tertium(&["verify", FORCED, "--model", "-"], "v -1\nv two 0").refuses("line 2");
    tertium(&["verify", FORCED, "--model", "-"], "").refuses("empty");
    let mut child =
        command(&["verify", PIGEONS, "--proof", "-", "--json", "--timeout=0"]).spawn().unwrap();
    let _silent = child.stdin.take();
    let run = Run::from(child.wait_with_output().unwrap());
    assert_eq!(run.exits(3).json(), json!({"result": "unknown"}));
}
