//! Truth tables.

mod format;

use std::fmt;
use std::io::{self, Write};

use rustc_hash::FxHashSet;
use tertium_logic::{Dag, Kind, Term};
use unicode_width::UnicodeWidthStr;

pub use self::format::TableFormat;
use crate::formula::Compiler;
use crate::names::Names;
use crate::problem::{Body, Problem};
use crate::{Error, ErrorKind, Formula, Question, Variable};

/// An input up to this long heads its own column.
const HEADING_WIDTH: usize = 40;
/// The heading of a subformula is cut off after about this many bytes.
const STEP_WIDTH: usize = 120;
const COLUMN_LIMIT: usize = 200;

/// The values of one formula or several under every assignment. It prints as aligned text.
#[derive(Clone)]
pub struct Table {
    names: Names,
    /// One or more.
    columns: Vec<Column>,
    /// Whether it has one formula and no steps. CSV then calls its column `value`.
    is_plain: bool,
}

#[derive(Clone)]
struct Column {
    heading: Heading,
    values: tertium_query::Table,
}

#[derive(Clone)]
struct Heading {
    text: String,
    latex: String,
}

impl Question {
    /// The truth table of the formula together with the assumptions.
    ///
    /// # Errors
    /// Also if it has more than 20 variables.
    pub fn table(&self) -> Result<Table, Error> {
        let posed = self.pose_as_one()?;
        let values = tertium_query::table(posed.problem.input(), &posed.options.stop)?;
        let (dag, term) = posed.problem.dag();
        let heading = Heading::of_input(&posed.problem, &dag, term);
        let heading = heading.unwrap_or_else(|| Heading::of_name("value"));
        let columns = vec![Column { heading, values }];
        Ok(Table { names: posed.names().clone(), columns, is_plain: true })
    }

    /// As [`Question::table`], with a further column for each of `others`. With `steps`, each
    /// subformula gets one too, after those of its own parts.
    ///
    /// # Errors
    /// Also if that makes more than 200 columns.
    pub fn table_with(&self, others: &[Formula], steps: bool) -> Result<Table, Error> {
        if others.is_empty() && !steps {
            return self.table();
        }
        let posed = self.pose_as_one()?;
        let (stop, mut dag) = (&posed.options.stop, Dag::new());
        let inputs = Vec::from_iter([&posed.formula].into_iter().chain(others));
        let nodes = Vec::from_iter(inputs.iter().map(|input| &input.node));
        let roots = Compiler::of_blank(&mut dag, stop).run(&nodes)?;

        let (mut columns, mut shown) = (Vec::new(), FxHashSet::default());
        for (position, (input, &root)) in inputs.iter().zip(&roots).enumerate() {
            let is_step = |&term: &Term| {
                let is_leaf = matches!(dag.kind(term), Kind::Variable(_) | Kind::Constant(_));
                steps && !is_leaf && shown.insert(term) && term != root
            };
            let parts = dag.subterms(root).filter(is_step);
            let parts = parts.map(|term| (term, Heading::of_term(&dag, term)));
            let own = match Heading::of_input(input.problem(stop)?, &dag, root) {
                Some(heading) => heading,
                None if others.is_empty() => Heading::of_name("value"),
                None => Heading::of_name(&format!("value {}", position + 1)),
            };
            for (term, heading) in parts.chain([(root, own)]) {
                if columns.len() == COLUMN_LIMIT {
                    let text = format!("a table has a limit of {COLUMN_LIMIT} columns of formulas");
                    return Err(Error::new(ErrorKind::TooLarge, text));
                }
                columns.push(Column { heading, values: tertium_query::table((&dag, term), stop)? });
            }
        }
        Ok(Table { names: Names::Formula(dag.into()), columns, is_plain: false })
    }
}

impl Heading {
    fn of_name(name: &str) -> Self {
        Self { text: name.to_owned(), latex: Formula::var(name).latex().to_string() }
    }

    fn of_term(dag: &Dag, term: Term) -> Self {
        Self {
            text: format!("{:.STEP_WIDTH$}", dag.display(term)),
            latex: format!("{:.*}", 8 * STEP_WIDTH, dag.latex(term)),
        }
    }

    /// The input as it was written, if that is one short line.
    fn of_input(problem: &Problem, dag: &Dag, term: Term) -> Option<Self> {
        let printed = Self::of_term(dag, term);
        let text = match &problem.body {
            Body::Formula { written: Some((parsed, text)), .. } => {
                let lines = parsed.constraints().map(|constraint| constraint.line);
                (lines.clone().next() == lines.last()).then(|| text.trim().to_owned())?
            }
            Body::Formula { .. } => printed.text,
            Body::Dimacs { .. } | Body::Extended { .. } => return None,
        };
        let fits = !text.contains(['\n', '\r']) && text.width() <= HEADING_WIDTH;
        fits.then_some(Self { text, latex: printed.latex })
    }
}

impl Table {
    /// The variables, which have the first columns.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = Variable<'_>> {
        self.names.variables(self.names.var_count())
    }

    /// The heading of each further column: its formula, or `value` for a long input.
    pub fn headings(&self) -> impl ExactSizeIterator<Item = &str> {
        self.columns.iter().map(|column| &*column.heading.text)
    }

    /// For each row, the values of the variables and then those of the formulas. Rows count up in
    /// binary: all variables are false in the first, and the last variable changes fastest.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = Vec<bool>> {
        let first = &self.columns[0].values;
        (0..first.row_count()).map(move |row| {
            let values = self.columns.iter().map(|column| column.values.value(row));
            first.assignment(row).chain(values).collect()
        })
    }

    /// Writes it, with names escaped so that they stay text. `output` needs no buffer of its own.
    ///
    /// # Errors
    /// If `output` fails.
    pub fn write(&self, format: TableFormat, output: impl Write) -> io::Result<()> {
        let spell = |heading: &Heading| match format {
            TableFormat::Latex => heading.latex.clone(),
            _ => heading.text.clone(),
        };
        let names = self.variables().map(|variable| spell(&Heading::of_name(&variable.name())));
        let names = Vec::from_iter(names);
        let mut formulas = Vec::from_iter(self.columns.iter().map(|column| spell(&column.heading)));
        if format == TableFormat::Csv && self.is_plain {
            formulas[0] = "value".to_owned();
            while names.contains(&formulas[0]) {
                formulas[0].insert(0, '_');
            }
        }
        format.write(&names, &formulas, self.rows(), output)
    }
}

impl fmt::Display for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut text = Vec::new();
        self.write(TableFormat::Text, &mut text).map_err(|_| fmt::Error)?;
        formatter.write_str(&String::from_utf8_lossy(&text))
    }
}

impl fmt::Debug for Table {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let headings = Vec::from_iter(self.headings()).join(", ");
        write!(formatter, "Table({} rows of {headings})", self.rows().len())
    }
}
