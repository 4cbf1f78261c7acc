//! Text to tokens.

use std::borrow::Cow;
use std::ops::Range;

use logos::Logos;

use super::latex::{self, Command};
use super::token::{Flaw, Token};
use super::words;
use crate::spelling::{self, MACRON, is_invisible, is_line_end, is_name_byte, is_name_char};

/// A token and its place. Offsets fit, because the length of the text is limited.
#[derive(Clone, Copy, Debug)]
pub(super) struct Lexeme {
    pub(super) token: Token,
    /// Whether it is the first token on its line.
    pub(super) starts_line: bool,
    pub(super) line: u32,
    pub(super) start: u32,
    pub(super) end: u32,
}

impl Lexeme {
    #[inline]
    pub(super) fn span(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }
}

/// A cursor on the tokens. It is cheap to clone, which is how the parser looks ahead.
#[derive(Clone)]
pub(super) struct Lexer<'a> {
    text: &'a str,
    pub(super) current: Lexeme,
    pub(super) previous: Lexeme,
    /// Whether `And[a, b]` is a call, and not a name.
    has_heads: bool,
    pub(super) has_seen_latex: bool,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        Self::with(text, true)
    }

    /// For a text that can hold no call, where `And[a]` is a name.
    pub(super) fn of_literals(text: &'a str) -> Self {
        Self::with(text, false)
    }

    fn with(text: &'a str, has_heads: bool) -> Self {
        let start = Lexeme { token: Token::Space, starts_line: true, line: 1, start: 0, end: 0 };
        let mut lexer =
            Self { text, current: start, previous: start, has_heads, has_seen_latex: false };
        lexer.advance();
        lexer.current.starts_line = true;
        lexer
    }

    #[inline]
    pub(super) fn token(&self) -> Token {
        self.current.token
    }

    /// The token after the current one.
    pub(super) fn peek(&self) -> Lexeme {
        let mut ahead = self.clone();
        ahead.advance();
        ahead.current
    }

    /// The text after the current token.
    #[inline]
    pub(super) fn rest(&self) -> &'a str {
        &self.text[self.current.end as usize..]
    }

    /// Moves on to the next token, and returns the one that was current.
    pub(super) fn advance(&mut self) -> Lexeme {
        self.previous = self.current;
        let (bytes, end) = (self.text.as_bytes(), self.current.end as usize);
        let start = end + usize::from(bytes.get(end) == Some(&b' '));
        // Most tokens are these, and finding them here is much faster than the automaton.
        let (token, end) = match bytes.get(start) {
            Some(b'(') => (Token::Open, start + 1),
            Some(b')') => (Token::Close, start + 1),
            Some(&byte) if is_name_byte(byte) => self.word(start),
            _ => return self.scan(start),
        };
        let (start, end) = (start as u32, end as u32);
        self.current = Lexeme { token, starts_line: false, line: self.current.line, start, end };
        self.previous
    }

    /// Moves on to the first token from `position` on, whatever it is.
    #[inline(never)]
    fn scan(&mut self, mut position: usize) -> Lexeme {
        let mut line = self.current.line;
        loop {
            let mut tokens = Token::lexer(&self.text[position..]);
            let found = tokens.next();
            let (start, seen) = (position + tokens.span().start, position + tokens.span().end);
            let is_arrow = || self.text.as_bytes()[seen..].starts_with(b"->");
            let (token, end) = match found {
                Some(Ok(Token::Name)) => self.word(start),
                Some(Ok(Token::QuotedName)) => self.quoted(start, seen),
                Some(Ok(Token::Comment)) => (Token::Space, self.line_end(seen)),
                // The automaton cannot step back from `--` to `-`, so it does not know long arrows.
                Some(Ok(Token::Minus)) if is_arrow() => (Token::Implies, seen + 2),
                Some(Ok(Token::ImpliedBy)) if is_arrow() => (Token::Iff, seen + 2),
                Some(Ok(token)) => (token, seen),
                Some(Err(())) => self.unusual(start),
                None => (Token::End, seen),
            };
            position = end;
            match token {
                Token::LineEnd => line += 1,
                Token::Space => {}
                _ => {
                    let starts_line = line != self.previous.line;
                    let (start, end) = (start as u32, end as u32);
                    self.current = Lexeme { token, starts_line, line, start, end };
                    return self.previous;
                }
            }
        }
    }

    /// Whether the current token is a `'` that belongs to the operand before it.
    #[inline]
    pub(super) fn at_prime(&self) -> bool {
        self.token() == Token::Prime && !self.current.starts_line
    }

    #[inline]
    pub(super) fn slice(&self, lexeme: Lexeme) -> &'a str {
        &self.text[lexeme.span()]
    }

    /// The normalized name that a lexeme stands for.
    #[inline]
    pub(super) fn name(&self, lexeme: Lexeme) -> Cow<'a, str> {
        let text = self.slice(lexeme);
        match lexeme.token {
            Token::Name => text.into(),
            Token::DefinedName => spelling::normalize(text["def(".len()..text.len() - 1].trim()),
            Token::QuotedName if text.starts_with('\\') => latex::quoted_name(text).into(),
            Token::QuotedName => {
                let mut inside = text.chars();
                inside.next();
                inside.next_back();
                match spelling::normalize(inside.as_str()) {
                    name if name.contains('"') => name.replace("\"\"", "\"").into(),
                    name => name,
                }
            }
            _ => words::name(text).into(),
        }
    }

    /// A name, keyword or number, and its end.
    #[inline]
    fn word(&self, start: usize) -> (Token, usize) {
        let bytes = self.text.as_bytes();
        let mut end = start + 1;
        while end < bytes.len() && is_name_byte(bytes[end]) {
            end += 1;
        }
        match bytes.get(end) {
            Some(b'-' | b'[' | b'!' | b'{' | b'\\' | 0x80..) => self.long_word(start, end),
            Some(b'^') if bytes.get(end + 1) == Some(&b'{') => self.long_word(start, end),
            Some(b'(') if bytes[start..end].eq_ignore_ascii_case(b"def") => self.definition(end),
            _ => (Token::of_word(&bytes[start..end]), end),
        }
    }

    /// Goes on with a word at `end`.
    fn long_word(&self, start: usize, end: usize) -> (Token, usize) {
        let (token, length) = words::finish(&self.text[start..], end - start, self.has_heads);
        (token, start + length)
    }

    /// What starts with a backslash.
    fn command(&mut self, start: usize) -> (Token, usize) {
        self.has_seen_latex = true;
        match Command::read(&self.text[start..]) {
            Command::Sign(token, length) => (token, start + length),
            Command::Word(length) => self.long_word(start, start + length),
            Command::BarredWord(length) => match self.long_word(start, start + length) {
                (Token::PastedName, end) => (Token::BarredName, end),
                (Token::Flawed(flaw), end) => (Token::Flawed(flaw), end),
                (_, end) => (Token::Flawed(Flaw::BadSubscript), end),
            },
        }
    }

    /// `def(TEXT)`, from its opening parenthesis.
    fn definition(&self, open: usize) -> (Token, usize) {
        let mut depth = 0_usize;
        for (offset, character) in self.text[open..].char_indices() {
            match character {
                '(' => depth += 1,
                ')' if depth == 1 && offset == 1 => break,
                ')' if depth == 1 => return (Token::DefinedName, open + offset + 1),
                ')' => depth -= 1,
                _ if is_line_end(character) => break,
                _ => {}
            }
        }
        (Token::Flawed(Flaw::OpenDefinition), open + 1)
    }

    /// A quoted name, in which `""` stands for one quotation mark.
    fn quoted(&self, start: usize, inside: usize) -> (Token, usize) {
        let is_straight = inside == start + 1;
        let mut rest = self.text[inside..].chars();
        while let Some(character) = rest.next().filter(|&next| !is_line_end(next)) {
            if character == '"' && rest.as_str().starts_with('"') {
                rest.next();
            } else if character == '"' || !is_straight && matches!(character, '“' | '”') {
                return (Token::QuotedName, self.text.len() - rest.as_str().len());
            }
        }
        (Token::Flawed(Flaw::OpenQuote), inside)
    }

    fn line_end(&self, from: usize) -> usize {
        self.text[from..].find(is_line_end).map_or(self.text.len(), |offset| from + offset)
    }

    /// What starts with a character that logos does not know.
    fn unusual(&mut self, start: usize) -> (Token, usize) {
        let character = self.text[start..].chars().next().unwrap_or_default();
        let end = start + character.len_utf8();
        let is_final_mark = character == '\x1A' && self.text[end..].trim_start().is_empty();
        if is_line_end(character) {
            (Token::LineEnd, end)
        } else if character.is_whitespace() || is_invisible(character) || is_final_mark {
            (Token::Space, end)
        } else if character.is_alphabetic() && is_name_char(character) {
            self.long_word(start, end)
        } else if character == '\\' {
            self.command(start)
        } else if character == '…' || character == '⋯' {
            (Token::Flawed(Flaw::Ellipsis), end)
        } else {
            (Token::Flawed(Flaw::StrayCharacter), end)
        }
    }
}

/// Whether `name` reads as itself without quotes, whatever stands around it.
pub(crate) fn is_bare_name(name: &str) -> bool {
    // A `$` could close math, and a bar could negate. Names such as `k!0` are clearer in quotes.
    let may_be_more = name.trim_end_matches('.').ends_with('$')
        || name.contains('!')
        || spelling::has_dots(name)
        || !name.is_ascii() && spelling::under_bar(name, MACRON).is_some();
    let lexer = Lexer::new(name);
    let first = lexer.current;
    !may_be_more
        && matches!(first.token, Token::Name | Token::PastedName)
        && first.span() == (0..name.len())
        && lexer.name(first) == name
}
