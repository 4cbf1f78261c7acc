//! `tertium table`: the truth table.

use std::io::{self, Write};

use tertium_query::Table;
use unicode_width::UnicodeWidthStr;

use crate::input::{Body, Problem};
use crate::outcome::{Exit, Outcome};
use crate::session::{CommonArgs, Session};

const EXAMPLES: &str = "\
A table has at most 20 variables; for more, use `tertium models`.

Examples:
  tertium table -e 'a -> b'
  tertium table rules.txt --to csv";

/// A formula up to this long heads its own column.
const HEADING_WIDTH: usize = 40;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// How to write the table
    #[arg(long, alias = "format", value_enum, default_value_t, value_name = "FORMAT")]
    to: Format,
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
}

pub(crate) fn run(args: &Args) -> Outcome {
    let session = Session::start(&args.common)?;
    let problem = session.load()?;
    let table = tertium_query::table(problem, session.stop())?;
    let headings = headings(problem, args.to);
    session.answer(Exit::Success, |output| write(output, &table, &headings, args.to))
}

/// The variables' names and a name for the result, each escaped for the format.
fn headings(problem: &Problem, format: Format) -> Vec<String> {
    let names = problem.names();
    let mut headings: Vec<String> = names.vars().map(|var| names.name(var).into()).collect();
    let mut last =
        short_text(problem).filter(|_| format != Format::Csv).unwrap_or("value").to_owned();
    while format == Format::Csv && headings.contains(&last) {
        last.insert(0, '_');
    }
    headings.push(last);
    headings.iter().map(|heading| format.escape(heading)).collect()
}

/// The input, if it is a formula that fits a heading.
fn short_text(problem: &Problem) -> Option<&str> {
    let Body::Formula { text, parsed, .. } = &problem.body else { return None };
    let (first, last) = (parsed.constraints().next()?, parsed.constraints().last()?);
    let text = text.trim();
    (first.line == last.line && !text.contains(['\n', '\r']) && text.width() <= HEADING_WIDTH)
        .then_some(text)
}

impl Format {
    fn escape(self, heading: &str) -> String {
        let mut escaped = String::new();
        for character in heading.chars() {
            match (self, character) {
                _ if character.is_control() => escaped.extend(character.escape_default()),
                (Self::Csv, '"') => escaped.push_str("\"\""),
                (
                    Self::Markdown,
                    '\\' | '`' | '*' | '_' | '[' | ']' | '<' | '&' | '|' | '~' | '$',
                ) => {
                    escaped.extend(['\\', character]);
                }
                _ => escaped.push(character),
            }
        }
        if self == Self::Csv {
            // A spreadsheet would run such a cell as a formula.
            if escaped.trim_start().starts_with(['=', '+', '-', '@']) {
                escaped.insert(0, '\'');
            }
            if escaped.contains([',', ';', '"', ' ']) {
                return format!("\"{escaped}\"");
            }
        }
        escaped
    }

    /// What comes before a column's cell.
    fn before(self, column: usize, is_last: bool) -> &'static str {
        match (self, column) {
            (Self::Markdown, 0) => "| ",
            (_, 0) => "",
            (Self::Csv, _) => ",",
            (Self::Text, _) if !is_last => " ",
            (Self::Text | Self::Markdown, _) => " | ",
        }
    }

    /// A column's part of a line, with `cell` padded to `width`.
    fn cell(self, cell: &str, width: usize, column: usize, is_last: bool) -> String {
        let padding = " ".repeat(width.saturating_sub(cell.width()));
        let before = self.before(column, is_last);
        match (self, is_last) {
            (Self::Markdown, true) => format!("{before}{cell}{padding} |\n"),
            (_, true) => format!("{before}{cell}\n"),
            (Self::Csv, false) => format!("{before}{cell}"),
            (_, false) => format!("{before}{cell}{padding}"),
        }
    }
}

fn write(
    output: &mut dyn Write,
    table: &Table,
    headings: &[String],
    format: Format,
) -> io::Result<()> {
    let (mut head, mut rule, mut cells) = (String::new(), String::new(), Vec::new());
    for (column, heading) in headings.iter().enumerate() {
        let width = heading.width().max(1);
        let cell = |text: &str| format.cell(text, width, column, column == table.var_count());
        head += &cell(heading);
        rule += &cell(&"-".repeat(width));
        cells.push([cell("0"), cell("1")]);
    }
    match format {
        Format::Text => write!(output, "{head}{}", rule.replace(' ', "-").replace('|', "+"))?,
        Format::Csv => write!(output, "{head}")?,
        Format::Markdown => write!(output, "{head}{rule}")?,
    }
    for row in 0..table.row_count() {
        for (texts, value) in cells.iter().zip(table.assignment(row).chain([table.value(row)])) {
            output.write_all(texts[usize::from(value)].as_bytes())?;
        }
    }
    Ok(())
}
