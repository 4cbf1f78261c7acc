//! The two ways in: checking a proof, and checking it while writing it out as LRAT.

use std::io::{Read, Write};

use tertium_cnf::{Cnf, Stop};

use crate::read::Reader;
use crate::tally::Tally;
use crate::{Encoding, Error, Format, drat, lrat};

/// How to check.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The proof's format, or `None` to detect it. Its encoding is always detected.
    pub format: Option<Format>,
    /// Ends the check with [`Error::Stopped`].
    pub stop: Stop,
}

/// What an accepted proof was like.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Report {
    /// The format that it was read in.
    pub format: Format,
    /// The encoding that it was read in.
    pub encoding: Encoding,
    /// The additions and deletions up to the contradiction. What follows it is not read.
    pub steps: u64,
    /// The added clauses that were checked.
    pub checked: u64,
    /// How many of those needed the RAT rule.
    pub rat: u64,
}

/// Checks that `proof` refutes `cnf`. It needs no buffer of its own.
///
/// # Errors
/// [`Error::Rejected`] if it does not. Every other error leaves the question open.
pub fn check(cnf: &Cnf, mut proof: impl Read, options: &Options) -> Result<Report, Error> {
    let mut reader = Reader::new(&mut proof, options.format, cnf.clause_count(), &options.stop)?;
    let tally = match reader.format() {
        Format::Drat => drat::check(cnf, &mut reader, None, &options.stop)?,
        Format::Lrat => lrat::check(cnf, &mut reader, &options.stop)?,
    };
    Ok(report(&reader, tally))
}

/// Checks a DRAT proof, and writes the part that the refutation needs as text LRAT.
/// Neither stream needs a buffer of its own, and [`Options::format`] is not used.
///
/// # Errors
/// As [`check`], and [`Error::Write`]. Nothing is written unless the proof is accepted.
pub fn elaborate(
    cnf: &Cnf,
    mut drat: impl Read,
    mut lrat: impl Write,
    options: &Options,
) -> Result<Report, Error> {
    let mut reader = Reader::new(&mut drat, Some(Format::Drat), cnf.clause_count(), &options.stop)?;
    let tally = drat::check(cnf, &mut reader, Some(&mut lrat), &options.stop)?;
    Ok(report(&reader, tally))
}

fn report(reader: &Reader, Tally { checked, rat }: Tally) -> Report {
    let (format, encoding) = (reader.format(), reader.encoding());
    Report { format, encoding, steps: reader.position().step, checked, rat }
}
