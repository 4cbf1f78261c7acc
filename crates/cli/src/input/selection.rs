//! Variables and literals that flags pick out: `--assume`, `--assume-file`, `--project`, `--show`
//! and `--only-true`.

use std::borrow::Cow;
use std::path::{Path, PathBuf};

use tertium_front::{Error, Formula, Model, Question, Variable};

use super::Source;
use crate::outcome::Failure;
use crate::output::remarks;

#[derive(clap::Args)]
pub(crate) struct AssumeArgs {
    /// Take these literals as true, as in 'a,!b' or 1,-2
    #[arg(long, value_name = "LITERALS", allow_hyphen_values = true)]
    assume: Vec<String>,
    /// Take the values in a saved model or a Kconfig .config as true; - is standard input
    #[arg(long, value_name = "FILE")]
    assume_file: Vec<PathBuf>,
}

impl AssumeArgs {
    pub(crate) fn files(&self) -> impl Iterator<Item = Source> {
        self.assume_file.iter().map(|path| Source::from_path(path))
    }

    pub(crate) fn literals<'a>(
        &self,
        formula: &'a Formula,
    ) -> Result<Vec<(Variable<'a>, bool)>, Failure> {
        let parse = |list: &str| formula.parse_literals(list);
        let is_file = |list: &&String| Path::new(list).is_file() && parse(list).is_err();
        let mut all = gather("--assume", &self.assume, parse).map_err(|failure| {
            let Some(path) = self.assume.iter().find(is_file) else { return failure };
            Failure::with_help(
                format!("--assume takes literals, and `{}` is a file", path.escape_debug()),
                "to take the values in a file, use --assume-file",
            )
        })?;
        for source in self.files() {
            // It is never freed, like the formula whose names it shares.
            let saved = Box::leak(Box::new(formula.read_assumptions(source.open_data()?)?));
            saved.notes().iter().try_for_each(remarks::show_or_refuse)?;
            all.extend(saved.iter());
        }
        Ok(all)
    }
}

#[derive(clap::Args)]
pub(crate) struct ProjectArgs {
    /// Tell models apart by these variables only, as in a,b or 'q[1,*]'
    #[arg(long, value_name = "VARIABLES")]
    project: Vec<String>,
}

impl ProjectArgs {
    /// The question about `formula`, projected if the flag is given.
    pub(crate) fn apply(&self, formula: &Formula, question: Question) -> Result<Question, Failure> {
        if self.project.is_empty() {
            return Ok(question);
        }
        let variables = gather("--project", &self.project, |list| formula.parse_variables(list))?;
        Ok(question.project(variables.iter().map(|variable| variable.name())))
    }
}

#[derive(clap::Args)]
pub(crate) struct ShowArgs {
    /// Print only these variables, as in a,b or 'q[1,*]'
    #[arg(long, value_name = "VARIABLES")]
    show: Vec<String>,
    /// Print only the true variables
    #[arg(long)]
    only_true: bool,
}

impl ShowArgs {
    pub(crate) fn view<'a>(&self, formula: &'a Formula) -> Result<View<'a>, Failure> {
        let mut shown = gather("--show", &self.show, |list| formula.parse_variables(list))?;
        shown.sort_by_key(|variable| variable.number());
        shown.dedup_by_key(|variable| variable.number());
        Ok(View { shown: (!self.show.is_empty()).then_some(shown), only_true: self.only_true })
    }
}

/// The part of a model that is printed.
#[derive(Clone, Default)]
pub(crate) struct View<'a> {
    /// In the formula's order.
    pub(crate) shown: Option<Vec<Variable<'a>>>,
    pub(crate) only_true: bool,
}

impl View<'_> {
    pub(crate) fn of<'m>(&self, model: &'m Model) -> Cow<'m, Model> {
        let shown =
            self.shown.as_ref().map_or(Cow::Borrowed(model), |shown| Cow::Owned(model.show(shown)));
        if self.only_true { Cow::Owned(shown.only_true()) } else { shown }
    }
}

/// What `parse` finds in each value of a flag.
fn gather<T>(
    flag: &str,
    lists: &[String],
    parse: impl Fn(&str) -> Result<Vec<T>, Error>,
) -> Result<Vec<T>, Failure> {
    let mut all = Vec::new();
    for list in lists {
        all.extend(parse(list).map_err(|error| match error.place() {
            Some(_) => error.into(),
            None => Failure::about(flag, &error),
        })?);
    }
    Ok(all)
}
