//! The `tertium` command.

/// Runs the command line and ends the process. It is public so that the end-to-end tests can
/// build the same program.
#[doc(hidden)]
pub fn main() -> ! {
    clap::Command::new("tertium").version(env!("CARGO_PKG_VERSION")).get_matches();
    std::process::exit(0)
}
