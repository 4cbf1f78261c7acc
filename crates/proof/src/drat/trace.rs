//! The hints that the backward pass finds, kept until they can be written forward as LRAT.

use std::io::{self, Write};

use tertium_cnf::{Lit, Stop};

use crate::Error;
use crate::error::poll;
use crate::numbering::Numbering;

/// Text is handed to the output in pieces of about this many bytes.
const BUFFER_BYTES: usize = 1 << 16;

/// Where a step's parts end in the trace's arrays.
#[derive(Clone, Copy, Default)]
struct Entry {
    serial: i32,
    literals_end: usize,
    hints_end: usize,
}

/// Steps, last first. Clauses are named by serial number, and the empty clause by 0.
#[derive(Default)]
pub(super) struct Trace {
    entries: Vec<Entry>,
    literals: Vec<Lit>,
    hints: Vec<i32>,
}

impl Trace {
    /// Adds a hint to the step under way: negative for a RAT candidate.
    #[inline]
    pub(super) fn hint(&mut self, serial: i32) {
        self.hints.push(serial);
    }

    pub(super) fn finish_step(&mut self, serial: i32, clause: &[Lit]) {
        self.literals.extend_from_slice(clause);
        let (literals_end, hints_end) = (self.literals.len(), self.hints.len());
        self.entries.push(Entry { serial, literals_end, hints_end });
    }

    /// Writes the steps with consecutive numbers. Each clause is deleted after its last use, which
    /// also takes away the clauses that a RAT check left out.
    pub(super) fn write(
        &self,
        originals: usize,
        numbering: &Numbering,
        output: &mut dyn Write,
        stop: &Stop,
    ) -> Result<(), Error> {
        let serials = self.entries.iter().map(|entry| entry.serial as usize);
        let serial_count = serials.fold(originals, usize::max) + 1;
        let mut uses = vec![0u32; serial_count];
        self.hints.iter().for_each(|hint| uses[hint.unsigned_abs() as usize] += 1);
        let mut ids: Vec<i32> = (0..serial_count as i32).collect();
        let mut unused: Vec<i32> =
            (1..=originals).filter(|&serial| uses[serial] == 0).map(|id| id as i32).collect();

        let mut text = Text::default();
        for (id, index) in (originals as i32 + 1..).zip((0..self.entries.len()).rev()) {
            if !unused.is_empty() {
                text.number(id - 1);
                text.0.extend_from_slice(b"d ");
                unused.drain(..).for_each(|id| text.number(id));
                text.end_line();
            }
            let (serial, literals, hints) = self.step(index);
            ids[serial] = id;
            text.number(id);
            literals.iter().for_each(|&lit| text.number(numbering.outer(lit).to_dimacs()));
            text.number(0);
            for hint in hints {
                let serial = hint.unsigned_abs() as usize;
                text.number(ids[serial] * hint.signum());
                uses[serial] -= 1;
                if uses[serial] == 0 {
                    unused.push(ids[serial]);
                }
            }
            text.end_line();
            if text.0.len() >= BUFFER_BYTES {
                poll(stop)?;
                text.drain(output).map_err(Error::Write)?;
            }
        }
        text.drain(output).and_then(|()| output.flush()).map_err(Error::Write)
    }

    fn step(&self, index: usize) -> (usize, &[Lit], &[i32]) {
        let before = index.checked_sub(1).map(|index| self.entries[index]).unwrap_or_default();
        let entry = self.entries[index];
        (
            entry.serial as usize,
            &self.literals[before.literals_end..entry.literals_end],
            &self.hints[before.hints_end..entry.hints_end],
        )
    }
}

#[derive(Default)]
struct Text(Vec<u8>);

impl Text {
    fn number(&mut self, number: i32) {
        self.0.extend_from_slice(itoa::Buffer::new().format(number).as_bytes());
        self.0.push(b' ');
    }

    fn end_line(&mut self) {
        self.0.extend_from_slice(b"0\n");
    }

    fn drain(&mut self, output: &mut dyn Write) -> io::Result<()> {
        output.write_all(&self.0)?;
        self.0.clear();
        Ok(())
    }
}
