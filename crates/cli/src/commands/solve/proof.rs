//! `--proof`: the file that an unsatisfiable answer comes with.

use std::borrow::Cow;
use std::env;
use std::fs::File;
use std::io::{self, Seek};
use std::path::PathBuf;

use tertium_cnf::Answer;
use tertium_proof::{Encoding, Error, Options, Proof};

use super::Job;
use crate::outcome::Failure;
use crate::output::OutputFile;
use crate::session::Session;

#[derive(clap::Args)]
pub(super) struct ProofArgs {
    /// Write a proof here, if the answer is unsatisfiable
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
    /// The proof's format
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT", requires = "proof")]
    proof_format: Format,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// Binary DRAT
    #[default]
    Drat,
    /// DRAT as text
    DratText,
    /// LRAT as text: slower to write, quicker to check
    Lrat,
}

pub(super) struct ProofFile {
    file: OutputFile,
    stream: Proof,
    /// For LRAT: a file with no name that holds the engines' DRAT until it is elaborated.
    draft: Option<File>,
}

impl ProofFile {
    pub(super) fn create(args: &ProofArgs, session: &Session) -> Result<Option<Self>, Failure> {
        let Some(path) = &args.proof else { return Ok(None) };
        let file = session.create(path)?;
        let (stream, draft) = match args.proof_format {
            Format::Drat => (Proof::new(file.share()?, Encoding::Binary), None),
            Format::DratText => (Proof::new(file.share()?, Encoding::Text), None),
            Format::Lrat => {
                let draft = tempfile::tempfile().map_err(draft_failure)?;
                (Proof::new(draft.try_clone()?, Encoding::Binary), Some(draft))
            }
        };
        Ok(Some(Self { file, stream, draft }))
    }

    /// What the engines write to.
    pub(super) fn stream(&self) -> Proof {
        self.stream.clone()
    }

    /// Keeps the file if it proves `answer`.
    pub(super) fn conclude(mut self, answer: &Answer, job: &Job) -> Result<(), Failure> {
        self.stream.finish().map_err(|cause| match self.draft {
            Some(_) => draft_failure(cause),
            None => self.write_failure(cause),
        })?;
        match answer {
            Answer::Unsat => {
                if let Some(draft) = self.draft.take() {
                    self.elaborate(draft, job)?;
                }
                self.file.commit()?;
            }
            Answer::Sat(_) => job.session.note("no proof is kept, since there is a model"),
            Answer::Unknown => {}
        }
        Ok(())
    }

    fn elaborate(&mut self, mut draft: File, job: &Job) -> Result<(), Failure> {
        let mut cnf = Cow::Borrowed(job.cnf);
        job.assumptions.iter().for_each(|&lit| cnf.to_mut().add_clause(&[lit]));
        let mut options = Options::default();
        options.stop = job.session.stop().clone();
        draft.rewind().map_err(draft_failure)?;
        match tertium_proof::elaborate(&cnf, draft, &mut self.file, &options) {
            Ok(_) => Ok(()),
            Err(Error::Stopped) => Err(Failure::Stopped),
            Err(Error::Read(cause)) => Err(draft_failure(cause)),
            Err(Error::Write(cause)) => Err(self.write_failure(cause)),
            Err(other) => Err(Failure::message(format!("cannot make an LRAT proof: {other}"))),
        }
    }

    /// A named pipe that closes early is an error, or the run would end with no word of why.
    fn write_failure(&self, cause: io::Error) -> Failure {
        if self.file.is_stdout() { cause.into() } else { Failure::message(cause) }
    }
}

fn draft_failure(cause: io::Error) -> Failure {
    let message =
        format!("cannot keep a temporary proof in {}: {cause}", env::temp_dir().display());
    Failure::with_help(message, "TMPDIR chooses the folder")
}
