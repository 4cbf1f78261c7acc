//! The proof that an unsatisfiable answer comes with.

use std::env;
use std::fs::File;
use std::io::{self, Read, Seek, Write};

use tertium_cnf::Answer;
use tertium_proof::{Encoding, Options, Proof};

use super::binary_lrat::BinaryLrat;
use super::classic::resolution::{Derivation, Premises};
use super::job::Job;
use crate::problem::{Body, Problem, with_units};
use crate::{Error, ErrorKind};

/// A way to write a proof that there is no model.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum ProofFormat {
    /// Binary DRAT: the clauses that were learned and forgotten.
    #[default]
    Drat,
    /// DRAT as text.
    DratText,
    /// LRAT as text, in which each clause lists those that justify it. It is slower to write and
    /// quicker to check.
    Lrat,
    /// LRAT in binary, as CaDiCaL writes it and Lean reads it.
    LratBinary,
    /// Numbered resolution steps in the formula's names, for people. It implies
    /// [`Search::learn`](crate::Search::learn), and no checker reads it.
    Resolution,
}

impl ProofFormat {
    pub(crate) fn is_lrat(self) -> bool {
        matches!(self, Self::Lrat | Self::LratBinary)
    }
}

type Output = Box<dyn Write + Send>;

pub(super) struct ProofRequest {
    pub(super) format: ProofFormat,
    /// With none, the proof stays in memory.
    pub(super) output: Option<Output>,
}

pub(super) struct Prover {
    stream: Proof,
    format: ProofFormat,
    /// For LRAT that goes to an output: that, and a file with no name that holds the engines' DRAT
    /// until it is elaborated.
    draft: Option<(File, Output)>,
}

impl Prover {
    pub(super) fn start(ProofRequest { format, output }: ProofRequest) -> Result<Self, Error> {
        let encoding =
            if format == ProofFormat::DratText { Encoding::Text } else { Encoding::Binary };
        let (stream, draft) = match output {
            None => (Proof::in_memory(encoding), None),
            Some(output) if format.is_lrat() => {
                let draft = tempfile::tempfile().map_err(draft_failure)?;
                (Proof::new(draft.try_clone()?, encoding), Some((draft, output)))
            }
            Some(output) => (Proof::new(output, encoding), None),
        };
        Ok(Self { stream, format, draft })
    }

    /// What the engines write to.
    pub(super) fn stream(&self) -> Proof {
        self.stream.clone()
    }

    /// Completes the proof if it proves `answer`, and gives it if it is in memory.
    pub(super) fn conclude(self, answer: &Answer, job: &Job) -> Result<Option<Vec<u8>>, Error> {
        let has_draft = self.draft.is_some();
        self.stream
            .finish()
            .map_err(|cause| if has_draft { draft_failure(cause) } else { cause.into() })?;
        if *answer != Answer::Unsat {
            return Ok(None);
        }
        match (self.draft, self.stream.to_bytes()) {
            (Some((mut draft, output)), _) => {
                draft.rewind().map_err(draft_failure)?;
                elaborate(job, draft, self.format, output).map(|()| None)
            }
            (None, Some(drat)) if self.format.is_lrat() => {
                let mut lrat = Vec::new();
                elaborate(job, &drat[..], self.format, &mut lrat).map(|()| Some(lrat))
            }
            (None, drat) => Ok(drat),
        }
    }
}

/// Writes what the classic search has derived, and gives it if it has no `output`.
pub(super) fn resolution(
    derivation: &Derivation,
    output: Option<Output>,
    job: &Job,
    problem: &Problem,
) -> Result<Option<Vec<u8>>, Error> {
    let Job { names, cnf, assumptions, .. } = *job;
    let mut definitions = Vec::new();
    if let Body::Formula { dag, term, .. } = &problem.body {
        let steps = dag.steps(*term, &tertium_logic::Options::default())?;
        let titles = steps.iter().filter_map(|step| step.title.strip_prefix("define "));
        definitions.extend(titles.map(|title| format!("helper: {title}")));
    }
    let (premises, stop) = (Premises { names, cnf, assumptions, definitions }, &job.options.stop);
    match output {
        Some(output) => derivation.write(&premises, stop, output).map(|()| None),
        None => {
            let mut text = Vec::new();
            derivation.write(&premises, stop, &mut text).map(|()| Some(text))
        }
    }
}

fn elaborate(
    job: &Job,
    drat: impl Read,
    format: ProofFormat,
    lrat: impl Write,
) -> Result<(), Error> {
    let lrat: Box<dyn Write> = match format {
        ProofFormat::LratBinary => Box::new(BinaryLrat::new(lrat)),
        _ => Box::new(lrat),
    };
    let mut options = Options::default();
    options.stop = job.options.stop.clone();
    match tertium_proof::elaborate(&with_units(job.cnf, job.assumptions), drat, lrat, &options) {
        Ok(_) => Ok(()),
        Err(tertium_proof::Error::Stopped) => Err(Error::stopped()),
        Err(tertium_proof::Error::Read(cause)) => Err(draft_failure(cause)),
        Err(tertium_proof::Error::Write(cause)) => Err(cause.into()),
        Err(other) => {
            let is_too_large = matches!(other, tertium_proof::Error::TooLarge);
            let kind = if is_too_large { ErrorKind::TooLarge } else { ErrorKind::Internal };
            Err(Error::new(kind, format!("cannot make an LRAT proof: {other}")))
        }
    }
}

fn draft_failure(cause: io::Error) -> Error {
    let text = format!("cannot keep a temporary proof in {}: {cause}", env::temp_dir().display());
    Error::with_help(ErrorKind::Io(cause.kind()), text, "TMPDIR chooses the folder")
}
