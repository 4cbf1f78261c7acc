//! The top level of the command line. Each command keeps its own flags.

use std::env;
use std::ffi::OsString;
use std::io::{self, IsTerminal};
use std::path::Path;

use clap::error::ErrorKind;
use clap::{CommandFactory, FromArgMatches, Parser};

use crate::commands::Command;
use crate::commands::peers::{self, Peer};
use crate::input::formula_hint;
use crate::outcome::{Exit, Failure, Outcome};
use crate::output::{sharing, stdout};

const EXAMPLES: &str = "\
Examples:
  tertium -e '(rain -> wet) & rain'       Solve a formula
  tertium problem.cnf.xz --timeout 60     Solve a DIMACS file
  tertium rota.txt staff.txt --only-true  Find the best model of rules and data
  tertium cnf rules.txt -o rules.cnf      Convert a formula to CNF
  tertium valid -e 'p | !p'               Is it always true?
  tertium table -e 'p -> q' --steps       Print its truth table
  tertium simplify -e 'a & b | a & !b'    Find a shorter formula
  tertium core rules.txt --assume a,b     Why is this choice impossible?
  tertium repair rules.txt --assume a,b   What is the least to give up?

Exit codes:
  solve: 10 satisfiable, 20 unsatisfiable, 30 optimal, 0 unknown
  other commands: 0 yes or done, 1 no, 3 out of time
  any error: 2";

/// A SAT solver and toolkit for propositional logic
#[derive(Parser)]
#[command(name = "tertium", bin_name = "tertium", version, after_help = EXAMPLES)]
#[command(
    override_usage = "tertium [solve] [OPTIONS] [INPUT]...\n       tertium COMMAND [OPTIONS] [INPUT]..."
)]
struct Arguments {
    #[command(subcommand)]
    command: Command,
}

/// Runs the command that the arguments name.
pub(crate) fn run() -> Outcome {
    let mut words: Vec<_> = env::args_os().collect();
    if let Some((peer, own)) = peer_and_its_words(&words) {
        return peers::run(peer, own);
    }
    if implies_solve(words.get(1..).unwrap_or_default()) {
        words.insert(words.len().min(1), "solve".into());
    }
    let parsed = Arguments::command()
        .try_get_matches_from(&words)
        .and_then(|matches| Ok((Arguments::from_arg_matches(&matches)?, matches)));
    match parsed {
        Ok((arguments, matches)) => {
            sharing::refuse_mixed_streams(&matches)?;
            arguments.command.run(Arguments::command)
        }
        Err(remark) => {
            if let Some(text) = formula_taken_for_flags(&words) {
                return Err(Failure::with_help(
                    format!("`{text}` is not a flag"),
                    formula_hint(text),
                ));
            }
            remark.print().or_else(stdout::forgive_closed_pipe)?;
            Ok(if remark.use_stderr() { Exit::Error } else { Exit::Success })
        }
    }
}

/// These words are kept from clap, which would take `--help` and `--` for its own.
fn peer_and_its_words(words: &[OsString]) -> Option<(Peer, &[OsString])> {
    match (Peer::of_program(Path::new(words.first()?)), &words[1..]) {
        (Some(peer), own) => Some((peer, own)),
        (None, [command, name, own @ ..]) if command == "as" => Some((Peer::named(name)?, own)),
        _ => None,
    }
}

/// The word at which clap gave up, if it is a formula that starts with a minus, such as `-a & b`.
fn formula_taken_for_flags(words: &[OsString]) -> Option<&str> {
    let is_operator = |c: char| !c.is_alphanumeric() && !"-_./".contains(c);
    // `=` starts a flag's value, unless it is part of `=>`.
    let has_operator = |word: &str| match word.split_once('=') {
        Some((flag, value)) => flag.contains(is_operator) || value.starts_with('>'),
        None => word.contains(is_operator),
    };
    let complaint = |words: &[OsString]| Arguments::try_parse_from(words).err().map(|e| e.kind());
    // clap finds a request for help in `-h & b`.
    let gives_up = |kind| matches!(kind, Some(ErrorKind::UnknownArgument | ErrorKind::DisplayHelp));
    let command = Arguments::command().find_subcommand(words.get(1)?)?.clone();
    let takes_formulas = command.get_arguments().any(|flag| flag.get_short() == Some('e'));
    (2..words.len()).filter(|_| takes_formulas).find_map(|at| {
        let word = words[at].to_str().filter(|word| word.starts_with('-') && has_operator(word))?;
        let before = complaint(&words[..at]);
        let is_value = before == Some(ErrorKind::InvalidValue);
        (!is_value && !gives_up(before) && gives_up(complaint(&words[..=at]))).then_some(word)
    })
}

fn implies_solve(words: &[OsString]) -> bool {
    let Some(first) = words.first() else { return !io::stdin().is_terminal() };
    let Some(first) = first.to_str() else { return true };
    if ["help", "-h", "--help", "-V", "--version"].contains(&first) {
        return false;
    }
    // With no solver's name after it, `as` can still be a file.
    if first == "as" && Path::new(first).metadata().is_ok_and(|file| !file.is_dir()) {
        return true;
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
