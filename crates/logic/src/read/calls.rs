//! Calls, such as `And(a, b)` and `atmost(1, a, b)`.

use super::lexer::Lexer;
use super::source::Source;
use super::token::Token;
use super::{hints, sums};
use crate::dag::{Id, Nodes};
use crate::spelling::normalize;
use crate::{Error, Kind};

const KNOWN: &str = "the calls are And, Or, Xor, Nand, Nor, Not, Implies, Iff, \
    Equivalent, ITE, atmost, atleast and exactly; a product needs its `&`, and a name with \
    parentheses needs quotes";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Function {
    Plain(Kind),
    Negated(Kind),
    Equivalent,
}

impl Function {
    /// `Not(a)` is missing, because it reads as the operator `not` before `(a)`.
    /// A counting function has the bound 0 until [`Function::open`] reads it.
    fn named(name: &str) -> Option<Self> {
        const FUNCTIONS: [(&str, Function); 12] = [
            ("and", Function::Plain(Kind::And)),
            ("or", Function::Plain(Kind::Or)),
            ("xor", Function::Plain(Kind::Xor)),
            ("nand", Function::Negated(Kind::And)),
            ("nor", Function::Negated(Kind::Or)),
            ("implies", Function::Plain(Kind::Implies)),
            ("iff", Function::Plain(Kind::Iff)),
            ("equivalent", Function::Equivalent),
            ("ite", Function::Plain(Kind::Ite)),
            ("atmost", Function::Plain(Kind::AtMost(0))),
            ("atleast", Function::Plain(Kind::AtLeast(0))),
            ("exactly", Function::Plain(Kind::Exactly(0))),
        ];
        let found = FUNCTIONS.iter().find(|(known, _)| name.eq_ignore_ascii_case(known));
        found.map(|&(_, function)| function)
    }

    /// The function that the previous token names. The current one is a `(`.
    pub(super) fn after_name(lexer: &Lexer<'_>, source: Source<'_>) -> Result<Self, Error> {
        let name = lexer.previous;
        let is_bare = matches!(name.token, Token::Name | Token::PastedName);
        match Self::named(&lexer.name(name)) {
            Some(function) if is_bare => Ok(function),
            None if is_bare && name.end == lexer.current.start => {
                let message = format!("unknown function `{}`", source.excerpt(name.span()));
                Err(source.error(name.span(), message, Some(KNOWN)))
            }
            _ => Err(hints::no_operator(source, lexer)),
        }
    }

    /// Moves to the `(` of a call such as `And(`. Nothing else that is left can open an operand.
    pub(super) fn at_keyword(lexer: &mut Lexer<'_>, source: Source<'_>) -> Result<Self, Error> {
        let mut ahead = lexer.clone();
        let word = ahead.advance();
        let function = Self::named(&normalize(ahead.slice(word)));
        let function = function.filter(|_| ahead.token() == Token::Open);
        let function = function.ok_or_else(|| hints::no_operand(source, lexer))?;
        *lexer = ahead;
        Ok(function)
    }

    /// Reads the bound after the `(`, if it takes one. True if no operand follows.
    pub(super) fn open(
        &mut self,
        lexer: &mut Lexer<'_>,
        source: Source<'_>,
    ) -> Result<bool, Error> {
        const FORM: Option<&str> = Some("the number comes first: `atmost(2, a, b, c)`");
        if let Self::Plain(Kind::AtMost(bound) | Kind::AtLeast(bound) | Kind::Exactly(bound)) = self
        {
            if lexer.token() != Token::Number {
                return Err(hints::expected(source, lexer, "a whole number", FORM));
            }
            let number = lexer.advance();
            *bound = sums::whole_number(lexer, number);
            if lexer.token() == Token::Comma {
                lexer.advance();
                return Ok(false);
            }
            if lexer.token() != Token::Close {
                return Err(hints::expected(source, lexer, "a comma", FORM));
            }
        }
        Ok(lexer.token() == Token::Close)
    }

    /// How many operands it takes, if that is fixed.
    pub(super) fn arity(self) -> Option<usize> {
        match self {
            Self::Plain(Kind::Implies | Kind::Iff) => Some(2),
            Self::Plain(Kind::Ite) => Some(3),
            _ => None,
        }
    }

    pub(super) fn apply(self, nodes: &mut Nodes, operands: &[Id]) -> Id {
        match self {
            Self::Plain(kind) => nodes.apply(kind, operands),
            Self::Negated(kind) => {
                let inner = nodes.apply(kind, operands);
                nodes.not(inner)
            }
            Self::Equivalent => {
                let links: Vec<Id> =
                    operands.windows(2).map(|pair| nodes.apply(Kind::Iff, pair)).collect();
                nodes.apply(Kind::And, &links)
            }
        }
    }
}

/// What a keyword such as `or` is at the start of a line, after a complete constraint.
pub(super) enum Opening {
    Operator,
    Call,
    /// `Or(a)`: more likely a call, but it could be the operator.
    DoubtfulCall,
}

impl Opening {
    pub(super) fn at(lexer: &Lexer<'_>) -> Self {
        if !lexer.slice(lexer.current).starts_with(char::is_alphabetic) {
            return Self::Operator;
        }
        let mut ahead = lexer.clone();
        let keyword = ahead.advance();
        let open = ahead.advance();
        if open.token != Token::Open || open.starts_line {
            return Self::Operator;
        }
        if ahead.token() == Token::Close {
            return Self::Call;
        }
        let mut depth = 1_usize;
        while depth > 0 {
            match ahead.advance().token {
                Token::Open => depth += 1,
                Token::Close => depth -= 1,
                Token::Comma if depth == 1 => return Self::Call,
                Token::End | Token::Flawed(_) => break,
                _ => {}
            }
        }
        let takes_one = !matches!(keyword.token, Token::Implies | Token::Iff);
        if takes_one && keyword.end == open.start { Self::DoubtfulCall } else { Self::Operator }
    }
}
