//! The Rust in the README and the manual, which `build.rs` has made into tests.

/// Their paths start there. Every other test here uses absolute ones.
fn go_to_the_top() -> std::io::Result<()> {
    std::env::set_current_dir(crate::support::root())
}

include!(concat!(env!("OUT_DIR"), "/manual.rs"));
