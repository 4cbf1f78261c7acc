//! What every command that reads a problem has: its inputs, its time limit and its voice.

use std::cell::RefCell;
use std::fmt::Display;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use miette::Diagnostic;
use tertium_cnf::Stop;
use tertium_logic::{Dag, Term};

use crate::input::{self, InputFormat, Needs, Problem, Source, Sources};
use crate::outcome::{Exit, Failure, Outcome};
use crate::output::{OutputFile, messages, stdout};
use crate::process::watchdog;

#[derive(Clone, clap::Args)]
pub(crate) struct CommonArgs {
    #[command(flatten)]
    sources: Sources,
    /// The input's format, in place of detecting it
    #[arg(long, value_enum, value_name = "FORMAT", help_heading = COMMON)]
    pub(crate) from: Option<InputFormat>,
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

pub(crate) struct Session {
    pub(crate) args: CommonArgs,
    sources: Vec<Source>,
    stop: Stop,
    outputs: RefCell<Vec<PathBuf>>,
}

impl Session {
    /// Starts the clock.
    pub(crate) fn start(args: &CommonArgs) -> Result<Self, Failure> {
        let sources = args.sources.resolve()?;
        let stop = watchdog::start(args.timeout)?;
        Ok(Self { args: args.clone(), sources, stop, outputs: RefCell::default() })
    }

    /// Raised by the time limit, Ctrl-C and SIGTERM. Return [`Failure::Stopped`] on seeing it.
    pub(crate) fn stop(&self) -> &Stop {
        &self.stop
    }

    /// One or more.
    pub(crate) fn sources(&self) -> &[Source] {
        &self.sources
    }

    /// Reads the one input. It is never freed, since that would only delay the exit.
    pub(crate) fn load(&self) -> Result<&'static Problem, Failure> {
        self.load_with(Needs::default())
    }

    pub(crate) fn load_with(&self, needs: Needs) -> Result<&'static Problem, Failure> {
        match self.sources() {
            [source] => Ok(Box::leak(Box::new(input::load(self, source, needs)?))),
            all => Err(Failure::with_help(
                format!("this command takes one input, not {}", all.len()),
                "a command's name comes first, and a formula goes in quotes: -e 'a & b'",
            )),
        }
    }

    /// Reads every input into one DAG, where they share variables by name.
    pub(crate) fn load_together(&self) -> Result<(&'static mut Dag, Vec<Term>), Failure> {
        let dag = Box::leak(Box::new(Dag::new()));
        let terms = self.sources.iter().map(|source| input::load_into(self, source, dag));
        let terms = terms.collect::<Result<_, _>>()?;
        Ok((dag, terms))
    }

    /// Opens an output, unless it would replace an input or another output. Open outputs before
    /// the work, so that a wrong path is found at once.
    pub(crate) fn create(&self, path: &Path) -> Result<OutputFile, Failure> {
        let refusal = |why| Failure::message(format!("cannot write {}: {why}", path.display()));
        if path != Path::new("-") && self.sources.iter().any(|source| source.is_file_at(path)) {
            return Err(refusal("it is the input"));
        }
        let file = OutputFile::create(path)?;
        if path.extension().is_some_and(|end| ["gz", "xz", "bz2", "zst"].iter().any(|e| end == *e))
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
    pub(crate) fn warn(
        &self,
        warning: impl Diagnostic + Send + Sync + 'static,
    ) -> Result<(), Failure> {
        if self.args.strict {
            return Err(Failure::diagnostic(warning));
        }
        messages::warning(&warning);
        Ok(())
    }

    /// A remark on standard error, unless `-q` is given.
    pub(crate) fn note(&self, text: impl Display) {
        if !self.args.quiet {
            messages::line(format_args!("note: {text}"));
        }
    }

    /// A remark on standard error, if `-v` is given.
    pub(crate) fn detail(&self, text: impl Display) {
        if self.args.verbose {
            self.note(text);
        }
    }
}
