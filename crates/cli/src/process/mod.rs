//! What concerns the process as a whole: its time, its memory, signals, and how it ends.

pub(crate) mod leftovers;
mod memory;
pub(crate) mod watchdog;

/// Ends the process at once, with no unfinished file left behind and no time spent on freeing.
pub(crate) fn exit(code: crate::outcome::Exit) -> ! {
    leftovers::remove_all();
    std::process::exit(code.code())
}
