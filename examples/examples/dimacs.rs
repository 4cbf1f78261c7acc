//! Reads a DIMACS file, reports what is doubtful in it, and writes it again in tidy form.
//!
//! Run it with `cargo run --example dimacs [FILE]`.

use std::error::Error;
use std::fs::File;
use std::{env, io};

use tertium_dimacs::{Options, Writer, read};

const UNTIDY: &str = "c 1 rain\nc 2 wet\np cnf 2 3\n-1\n 2 0 1 0\n";

fn main() -> Result<(), Box<dyn Error>> {
    let mut options = Options::default();
    options.names = true;
    let (cnf, metadata) = match env::args_os().nth(1) {
        Some(path) => read(File::open(path)?, &options)?,
        None => read(UNTIDY.as_bytes(), &options)?,
    };
    for warning in &metadata.warnings {
        eprintln!("warning: {warning}");
    }

    let mut writer = Writer::new(io::stdout());
    for (var, name) in &metadata.names {
        writer.name(*var, name)?;
    }
    writer.cnf(&cnf)?;
    writer.finish()?;
    Ok(())
}
