//! Writes a DRAT proof, checks it, turns it into LRAT, and shows what is said about a bad one.

use tertium_cnf::{Cnf, Lit, Var};
use tertium_proof::{Encoding, Error, Options, Proof, check, elaborate};

fn main() -> Result<(), Error> {
    // Three lamps in a ring cannot each differ from the next.
    let [a, b, c] = [0, 1, 2].map(|index| Var::new(index).positive());
    let differ = |(one, other): (Lit, Lit)| [[one, other], [!one, !other]];
    let cnf: Cnf = [(a, b), (b, c), (c, a)].into_iter().flat_map(differ).collect();

    let proof = Proof::in_memory(Encoding::Text);
    proof.add(&[a, !c]);
    proof.add(&[a]);
    proof.delete(&[a, !c]);
    proof.add(&[]);
    let drat = proof.to_bytes().expect("the proof is in memory");
    println!("DRAT:\n{}", String::from_utf8_lossy(&drat));

    let options = Options::default();
    println!("LRAT:");
    let report = elaborate(&cnf, &drat[..], std::io::stdout(), &options)?;
    println!("\nLemmas checked: {}", report.checked);

    // With one constraint less the lamps can be set, so the same proof must fail.
    let chain: Cnf = cnf.clauses().take(4).collect();
    match check(&chain, &drat[..], &options) {
        Err(Error::Rejected(rejection)) => println!("For an open chain: {rejection}"),
        other => unreachable!("a satisfiable CNF has no refutation: {other:?}"),
    }
    Ok(())
}
