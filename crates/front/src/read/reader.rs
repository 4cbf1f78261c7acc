//! Reads one source with the parser that its format calls for.

use std::path::Path;
use std::str::FromStr;

use tertium_cnf::Stop;
use tertium_input::Text;
use tertium_logic::{Dag, ParseOptions, Syntax};

use super::source::{Label, Source};
use crate::names::NameTable;
use crate::problem::Problem;
use crate::{Error, ErrorKind, Formula, Limits, Note};

/// A way to write a formula down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Clauses of numbers, as SAT solvers read them. It includes iCNF.
    Dimacs,
    /// Infix text, such as `a & b -> c`.
    Formula,
    /// A clause a line, such as `a !b`.
    Clauses,
}

/// Something that a DIMACS file holds beside its clauses, and that only some questions use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extra {
    /// The line of each clause, which a core shows.
    Lines,
    /// Its `c 1 name` comments, which its CNF is written with even if they are not used as names.
    Comments,
    /// Its cubes, which `solve` uses. Dropping some draws a warning.
    Cubes,
}

/// Settings for reading, where those of [`Formula::read`] and `str::parse` will not do.
///
/// ```
/// # use tertium_front as tertium;
/// let dimacs = "c 1 rain\nc 2 wet\np cnf 2 2\n-1 2 0\n1 0\n";
/// let rules = tertium::Reader::new().names(true).read(dimacs)?;
/// assert!(rules.solve()?.unwrap()["wet"]);
/// # Ok::<(), tertium::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Reader {
    format: Option<Format>,
    names: bool,
    strict: bool,
    /// `None` keeps all.
    kept: Option<Vec<Extra>>,
    limits: Limits,
    has_explained: bool,
}

impl Reader {
    /// A reader that detects the format.
    pub fn new() -> Self {
        Self::default()
    }

    /// The format, in place of detecting it.
    pub fn format(self, format: Format) -> Self {
        Self { format: Some(format), ..self }
    }

    /// Whether the variables of a DIMACS file go by the names in its `c 1 name` comments. If those
    /// name the first variables, with no gap, the rest are helpers, which models do not show.
    pub fn names(self, names: bool) -> Self {
        Self { names, ..self }
    }

    /// Whether a warning is an error.
    pub fn strict(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// Keeps only these extras, which saves memory on a huge file. By default all are kept.
    pub fn keep(self, extras: &[Extra]) -> Self {
        Self { kept: Some(extras.to_vec()), ..self }
    }

    /// Reads within these limits.
    pub fn within(self, limits: &Limits) -> Self {
        Self { limits: limits.clone(), ..self }
    }

    /// Reads text, bytes, or the file of a [`Source::open`]. A warning that explains the language
    /// more than the text is given for only the first source that draws it.
    ///
    /// # Errors
    /// If the source fails, is empty or is not well formed.
    pub fn read<'a>(&mut self, source: impl Into<Source<'a>>) -> Result<Formula, Error> {
        let stop = self.limits.start();
        let (label, text) = source.into().into_text(&stop)?;
        let mut reading = Reading { reader: self, label, stop, notes: Vec::new() };
        match reading.run(text) {
            Ok(mut problem) => {
                (problem.source, problem.notes) = (Some(reading.label.name), reading.notes);
                Ok(Formula::whole(problem))
            }
            Err(error) => Err(error.after(reading.notes)),
        }
    }

    fn keeps(&self, extra: Extra) -> bool {
        self.kept.as_ref().is_none_or(|kept| kept.contains(&extra))
    }
}

impl Formula {
    /// Reads a file that holds a formula, a clause list, DIMACS or iCNF. It may be compressed, and
    /// in any common encoding. A [`Reader`] has more settings.
    ///
    /// # Errors
    /// If the file cannot be read, is empty or is not well formed.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Reader::new().read(Source::open(path)?)
    }
}

/// Reads infix text, or DIMACS.
impl FromStr for Formula {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Reader::new().read(text)
    }
}

struct Reading<'a> {
    reader: &'a mut Reader,
    label: Label,
    stop: Stop,
    notes: Vec<Note>,
}

impl Reading<'_> {
    fn run(&mut self, mut text: Text) -> Result<Problem, Error> {
        // This runs when the format is given too, since it is what refuses empty and binary input.
        let detected = text.format().map_err(|error| self.label.failure(error))?;
        match (self.reader.format, detected) {
            (Some(Format::Dimacs), _) | (None, tertium_input::Format::Dimacs) => self.dimacs(text),
            _ => self.formula(text),
        }
    }

    fn dimacs(&mut self, text: Text) -> Result<Problem, Error> {
        let name = self.label.name.clone();
        let mut options = tertium_dimacs::Options::default();
        options.source_name.clone_from(&name);
        options.names = self.reader.names || self.reader.keeps(Extra::Comments);
        options.lines = self.reader.keeps(Extra::Lines);
        options.stop = self.stop.clone();
        let (cnf, mut metadata) =
            tertium_dimacs::read(text, &options).map_err(|error| match error {
                tertium_dimacs::Error::Stopped => Error::stopped(),
                tertium_dimacs::Error::Io(cause) => self.label.failure(cause),
                tertium_dimacs::Error::Malformed(notice) => Error::of(ErrorKind::Input, notice),
                other => Error::new(ErrorKind::Input, other),
            })?;
        metadata.warnings.drain(..).try_for_each(|warning| self.warn(Note::warning(warning)))?;

        let (uses_names, keeps_cubes) = (self.reader.names, self.reader.keeps(Extra::Cubes));
        let mut warn = |text: String| self.warn(Note::doubt(text, None));
        if !keeps_cubes && metadata.cubes.take().is_some_and(|cubes| !cubes.is_empty()) {
            warn(format!("the cubes in {name} are ignored; only `solve` uses them"))?;
        }
        let mut table = NameTable::default();
        if uses_names {
            if metadata.names.is_empty() && cnf.var_count() > 0 {
                warn(format!(
                    "{name} has no `c 1 name` comments, so variables keep their numbers"
                ))?;
            }
            let repeated;
            (table, repeated) = NameTable::new(&metadata.names);
            if let Some((var, name)) = repeated {
                warn(format!("the name {name:?} is taken, so variable {var} keeps its number"))?;
            }
        }
        Ok(Problem::of_clauses(cnf, metadata, table))
    }

    fn formula(&mut self, mut text: Text) -> Result<Problem, Error> {
        let name = self.label.name.clone();
        self.label.refuse_above(Text::MEMORY_LIMIT as u64)?;
        let whole = text.read_all().map_err(|error| self.label.failure(error))?;
        if text.guessed_windows_1252() {
            self.notes
                .push(Note::remark(format!("{name} is not UTF-8, so it is read as Windows-1252")));
        }
        let mut options = ParseOptions::default();
        options.syntax = match self.reader.format {
            Some(Format::Clauses) => Syntax::Clauses,
            None if !self.label.is_typed => Syntax::Detect,
            _ => Syntax::Formula,
        };
        options.source_name = Some(name.clone());
        options.stop = self.stop.clone();
        let mut dag = Dag::new();
        let parsed = dag.parse_with(&whole, &options)?;
        if self.reader.format.is_none() && parsed.syntax() == Syntax::Clauses {
            self.notes
                .push(Note::remark(format!("{name} is read as a clause list: a clause a line")));
            if whole.lines().all(|line| matches!(line.split_whitespace().next(), None | Some("c")))
            {
                self.warn(Note::doubt(
                    format!("every line starts with `c`: {name} may be DIMACS that ends before its header"),
                    Some("if it is a clause list, say --from clauses"),
                ))?;
            }
        }
        for warning in parsed.warnings() {
            if !(warning.is_general() && self.reader.has_explained) {
                self.warn(Note::warning(warning.clone()))?;
            }
            self.reader.has_explained |= warning.is_general();
        }
        Ok(Problem::of_dag(dag, parsed.term(), Some((parsed, whole))))
    }

    fn warn(&mut self, warning: Note) -> Result<(), Error> {
        if self.reader.strict {
            return Err(Error::from_warning(warning));
        }
        self.notes.push(warning);
        Ok(())
    }
}
