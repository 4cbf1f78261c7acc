//! No bytes refute a satisfiable CNF, and a DRAT proof that is accepted gives LRAT that is.
#![no_main]

use tertium_cnf::{Cnf, Var};
use tertium_proof::{Options, check, elaborate};

/// The first `count` of the eight clauses over three variables.
fn clauses(count: usize) -> Cnf {
    (0..count).map(|signs| [0, 1, 2].map(|at| Var::new(at).lit(signs >> at & 1 == 1))).collect()
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let options = Options::default();
    assert!(check(&clauses(7), bytes, &options).is_err());
    let _ = check(&clauses(8), bytes, &options);
    let mut lrat = Vec::new();
    if elaborate(&clauses(8), bytes, &mut lrat, &options).is_ok() {
        check(&clauses(8), &lrat[..], &options).unwrap();
    }
});
