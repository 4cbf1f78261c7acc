//! Files as people save them, and what is said about faulty ones.

mod support;

use std::fs;

use support::{fixture, tertium};

#[test]
fn every_format_reads_the_same_however_it_is_saved() {
    for name in ["forced.cnf", "laptop.txt", "clauses.txt"] {
        let text = fs::read_to_string(fixture(name)).unwrap();
        let expected = tertium(&["cnf"], &text).exits(0).stdout.clone();
        let windows = format!("\u{FEFF}{}\x1a", text.replace('\n', "\r\n"));
        let forms = [
            windows.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            windows.into_bytes(),
            text.replace('\n', "\r").into_bytes(),
            text.replace('\n', " \u{A0}\n\n").into_bytes(),
            text.trim_end().into(),
        ];
        for form in forms {
            assert_eq!(tertium(&["cnf", "--strict"], form).exits(0).stdout, expected, "{name}");
        }
    }
}

#[test]
fn pasted_text_reads_as_it_looks() {
    tertium(&[], "p\u{A0}cnf 1\u{A0}1\n\u{2212}1\u{A0}0\n").exits(10).prints("v -1 0");
    tertium(&[], "caf\u{E9}\u{A0}&\u{A0}\u{2212}cafe\u{301}").exits(20);
    tertium(&[], b"th\xe9").exits(10).prints("thé = true").says("Windows-1252");
}

#[test]
fn an_archive_is_read_whole_or_refused() {
    tertium(&["fixtures/pigeons.cnf.xz"], "").exits(20);
    let archive = fs::read(fixture("pigeons.cnf.xz")).unwrap();
    tertium(&[], &archive).exits(20);
    tertium(&[], &archive[..archive.len() - 1]).refuses("xz archive is cut off");
}

#[test]
fn nothing_is_not_satisfiable() {
    for format in ["dimacs", "formula", "clauses"] {
        tertium(&["--from", format], " \n").refuses("empty");
    }
    tertium(&[], "").refuses("empty");
    tertium(&[], "# only a comment\n").refuses("empty");
    tertium(&["-e", ""], "").refuses("empty");
    tertium(&["fixtures"], "").refuses("cannot read fixtures");
}

#[test]
fn a_diagnostic_shows_the_place_in_a_long_line() {
    let run = tertium(&[], format!("p cnf 2 100001 {}two 0", "1 -2 0 ".repeat(100_000)));
    run.refuses("<stdin>:1:700016").says("1 -2 0 two 0");
    assert!(run.stderr.len() < 1000 && !run.stderr.contains('\x1b'));
}

#[test]
fn strict_makes_warnings_errors() {
    for doubtful in ["p cnf 1 2\n1 0\n", "a <-> b <-> c", "c made by hand\nc\n"] {
        tertium(&[], doubtful).exits(10).says("warning: ");
        tertium(&["--strict"], doubtful).refuses("error: ");
    }
}

#[test]
fn limits_are_named() {
    tertium(&[], "p cnf 4000000000 1\n1 0\n").refuses("limit of 268435455");
    tertium(&[], "1 268435456 0\n").refuses("limit of 268435455");
}
