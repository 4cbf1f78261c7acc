//! `tertium nnf`, `dnf` and `simplify`, which each print an equivalent formula.

use std::path::{Path, PathBuf};

use tertium_front::{Form, Formula, Limits};

use super::shape::{self, ShapeArgs};
use crate::outcome::{Exit, Failure, Outcome};
use crate::session::{CommonArgs, Session};

const NNF_EXAMPLES: &str = "\
The result has only &, | and negated variables.

Examples:
  tertium nnf -e '!(a -> (b | !c))' --steps";

const DNF_EXAMPLES: &str = "\
The result is an \"or\" of terms, each an \"and\" of literals.

Examples:
  tertium dnf -e '(a | b) & (c | d)' --steps
  tertium dnf -e 'a | b' --full
  tertium dnf circuit.txt --minimal --timeout 60";

const SIMPLIFY_EXAMPLES: &str = "\
The result is never longer than the input, but need not be the shortest there is.

Examples:
  tertium simplify -e 'a & c | a & d | b & c | b & d'
  tertium simplify rules.txt --to latex";

#[derive(clap::Args)]
#[command(after_help = NNF_EXAMPLES)]
pub(crate) struct NnfArgs {
    /// Show each rewrite
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(clap::Args)]
#[command(after_help = DNF_EXAMPLES)]
pub(crate) struct DnfArgs {
    #[command(flatten)]
    shape: ShapeArgs,
    /// Show each rewrite, each row, or the prime implicants
    #[arg(long)]
    steps: bool,
    /// Refuse a result with more terms [default: 1000000]
    #[arg(long, alias = "max-terms", value_name = "N")]
    max_clauses: Option<usize>,
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(clap::Args)]
#[command(after_help = SIMPLIFY_EXAMPLES)]
pub(crate) struct SimplifyArgs {
    #[command(flatten)]
    output: OutputArgs,
}

#[derive(clap::Args)]
struct OutputArgs {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// How to write the result
    #[arg(long, value_enum, default_value_t, value_name = "FORMAT")]
    to: Target,
    #[command(flatten)]
    common: CommonArgs,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Target {
    /// Text that reads back, as in a | !b
    #[default]
    Formula,
    /// For LaTeX's math mode
    #[value(alias = "tex")]
    Latex,
}

pub(crate) fn nnf(args: &NnfArgs) -> Outcome {
    args.output.print(args.steps.then_some(Form::Nnf), None, |_, input, limits| {
        Ok(input.within(limits).nnf()?)
    })
}

pub(crate) fn dnf(args: &DnfArgs) -> Outcome {
    let form = args.shape.choose(Form::Dnf, Form::FullDnf, Form::MinimalDnf);
    args.output.print(args.steps.then_some(form), args.max_clauses, |session, input, limits| {
        match form {
            Form::MinimalDnf => {
                shape::minimal(session, limits, |limits| input.within(limits).minimal_dnf())
            }
            Form::FullDnf => Ok(input.within(limits).full_dnf()?),
            _ => Ok(input.within(limits).dnf()?),
        }
    })
}

pub(crate) fn simplify(args: &SimplifyArgs) -> Outcome {
    args.output.print(None, None, |_, input, limits| Ok(input.within(limits).simplify()?))
}

impl OutputArgs {
    /// Prints what `convert` makes of the input, after the `steps` to that form.
    fn print(
        &self,
        steps: Option<Form>,
        max_clauses: Option<usize>,
        convert: impl FnOnce(&Session, &Formula, &Limits) -> Result<Formula, Failure>,
    ) -> Outcome {
        let session = Session::start(&self.common)?;
        let mut file = session.create(self.output.as_deref().unwrap_or(Path::new("-")))?;
        let input = session.load(&[])?;
        let limits = max_clauses.into_iter().fold(session.limits().clone(), Limits::max_clauses);
        let steps = steps.map_or(Ok(Vec::new()), |form| input.within(&limits).steps(form))?;
        let result = convert(&session, input, &limits)?;
        let (comments, printed) =
            if file.is_stdout() { (steps, Vec::new()) } else { (Vec::new(), steps) };
        shape::write(&result, &comments, self.to == Target::Latex, &mut file)?;
        session.answer(Exit::Success, |output| {
            printed.iter().try_for_each(|line| writeln!(output, "{line}"))
        })?;
        file.commit()?;
        Ok(Exit::Success)
    }
}
