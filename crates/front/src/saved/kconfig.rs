//! The syntax of a Kconfig `.config`.

use super::claim::quoted;
use super::refusal::{place, refuse};
use crate::Error;

pub(super) const PREFIX: &str = "CONFIG_";

pub(super) struct Config<'a> {
    pub(super) file: &'a str,
    pub(super) settings: Vec<Setting<'a>>,
    /// Whether its heading says that Kconfig wrote it, so that no name in it is misspelt.
    pub(super) is_generated: bool,
}

pub(super) struct Setting<'a> {
    pub(super) line: usize,
    pub(super) name: &'a str,
    pub(super) value: Value,
}

#[derive(PartialEq)]
pub(super) enum Value {
    Yes,
    Module,
    No,
    /// A number, or a string without its quotes.
    Other(String),
}

/// Whether it has a line that only a `.config` has. `a=1` is not one: it is a saved choice too.
pub(super) fn is_config(text: &str) -> bool {
    text.lines().any(|line| match setting(line) {
        Some((_, Some(Value::Yes | Value::Module | Value::No))) => true,
        Some((name, Some(Value::Other(other)))) => {
            line.contains('"') || name.starts_with(PREFIX) && !matches!(&*other, "0" | "1")
        }
        Some((name, None)) => name.starts_with(PREFIX) && line.trim_start().starts_with('#'),
        None => false,
    })
}

pub(super) fn parse<'a>(file: &'a str, text: &'a str) -> Result<Config<'a>, Error> {
    let mut config = Config { file, settings: Vec::new(), is_generated: false };
    for (line, whole) in (1..).zip(text.lines().map(str::trim)) {
        match setting(whole) {
            Some((name, Some(value))) => config.settings.push(Setting { line, name, value }),
            None if whole.is_empty() || whole.starts_with('#') => {
                config.is_generated |= whole.contains("Automatically generated");
            }
            _ => {
                let help = "a line of a .config is `NAME=y`, `=m`, `=n`, a number or a string in \
                            quotes after the `=`, or `# NAME is not set`";
                let cause = format!("cannot read {} as a Kconfig option", quoted(whole));
                return Err(refuse(&place(file, Some(line)), cause, Some(help.into())));
            }
        }
    }
    Ok(config)
}

/// The name that a line sets, with the value if that can be read.
fn setting(line: &str) -> Option<(&str, Option<Value>)> {
    let is_name = |name: &str| {
        !name.is_empty() && name.chars().all(|it| it.is_alphanumeric() || "_-+.".contains(it))
    };
    if let Some(comment) = line.trim_start().strip_prefix('#') {
        return match comment.split_whitespace().collect::<Vec<_>>()[..] {
            [name, "is", "not", "set", ref rest @ ..]
                if is_name(name) && (rest.is_empty() || name.starts_with(PREFIX)) =>
            {
                Some((name, Some(Value::No)))
            }
            // Kconfig would take these for remarks, which is hardly what was meant.
            [name, "is", "not", "set."] | [name, "not", "set" | "set."] | [name, "is", "unset"]
                if is_name(name) && name.starts_with(PREFIX) =>
            {
                Some((name, None))
            }
            _ => None,
        };
    }
    let (name, written) = line.split_once('=')?;
    is_name(name.trim()).then(|| (name.trim(), value(written.trim())))
}

fn value(written: &str) -> Option<Value> {
    if let Some(inside) = written.strip_prefix('"') {
        let (mut text, mut rest) = (String::new(), inside.chars());
        loop {
            match rest.next()? {
                '"' => break,
                '\\' => text.push(rest.next()?),
                other => text.push(other),
            }
        }
        return without_comment(rest.as_str()).is_empty().then_some(Value::Other(text));
    }
    let word = without_comment(written);
    let is_number = match word.strip_prefix("0x").or(word.strip_prefix("0X")) {
        Some(digits) => digits.bytes().all(|byte| byte.is_ascii_hexdigit()),
        // Kconfig writes nothing for a number that has no default, and hexadecimal needs no `0x`.
        None => word.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_hexdigit()),
    };
    match word {
        "y" | "Y" => Some(Value::Yes),
        "m" | "M" => Some(Value::Module),
        "n" | "N" => Some(Value::No),
        _ => is_number.then(|| Value::Other(word.into())),
    }
}

fn without_comment(text: &str) -> &str {
    text.split_once('#').map_or(text, |(before, _)| before).trim()
}
