//! `--proof`: the file that an unsatisfiable answer comes with.

use std::path::PathBuf;

use tertium_cnf::Answer;
use tertium_proof::{Encoding, Proof};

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
}

pub(super) struct ProofFile {
    file: OutputFile,
    stream: Proof,
}

impl ProofFile {
    pub(super) fn create(args: &ProofArgs, session: &Session) -> Result<Option<Self>, Failure> {
        let Some(path) = &args.proof else { return Ok(None) };
        let file = session.create(path)?;
        let stream = match args.proof_format {
            Format::Drat => Proof::new(file.share()?, Encoding::Binary),
            Format::DratText => Proof::new(file.share()?, Encoding::Text),
        };
        Ok(Some(Self { file, stream }))
    }

    /// What the engines write to.
    pub(super) fn stream(&self) -> Proof {
        self.stream.clone()
    }

    /// Keeps the file if it proves `answer`. Here a closed pipe is an error like any other, since
    /// no verdict may stand beside a short proof.
    pub(super) fn conclude(self, answer: &Answer, job: &Job) -> Result<(), Failure> {
        self.stream.finish().map_err(Failure::message)?;
        match answer {
            Answer::Unsat => self.file.commit().map_err(Failure::message)?,
            Answer::Sat(_) => job.session.note("no proof is kept, since there is a model"),
            Answer::Unknown => {}
        }
        Ok(())
    }
}
