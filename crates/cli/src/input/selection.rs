//! Variables and literals that flags pick out: `--assume` and `--project`.

use tertium_cnf::{Lit, Var};

use super::{Names, Problem};
use crate::outcome::Failure;

#[derive(clap::Args)]
pub(crate) struct AssumeArgs {
    /// Take these literals as true, as in 'a,!b' or 1,-2
    #[arg(long, value_name = "LITERALS", allow_hyphen_values = true)]
    assume: Vec<String>,
}

impl AssumeArgs {
    pub(crate) fn literals(&self, problem: &Problem) -> Result<Vec<Lit>, Failure> {
        literals(problem.names(), "--assume", &self.assume)
    }
}

#[derive(clap::Args)]
pub(crate) struct ProjectArgs {
    /// Tell models apart by these variables only, as in a,b
    #[arg(long, value_name = "VARIABLES")]
    project: Vec<String>,
}

impl ProjectArgs {
    /// The flag's variables with those of the file's `c p show` and `c ind` lines, in order and
    /// each once; `None` if there is neither.
    pub(crate) fn variables(&self, problem: &Problem) -> Result<Option<Vec<Var>>, Failure> {
        let in_file = problem.metadata().and_then(|metadata| metadata.projection.clone());
        if self.project.is_empty() {
            return Ok(in_file);
        }
        let mut vars = in_file.unwrap_or_default();
        for lit in literals(problem.names(), "--project", &self.project)? {
            if lit.is_negative() {
                let typed = problem.names().literal(lit);
                return Err(Failure::message(format!("--project takes variables, not `{typed}`")));
            }
            vars.push(lit.var());
        }
        vars.sort_unstable();
        vars.dedup();
        Ok(Some(vars))
    }
}

fn literals(names: Names, flag: &str, lists: &[String]) -> Result<Vec<Lit>, Failure> {
    let mut all = Vec::new();
    for list in lists {
        all.extend(match names {
            Names::Formula(dag) => dag.parse_literals(list)?,
            Names::Dimacs { table, .. } if !names.are_numbers() && !is_numeric(list) => {
                table.parse_literals(list)?
            }
            Names::Dimacs { var_count, .. } => by_number(var_count, flag, list)?,
        });
    }
    Ok(all)
}

fn words(list: &str) -> impl Iterator<Item = &str> {
    list.split(|c: char| c == ',' || c.is_whitespace()).filter(|word| !word.is_empty())
}

/// Whether it is positive, and the digits.
fn split_number(word: &str) -> Option<(bool, &str)> {
    let negated = word.strip_prefix(['-', '!', '~', '¬', '−']);
    let digits = negated.unwrap_or(word);
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then_some((negated.is_none(), digits))
}

fn is_numeric(list: &str) -> bool {
    words(list).all(|word| split_number(word).is_some())
}

fn by_number(var_count: usize, flag: &str, list: &str) -> Result<Vec<Lit>, Failure> {
    let mut words: Vec<_> = words(list).collect();
    // A list pasted from a DIMACS file ends in 0.
    if let [_, .., "0"] = words[..] {
        words.pop();
    }
    let literal = |word| {
        let Some((positive, digits)) = split_number(word) else {
            let help = "DIMACS variables are numbers; --names uses the file's `c 1 name` comments";
            return Err(Failure::with_help(format!("{flag}: `{word}` is not a number"), help));
        };
        match digits.parse::<usize>() {
            Ok(number @ 1..) if number <= var_count => Ok(Var::new(number - 1).lit(positive)),
            _ => Err(Failure::message(format!(
                "{flag}: there is no variable {digits}; the input has {var_count}"
            ))),
        }
    };
    words.into_iter().map(literal).collect()
}
