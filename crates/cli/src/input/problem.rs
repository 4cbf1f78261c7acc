//! One input, in whichever format it came.

use std::borrow::Cow;
use std::io::{self, Write};
use std::sync::OnceLock;

use tertium_cnf::{Cnf, Lit, Model, Stop};
use tertium_dimacs::{Metadata, Writer};
use tertium_logic::{Dag, Options, Parsed, Term};

use super::Names;
use super::names::NameTable;
use crate::outcome::Failure;

pub(crate) struct Problem {
    pub(crate) body: Body,
    table: NameTable,
    encoded: OnceLock<Cnf>,
    stop: Stop,
}

#[allow(clippy::large_enum_variant, reason = "there is one in a run")]
pub(crate) enum Body {
    Dimacs {
        cnf: Cnf,
        metadata: Metadata,
    },
    /// A clause list too.
    Formula {
        dag: Dag,
        parsed: Parsed,
        text: String,
    },
}

impl Problem {
    pub(super) fn new(body: Body, table: NameTable, stop: &Stop) -> Self {
        Self { body, table, encoded: OnceLock::new(), stop: stop.clone() }
    }

    /// What a DIMACS file holds beside its clauses.
    pub(crate) fn metadata(&self) -> Option<&Metadata> {
        match &self.body {
            Body::Dimacs { metadata, .. } => Some(metadata),
            Body::Formula { .. } => None,
        }
    }

    pub(crate) fn names(&self) -> Names<'_> {
        match &self.body {
            Body::Dimacs { cnf, .. } => Names::of_dimacs(cnf.var_count(), &self.table),
            Body::Formula { dag, .. } => Names::Formula(dag),
        }
    }

    /// The clauses that `tertium cnf` writes for it. They have as many models as it has.
    pub(crate) fn cnf(&self) -> Result<&Cnf, Failure> {
        match (&self.body, self.encoded.get()) {
            (Body::Dimacs { cnf, .. }, _) | (_, Some(cnf)) => Ok(cnf),
            (Body::Formula { dag, parsed, .. }, None) => {
                let mut options = Options::default();
                options.stop = self.stop.clone();
                let cnf = dag.encode(parsed.term(), &options)?;
                Ok(self.encoded.get_or_init(|| cnf))
            }
        }
    }

    /// For an `engine` whose tables have an entry for every variable number, used or not.
    pub(crate) fn refuse_sparse(&self, engine: &str) -> Result<(), Failure> {
        const UNUSED_LIMIT: usize = 1 << 24;
        let cnf = self.cnf()?;
        if cnf.var_count() <= UNUSED_LIMIT + cnf.literal_count() {
            return Ok(());
        }
        Err(Failure::with_help(
            format!("{engine} has a limit of {UNUSED_LIMIT} unused variable numbers"),
            format!(
                "the numbers go up to {}; number the variables from 1, with no gaps",
                cnf.var_count()
            ),
        ))
    }

    /// It as a formula over the same variables.
    pub(crate) fn formula(&self) -> (Cow<'_, Dag>, Term) {
        match &self.body {
            Body::Formula { dag, parsed, .. } => (Cow::Borrowed(dag), parsed.term()),
            Body::Dimacs { cnf, .. } => {
                let (mut dag, names) = (Dag::new(), self.names());
                let term = dag.add_cnf(cnf, |var| names.name(var));
                (Cow::Owned(dag), term)
            }
        }
    }

    /// Fails unless `model` satisfies the assumptions and the input itself, not just its CNF.
    pub(crate) fn check(&self, model: &Model, assumptions: &[Lit]) -> Result<(), Failure> {
        let holds = match &self.body {
            Body::Dimacs { cnf, .. } => cnf.is_satisfied_by(model),
            Body::Formula { dag, parsed, .. } => dag.evaluate(parsed.term(), model),
        };
        if holds && assumptions.iter().all(|&lit| model.satisfies(lit)) {
            return Ok(());
        }
        Err(Failure::message("an internal error: a model failed its check; please report it"))
    }

    /// Writes its names and its projection as DIMACS comments.
    pub(crate) fn annotate(&self, writer: &mut Writer<impl Write>) -> io::Result<()> {
        let names = self.names();
        let Some(metadata) = self.metadata() else {
            return names.vars().try_for_each(|var| writer.name(var, &names.name(var)));
        };
        metadata.names.iter().try_for_each(|(var, name)| writer.name(*var, name))?;
        metadata.projection.as_ref().map_or(Ok(()), |vars| writer.projection(vars))
    }
}
