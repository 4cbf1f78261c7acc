//! Text to formulas.

mod calls;
mod clauses;
mod doubts;
mod formula;
mod hints;
mod lexer;
mod literals;
mod operands;
mod parsed;
mod source;
mod sums;
mod token;
mod warmer;

use tertium_cnf::{Lit, Stop};

pub(crate) use clauses::is_operator_word;
pub(crate) use lexer::is_bare_name;
pub use parsed::{Constraint, Parsed, Syntax};

use crate::{Dag, Error};
use source::Source;

/// The longest text, in bytes. Offsets, nodes and edges then fit into 32 bits.
const TEXT_LIMIT: usize = 1 << 30;

/// How to read a text.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ParseOptions {
    /// How it is written.
    pub syntax: Syntax,
    /// What diagnostics call it, such as its file name.
    pub source_name: Option<String>,
    /// Ends the reading with [`Error::Stopped`].
    pub stop: Stop,
}

impl Dag {
    /// Reads a formula. It shares variables, by name, with those that the DAG already holds.
    ///
    /// # Errors
    /// If the text is no formula, or is empty. The DAG is then as it was before.
    pub fn parse(&mut self, text: &str) -> Result<Parsed, Error> {
        self.parse_with(text, &ParseOptions::default())
    }

    /// Reads a formula or a clause list.
    ///
    /// # Errors
    /// As for [`Dag::parse`], and if it is stopped.
    pub fn parse_with(&mut self, text: &str, options: &ParseOptions) -> Result<Parsed, Error> {
        let source = Source { text: within_limit(text)?, name: options.source_name.as_deref() };
        let stop = &options.stop;
        if options.syntax == Syntax::Clauses {
            return self.or_undo(|dag| clauses::read(dag, source, stop));
        }
        let formula = self.or_undo(|dag| formula::read(dag, source, stop));
        if options.syntax == Syntax::Detect
            && matches!(formula, Err(Error::Syntax(_)))
            && clauses::has_form(source, stop)?
        {
            return self.or_undo(|dag| clauses::read(dag, source, stop));
        }
        formula
    }

    /// Reads literals of known variables, parted by commas or spaces: `a, !q[1,2], "g++"`.
    /// Between commas, quotes may be left out.
    ///
    /// # Errors
    /// If the text is anything else, or names a variable that the DAG does not have.
    pub fn parse_literals(&self, text: &str) -> Result<Vec<Lit>, Error> {
        literals::read_list(self, Source { text: within_limit(text)?, name: None })
    }

    fn or_undo(
        &mut self,
        read: impl FnOnce(&mut Self) -> Result<Parsed, Error>,
    ) -> Result<Parsed, Error> {
        let (nodes, names) = (self.nodes.len(), self.names.len());
        read(self).inspect_err(|_| {
            self.nodes.truncate(nodes);
            self.names.truncate(names);
        })
    }
}

fn within_limit(text: &str) -> Result<&str, Error> {
    if text.len() > TEXT_LIMIT {
        return Err(Error::TooLarge { limit: TEXT_LIMIT, unit: "bytes" });
    }
    Ok(text)
}
