#![doc = include_str!("../README.md")]

mod arguments;
mod commands;
mod input;
mod outcome;
mod output;
mod process;
mod session;

use outcome::{Exit, Failure};

/// Runs the command line and ends the process. It is public so that the end-to-end tests can
/// build the same program.
#[doc(hidden)]
pub fn main() -> ! {
    let outcome = std::panic::catch_unwind(|| arguments::parse()?.run())
        .unwrap_or_else(|_| Err(Failure::message("an internal error; please report it")));
    process::exit(match outcome {
        Ok(exit) => exit,
        Err(Failure::ClosedPipe) => Exit::Success,
        Err(Failure::Stopped) => process::watchdog::give_up(),
        Err(Failure::Error(diagnostic)) => {
            process::watchdog::begin_answer();
            output::messages::error(&*diagnostic);
            Exit::Error
        }
    })
}
