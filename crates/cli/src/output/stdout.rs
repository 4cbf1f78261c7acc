//! Standard output, shared with the watchdog's last words.

use std::io::{self, BufWriter, ErrorKind, Write};
use std::sync::atomic::{AtomicBool, Ordering};

const BUFFER_BYTES: usize = 1 << 16;

static LINE_IS_OPEN: AtomicBool = AtomicBool::new(false);

/// Standard output with no buffer, and with its name in its errors.
pub(crate) struct Unbuffered;

/// Flush it, or a failure to write the last piece goes unnoticed.
pub(crate) fn buffered() -> BufWriter<Unbuffered> {
    BufWriter::with_capacity(BUFFER_BYTES, Unbuffered)
}

impl Write for Unbuffered {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let mut stdout = io::stdout().lock();
        stdout.write_all(bytes).and_then(|()| stdout.flush()).map_err(|cause| {
            io::Error::new(cause.kind(), format!("cannot write to standard output: {cause}"))
        })?;
        if let Some(&last) = bytes.last() {
            LINE_IS_OPEN.store(last != b'\n', Ordering::Relaxed);
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Writes on a fresh line, and keeps the lock so that no other thread adds anything.
pub(crate) fn write_last(words: &dyn Fn(&mut dyn Write) -> io::Result<()>) -> io::Result<()> {
    std::mem::forget(io::stdout().lock());
    write_on_fresh_line(words)
}

/// Ends whatever line a binary proof or an interrupted write has left open.
pub(crate) fn write_on_fresh_line(
    words: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<()> {
    let mut output = buffered();
    if LINE_IS_OPEN.load(Ordering::Relaxed) {
        writeln!(output)?;
    }
    words(&mut output)?;
    output.flush()
}

pub(crate) fn forgive_closed_pipe(cause: io::Error) -> io::Result<()> {
    if cause.kind() == ErrorKind::BrokenPipe { Ok(()) } else { Err(cause) }
}
