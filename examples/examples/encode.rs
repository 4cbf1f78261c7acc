//! Converts a formula to CNF by each method, and shows the textbook's steps.
//!
//! `cargo run --example encode -- 'a & b | (c <-> d)'`

use std::error::Error;
use std::io;

use tertium_logic::{Dag, Method, Notation, Options, write_cnf};

fn main() -> Result<(), Box<dyn Error>> {
    let text = std::env::args().nth(1).unwrap_or_else(|| "rain & cold | !(sun -> warm)".into());
    let mut dag = Dag::new();
    let parsed = dag.parse(&text).map_err(|error| error.to_string())?;
    for warning in parsed.warnings() {
        eprintln!("warning: {warning}");
    }

    let mut options = Options::default();
    for method in [Method::Tseitin, Method::Polarity, Method::Distribute] {
        options.method = method;
        let cnf = dag.encode(parsed.term(), &options)?;
        println!("# {method:?}: {} variables, {} clauses", cnf.var_count(), cnf.clause_count());
        write_cnf(&mut io::stdout(), &cnf, Notation::Formula, |var| dag.name(var))?;
    }

    for step in dag.steps(parsed.term(), &options)? {
        println!("# {}: {}", step.title, step.lines.join("; "));
    }
    Ok(())
}
