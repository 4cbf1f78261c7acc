//! Calls, such as `And(a, b)` and `atmost(1, a, b)`.

use super::lexer::Lexer;
use super::token::Token;
use crate::Kind;
use crate::dag::{Id, Nodes};

pub(super) const KNOWN: &str = "the calls are And, Or, Xor, Nand, Nor, Not, Implies, Iff, \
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
    /// A counting function has the bound 0 until [`Function::bound`] is set.
    pub(super) fn named(name: &str) -> Option<Self> {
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

    /// The number that a counting function takes before its operands.
    pub(super) fn bound(&mut self) -> Option<&mut u32> {
        match self {
            Self::Plain(Kind::AtMost(bound) | Kind::AtLeast(bound) | Kind::Exactly(bound)) => {
                Some(bound)
            }
            _ => None,
        }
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
