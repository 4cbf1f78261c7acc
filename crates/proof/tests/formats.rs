//! Proofs as solvers spell them, and what is said about bad ones.

use std::io::{self, Read};

use tertium_cnf::{Cnf, Lit};
use tertium_proof::{Encoding, Error, Format, Options, Report, check, elaborate};

/// All four clauses over two variables.
const SQUARE: [&[i32]; 4] = [&[1, 2], &[1, -2], &[-1, 2], &[-1, -2]];

fn cnf(clauses: &[&[i32]]) -> Cnf {
    let lit = |&number: &i32| Lit::from_dimacs(number).unwrap();
    clauses.iter().map(|clause| clause.iter().map(lit).collect::<Vec<_>>()).collect()
}

fn run(clauses: &[&[i32]], proof: &[u8]) -> Result<Report, Error> {
    check(&cnf(clauses), proof, &Options::default())
}

#[test]
fn formats_and_encodings_are_detected() {
    use {Encoding::*, Format::*};
    let long_comment = format!("c {}\n5 1 0 1 2 0\n6 0 5 3 4 0\n", "x".repeat(200_000));
    let long_deletion = [b"d", &b"\x80\x01".repeat(50_000)[..], b"\0a\x02\0a\0"].concat();
    let cases: [(&[u8], _, _); 13] = [
        (b"1 0\n0\n", Drat, Text),
        (b"1 0", Drat, Text),
        (b"\xef\xbb\xbfc caf\xe9\r\n\t1\r\n 0 c 0\r\n0\r\n\x1a", Drat, Text),
        (b"d 5 0\nc \xc3\xa9\n268435455 0\n1 0\n0\n", Drat, Text),
        (b"a\x02\0a\0", Drat, Binary),
        (b"a\x02\0d\x02\x04\0a\0", Drat, Binary),
        (b"d \x0a\0a\x02\0a\0", Drat, Binary),
        (&long_deletion, Drat, Binary),
        (b"5 1 0 1 2 0\n5 d 1 2 0\n6 0 5 3 4 0\n", Lrat, Text),
        (b"4 d 0\n9000000000 1 0 1 2 0\n9000000001 0 9000000000 3 4 0\n", Lrat, Text),
        (long_comment.as_bytes(), Lrat, Text),
        (b"a\x0a\x02\0\x02\x04\0d\x02\x04\0a\x0c\0\x0a\x06\x08\0", Lrat, Binary),
        (b"d\x20\0ad\x02\0\x02\x04\0a\x66\0d\x06\x08\0", Lrat, Binary),
    ];
    for (index, (proof, format, encoding)) in cases.into_iter().enumerate() {
        let report = run(&SQUARE, proof).unwrap_or_else(|error| panic!("case {index}: {error}"));
        assert_eq!((report.format, report.encoding), (format, encoding), "case {index}");
    }
}

#[test]
fn a_first_hint_that_looks_like_a_deletion_is_still_lrat() {
    let mut clauses: Vec<&[i32]> = vec![&[-1]; 49];
    clauses.push(&[1]);
    assert_eq!(run(&clauses, b"a\x66\0d\x02\0").unwrap().format, Format::Lrat);
}

#[test]
fn the_first_bad_step_is_named() {
    let cases: [(&[u8], &str); 14] = [
        (b"", "the proof ends without deriving the empty clause"),
        (b"c\r\n\r\n0\r\n", "step 1, at line 3, adds the empty clause: it does not follow"),
        (b"d 2 1 0\n3 0\n-3 0\n", "step 3, at line 3, adds `-3 0`: it does not follow"),
        (b"4 3 0\n-3 0\n-4 0\n0\n", "and is not RAT: its resolvent with `3 4 0`"),
        (b"d\x02\x04\0d\x03\x04\0a\x04\0a\0", "step 3, at byte 8, adds `2 0`"),
        (b"1 x 0\n", "step 1, at line 1: expected a number, found `x`"),
        (b"1 2", "cut off"),
        (b"a\x02\x84", "cut off"),
        (
            b"a\x02\x04\0a\x02\x04\0\x07",
            "step 3, at byte 8: expected `a` or `d`, found the byte 0x07",
        ),
        (b"268435456 0\n", "above the limit of 268435455"),
        (b"99999999999999999999 0\n", "more than 63 bits"),
        (b"5 1 0 1 7 0\n", "its hint 7 names no present clause"),
        (b"5 0 1 2 0\n", "its hint 1 names a clause that is neither unit nor false"),
        (b"4 1 0 1 2 0\n", "its number 4 belongs to another clause"),
    ];
    for (proof, expected) in cases {
        let Err(error @ Error::Rejected(_)) = run(&SQUARE, proof) else { panic!("{expected}") };
        assert!(error.to_string().contains(expected), "{error} should say {expected}");
    }
}

#[test]
fn lrat_must_answer_for_every_rat_candidate() {
    let clauses: [&[i32]; 3] = [&[-1, 2], &[-1, 3], &[2]];
    let said = |proof: &[u8]| run(&clauses, proof).unwrap_err().to_string();
    assert!(said(b"4 1 0 -1 3 0\n").contains("resolvent with `-1 3 0`"));
    assert!(said(b"4 1 0 -1 3 -1 3 0\n").contains("resolvent with `-1 3 0`"));
    assert!(said(b"4 1 -3 0 -1 3 0\n").contains("ends without"));
    assert!(said(b"3 d 2 0\n4 1 0 3 0\n").contains("ends without"));
}

#[test]
fn a_deleted_unit_neither_helps_nor_harms() {
    // Dropping the clause but keeping its literal would make the opposite unit RAT, and clash.
    assert!(matches!(run(&[&[1]], b"d 1 0\n-1 0\n0\n"), Err(Error::Rejected(_))));
    assert!(matches!(run(&[&[1], &[-1, 2]], b"d -1 2 0\n-2 0\n0\n"), Err(Error::Rejected(_))));
    let guarded: [&[i32]; 5] = [&[3], &[-3, 1, 2], &[1, -2], &[-1, 2], &[-3, -1, -2]];
    assert_eq!(run(&guarded, b"d 3 0\n1 0\n0\n").unwrap().checked, 1);
}

#[test]
fn failures_around_the_proof_are_not_verdicts() {
    let (cnf, options) = (cnf(&SQUARE), Options::default());
    let outcome = elaborate(&cnf, &b"1 0\n0\n"[..], &mut [0u8; 4][..], &options);
    assert!(matches!(outcome, Err(Error::Write(_))));

    let mut options = Options::default();
    options.stop = tertium_cnf::Stop::after(std::time::Duration::from_millis(10));
    let endless = b"c".chain(io::repeat(b' '));
    assert!(matches!(check(&cnf, endless, &options), Err(Error::Stopped)));
}
