//! `tertium table`: the truth table.

use tertium_front::TableFormat;

use crate::outcome::{Exit, Outcome};
use crate::session::{CommonArgs, Session};

const EXAMPLES: &str = "\
Each input gets a column. A table has at most 20 variables; for more, use `tertium models`.

Examples:
  tertium table -e 'a -> b'
  tertium table -e '!(p & q) -> r' --steps
  tertium table -e 'p -> q' -e '!q -> !p' --to latex
  tertium table rules.txt --to csv";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// How to write the table
    #[arg(long, alias = "format", value_enum, default_value_t, value_name = "FORMAT")]
    to: Format,
    /// Give each subformula a column too
    #[arg(long)]
    steps: bool,
    #[command(flatten)]
    common: CommonArgs,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Format {
    /// Aligned, for a terminal
    #[default]
    Text,
    /// For a spreadsheet
    Csv,
    /// For a document
    #[value(alias = "md")]
    Markdown,
    /// A tabular environment
    #[value(alias = "tex")]
    Latex,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let session = Session::start(&args.common)?;
    let (first, others) = session.load_all(&[])?.split_first().expect("there is an input");
    let table = first.within(session.limits()).table_with(others, args.steps)?;
    let format = match args.to {
        Format::Text => TableFormat::Text,
        Format::Csv => TableFormat::Csv,
        Format::Markdown => TableFormat::Markdown,
        Format::Latex => TableFormat::Latex,
    };
    session.answer(Exit::Success, |output| table.write(format, output))
}
