//! A byte stream that can be looked into before it is read.

use std::io::Read;

use tertium_cnf::Stop;

use crate::Error;
use crate::error::poll;

const CHUNK_BYTES: usize = 1 << 16;

pub(super) struct Source<'a> {
    input: &'a mut dyn Read,
    stop: &'a Stop,
    buffer: Vec<u8>,
    next: usize,
    /// How many bytes came before the buffer.
    dropped: u64,
}

impl<'a> Source<'a> {
    pub(super) fn new(input: &'a mut dyn Read, stop: &'a Stop) -> Self {
        Self { input, stop, buffer: Vec::new(), next: 0, dropped: 0 }
    }

    /// The bytes that are buffered and unread.
    pub(super) fn ahead(&self) -> &[u8] {
        &self.buffer[self.next..]
    }

    /// Doubles the buffered bytes, by a chunk at the least; false if the input ended first.
    pub(super) fn extend(&mut self) -> Result<bool, Error> {
        poll(self.stop)?;
        let wanted = self.buffer.len().max(CHUNK_BYTES);
        let added = (&mut self.input).take(wanted as u64).read_to_end(&mut self.buffer);
        Ok(added.map_err(Error::Read)? == wanted)
    }

    #[inline]
    pub(super) fn peek(&mut self) -> Result<Option<u8>, Error> {
        match self.buffer.get(self.next) {
            Some(&byte) => Ok(Some(byte)),
            None => self.refill(),
        }
    }

    /// Passes the byte that `peek` returned.
    #[inline]
    pub(super) fn advance(&mut self) {
        self.next += 1;
    }

    pub(super) fn offset(&self) -> u64 {
        self.dropped + self.next as u64
    }

    #[cold]
    fn refill(&mut self) -> Result<Option<u8>, Error> {
        self.dropped += self.buffer.len() as u64;
        self.buffer.clear();
        self.next = 0;
        self.extend()?;
        Ok(self.buffer.first().copied())
    }
}
