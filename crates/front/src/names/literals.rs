//! Lists of literals as people type them: `a,!b` or `1,-2`.

use tertium_cnf::{Lit, Var};

use super::Names;
use crate::{Error, ErrorKind};

impl Names {
    pub(crate) fn parse_literals(&self, list: &str) -> Result<Vec<Lit>, Error> {
        match self {
            Self::Formula(dag) => Ok(dag.parse_literals(list)?),
            Self::Dimacs { table, .. } if !self.are_numbers() && numbers_in(list).is_none() => {
                Ok(table.parse_literals(list)?)
            }
            Self::Dimacs { var_count, .. } => {
                words(list).into_iter().map(|word| by_number(*var_count, word)).collect()
            }
        }
    }

    /// The variable with this name, or an error that says there is none.
    pub(crate) fn require(&self, name: &str) -> Result<Var, Error> {
        self.find(name).ok_or_else(|| {
            let text = format!("the input has no variable `{}`", name.escape_debug());
            match self
                .vars()
                .filter_map(|var| self.given(var))
                .find(|known| known.eq_ignore_ascii_case(name))
            {
                Some(known) => {
                    let help = format!("case matters: did you mean `{}`?", known.escape_debug());
                    Error::with_help(ErrorKind::Input, text, help)
                }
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

fn words(list: &str) -> Vec<&str> {
    let pieces = list.split(|c: char| c == ',' || c.is_whitespace());
    let mut words: Vec<_> = pieces.filter(|word| !word.is_empty()).collect();
    // A list pasted from a DIMACS file ends in 0.
    if let [_, .., "0"] = words[..] {
        words.pop();
    }
    words
}

/// Whether it is positive, and the digits.
fn split_number(word: &str) -> Option<(bool, &str)> {
    let negated = word.strip_prefix(['-', '!', '~', '¬', '−']);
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
