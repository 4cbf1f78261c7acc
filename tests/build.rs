//! Turns each `rust` block of the README and the manual into a test, for `tests/library`.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

const PAGES: [(&str, &str); 2] = [("readme", "../README.md"), ("guide", "../docs/rust.md")];

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut tests = String::new();
    for (name, page) in PAGES {
        println!("cargo::rerun-if-changed={page}");
        let text = fs::read_to_string(page)?.replace("\r\n", "\n");
        for (start, fence) in text.match_indices("```rust\n") {
            let line = text[..start].lines().count() + 1;
            let (code, _) =
                text[start + fence.len()..].split_once("```").ok_or("a block has no end")?;
            let result = if code.contains("fn main()") { "main()" } else { "Ok(())" };
            writeln!(tests, "#[test] fn {name}_at_line_{line}() -> Result<(), tertium::Error> {{")?;
            writeln!(tests, "go_to_the_top()?;\n{code}{result}\n}}")?;
        }
    }
    Ok(fs::write(PathBuf::from(env::var("OUT_DIR")?).join("manual.rs"), tests)?)
}
