//! `--proof`: hands the file to the checker, and words what it finds.

use std::borrow::Cow;
use std::io::Read;

use serde_json::Map;
use tertium_cnf::Lit;
use tertium_input::Bytes;
use tertium_proof::{Encoding, Error, Options, Place, Rejection};

use super::Verdict;
use crate::input::{Problem, Source};
use crate::outcome::Failure;
use crate::session::Session;

#[derive(Clone, Copy, clap::ValueEnum)]
pub(super) enum Format {
    /// DRAT, binary or text
    #[value(alias = "drat-text")]
    Drat,
    /// LRAT, binary or text
    Lrat,
}

pub(super) fn check(
    session: &Session,
    problem: &Problem,
    assumptions: &[Lit],
    (source, opened): (&Source, impl Read + Send),
    format: Option<Format>,
) -> Result<Verdict, Failure> {
    let mut cnf = Cow::Borrowed(problem.cnf()?);
    assumptions.iter().for_each(|&lit| cnf.to_mut().add_clause(&[lit]));

    let mut reading = tertium_input::Options::default();
    reading.stop = session.stop().clone();
    // LRAT streams, and the checker has its own limit for DRAT.
    reading.size_limit = u64::MAX;
    let bytes = Bytes::new(opened, &reading).map_err(|error| source.failure(error))?;

    let mut options = Options::default();
    options.stop = session.stop().clone();
    options.format = format.map(|format| match format {
        Format::Drat => tertium_proof::Format::Drat,
        Format::Lrat => tertium_proof::Format::Lrat,
    });
    match tertium_proof::check(&cnf, bytes, &options) {
        Ok(report) => {
            session.detail(format_args!(
                "{} {}; steps read: {}, lemmas checked: {}, by RAT: {}",
                if report.encoding == Encoding::Binary { "binary" } else { "text" },
                if report.format == tertium_proof::Format::Lrat { "LRAT" } else { "DRAT" },
                report.steps,
                report.checked,
                report.rat
            ));
            Ok(Verdict::Verified)
        }
        Err(Error::Rejected(rejection)) => Ok(verdict(&rejection)),
        Err(Error::Read(cause)) => Err(source.failure(cause)),
        Err(Error::Stopped) => Err(Failure::Stopped),
        Err(other) => Err(Failure::message(other)),
    }
}

fn verdict(rejection: &Rejection) -> Verdict {
    let mut details = Map::new();
    details.insert("step".into(), rejection.step.into());
    match rejection.place {
        Place::Line(line) => details.insert("line".into(), line.into()),
        Place::Byte(offset) => details.insert("byte".into(), offset.into()),
    };
    if let Some(clause) = &rejection.clause {
        details.insert("clause".into(), clause.iter().map(|lit| lit.to_dimacs()).collect());
    }
    Verdict::Rejected { reason: rejection.to_string(), details }
}
