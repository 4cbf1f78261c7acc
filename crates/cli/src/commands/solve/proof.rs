//! `--proof`: the file that an unsatisfiable answer comes with.

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tertium_front::{Answer, ProofFormat, Search};

use crate::outcome::Failure;
use crate::output::OutputFile;
use crate::session::Session;

#[derive(clap::Args)]
pub(super) struct ProofArgs {
    /// Write a proof here, if the answer is unsatisfiable
    #[arg(long, value_name = "FILE")]
    proof: Option<PathBuf>,
    /// The proof's format [default: drat]
    #[arg(long, value_enum, value_name = "FORMAT")]
    proof_format: Option<Format>,
}

impl ProofArgs {
    pub(super) fn is_resolution(&self) -> bool {
        self.proof_format == Some(Format::Resolution)
    }

    /// Only a proof for people goes to standard output unasked.
    pub(super) fn check(&self, is_json: bool) -> Result<(), Failure> {
        let text = match (&self.proof, self.proof_format) {
            (None, Some(Format::Resolution)) if is_json => {
                "a resolution proof and --json cannot both go to standard output"
            }
            (Some(_), _) | (None, None | Some(Format::Resolution)) => return Ok(()),
            (None, Some(_)) => "this --proof-format needs --proof",
        };
        Err(Failure::with_help(text, "name a file for the proof: --proof FILE"))
    }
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
    /// Numbered resolution steps for people, printed if there is no --proof; implies --learn
    Resolution,
}

pub(super) struct ProofFile {
    file: OutputFile,
    format: ProofFormat,
}

impl ProofFile {
    pub(super) fn create(args: &ProofArgs, session: &Session) -> Result<Option<Self>, Failure> {
        let printed = args.is_resolution().then_some(Path::new("-"));
        let Some(path) = args.proof.as_deref().or(printed) else { return Ok(None) };
        let format = match args.proof_format.unwrap_or_default() {
            Format::Drat => ProofFormat::Drat,
            Format::DratText => ProofFormat::DratText,
            Format::Lrat => ProofFormat::Lrat,
            Format::Resolution => ProofFormat::Resolution,
        };
        Ok(Some(Self { file: session.create(path)?, format }))
    }

    pub(super) fn apply<'a>(&self, search: Search<'a>) -> io::Result<Search<'a>> {
        Ok(search.proof_to(self.format, Stream(self.file.share()?)))
    }

    /// Keeps the file if it proves `answer`.
    pub(super) fn conclude(self, answer: &Answer, session: &Session) -> io::Result<()> {
        match answer {
            Answer::Unsat => self.file.commit()?,
            Answer::Sat(_) => session.note("no proof is kept, since there is a model"),
            Answer::Unknown => {}
        }
        Ok(())
    }
}

struct Stream(OutputFile);

impl Write for Stream {
    /// A named pipe that closes early is an error, or the run would end with no word of why.
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes).map_err(|cause| match cause.kind() {
            io::ErrorKind::BrokenPipe if !self.0.is_stdout() => io::Error::other(cause),
            _ => cause,
        })
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
