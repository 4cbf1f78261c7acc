//! Lists of literals as people type them: `a,!b`, `1,-2`, or both kinds together.

use std::ops::Range;

use tertium_cnf::{Lit, Var};

use super::{NameTable, Names};
use crate::{Error, ErrorKind};

const NEGATIONS: [char; 5] = ['-', '!', '~', '¬', '−'];

impl Names {
    pub(crate) fn parse_literals(&self, list: &str) -> Result<Vec<Lit>, Error> {
        match self {
            Self::Formula(dag) => Ok(dag.parse_literals(list)?),
            Self::Dimacs { var_count, table }
                if !self.are_numbers() && numbers_in(list).is_none() =>
            {
                // A name whose quotes a shell has eaten may hold a number, so the whole comes first.
                table.parse_literals(list).or_else(|_| mixed(*var_count, table, list))
            }
            Self::Dimacs { var_count, .. } => {
                words(list).into_iter().map(|word| by_number(*var_count, word)).collect()
            }
        }
    }

    /// Reads a list of names, in which there may be patterns.
    pub(crate) fn parse_variables(&self, list: &str) -> Result<Vec<Var>, Error> {
        let literals = match self.parse_literals(list) {
            Err(_) if list.contains('*') => {
                let mut vars = Vec::new();
                for word in
                    outer_words(list).map(|span| &list[span]).filter(|word| !word.is_empty())
                {
                    vars.extend(match word.contains('*') {
                        true => self.matching(word.trim_matches('"'))?,
                        false => self.parse_variables(word)?,
                    });
                }
                return Ok(vars);
            }
            literals => literals?,
        };
        match literals.iter().find(|lit| lit.is_negative()) {
            Some(&lit) => Err(Error::new(
                ErrorKind::Input,
                format!("it takes variables, not `{}`", self.literal(lit)),
            )),
            None => Ok(literals.iter().map(|lit| lit.var()).collect()),
        }
    }

    /// The first name in a list of literals that no variable has.
    pub(crate) fn first_stranger<'a>(&self, list: &'a str) -> Option<&'a str> {
        let mut words = outer_words(list).map(|span| &list[span]);
        let word = words.find(|word| !word.is_empty() && self.parse_literals(word).is_err())?;
        let name = word.trim_start_matches(NEGATIONS).trim_matches('"');
        let is_name = name.contains(char::is_alphabetic) && !name.contains(['"', '`']);
        (is_name && self.find(name).is_none()).then_some(name)
    }

    /// The variable with this name, or an error that says there is none.
    pub(crate) fn require(&self, name: &str) -> Result<Var, Error> {
        self.find(name).ok_or_else(|| {
            let text = format!("the input has no variable `{}`", name.escape_debug());
            match self.suggest(name) {
                Some(help) => Error::with_help(ErrorKind::Input, text, help),
                None => Error::new(ErrorKind::Input, text),
            }
        })
    }

    /// The variable that is named by these digits, or else the one with this number in DIMACS.
    pub(crate) fn numbered(&self, digits: &str) -> Result<Var, Error> {
        match (self.find(digits), self) {
            (Some(var), _) => Ok(var),
            (None, Self::Dimacs { var_count, .. }) => by_number(*var_count, digits).map(Lit::var),
            (None, Self::Formula(_)) => self.require(digits),
        }
    }
}

/// Each sign and its digits, if the list has nothing but numbers.
pub(crate) fn numbers_in(list: &str) -> Option<Vec<(bool, &str)>> {
    words(list).into_iter().map(split_number).collect()
}

/// Reads each number by itself, and each stretch between numbers as names.
fn mixed(var_count: usize, table: &NameTable, list: &str) -> Result<Vec<Lit>, Error> {
    let (mut literals, mut done) = (Vec::new(), 0);
    let names = |span: Range<usize>| {
        let names = list[span.clone()].trim_start_matches(is_separator);
        table.parse_literals(names.trim_end_matches(is_separator)).map_err(|error| {
            // With spaces for what comes before, the error has its place in the whole list.
            let indent = " ".repeat(list[..span.end - names.len()].chars().count());
            table.parse_literals(&(indent + names)).err().unwrap_or(error)
        })
    };
    for span in outer_words(list).filter(|span| split_number(&list[span.clone()]).is_some()) {
        literals.extend(names(done..span.start)?);
        done = span.end;
        if &list[span.clone()] != "0" || !list[done..].trim().is_empty() {
            literals.push(by_number(var_count, &list[span])?);
        }
    }
    literals.extend(names(done..list.len())?);
    Ok(literals)
}

/// The places of the words, where quotes and brackets hold a word together.
fn outer_words(list: &str) -> impl Iterator<Item = Range<usize>> {
    let (mut start, mut depth, mut is_quoted) = (0, 0_usize, false);
    list.char_indices().chain([(list.len(), ',')]).filter_map(move |(offset, character)| {
        match character {
            '"' | '“' | '”' | '„' => is_quoted = !is_quoted,
            _ if is_quoted => {}
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ if depth == 0 && is_separator(character) => {
                return Some(std::mem::replace(&mut start, offset + character.len_utf8())..offset);
            }
            _ => {}
        }
        None
    })
}

fn is_separator(character: char) -> bool {
    character == ',' || character.is_whitespace()
}

fn words(list: &str) -> Vec<&str> {
    let pieces = list.split(is_separator);
    let mut words: Vec<_> = pieces.filter(|word| !word.is_empty()).collect();
    // A list pasted from a DIMACS file ends in 0.
    if let [_, .., "0"] = words[..] {
        words.pop();
    }
    words
}

/// Whether it is positive, and the digits.
fn split_number(word: &str) -> Option<(bool, &str)> {
    let negated = word.strip_prefix(NEGATIONS);
    let digits = negated.unwrap_or(word);
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    is_number.then_some((negated.is_none(), digits))
}

fn by_number(var_count: usize, word: &str) -> Result<Lit, Error> {
    let Some((positive, digits)) = split_number(word) else {
        let help = "DIMACS variables are numbers; --names uses the file's `c 1 name` comments";
        return Err(Error::with_help(ErrorKind::Input, format!("`{word}` is not a number"), help));
    };
    match digits.parse::<usize>() {
        Ok(number @ 1..) if number <= var_count => Ok(Var::new(number - 1).lit(positive)),
        _ => {
            let text = format!("there is no variable {digits}; the input has {var_count}");
            Err(Error::new(ErrorKind::Input, text))
        }
    }
}
