//! `tertium cnf`: conversion to conjunctive normal form.

use std::path::{Path, PathBuf};

use miette::{Severity, diagnostic};
use tertium_front::{Extra, Form, Format};

use super::shape::{self, ShapeArgs};
use crate::outcome::{Exit, Failure, Outcome};
use crate::session::{CommonArgs, Session};

const EXAMPLES: &str = "\
Examples:
  tertium cnf rules.txt -o rules.cnf
  tertium cnf -e 'a | b & c' --method distribute --to formula
  tertium cnf -e '!(a <-> b)' --method distribute --steps
  tertium cnf -e 'p & q | !p & r' --minimal --to latex";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// How to convert
    #[arg(long, value_enum, default_value_t, conflicts_with_all = ["minimal", "full"])]
    method: Method,
    #[command(flatten)]
    shape: ShapeArgs,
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
    /// Refuse a larger result [default with no helpers: 1000000]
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
    /// Hard clauses, and the objective as soft ones, for a MaxSAT solver
    Wcnf,
    /// A formula for LaTeX's math mode
    #[value(alias = "tex")]
    Latex,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let session = Session::start(&args.common)?;
    let mut file = session.create(args.output.as_deref().unwrap_or(Path::new("-")))?;
    let graph = args.graph.as_ref().map(|path| session.create_picture(path)).transpose()?;
    let input = match args.to {
        Target::Wcnf => session.load_with_objective(&[Extra::Comments]),
        Target::Dimacs => session.load(&[Extra::Comments]),
        Target::Formula | Target::Clauses | Target::Latex => session.load(&[]),
    }?;
    if args.to != Target::Dimacs && input.projection().is_some() {
        session.warn(diagnostic!(
            severity = Severity::Warning,
            help = "give its variables to `count` and `models` with --project",
            "only DIMACS can hold the input's projection, so it is left out"
        ))?;
    }
    let is_named_wcnf =
        args.output.as_ref().is_some_and(|path| path.extension().is_some_and(|end| end == "wcnf"));
    if is_named_wcnf && args.to != Target::Wcnf && input.has_objective() {
        session.warn(diagnostic!(
            severity = Severity::Warning,
            help = "add --to wcnf",
            "the output is named as WCNF, but is written without the objective"
        ))?;
    }
    if input.is_weighted() && (args.negate || args.to != Target::Dimacs) {
        let reason =
            if args.negate { "they are not the negation's" } else { "only DIMACS can hold them" };
        session.warn(diagnostic!(
            severity = Severity::Warning,
            "the input's weights and multiplier are left out, since {reason}"
        ))?;
    }
    let limits = session.limits().clone();
    let limits = args.max_clauses.into_iter().fold(limits, |limits, most| limits.max_clauses(most));
    let question = if args.negate { (!input).within(&limits) } else { input.within(&limits) };
    let form = args.shape.choose(Form::Cnf(args.method.into()), Form::FullCnf, Form::MinimalCnf);
    let steps = if args.steps { question.steps(form)? } else { Vec::new() };
    let cnf = match form {
        Form::MinimalCnf => shape::minimal(&session, &limits, |limits| {
            question.clone().within(limits).minimal_cnf()
        })?,
        Form::FullCnf => question.full_cnf()?,
        _ => question.cnf(args.method.into())?,
    };
    let count = cnf.clauses().len();
    if let Some(limit) = args.max_clauses.filter(|&limit| count > limit) {
        return Err(Failure::message(format!(
            "the CNF has {count} clauses, above --max-clauses {limit}"
        )));
    }
    session.detail(format_args!("variables: {}, clauses: {count}", cnf.var_count()));

    if let Some(graph) = graph {
        graph.write(&question.graph()?)?;
    }
    let (comments, printed) =
        if file.is_stdout() { (steps, Vec::new()) } else { (Vec::new(), steps) };
    let format = match args.to {
        Target::Dimacs => Some(Format::Dimacs),
        Target::Formula => Some(Format::Formula),
        Target::Clauses => Some(Format::Clauses),
        Target::Wcnf => Some(Format::Wcnf),
        Target::Latex => None,
    };
    match format {
        Some(format) => {
            cnf.with_comments(comments).write(format, &mut file).map_err(Failure::of_writing)?;
        }
        None => shape::write(&cnf.to_formula(), &comments, true, &mut file)?,
    }
    session.answer(Exit::Success, |output| {
        printed.iter().try_for_each(|line| writeln!(output, "{line}"))
    })?;
    file.commit()?;
    Ok(Exit::Success)
}

impl From<Method> for tertium_front::Method {
    fn from(method: Method) -> Self {
        match method {
            Method::Tseitin => Self::Tseitin,
            Method::Polarity => Self::Polarity,
            Method::Distribute => Self::Distribute,
        }
    }
}
