//! Text to tokens.

use std::borrow::Cow;
use std::ops::Range;

use logos::Logos;

use super::token::{Flaw, Token};
use crate::spelling::{self, is_dash, is_invisible, is_line_end, is_name_byte, is_name_char};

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
    tokens: logos::Lexer<'a, Token>,
    text: &'a str,
    pub(super) current: Lexeme,
    pub(super) previous: Lexeme,
}

impl<'a> Lexer<'a> {
    pub(super) fn new(text: &'a str) -> Self {
        let start = Lexeme { token: Token::Space, starts_line: true, line: 1, start: 0, end: 0 };
        let mut lexer = Self { tokens: Token::lexer(text), text, current: start, previous: start };
        lexer.advance();
        lexer.current.starts_line = true;
        lexer
    }

    #[inline]
    pub(super) fn token(&self) -> Token {
        self.current.token
    }

    /// Moves on to the next token, and returns the one that was current.
    pub(super) fn advance(&mut self) -> Lexeme {
        self.previous = self.current;
        let mut line = self.current.line;
        loop {
            // Stepping over one space without a branch is much faster than the automaton.
            let is_space = self.text.as_bytes().get(self.tokens.span().end) == Some(&b' ');
            self.tokens.bump(usize::from(is_space));
            let found = self.tokens.next();
            let Range { start, end: seen } = self.tokens.span();
            let (token, end) = match found {
                Some(Ok(Token::Name)) => self.word(start),
                Some(Ok(Token::QuotedName)) => self.quoted(start, seen),
                Some(Ok(Token::Comment)) => (Token::Space, self.line_end(seen)),
                Some(Ok(token)) => (token, seen),
                Some(Err(())) => self.unusual(start),
                None => (Token::End, seen),
            };
            if end > seen {
                self.tokens.bump(end - seen);
            } else if end < seen {
                self.tokens = Token::lexer(self.text);
                self.tokens.bump(end);
            }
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
            Token::QuotedName => {
                let mut inside = text.chars();
                inside.next();
                inside.next_back();
                match spelling::normalize(inside.as_str()) {
                    name if name.contains('"') => name.replace("\"\"", "\"").into(),
                    name => name,
                }
            }
            _ => spelling::normalize_word(text).into(),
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
            Some(b'-' | b'[' | 0x80..) => self.long_word(start, end),
            Some(b'(') if bytes[start..end].eq_ignore_ascii_case(b"def") => self.definition(end),
            _ => (Token::of_word(&bytes[start..end]), end),
        }
    }

    /// Goes on with a word at `end`, through hyphens, indices and characters beyond ASCII.
    fn long_word(&self, start: usize, mut end: usize) -> (Token, usize) {
        let mut rest = self.text[end..].chars();
        while let Some(character) = rest.next() {
            let joins = || rest.clone().find(|&next| !is_invisible(next)).is_some_and(is_name_char);
            if character == '[' {
                if !skip_index(&mut rest) {
                    return (Token::Flawed(Flaw::BadIndex), self.text.len() - rest.as_str().len());
                }
            } else if !(is_name_char(character)
                || is_invisible(character)
                || is_dash(character) && joins())
            {
                break;
            }
            end = self.text.len() - rest.as_str().len();
        }
        let word = &self.text[start..end];
        if word.bytes().all(|byte| byte.is_ascii_graphic()) {
            return (Token::of_word(word.as_bytes()), end);
        }
        match Token::of_word(spelling::normalize_word(word).as_bytes()) {
            Token::Name => (Token::PastedName, end),
            token => (token, end),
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
    fn unusual(&self, start: usize) -> (Token, usize) {
        let character = self.text[start..].chars().next().unwrap_or_default();
        let end = start + character.len_utf8();
        let is_final_mark = character == '\x1A' && self.text[end..].trim_start().is_empty();
        if is_line_end(character) {
            (Token::LineEnd, end)
        } else if character.is_whitespace() || is_invisible(character) || is_final_mark {
            (Token::Space, end)
        } else if character.is_alphabetic() && is_name_char(character) {
            self.long_word(start, end)
        } else {
            (Token::Flawed(Flaw::StrayCharacter), end)
        }
    }
}

/// Moves past the `]` that closes an index, if it is well formed. Spaces in it mean nothing, so
/// they must not be all that parts two words: `q[1 2]` is not `q[12]`.
fn skip_index(rest: &mut std::str::Chars<'_>) -> bool {
    let (mut depth, mut after_word, mut after_space) = (1_usize, false, false);
    for character in rest.filter(|&next| !is_invisible(next)) {
        let is_word = is_name_char(character);
        match character {
            '[' => depth += 1,
            ']' if depth == 1 => return true,
            ']' => depth -= 1,
            ',' | ':' | '+' => {}
            _ if is_dash(character) || is_word && !(after_word && after_space) => {}
            _ if character.is_whitespace() && !is_line_end(character) => {
                after_space = true;
                continue;
            }
            _ => return false,
        }
        (after_word, after_space) = (is_word, false);
    }
    false
}

/// Whether `name` reads as itself without quotes.
pub(crate) fn is_bare_name(name: &str) -> bool {
    let lexer = Lexer::new(name);
    let first = lexer.current;
    matches!(first.token, Token::Name | Token::PastedName)
        && first.span() == (0..name.len())
        && lexer.name(first) == name
}
