//! `tertium cnf`: conversion to conjunctive normal form.

use std::borrow::Cow;
use std::io::{self, BufWriter, Write};
use std::mem::ManuallyDrop;
use std::path::{Path, PathBuf};

use miette::{Severity, diagnostic};
use tertium_cnf::{Cnf, Var};
use tertium_logic::{Notation, Options, Step};

use crate::input::{Body, Needs, Problem};
use crate::outcome::{Exit, Failure, Outcome};
use crate::output::PictureFile;
use crate::session::{CommonArgs, Session};

const EXAMPLES: &str = "\
Examples:
  tertium cnf rules.txt -o rules.cnf
  tertium cnf -e 'a | b & c' --method distribute --to formula
  tertium cnf -e '!(a <-> b)' --method distribute --steps";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// How to convert
    #[arg(long, value_enum, default_value_t)]
    method: Method,
    /// How to write the result
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    to: Target,
    /// Convert the negation of the input
    #[arg(long)]
    negate: bool,
    /// Show each rewrite, or each helper's definition with its clauses
    #[arg(long)]
    steps: bool,
    /// Draw the formula's DAG: as SVG for a .svg name, and otherwise as DOT
    #[arg(long, value_name = "FILE")]
    graph: Option<PathBuf>,
    /// Refuse a larger result [default for distribute: 1000000]
    #[arg(long, value_name = "N")]
    max_clauses: Option<usize>,
    #[command(flatten)]
    common: CommonArgs,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Method {
    /// Helper variables defined by equivalences; keeps the number of models
    #[default]
    Tseitin,
    /// Helper variables defined in one direction; keeps satisfiability only
    Polarity,
    /// An equivalent CNF with no helpers, which can be exponentially large
    Distribute,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Target {
    /// Numbers, with the names in comments
    #[default]
    Dimacs,
    /// A clause a line, as in a | !b
    Formula,
    /// A clause a line, as in a !b
    Clauses,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let session = Session::start(&args.common)?;
    let mut file = session.create(args.output.as_deref().unwrap_or(Path::new("-")))?;
    let graph = args.graph.as_ref().map(|path| PictureFile::create(&session, path)).transpose()?;
    let problem =
        session.load_with(Needs { names: args.to == Target::Dimacs, ..Needs::default() })?;
    if args.to != Target::Dimacs && problem.metadata().is_some_and(|file| file.projection.is_some())
    {
        session.warn(diagnostic!(
            severity = Severity::Warning,
            help = "give its variables to `count` and `models` with --project",
            "only DIMACS can hold the input's projection, so it is left out"
        ))?;
    }
    let (cnf, steps) = convert(args, &session, problem)?;
    if let Some(limit) = args.max_clauses.filter(|&limit| cnf.clause_count() > limit) {
        let count = cnf.clause_count();
        return Err(Failure::message(format!(
            "the CNF has {count} clauses, above --max-clauses {limit}"
        )));
    }
    session.detail(format_args!("variables: {}, clauses: {}", cnf.var_count(), cnf.clause_count()));

    if let Some(graph) = graph {
        let (dag, term) = problem.formula();
        graph.write(&super::graph::picture(&dag, term, args.negate))?;
    }
    let (comments, printed) =
        if file.is_stdout() { (&steps[..], &[][..]) } else { (&[][..], &steps[..]) };
    match args.to {
        Target::Dimacs => write_dimacs(&mut file, problem, &cnf, comments)?,
        Target::Formula => write_named(&mut file, problem, &cnf, comments, Notation::Formula)?,
        Target::Clauses => write_named(&mut file, problem, &cnf, comments, Notation::Clauses)?,
    }
    session.answer(Exit::Success, |output| {
        printed.iter().try_for_each(|line| writeln!(output, "{line}"))
    })?;
    file.commit()?;
    Ok(Exit::Success)
}

/// The CNF, and the lines of `--steps`.
fn convert<'a>(
    args: &Args,
    session: &Session,
    problem: &'a Problem,
) -> Result<(Cow<'a, Cnf>, Vec<String>), Failure> {
    let mut options = Options::default();
    options.method = match args.method {
        Method::Tseitin => tertium_logic::Method::Tseitin,
        Method::Polarity => tertium_logic::Method::Polarity,
        Method::Distribute => tertium_logic::Method::Distribute,
    };
    options.negate = args.negate;
    options.max_clauses = args.max_clauses.unwrap_or(options.max_clauses);
    options.stop = session.stop().clone();

    if let (Body::Dimacs { cnf, .. }, false) = (&problem.body, args.negate)
        && args.method != Method::Distribute
    {
        let steps = args.steps.then(|| "The input is already in CNF.".to_owned());
        return Ok((Cow::Borrowed(cnf), steps.into_iter().collect()));
    }
    let (dag, term) = problem.formula();
    let dag = ManuallyDrop::new(dag);
    let cnf = dag.encode(term, &options)?;
    let steps = if args.steps { dag.steps(term, &options)? } else { Vec::new() };
    Ok((Cow::Owned(cnf), steps.iter().flat_map(step_lines).collect()))
}

fn step_lines(step: &Step) -> impl Iterator<Item = String> {
    let lines = step.lines.iter().map(|line| format!("  {line}"));
    std::iter::once(step.title.clone()).chain(lines)
}

fn write_dimacs(
    output: &mut impl Write,
    problem: &Problem,
    cnf: &Cnf,
    comments: &[String],
) -> io::Result<()> {
    let mut writer = tertium_dimacs::Writer::new(output);
    comments.iter().try_for_each(|line| writer.comment(line))?;
    problem.annotate(&mut writer)?;
    writer.cnf(cnf)?;
    writer.finish().map(drop)
}

fn write_named(
    output: &mut impl Write,
    problem: &Problem,
    cnf: &Cnf,
    comments: &[String],
    notation: Notation,
) -> io::Result<()> {
    let mut output = BufWriter::new(output);
    for line in comments {
        writeln!(output, "# {}", line.replace(char::is_control, " "))?;
    }
    let names = problem.names();
    let spelled: Vec<_> = names.vars().map(|var| names.name(var)).collect();
    let name = |var: Var| spelled.get(var.index()).map(|name| &**name);
    tertium_logic::write_cnf(&mut output, cnf, notation, name)?;
    output.flush()
}
