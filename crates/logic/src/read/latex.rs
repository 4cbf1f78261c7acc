//! LaTeX's commands, and Wolfram's named characters such as `\[And]`, which look like them.

use super::token::{Flaw, Token};
use crate::spelling::{LATEX_ESCAPES, greek_letters, is_line_end, is_name_char, normalize};

/// What starts with a backslash.
pub(super) enum Command {
    /// A sign, a keyword or a space, and its length.
    Sign(Token, usize),
    /// The start of a name, as in `\alpha` and `\text{rain}`, and its length.
    Word(usize),
    /// `\bar{x}` before a subscript, which belongs to the letter under the bar.
    BarredWord(usize),
}

impl Command {
    /// The command at the start of `text`.
    pub(super) fn read(text: &str) -> Self {
        let (word, rest) = split_command(text);
        let length = text.len() - rest.len();
        if word == "["
            && let Some(&(name, token)) = WOLFRAM.iter().find(|(name, _)| rest.starts_with(name))
        {
            return Self::Sign(token, length + name.len());
        }
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        if word == "[" && letters > 1 && rest[letters..].starts_with(']') {
            return Self::Sign(Token::Flawed(Flaw::UnknownCommand), length + letters + 1);
        }
        let argument = braced(rest);
        match word {
            "not" => struck_out(rest).map_or(Self::Sign(Token::Not, length), |(token, more)| {
                Self::Sign(token, length + more)
            }),
            "underline" if argument.is_some_and(|sign| matches!(sign, r"{\vee}" | r"{\lor}")) => {
                Self::Sign(Token::Xor, length + argument.map_or(0, str::len))
            }
            "bar" | "overline" => match argument {
                Some(letter) if is_words(letter) && rest[letter.len()..].starts_with('_') => {
                    Self::BarredWord(length + letter.len())
                }
                _ => Self::Sign(Token::Not, length),
            },
            // `\\` may end a line, but `\\neg` is a string whose backslashes are still doubled.
            "\\" if rest.trim_start_matches(' ').chars().next().is_none_or(is_line_end) => {
                Self::Sign(Token::Space, length)
            }
            _ if is_font(word)
                && let Some((_, quoted)) = in_quotes(rest) =>
            {
                Self::Sign(Token::QuotedName, length + quoted)
            }
            _ if is_font(word) => match argument {
                Some(words) if is_words(words) => {
                    match name(words).map(|name| Token::of_word(name.as_bytes())) {
                        Some(Token::Name | Token::Number | Token::Flawed(_)) | None => {
                            Self::Word(length + words.len())
                        }
                        Some(keyword) => Self::Sign(keyword, length + words.len()),
                    }
                }
                // The braces hold a formula, and group it.
                _ => Self::Sign(Token::Space, length),
            },
            _ if greek(word).is_some() => Self::Word(length),
            _ => Self::Sign(sign(word), length),
        }
    }
}

/// The name of the command that starts `text`, without its backslash, and what follows.
fn split_command(text: &str) -> (&str, &str) {
    let text = &text[1..];
    let letters = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let symbol = text.chars().next().filter(|&next| !is_line_end(next));
    text.split_at(if letters > 0 { letters } else { symbol.map_or(0, char::len_utf8) })
}

/// The braces that start `text`, with what they hold. A name nests no deeper than
/// `x_{\text{a}_{1}}`, and giving up there keeps deeply nested text from being scanned many times.
pub(super) fn braced(text: &str) -> Option<&str> {
    const DEEPEST: usize = 3;
    let mut depth = 1;
    for (offset, character) in text.strip_prefix('{')?.char_indices() {
        match character {
            '{' if depth < DEEPEST => depth += 1,
            '}' if depth == 1 => return Some(&text[..offset + 2]),
            '}' => depth -= 1,
            _ if character == '{' || is_line_end(character) => break,
            _ => {}
        }
    }
    None
}

/// The name in the braces and quotation marks that start `text`, and the length up to its end.
fn in_quotes(text: &str) -> Option<(String, usize)> {
    let (mut name, mut rest) = (String::new(), text.strip_prefix("{``")?);
    while !rest.starts_with("''}") {
        let escape = LATEX_ESCAPES.iter().find(|(_, escape)| rest.starts_with(escape));
        let (character, length) = if let Some(&(character, escape)) = escape {
            (character, escape.len())
        } else if let Some(math) =
            rest.strip_prefix(r"\ensuremath{").filter(|math| math.starts_with('\\'))
        {
            let (word, after) = split_command(math);
            (greek(word)?, rest.len() - after.strip_prefix('}')?.len())
        } else {
            let next =
                rest.chars().next().filter(|&next| !"{}".contains(next) && !is_line_end(next))?;
            (next, next.len_utf8())
        };
        name.push(character);
        rest = &rest[length..];
    }
    Some((name, text.len() - rest.len() + "''}".len()))
}

/// The name that a font command with quotation marks in its braces spells.
pub(super) fn quoted_name(text: &str) -> String {
    let (name, _) = in_quotes(split_command(text).1).unwrap_or_default();
    normalize(&name).into_owned()
}

/// Whether braces hold one word, or several of which none is a keyword.
fn is_words(braces: &str) -> bool {
    let Some(name) = name(braces) else { return false };
    let is_plain = |word: &str| Token::of_word(word.as_bytes()) == Token::Name;
    !name.is_empty()
        && name.chars().all(|next| is_name_char(next) || matches!(next, ' ' | '-'))
        && !name.split(' ').any(|word| word.starts_with('-'))
        && (!name.contains(' ') || name.split(' ').all(is_plain))
}

/// The name that LaTeX spells: `p_{1}` is `p_1`, `\alpha_{i,j}` is `α_i_j`, and `\text{a b}` is
/// `a b`. `None` if it holds a command that is no part of a name.
pub(super) fn name(mut text: &str) -> Option<String> {
    let (mut name, mut is_subscript, mut after_space) = (String::new(), false, false);
    while let Some(mut character) = text.chars().next() {
        if character == '\\' {
            let word;
            (word, text) = split_command(text);
            character = match word {
                "_" => '_',
                _ if is_font(word) => continue,
                _ if sign(word) == Token::Space => ' ',
                _ => greek(word)?,
            };
        } else {
            text = &text[character.len_utf8()..];
        }
        match character {
            '{' => is_subscript |= name.ends_with('_'),
            '}' => {}
            _ if character.is_whitespace() => after_space = true,
            _ => {
                // A space counts only where it parts two words.
                if std::mem::take(&mut after_space)
                    && character.is_alphanumeric()
                    && name.ends_with(char::is_alphanumeric)
                {
                    name.push(if is_subscript { '_' } else { ' ' });
                }
                name.push(if character == ',' && is_subscript { '_' } else { character });
            }
        }
    }
    Some(normalize(&name).into_owned())
}

/// The sign that `\not` strikes out at the start of `text`, and the length up to its end.
fn struck_out(text: &str) -> Option<(Token, usize)> {
    let start = text.trim_start_matches(' ');
    let (token, rest) = match start.strip_prefix('=') {
        Some(rest) => (Token::Equal, rest),
        None if start.starts_with('\\') => {
            let (word, rest) = split_command(start);
            (sign(word), rest)
        }
        None => return None,
    };
    let struck = match token {
        Token::Equal => Token::NotEqual,
        Token::Implies => Token::NotImplies,
        Token::Iff => Token::NotIff,
        Token::Turnstile => Token::Flawed(Flaw::UnknownCommand),
        _ => return None,
    };
    Some((struck, text.len() - rest.len()))
}

fn sign(word: &str) -> Token {
    match word {
        "neg" | "lnot" | "sim" => Token::Not,
        "land" | "wedge" | "and" | "&" => Token::And,
        "cdot" | "times" | "bullet" | "ast" => Token::Times,
        "lor" | "vee" | "or" => Token::Or,
        "oplus" | "veebar" => Token::Xor,
        "uparrow" | "barwedge" => Token::Nand,
        "downarrow" => Token::Nor,
        "odot" => Token::Xnor,
        "to" | "rightarrow" | "Rightarrow" | "longrightarrow" | "Longrightarrow" | "implies"
        | "supset" | "rarr" | "rArr" => Token::Implies,
        "gets" | "leftarrow" | "Leftarrow" | "longleftarrow" | "Longleftarrow" | "impliedby" => {
            Token::ImpliedBy
        }
        "leftrightarrow" | "Leftrightarrow" | "longleftrightarrow" | "Longleftrightarrow"
        | "iff" | "equiv" | "harr" | "hArr" => Token::Iff,
        "nrightarrow" | "nRightarrow" => Token::NotImplies,
        "nleftrightarrow" | "nLeftrightarrow" | "nequiv" => Token::NotIff,
        "top" => Token::True,
        "bot" | "perp" => Token::False,
        "lt" => Token::Less,
        "le" | "leq" | "leqslant" => Token::AtMost,
        "ge" | "geq" | "geqslant" => Token::AtLeast,
        "gt" => Token::Greater,
        "ne" | "neq" => Token::NotEqual,
        "vdash" | "vDash" | "models" | "therefore" => Token::Turnstile,
        "Box" | "square" | "emptyset" | "varnothing" => Token::EmptyClause,
        "(" | "[" | "lparen" => Token::Open,
        ")" | "]" | "rparen" => Token::Close,
        "lbrack" => Token::OpenSquare,
        "rbrack" => Token::CloseSquare,
        "{" | "lbrace" => Token::OpenCurly,
        "}" | "rbrace" => Token::CloseCurly,
        "," | ";" | ":" | "!" | " " | "quad" | "qquad" | "enspace" | "thinspace" | "space"
        | "displaystyle" | "textstyle" | "left" | "right" | "big" | "bigl" | "bigr" | "Big"
        | "Bigl" | "Bigr" | "bigg" | "biggl" | "biggr" | "Bigg" | "Biggl" | "Biggr" => Token::Space,
        "dots" | "ldots" | "cdots" => Token::Flawed(Flaw::Ellipsis),
        _ => Token::Flawed(Flaw::UnknownCommand),
    }
}

/// What follows `\[`.
const WOLFRAM: [(&str, Token); 9] = [
    ("Not]", Token::Not),
    ("And]", Token::And),
    ("Or]", Token::Or),
    ("Xor]", Token::Xor),
    ("Nand]", Token::Nand),
    ("Nor]", Token::Nor),
    ("Xnor]", Token::Xnor),
    ("Implies]", Token::Implies),
    ("Equivalent]", Token::Equivalent),
];

/// The commands that set a word in some type. Those that make another symbol of a letter, such as
/// `\mathcal` and `\hat`, are not among them.
fn is_font(word: &str) -> bool {
    let style = word.strip_prefix("text").or_else(|| word.strip_prefix("math"));
    matches!(word, "text" | "mbox" | "operatorname" | "ensuremath")
        || matches!(style, Some("rm" | "it" | "bf" | "sf" | "tt" | "sc" | "normal"))
}

fn greek(word: &str) -> Option<char> {
    greek_letters().find(|&(name, _)| name == word).map(|(_, letter)| letter)
}
