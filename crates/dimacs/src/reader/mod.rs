//! Reading DIMACS and iCNF.

mod clauses;
mod grammar;
mod parser;
mod window;

use std::io::Read;

use tertium_cnf::{ClauseSink, Cnf, Lit, Stop, Var};

use crate::{Error, Notice};

/// How to read.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// What diagnostics call the text, such as its path.
    pub source_name: String,
    /// Whether to fill [`Metadata::names`].
    pub names: bool,
    /// Whether to fill [`Metadata::lines`].
    pub lines: bool,
    /// Ends reading with [`Error::Stopped`].
    pub stop: Stop,
}

/// What a file holds beside its clauses.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Metadata {
    /// The header's count of variables, or the highest variable if that is more.
    pub var_count: usize,
    /// The names in `c 1 name` comments, ordered by variable. A variable's first name counts.
    pub names: Vec<(Var, String)>,
    /// The variables of all `c p show` and `c ind` lines, in order and each once.
    pub projection: Option<Vec<Var>>,
    /// The cubes, if the file is iCNF.
    pub cubes: Option<Vec<Vec<Lit>>>,
    /// The line, from 1, on which each clause starts.
    pub lines: Vec<u64>,
    /// What was doubtful. There is at most one of each kind.
    pub warnings: Vec<Notice>,
}

/// Reads a whole file. `source` needs no buffer of its own.
///
/// # Errors
/// If the text is empty, malformed or beyond a limit, the source fails, or the stop is raised.
pub fn read(source: impl Read, options: &Options) -> Result<(Cnf, Metadata), Error> {
    let mut cnf = Cnf::new();
    let metadata = read_into(source, &mut cnf, options)?;
    cnf.declare_vars(metadata.var_count);
    Ok((cnf, metadata))
}

/// Like [`read`], but hands each clause to `sink` and keeps none.
///
/// # Errors
/// As for [`read`]. The sink may have been given some clauses by then.
pub fn read_into(
    mut source: impl Read,
    sink: &mut impl ClauseSink,
    options: &Options,
) -> Result<Metadata, Error> {
    parser::Parser::new(&mut source, sink, options).run()
}
