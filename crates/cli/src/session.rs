//! What every command that reads a problem has: its inputs, its time limit and its voice.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use miette::MietteDiagnostic;
use tertium_front::{Error, Extra, Formula, Limits, Note, Reader};

use crate::input::{InputFormat, Source, Sources};
use crate::outcome::{Exit, Failure, Outcome};
use crate::output::remarks::{self, Manner};
use crate::output::{OutputFile, PictureFile, messages, stdout};
use crate::process::watchdog;

#[derive(Clone, clap::Args)]
pub(crate) struct CommonArgs {
    #[command(flatten)]
    sources: Sources,
    /// The input's format, in place of detecting it
    #[arg(long, value_enum, value_name = "FORMAT", help_heading = COMMON)]
    from: Option<InputFormat>,
    /// Give a `let` another value, as in -D N=10
    #[arg(short = 'D', long = "define", value_name = "NAME=VALUE", value_parser = definition, help_heading = COMMON)]
    definitions: Vec<(String, String)>,
    /// Use the names in a DIMACS file's `c 1 name` comments
    #[arg(long, help_heading = COMMON)]
    pub(crate) names: bool,
    /// Treat warnings about the input as errors
    #[arg(long, help_heading = COMMON)]
    strict: bool,
    /// Give up after this long, reading included
    #[arg(long, value_name = "SECONDS", value_parser = seconds, help_heading = COMMON)]
    timeout: Option<Duration>,
    /// No comments, notes or progress
    #[arg(short, long, overrides_with = "verbose", help_heading = COMMON)]
    pub(crate) quiet: bool,
    /// More detail
    #[arg(short, long, overrides_with = "quiet", help_heading = COMMON)]
    pub(crate) verbose: bool,
}

const COMMON: &str = "Common options";

fn seconds(text: &str) -> Result<Duration, &'static str> {
    match text.parse() {
        Ok(seconds @ 0.0..) => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err("expected a number of seconds, such as 60 or 0.5"),
    }
}

fn definition(text: &str) -> Result<(String, String), &'static str> {
    let (name, value) = text.split_once('=').ok_or("expected a name and a value, such as N=10")?;
    Ok((name.trim().into(), value.into()))
}

pub(crate) struct Session {
    pub(crate) args: CommonArgs,
    sources: Vec<Source>,
    /// Files that are read beside the inputs.
    other_sources: Vec<Source>,
    limits: Limits,
    started: Instant,
    outputs: RefCell<Vec<PathBuf>>,
}

impl Session {
    /// Starts the clock.
    pub(crate) fn start(args: &CommonArgs) -> Result<Self, Failure> {
        remarks::set_manner(Manner { quiet: args.quiet, strict: args.strict });
        let sources = args.sources.resolve()?;
        let limits = Limits::new().stop(&watchdog::start(args.timeout)?);
        Ok(Self {
            args: args.clone(),
            sources,
            other_sources: Vec::new(),
            limits,
            started: Instant::now(),
            outputs: RefCell::default(),
        })
    }

    /// Keeps outputs from replacing these files too.
    pub(crate) fn also_reading(self, sources: impl Iterator<Item = Source>) -> Self {
        Self { other_sources: sources.collect(), ..self }
    }

    /// They stop a call at the time limit, and at a signal such as Ctrl-C.
    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }

    /// What is left of `--timeout`, if that was given.
    pub(crate) fn time_left(&self) -> Option<Duration> {
        self.args.timeout.map(|limit| limit.saturating_sub(self.started.elapsed()))
    }

    /// One or more.
    pub(crate) fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// Reads the conjunction of the inputs, with the `extras` that the command uses of a DIMACS file.
    /// It is for a command that ignores an objective.
    pub(crate) fn load(&self, extras: &[Extra]) -> Result<&'static Formula, Failure> {
        self.load_with_objective(extras).inspect(|formula| self.ignore_objectives([*formula]))
    }

    pub(crate) fn load_with_objective(
        &self,
        extras: &[Extra],
    ) -> Result<&'static Formula, Failure> {
        Ok(&self.read(extras, |reader, sources| Ok(vec![reader.read_all(sources)?]))?[0])
    }

    /// Reads each input as a formula of its own.
    pub(crate) fn load_all(&self, extras: &[Extra]) -> Result<&'static [Formula], Failure> {
        self.read(extras, |reader, sources| reader.read_each(sources))
            .inspect(|all| self.ignore_objectives(*all))
    }

    /// The formulas are never freed, since that would only delay the exit.
    fn read(
        &self,
        extras: &[Extra],
        read: impl FnOnce(&mut Reader, Vec<tertium_front::Source<'_>>) -> Result<Vec<Formula>, Error>,
    ) -> Result<&'static [Formula], Failure> {
        let CommonArgs { from, names, strict, ref definitions, .. } = self.args;
        let reader = Reader::new().names(names).strict(strict).keep(extras).within(&self.limits);
        let reader = from.into_iter().fold(reader, |reader, format| reader.format(format.into()));
        let mut reader =
            definitions.iter().fold(reader, |reader, (name, value)| reader.define(name, value));
        let sources = self.sources.iter().map(Source::open).collect::<Result<_, _>>()?;
        let formulas = read(&mut reader, sources)
            .inspect_err(|error| error.notes().iter().for_each(|note| self.show(note)))?;
        formulas.iter().flat_map(Formula::notes).for_each(|note| self.show(note));
        Ok(formulas.leak())
    }

    fn ignore_objectives<'a>(&self, formulas: impl IntoIterator<Item = &'a Formula>) {
        if formulas.into_iter().any(Formula::has_objective) {
            self.note("the objective and the soft constraints are ignored; `solve` and `cnf --to wcnf` use them");
        }
    }

    pub(crate) fn show(&self, note: &Note) {
        remarks::show(note);
    }

    /// Opens an output, unless it would replace an input or another output. Open outputs before
    /// the work, so that a wrong path is found at once.
    pub(crate) fn create(&self, path: &Path) -> Result<OutputFile, Failure> {
        let refusal = |why| Failure::message(format!("cannot write {}: {why}", path.display()));
        let mut read = self.sources.iter().chain(&self.other_sources);
        if path != Path::new("-") && read.any(|source| source.is_file_at(path)) {
            return Err(refusal("it is the input"));
        }
        let file = OutputFile::create(path)?;
        if path
            .extension()
            .is_some_and(|end| ["gz", "xz", "bz2", "zst", "lzma"].iter().any(|e| end == *e))
        {
            self.note(format_args!("{} is written uncompressed", path.display()));
        }
        if let Some(target) = file.target().or(file.is_stdout().then_some(Path::new("-"))) {
            if self.outputs.borrow().iter().any(|other| other == target) {
                return Err(refusal(match file.is_stdout() {
                    true => "two outputs cannot both go to standard output; name a file for one",
                    false => "it is named for two outputs",
                }));
            }
            self.outputs.borrow_mut().push(target.to_owned());
        }
        Ok(file)
    }

    /// Whether an output file that has been opened is standard output.
    pub(crate) fn has_file_on_stdout(&self) -> bool {
        self.outputs.borrow().iter().any(|output| output == Path::new("-"))
    }

    /// As [`Session::create`], for a picture.
    pub(crate) fn create_picture(&self, path: &Path) -> Result<PictureFile, Failure> {
        PictureFile::create(path, |path| self.create(path))
    }

    /// Prints the final answer. Its exit code stands even if the reader has gone.
    pub(crate) fn answer(
        &self,
        exit: Exit,
        print: impl FnOnce(&mut dyn Write) -> io::Result<()>,
    ) -> Outcome {
        watchdog::begin_answer();
        messages::clear_status();
        stdout::write_on_fresh_line(print).or_else(stdout::forgive_closed_pipe)?;
        Ok(exit)
    }

    /// Reports a doubt about the input, which `--strict` makes an error.
    pub(crate) fn warn(&self, warning: MietteDiagnostic) -> Result<(), Failure> {
        remarks::warn(warning)
    }

    /// A remark on standard error, unless `-q` is given.
    pub(crate) fn note(&self, text: impl Display) {
        remarks::note(text);
    }

    /// A remark on standard error, if `-v` is given.
    pub(crate) fn detail(&self, text: impl Display) {
        if self.args.verbose {
            self.note(text);
        }
    }
}
