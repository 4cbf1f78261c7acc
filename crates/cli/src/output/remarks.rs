//! Notes and warnings on standard error, as `--quiet` and `--strict` want them.

use std::fmt::Display;
use std::sync::OnceLock;

use miette::MietteDiagnostic;
use tertium_front::Note;

use super::messages;
use crate::outcome::Failure;

#[derive(Clone, Copy, Default)]
pub(crate) struct Manner {
    pub(crate) quiet: bool,
    pub(crate) strict: bool,
}

static MANNER: OnceLock<Manner> = OnceLock::new();

/// It holds for the rest of the process, which runs one command.
pub(crate) fn set_manner(manner: Manner) {
    MANNER.get_or_init(|| manner);
}

fn manner() -> Manner {
    MANNER.get().copied().unwrap_or_default()
}

/// A remark, unless `-q` is given.
pub(crate) fn note(text: impl Display) {
    if !manner().quiet {
        messages::line(format_args!("note: {text}"));
    }
}

/// Reports a doubt about the input, which `--strict` makes an error.
pub(crate) fn warn(warning: MietteDiagnostic) -> Result<(), Failure> {
    if manner().strict {
        return Err(Failure::Own(warning.into()));
    }
    messages::warning(&warning);
    Ok(())
}

pub(crate) fn show(remark: &Note) {
    let diagnostic = remark.diagnostic();
    if remark.is_warning() {
        messages::warning(diagnostic);
    } else if diagnostic.source_code().is_none() {
        note(diagnostic);
    } else if !manner().quiet {
        messages::note(diagnostic);
    }
}

/// As [`show`], for a note from a call that knows nothing of `--strict`.
pub(crate) fn show_or_refuse(remark: &Note) -> Result<(), Failure> {
    let diagnostic = remark.diagnostic();
    if remark.is_warning() && manner().strict {
        let mut error = MietteDiagnostic::new(diagnostic.to_string());
        error.help = diagnostic.help().map(|help| help.to_string());
        return Err(Failure::Own(error.into()));
    }
    show(remark);
    Ok(())
}
