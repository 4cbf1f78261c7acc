//! Variables and literals that flags pick out: `--assume` and `--project`.

use tertium_front::{Formula, Question, Variable};

use crate::outcome::Failure;

#[derive(clap::Args)]
pub(crate) struct AssumeArgs {
    /// Take these literals as true, as in 'a,!b' or 1,-2
    #[arg(long, value_name = "LITERALS", allow_hyphen_values = true)]
    assume: Vec<String>,
}

impl AssumeArgs {
    pub(crate) fn literals<'a>(
        &self,
        formula: &'a Formula,
    ) -> Result<Vec<(Variable<'a>, bool)>, Failure> {
        literals(formula, "--assume", &self.assume)
    }
}

#[derive(clap::Args)]
pub(crate) struct ProjectArgs {
    /// Tell models apart by these variables only, as in a,b
    #[arg(long, value_name = "VARIABLES")]
    project: Vec<String>,
}

impl ProjectArgs {
    /// The question about `formula`, projected if the flag is given.
    pub(crate) fn apply(&self, formula: &Formula, question: Question) -> Result<Question, Failure> {
        if self.project.is_empty() {
            return Ok(question);
        }
        let literals = literals(formula, "--project", &self.project)?;
        if let Some((variable, _)) = literals.iter().find(|(_, value)| !value) {
            let typed = variable.literal(false);
            return Err(Failure::message(format!("--project takes variables, not `{typed}`")));
        }
        Ok(question.project(literals.iter().map(|(variable, _)| variable.name())))
    }
}

fn literals<'a>(
    formula: &'a Formula,
    flag: &str,
    lists: &[String],
) -> Result<Vec<(Variable<'a>, bool)>, Failure> {
    let mut all = Vec::new();
    for list in lists {
        all.extend(formula.parse_literals(list).map_err(|error| match error.place() {
            Some(_) => error.into(),
            None => Failure::about(flag, &error),
        })?);
    }
    Ok(all)
}
