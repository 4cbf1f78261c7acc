//! Which characters make a name, and which ones only look different.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

/// Boolean algebra's bar. It must not pass for an accent, or "not A" would be a new variable.
pub(crate) const OVERLINE: char = '\u{305}';
/// An accent that looks the same. It may be either.
pub(crate) const MACRON: char = '\u{304}';

#[inline]
pub(crate) fn is_name_byte(byte: u8) -> bool {
    static TABLE: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] =
                byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'$' | b'@');
            byte += 1;
        }
        table
    };
    TABLE[usize::from(byte)]
}

pub(crate) fn is_name_char(character: char) -> bool {
    match u8::try_from(character) {
        Ok(byte) if byte.is_ascii() => is_name_byte(byte),
        // Unicode counts the two modifier primes as letters.
        _ if matches!(character, OVERLINE | 'ʹ' | 'ʼ') || is_invisible(character) => false,
        _ => character.is_alphanumeric() || is_combining_mark(character),
    }
}

/// Soft hyphens, zero-width spaces and joiners, direction marks and variation selectors.
pub(crate) fn is_invisible(character: char) -> bool {
    matches!(character, '\u{AD}' | '\u{200B}'..='\u{200F}' | '\u{202A}'..='\u{202E}')
        || matches!(character, '\u{2060}'..='\u{2069}' | '\u{FE00}'..='\u{FE0F}' | '\u{FEFF}')
}

pub(crate) fn is_dash(character: char) -> bool {
    matches!(character, '-' | '\u{2010}'..='\u{2014}' | '−')
}

pub(crate) fn is_quote(character: char) -> bool {
    matches!(character, '"' | '“' | '”' | '„')
}

pub(crate) fn is_line_end(character: char) -> bool {
    matches!(character, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

/// The one spelling of all texts that look like `name`. A line end, which only a program can put
/// into a name, becomes its visible symbol, so that the name can be written and read again.
pub(crate) fn normalize(name: &str) -> Cow<'_, str> {
    if name.bytes().all(|byte| byte.is_ascii() && byte != b'\n' && byte != b'\r') {
        return name.into();
    }
    let plain = |character| match character {
        '\u{2010}' | '\u{2011}' | '−' => '-',
        '\r' => '␍',
        _ if is_line_end(character) => '␊',
        _ if character.is_whitespace() && !character.is_ascii() => ' ',
        _ => character,
    };
    name.chars().filter(|&character| !is_invisible(character)).map(plain).nfc().collect()
}

/// The name that an unquoted word stands for. Its only spaces are those in an index.
pub(crate) fn normalize_word(word: &str) -> String {
    let kept = word.chars().filter(|&next| !is_invisible(next) && !next.is_whitespace());
    kept.map(|character| if is_dash(character) { '-' } else { character }).nfc().collect()
}

/// The letter under the one `bar` of `name`, with its subscript: `x₁` for `x̄₁`.
pub(crate) fn under_bar(name: &str, bar: char) -> Option<String> {
    let bare: String = name.nfd().filter(|&next| next != bar).nfc().collect();
    let subscript = bare.strip_prefix(char::is_alphabetic)?;
    let is_letter = subscript.starts_with(['_', '[']) || subscript.chars().all(char::is_numeric);
    let mut marks = name.nfd().enumerate().filter(|&(_, next)| next == bar);
    let (place, _) = marks.next()?;
    // In `x_ā` the accent is the subscript's.
    let is_on_letter = place == 1 || subscript.chars().all(char::is_numeric);
    (is_letter && is_on_letter && marks.next().is_none()).then_some(bare)
}

/// Whether Boolean algebra would read `name` as a product: `AB`, `xy`, `A.B`, `x1x2`, or a string
/// of letters of which `is_name` knows each.
pub(crate) fn looks_like_product(name: &str, is_name: impl Fn(&str) -> bool) -> bool {
    /// Longer strings of capitals are more likely words.
    const MOST_CAPITALS: usize = 5;

    let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'.');
    if !is_plain || name.bytes().filter(u8::is_ascii_alphabetic).count() < 2 {
        return false;
    }
    let mut factors = Vec::new();
    for mut rest in name.split('.') {
        if !rest.starts_with(|first: char| first.is_ascii_alphabetic()) {
            return false;
        }
        while !rest.is_empty() {
            let digits = rest[1..].bytes().take_while(u8::is_ascii_digit).count();
            let (factor, after) = rest.split_at(1 + digits);
            factors.push(factor);
            rest = after;
        }
    }
    let is_letters = factors.len() == name.len();
    let is_capitals = is_letters && name.bytes().all(|byte| byte.is_ascii_uppercase());
    let is_alphabet_run = name.as_bytes().windows(2).all(|pair| pair[1] == pair[0] + 1);
    factors.len() == name.split('.').count()
        || is_letters && (name.len() == 2 || is_alphabet_run)
        || is_capitals && name.len() <= MOST_CAPITALS
        || factors.iter().all(|factor| factor.len() > 1)
        || factors.iter().all(|factor| is_name(factor))
}

/// Whether `name` has `..` in an index or after one, as `x[1..N]` does.
pub(crate) fn has_dots(name: &str) -> bool {
    name.split_once('[').is_some_and(|(_, index)| index.contains(".."))
}

/// Whether an index of `name` holds a range of whole numbers, as in `x[1..3]`.
pub(crate) fn has_range(name: &str) -> bool {
    let Some((_, index)) = name.split_once('[') else { return false };
    index.contains("..") && index.split(['[', ',', ']']).any(is_range)
}

/// Whether `text` is such as `1..3` or `-1..1`.
pub(crate) fn is_range(text: &str) -> bool {
    let is_number = |text: &str| {
        let digits = text.trim().trim_start_matches(is_dash);
        !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit())
    };
    text.split_once("..").is_some_and(|(first, last)| is_number(first) && is_number(last))
}

/// Each Greek letter that LaTeX has a command for, after that command's name.
pub(crate) fn greek_letters() -> impl Iterator<Item = (&'static str, char)> {
    const NAMES: &str = "alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota \
        kappa lambda mu nu xi pi varpi rho varrho sigma varsigma tau upsilon phi varphi chi psi \
        omega Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega";
    const LETTERS: &str = "αβγδϵεζηθϑικλμνξπϖρϱσςτυϕφχψωΓΔΘΛΞΠΣΥΦΨΩ";
    NAMES.split(' ').zip(LETTERS.chars())
}

/// The characters that LaTeX would obey or join to the next, each with what prints it in text.
pub(crate) const LATEX_ESCAPES: [(char, &str); 15] = [
    ('#', r"\#"),
    ('$', r"\$"),
    ('%', r"\%"),
    ('&', r"\&"),
    ('_', r"\_"),
    ('{', r"\{"),
    ('}', r"\}"),
    ('\\', r"\textbackslash{}"),
    ('^', r"\textasciicircum{}"),
    ('~', r"\textasciitilde{}"),
    ('<', r"\textless{}"),
    ('>', r"\textgreater{}"),
    ('|', r"\textbar{}"),
    ('`', r"\textasciigrave{}"),
    ('\'', r"\textquotesingle{}"),
];
