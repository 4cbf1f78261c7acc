//! Reading steps, in either format and either encoding.

mod detect;
mod source;

use std::io::Read;

use tertium_cnf::{Lit, Stop, Var};

use crate::{Encoding, Error, Format, Place, Reason, Rejection};
use source::Source;

const CUT_OFF: &str = "the proof is cut off before this step's final 0";

/// One step. The reader refills it, to reuse the vectors.
#[derive(Default)]
pub(crate) struct Step {
    pub deletes: bool,
    /// The number of the clause that an LRAT step adds.
    pub id: u64,
    pub clause: Vec<Lit>,
    /// An LRAT addition's hints, or the numbers of the clauses that an LRAT step deletes.
    pub hints: Vec<i64>,
}

/// Which step, and on which line or at which byte.
#[derive(Clone, Copy, Default)]
pub(crate) struct Position {
    pub step: u64,
    start: u64,
}

pub(crate) struct Reader<'a> {
    source: Source<'a>,
    format: Format,
    encoding: Encoding,
    line: u64,
    position: Position,
}

impl<'a> Reader<'a> {
    pub(crate) fn new(
        input: &'a mut dyn Read,
        format: Option<Format>,
        clause_count: usize,
        stop: &'a Stop,
    ) -> Result<Self, Error> {
        let mut source = Source::new(input, stop);
        let (format, encoding) = detect::detect(&mut source, format, clause_count)?;
        Ok(Self { source, format, encoding, line: 1, position: Position::default() })
    }

    pub(crate) fn format(&self) -> Format {
        self.format
    }

    pub(crate) fn encoding(&self) -> Encoding {
        self.encoding
    }

    /// The step that was read last, or the end once it has been reached.
    pub(crate) fn position(&self) -> Position {
        self.position
    }

    pub(crate) fn reject(&self, at: Position, clause: Option<Vec<Lit>>, reason: Reason) -> Error {
        let place = match self.encoding {
            Encoding::Binary => Place::Byte(at.start),
            Encoding::Text => Place::Line(at.start),
        };
        Error::Rejected(Rejection { step: at.step, place, clause, reason })
    }

    /// Reads the next step; false at the end of the proof.
    pub(crate) fn read(&mut self, step: &mut Step) -> Result<bool, Error> {
        step.clause.clear();
        step.hints.clear();
        let (first, start) = match self.encoding {
            Encoding::Binary => (self.source.peek()?, self.source.offset()),
            Encoding::Text => (self.skip_blanks()?, self.line),
        };
        self.position = Position { step: self.position.step + 1, start };
        let Some(first) = first else { return Ok(false) };
        self.opening(first, step)?;
        if self.format == Format::Drat || !step.deletes {
            while let number @ (..=-1 | 1..) = self.number()? {
                let lit = i32::try_from(number).ok().and_then(Lit::from_dimacs);
                step.clause.push(lit.ok_or_else(|| self.above_limit(number))?);
            }
        }
        if self.format == Format::Lrat {
            while let number @ (..=-1 | 1..) = self.number()? {
                step.hints.push(number);
            }
        }
        Ok(true)
    }

    /// Reads what comes before a step's lists: its kind and, in LRAT, its number.
    fn opening(&mut self, first: u8, step: &mut Step) -> Result<(), Error> {
        let numbered = self.format == Format::Lrat;
        match self.encoding {
            Encoding::Binary => {
                if !matches!(first, b'a' | b'd') {
                    return Err(self.unexpected("`a` or `d`", first));
                }
                self.source.advance();
                step.deletes = first == b'd';
                if numbered && !step.deletes {
                    step.id = self.id()?;
                }
            }
            Encoding::Text => {
                if numbered {
                    step.id = self.id()?;
                }
                step.deletes = self.skip_blanks()? == Some(b'd');
                if step.deletes {
                    self.source.advance();
                }
            }
        }
        Ok(())
    }

    fn id(&mut self) -> Result<u64, Error> {
        let number = self.number()?;
        u64::try_from(number)
            .map_err(|_| self.malformed(format!("{number} cannot number a clause")))
    }

    #[inline]
    fn number(&mut self) -> Result<i64, Error> {
        match self.encoding {
            Encoding::Binary => self.binary_number(),
            Encoding::Text => self.text_number(),
        }
    }

    #[inline]
    fn binary_number(&mut self) -> Result<i64, Error> {
        let mut code = 0;
        for shift in (0..63).step_by(7) {
            let byte = self.source.peek()?.ok_or_else(|| self.malformed(CUT_OFF))?;
            self.source.advance();
            code |= i64::from(byte & 0x7f) << shift;
            match (byte, code) {
                (0x80.., _) => {}
                (_, 1) => return Err(self.malformed("the code 1 stands for no literal")),
                _ => return Ok(if code & 1 == 0 { code >> 1 } else { -(code >> 1) }),
            }
        }
        Err(self.malformed("a number has more than 63 bits"))
    }

    fn text_number(&mut self) -> Result<i64, Error> {
        let negative = self.skip_blanks()? == Some(b'-');
        if negative {
            self.source.advance();
        }
        let mut magnitude: Option<i64> = None;
        loop {
            match (self.source.peek()?, magnitude) {
                (Some(digit @ b'0'..=b'9'), _) => {
                    let shifted = magnitude.unwrap_or(0).checked_mul(10);
                    let next = shifted.and_then(|tens| tens.checked_add(i64::from(digit - b'0')));
                    magnitude =
                        Some(next.ok_or_else(|| self.malformed("a number has more than 63 bits"))?);
                    self.source.advance();
                }
                (Some(byte), _) if magnitude.is_none() || !is_blank(byte) => {
                    return Err(self.unexpected("a number", byte));
                }
                (_, Some(magnitude)) => return Ok(if negative { -magnitude } else { magnitude }),
                (_, None) => return Err(self.malformed(CUT_OFF)),
            }
        }
    }

    /// Passes white space and comments, and returns the byte after them.
    fn skip_blanks(&mut self) -> Result<Option<u8>, Error> {
        let (mut in_comment, mut previous) = (false, 0);
        while let Some(byte) = self.source.peek()? {
            match byte {
                b'\n' | b'\r' => {
                    self.line += u64::from((previous, byte) != (b'\r', b'\n'));
                    in_comment = false;
                }
                b'c' => in_comment = true,
                _ if in_comment || is_blank(byte) => {}
                _ => return Ok(Some(byte)),
            }
            previous = byte;
            self.source.advance();
        }
        Ok(None)
    }

    #[cold]
    fn above_limit(&self, number: i64) -> Error {
        self.malformed(format!("the literal {number} is above the limit of {}", Var::LIMIT))
    }

    #[cold]
    fn unexpected(&self, expected: &str, found: u8) -> Error {
        self.malformed(match found {
            b' '..=b'~' => format!("expected {expected}, found `{}`", char::from(found)),
            _ => format!("expected {expected}, found the byte {found:#04x}"),
        })
    }

    #[cold]
    fn malformed(&self, what: impl Into<String>) -> Error {
        self.reject(self.position, None, Reason::Malformed(what.into()))
    }
}

/// White space, or the Ctrl-Z with which some editors end a file.
fn is_blank(byte: u8) -> bool {
    byte.is_ascii_whitespace() || byte == 0x1a
}
