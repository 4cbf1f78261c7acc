//! Why a proof was not accepted.

use std::{fmt, io};

use tertium_cnf::{Lit, Stop};

/// Messages show at most this many literals of a clause.
const SHOWN_LITERALS: usize = 20;

/// A rejected proof, or a check that could not be finished.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The proof does not refute the CNF.
    #[error("{0}")]
    Rejected(Rejection),
    /// The proof could not be read.
    #[error("cannot read the proof")]
    Read(#[source] io::Error),
    /// The LRAT proof could not be written.
    #[error("cannot write the LRAT proof")]
    Write(#[source] io::Error),
    /// The CNF and a DRAT proof do not fit the checker's 32-bit references.
    #[error("the CNF and the proof together are above the limit of 16 GiB of clauses")]
    TooLarge,
    /// The stop signal was raised.
    #[error("the check was stopped")]
    Stopped,
}

pub(crate) fn poll(stop: &Stop) -> Result<(), Error> {
    if stop.is_raised() { Err(Error::Stopped) } else { Ok(()) }
}

/// The first bad step of a proof.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// Its number from 1, counting additions and deletions. One past the last step if the proof
    /// is [`Reason::Unfinished`].
    pub step: u64,
    /// Where it starts.
    pub place: Place,
    /// The clause that it adds, if it was read. The first literal is first; in DRAT the others are
    /// sorted.
    pub clause: Option<Vec<Lit>>,
    /// What is wrong with it.
    pub reason: Reason,
}

/// A place in a proof.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    /// A line of a text proof, from 1.
    Line(u64),
    /// An offset into a binary proof, from 0.
    Byte(u64),
}

/// What is wrong with a step.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Reason {
    /// It is not a step of this format. The text says what was found.
    #[error("{0}")]
    Malformed(String),
    /// Every step is valid, but there is no contradiction at the end.
    #[error("the proof ends without deriving the empty clause")]
    Unfinished,
    /// The clause does not follow by unit propagation, and RAT cannot apply: it is empty, or its
    /// first literal is known to be false.
    #[error("it does not follow by unit propagation")]
    NotImplied,
    /// The clause does not follow by unit propagation, and neither does its resolvent with this one.
    #[error(
        "it does not follow by unit propagation, and is not RAT: its resolvent with `{}` does not \
         follow either",
        Abridged(.0)
    )]
    NotRat(Vec<Lit>),
    /// An LRAT hint names a clause that was never added, or was deleted.
    #[error("its hint {0} names no present clause")]
    UnknownHint(u64),
    /// An LRAT hint names a clause that still has two open literals.
    #[error("its hint {0} names a clause that is neither unit nor false at that point")]
    HintNotUnit(u64),
    /// An LRAT step has the number of a clause that is still present.
    #[error("its number {0} belongs to another clause")]
    NumberInUse(u64),
}

impl fmt::Display for Rejection {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { step, place, clause, reason } = self;
        if *reason == Reason::Unfinished {
            return write!(formatter, "{reason}");
        }
        write!(formatter, "step {step}, at {place}")?;
        match clause.as_deref() {
            Some([]) => write!(formatter, ", adds the empty clause")?,
            Some(clause) => write!(formatter, ", adds `{}`", Abridged(clause))?,
            None => {}
        }
        write!(formatter, ": {reason}")
    }
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Line(line) => write!(formatter, "line {line}"),
            Self::Byte(offset) => write!(formatter, "byte {offset}"),
        }
    }
}

/// A clause as DIMACS writes it, cut short if it is long.
struct Abridged<'a>(&'a [Lit]);

impl fmt::Display for Abridged<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        for lit in self.0.iter().take(SHOWN_LITERALS) {
            write!(formatter, "{lit} ")?;
        }
        formatter.write_str(if self.0.len() > SHOWN_LITERALS { "... 0" } else { "0" })
    }
}
