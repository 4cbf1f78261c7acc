//! Reads one source with the front end that its format calls for.

use std::fs;

use miette::{Severity, diagnostic};
use tertium_cnf::Cnf;
use tertium_dimacs::Metadata;
use tertium_input::{Format, Text};
use tertium_logic::{Dag, ParseOptions, Parsed, Syntax, Term};

use super::names::NameTable;
use super::{Body, Names, Problem, Source};
use crate::outcome::Failure;
use crate::session::Session;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum InputFormat {
    Dimacs,
    Formula,
    Clauses,
}

/// What a command uses of a DIMACS file, beside its clauses.
#[derive(Clone, Copy, Default)]
pub(crate) struct Needs {
    /// Each clause's line.
    pub(crate) lines: bool,
    /// Its name comments, even without `--names`.
    pub(crate) names: bool,
    /// Its cubes, which are otherwise dropped with a warning.
    pub(crate) cubes: bool,
}

pub(crate) fn load(session: &Session, source: &Source, needs: Needs) -> Result<Problem, Failure> {
    let (mut text, format) = open(session, source)?;
    if format == Format::Dimacs {
        let (cnf, metadata, table) = read_dimacs(session, source, text, needs)?;
        return Ok(Problem::new(Body::Dimacs { cnf, metadata }, table, session.stop()));
    }
    let mut dag = Dag::new();
    let (parsed, text) = read_formula(session, source, &mut text, &mut dag)?;
    Ok(Problem::new(Body::Formula { dag, parsed, text }, NameTable::default(), session.stop()))
}

pub(crate) fn load_into(
    session: &Session,
    source: &Source,
    dag: &mut Dag,
) -> Result<Term, Failure> {
    let (mut text, format) = open(session, source)?;
    if format == Format::Dimacs {
        let (cnf, _, table) = read_dimacs(session, source, text, Needs::default())?;
        let names = Names::of_dimacs(cnf.var_count(), &table);
        return Ok(dag.add_cnf(&cnf, |var| names.name(var)));
    }
    Ok(read_formula(session, source, &mut text, dag)?.0.term())
}

fn open<'a>(session: &Session, source: &'a Source) -> Result<(Text<'a>, Format), Failure> {
    let mut options = tertium_input::Options::default();
    options.stop = session.stop().clone();
    refuse_above(options.size_limit, source)?;
    let mut text = Text::new(source.open()?, &options).map_err(|error| source.failure(error))?;
    // This runs under `--from` too, since it is what refuses empty and binary input.
    let detected = text.format().map_err(|error| source.failure(error))?;
    let format = match session.args.from {
        Some(InputFormat::Dimacs) => Format::Dimacs,
        Some(InputFormat::Formula | InputFormat::Clauses) => Format::Formula,
        None => detected,
    };
    Ok((text, format))
}

/// Spares reading a file whose size already says that it is too large.
fn refuse_above(limit: u64, source: &Source) -> Result<(), Failure> {
    match source {
        Source::File(path) if fs::metadata(path).is_ok_and(|file| file.len() > limit) => {
            Err(source.failure(tertium_input::Error::TooLarge(limit)))
        }
        _ => Ok(()),
    }
}

fn read_dimacs(
    session: &Session,
    source: &Source,
    text: Text,
    needs: Needs,
) -> Result<(Cnf, Metadata, NameTable), Failure> {
    let mut options = tertium_dimacs::Options::default();
    options.source_name = source.to_string();
    options.names = needs.names || session.args.names;
    options.lines = needs.lines;
    options.stop = session.stop().clone();
    let (cnf, mut metadata) =
        tertium_dimacs::read(text, &options).map_err(|error| match error {
            tertium_dimacs::Error::Stopped => Failure::Stopped,
            tertium_dimacs::Error::Io(cause) => source.failure(cause),
            other => Failure::diagnostic(other),
        })?;
    metadata.warnings.drain(..).try_for_each(|warning| session.warn(warning))?;

    let warn = |text: String| session.warn(diagnostic!(severity = Severity::Warning, "{text}"));
    if !needs.cubes && metadata.cubes.take().is_some_and(|cubes| !cubes.is_empty()) {
        warn(format!("the cubes in {source} are ignored; only `solve` uses them"))?;
    }
    let mut table = NameTable::default();
    if session.args.names {
        if metadata.names.is_empty() && cnf.var_count() > 0 {
            warn(format!("{source} has no `c 1 name` comments, so variables keep their numbers"))?;
        }
        let repeated;
        (table, repeated) = NameTable::new(&metadata.names);
        if let Some((var, name)) = repeated {
            warn(format!("the name {name:?} is taken, so variable {var} keeps its number"))?;
        }
    }
    Ok((cnf, metadata, table))
}

fn read_formula(
    session: &Session,
    source: &Source,
    text: &mut Text,
    dag: &mut Dag,
) -> Result<(Parsed, String), Failure> {
    refuse_above(Text::MEMORY_LIMIT as u64, source)?;
    let whole = text.read_all().map_err(|error| source.failure(error))?;
    if text.guessed_windows_1252() {
        session.note(format_args!("{source} is not UTF-8, so it is read as Windows-1252"));
    }
    let mut options = ParseOptions::default();
    options.syntax = match (session.args.from, source) {
        (Some(InputFormat::Clauses), _) => Syntax::Clauses,
        (Some(_), _) | (None, Source::Expression(_)) => Syntax::Formula,
        (None, _) => Syntax::Detect,
    };
    options.source_name = Some(source.to_string());
    options.stop = session.stop().clone();
    let parsed = dag.parse_with(&whole, &options)?;
    if session.args.from.is_none() && parsed.syntax() == Syntax::Clauses {
        session.note(format_args!("{source} is read as a clause list: a clause a line"));
        if whole.lines().all(|line| matches!(line.split_whitespace().next(), None | Some("c"))) {
            session.warn(diagnostic!(
                severity = Severity::Warning,
                help = "if it is a clause list, say --from clauses",
                "every line starts with `c`: {source} may be DIMACS that ends before its header"
            ))?;
        }
    }
    parsed.warnings().iter().try_for_each(|warning| session.warn(warning.clone()))?;
    Ok((parsed, whole))
}
