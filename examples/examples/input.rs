//! Says what format a file is in and prints its first lines, whatever its archive and encoding.
//!
//! Run it with `cargo run --example input [FILE]`.

use std::env;
use std::error::Error;
use std::fs::File;
use std::io::BufRead;

use tertium_input::{Options, Text};

fn main() -> Result<(), Box<dyn Error>> {
    let from_windows: Vec<u8> =
        "\u{FEFF}café → thé\r\ncafé\r\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let mut text = match env::args_os().nth(1) {
        Some(path) => Text::new(File::open(path)?, &Options::default())?,
        None => Text::new(&from_windows[..], &Options::default())?,
    };
    println!("format: {:?}", text.format()?);
    for line in text.lines().take(5) {
        println!("{}", line?);
    }
    Ok(())
}
