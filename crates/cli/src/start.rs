//! The command from start to exit.

use crate::arguments;
use crate::outcome::{Exit, Failure};
use crate::output::messages;
use crate::process::{self, watchdog};

/// Runs the command line and ends the process.
pub fn main() -> ! {
    let outcome = std::panic::catch_unwind(arguments::run)
        .unwrap_or_else(|_| Err(Failure::message("an internal error; please report it")));
    let diagnostic: &dyn miette::Diagnostic = match &outcome {
        Ok(exit) => process::exit(*exit),
        Err(Failure::ClosedPipe) => process::exit(Exit::Success),
        Err(Failure::Stopped) => watchdog::give_up(),
        Err(Failure::Own(diagnostic)) => &**diagnostic,
        Err(Failure::Library(error)) => error.diagnostic(),
    };
    watchdog::begin_answer();
    messages::error(diagnostic);
    process::exit(Exit::Error)
}
