//! Temporary files that must go if the process ends without running destructors.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;

use crate::outcome::Exit;

static PATHS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

pub(crate) fn register(path: &Path) {
    if let Ok(mut paths) = PATHS.lock() {
        paths.push(path.to_owned());
    }
}

/// It never waits, since it also runs when an allocation has failed, perhaps inside [`register`].
pub(super) fn remove_all() {
    if let Ok(paths) = PATHS.try_lock() {
        for path in paths.iter() {
            // A file that was finished has been renamed, and is not there.
            let _ = fs::remove_file(path);
        }
    }
}

/// Ends the process at once, with no unfinished file left behind and no time spent on freeing.
pub(crate) fn exit(code: Exit) -> ! {
    remove_all();
    std::process::exit(code.code())
}
