//! How names and operators are spelled, as plain text and in LaTeX.

use std::borrow::Cow;

use super::quote;
use crate::Kind;
use crate::read::is_bare_name;
use crate::spelling::{LATEX_ESCAPES, greek_letters};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Signs {
    Text,
    Latex,
}

impl Signs {
    pub(super) fn pick(self, text: &'static str, latex: &'static str) -> &'static str {
        if self == Self::Text { text } else { latex }
    }

    /// What stands between the operands of `kind`.
    pub(super) fn between(self, kind: Kind) -> &'static str {
        match kind {
            Kind::And => self.pick(" & ", r" \land "),
            Kind::Xor => self.pick(" ^ ", r" \oplus "),
            Kind::Or => self.pick(" | ", r" \lor "),
            Kind::Implies => self.pick(" -> ", r" \rightarrow "),
            Kind::Iff => self.pick(" <-> ", r" \leftrightarrow "),
            _ => ", ",
        }
    }

    pub(super) fn constant(self, value: bool) -> &'static str {
        if value { self.pick("true", r"\top") } else { self.pick("false", r"\bot") }
    }

    pub(super) fn at_most(self) -> &'static str {
        self.pick(" <= ", r" \le ")
    }

    pub(super) fn ellipsis(self) -> &'static str {
        self.pick("…", r" \ldots")
    }

    /// A function's name, with its opening parenthesis.
    pub(super) fn call(self, function: &str) -> String {
        format!("{}{function}{}", self.pick("", r"\mathrm{"), self.pick("(", "}("))
    }

    pub(super) fn name(self, name: &str) -> Cow<'_, str> {
        match self {
            Self::Text => quote(name),
            Self::Latex => as_math(name).unwrap_or_else(|| as_words(name)).into(),
        }
    }
}

/// `p`, `\alpha_{1}`, `q[1,2]` or `\mathit{rain\_1}`, if the name is as plain as those.
fn as_math(name: &str) -> Option<String> {
    if !is_bare_name(name) {
        return None;
    }
    let is_word = |text: &str, extra: &[char]| {
        !text.is_empty() && text.chars().all(|c| c.is_ascii_alphanumeric() || extra.contains(&c))
    };
    if let Some((stem, index)) = name.strip_suffix(']').and_then(|rest| rest.split_once('[')) {
        let is_plain = is_word(index, &[',']) && !stem.contains('[');
        return is_plain.then(|| Some(format!("{}[{index}]", as_math(stem)?)))?;
    }
    let mut rest = name.chars();
    let first = rest.next()?;
    let letter = match greek_command(first) {
        Some(command) => Some(format!(r"\{command}")),
        None => first.is_ascii_alphabetic().then(|| first.to_string()),
    };
    let lowered = |digit: char| char::from_digit(u32::from(digit).checked_sub('₀'.into())?, 10);
    let subscript = match rest.as_str().strip_prefix('_') {
        Some(subscript) => is_word(subscript, &[]).then(|| subscript.to_owned()),
        None => rest.map(lowered).collect(),
    };
    match letter.zip(subscript) {
        Some((letter, subscript)) if subscript.is_empty() => Some(letter),
        Some((letter, subscript)) => Some(format!("{letter}_{{{subscript}}}")),
        None => is_word(name, &['_']).then(|| format!(r"\mathit{{{}}}", name.replace('_', r"\_"))),
    }
}

/// Any name, with nothing in it that LaTeX would obey. Quotation marks keep one such as `R&D` or
/// `rain or snow` from being taken for a formula.
fn as_words(name: &str) -> String {
    let is_word =
        is_bare_name(name) && name.chars().all(|c| c.is_alphanumeric() || "_-.".contains(c));
    let (open, close) = if is_word { ("", "") } else { ("``", "''") };
    let mut text = format!(r"\mbox{{{open}");
    for character in name.chars() {
        if let Some((_, escape)) = LATEX_ESCAPES.iter().find(|(special, _)| *special == character) {
            text += escape;
        } else if let Some(command) = greek_command(character) {
            text.extend([r"\ensuremath{\", command, "}"]);
        } else {
            text.push(if character.is_control() { ' ' } else { character });
        }
    }
    text + close + "}"
}

fn greek_command(character: char) -> Option<&'static str> {
    greek_letters().find(|&(_, letter)| letter == character).map(|(command, _)| command)
}
