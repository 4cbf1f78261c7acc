//! Text of bounded length: a browser freezes while it lays out megabytes.

use std::io::{self, Write};

use serde_json::{Value, json};

use crate::failure::Failure;

const SHOWN_BYTES: usize = 40_000;
const SAVED_BYTES: usize = 64 << 20;

/// Keeps what is written, and fails once it is full.
pub(crate) struct Output {
    bytes: Vec<u8>,
    capacity: usize,
    is_cut: bool,
}

impl Output {
    /// The start of what `write` writes, to show; or the `whole` of it, to save.
    pub(crate) fn collect<E: Into<tertium::Error>>(
        whole: bool,
        write: impl FnOnce(&mut Self) -> Result<(), E>,
    ) -> Result<Value, Failure> {
        let capacity = if whole { SAVED_BYTES } else { SHOWN_BYTES };
        let mut output = Self { bytes: Vec::new(), capacity, is_cut: false };
        match write(&mut output) {
            Err(error) if !output.is_cut => Err(error.into().into()),
            _ if output.is_cut && whole => {
                Err(Failure::new("the page saves up to 64 MiB; the `tertium` command writes more"))
            }
            _ => {
                let text = output.bytes.utf8_chunks().next().map_or("", |chunk| chunk.valid());
                Ok(json!({ "text": text, "cut": output.is_cut }))
            }
        }
    }

    /// The start of `lines`, to show.
    pub(crate) fn lines(
        lines: impl IntoIterator<Item = impl std::fmt::Display>,
    ) -> Result<Value, Failure> {
        Self::collect(false, |output| {
            lines.into_iter().try_for_each(|line| writeln!(output, "{line}"))
        })
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let taken = bytes.len().min(self.capacity - self.bytes.len());
        self.bytes.extend_from_slice(&bytes[..taken]);
        self.is_cut |= taken < bytes.len();
        Ok(taken)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
