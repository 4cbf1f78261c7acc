//! The top level of the command line. Each command keeps its own flags.

use std::env;
use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::Path;

use clap::{CommandFactory, Parser};

use crate::commands::Command;
use crate::outcome::{Exit, Outcome};
use crate::output::stdout;

const EXAMPLES: &str = "\
Examples:
  tertium -e '(rain -> wet) & rain'       Solve a formula
  tertium problem.cnf.xz --timeout 60     Solve a DIMACS file
  tertium cnf rules.txt -o rules.cnf      Convert a formula to CNF
  tertium valid -e 'p | !p'               Is it always true?
  tertium core rules.txt --assume a,b     Why is this choice impossible?

Exit codes:
  solve: 10 satisfiable, 20 unsatisfiable, 0 unknown
  other commands: 0 yes or done, 1 no, 3 out of time
  any error: 2";

/// A SAT solver and toolkit for propositional logic
#[derive(Parser)]
#[command(name = "tertium", bin_name = "tertium", version, after_help = EXAMPLES)]
#[command(
    override_usage = "tertium [solve] [OPTIONS] [INPUT]\n       tertium COMMAND [OPTIONS] [INPUT]..."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

/// Runs the command that the arguments name.
pub(crate) fn run() -> Outcome {
    let mut words: Vec<_> = env::args_os().collect();
    if implies_solve(words.get(1..).unwrap_or_default()) {
        words.insert(words.len().min(1), "solve".into());
    }
    match Arguments::try_parse_from(words) {
        Ok(arguments) => arguments.command.run(Arguments::command),
        Err(remark) => {
            remark.print().or_else(stdout::forgive_closed_pipe)?;
            Ok(if remark.use_stderr() { Exit::Error } else { Exit::Success })
        }
    }
}

fn implies_solve(words: &[OsString]) -> bool {
    let Some(first) = words.first() else { return !io::stdin().is_terminal() };
    let Some(first) = first.to_str() else { return true };
    if ["help", "-h", "--help", "-V", "--version"].contains(&first) {
        return false;
    }
    // Leave a misspelt command to clap, which suggests the right one.
    let is_word = first.len() > 2 && first.bytes().all(|byte| byte.is_ascii_lowercase());
    let is_misspelt = || {
        let error = Arguments::command().try_get_matches_from(["tertium", first]).err();
        error
            .is_some_and(|error| error.get(clap::error::ContextKind::SuggestedSubcommand).is_some())
    };
    let is_command = <Command as clap::Subcommand>::has_subcommand(first);
    !(is_command || is_word && !Path::new(first).exists() && is_misspelt())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_flags_clash() {
        Arguments::command().debug_assert();
    }
}
