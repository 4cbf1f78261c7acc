//! How a variable's name is spelled in a `c 1 name` comment.
//!
//! Other tools take the rest of the line as the name, so a name is written as it is whenever that
//! reads back the same. Otherwise it is quoted, with `\"`, `\\` and `\u{a}` as escapes.

use std::borrow::Cow;

use nom::branch::alt;
use nom::bytes::complete::tag;
use nom::character::complete::{char, hex_digit1, none_of, one_of};
use nom::combinator::all_consuming;
use nom::multi::fold_many0;
use nom::sequence::{delimited, preceded};
use nom::{IResult, Parser};

/// Whether some reader could take this character for the end of a line or of the file.
pub(crate) fn is_unsafe(character: char) -> bool {
    character.is_control() || matches!(character, '\u{2028}' | '\u{2029}')
}

pub(crate) fn spell(name: &str) -> Cow<'_, str> {
    if !name.is_empty() && !name.contains(is_unsafe) && interpret(name) == name {
        return name.into();
    }
    let mut quoted = String::from('"');
    for character in name.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            _ if is_unsafe(character) => quoted.extend(character.escape_unicode()),
            _ => quoted.push(character),
        }
    }
    quoted.push('"');
    quoted.into()
}

/// The inverse of [`spell`].
pub(crate) fn interpret(spelling: &str) -> Cow<'_, str> {
    let spelling = spelling.trim();
    if !spelling.starts_with('"') {
        return spelling.into();
    }
    quoted(spelling).map_or(spelling.into(), |(_, name)| name.into())
}

fn quoted(input: &str) -> IResult<&str, String> {
    let code_point = delimited(tag("u{"), hex_digit1, char('}'))
        .map_opt(|digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?));
    let character = alt((none_of("\"\\"), preceded(char('\\'), alt((one_of("\"\\"), code_point)))));
    let characters = fold_many0(character, String::new, |mut name, character| {
        name.push(character);
        name
    });
    all_consuming(delimited(char('"'), characters, char('"'))).parse(input)
}
