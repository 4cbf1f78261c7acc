//! The formula parser: operator precedence with its own stack, so depth costs only memory.

use std::ops::Range;

use tertium_cnf::Stop;

use super::calls::{Function, Opening};
use super::doubts::{Doubt, Doubts};
use super::lexer::{Lexeme, Lexer};
use super::operands::{Operands, Origin};
use super::source::Source;
use super::sums::{self, Scout};
use super::token::Token;
use super::warmer::Warmer;
use super::{Parsed, Syntax, hints, literals};
use crate::dag::Id;
use crate::pace::Pace;
use crate::spelling::normalize;
use crate::{Dag, Error, Kind};

/// The binary operators, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Operator {
    Iff,
    ImpliedBy,
    Implies,
    Or,
    Xor,
    And,
}

impl Operator {
    #[inline]
    fn of(token: Token) -> Option<Self> {
        Some(match token {
            Token::And | Token::Times => Self::And,
            Token::Or | Token::Plus => Self::Or,
            Token::Xor => Self::Xor,
            Token::Implies => Self::Implies,
            Token::ImpliedBy => Self::ImpliedBy,
            Token::Iff => Self::Iff,
            _ => return None,
        })
    }
}

/// Something that waits for the operand being read.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Pending {
    Not,
    Chain(Operator),
    Group,
    Call(Function),
}

struct Parser<'a> {
    dag: &'a mut Dag,
    source: Source<'a>,
    lexer: Lexer<'a>,
    pace: Pace<'a>,
    pending: Vec<(Pending, Origin)>,
    /// How many of `pending` are groups and calls.
    depth: usize,
    operands: Operands,
    scout: Scout,
    warmer: Warmer,
    doubts: Doubts,
    last_operator: Option<Token>,
    /// Where `+` last meant or.
    last_plus: Option<u32>,
    /// The last sum in the constraint being read.
    last_sum: Option<Range<usize>>,
}

pub(super) fn read(dag: &mut Dag, source: Source<'_>, stop: &Stop) -> Result<Parsed, Error> {
    let mut parser = Parser {
        dag,
        source,
        lexer: Lexer::new(source.text),
        pace: Pace::new(stop),
        pending: Vec::new(),
        depth: 0,
        operands: Operands::default(),
        scout: Scout::default(),
        warmer: Warmer::default(),
        doubts: Doubts::default(),
        last_operator: None,
        last_plus: None,
        last_sum: None,
    };
    loop {
        match parser.lexer.token() {
            Token::End => break,
            Token::Semicolon => _ = parser.lexer.advance(),
            _ => parser.constraint()?,
        }
    }
    let Parser { dag, operands, mut doubts, mut pace, last_plus, .. } = parser;
    let (lines, constraints) = operands.finish();
    if lines.is_empty() {
        return Err(hints::empty(source));
    }
    if last_plus.is_some() {
        doubts.note_products(dag, source, &mut pace)?;
    }
    Ok(Parsed {
        root: dag.nodes.apply(Kind::And, &lines),
        owner: dag.owner,
        syntax: Syntax::Formula,
        constraints,
        warnings: doubts.into_warnings(dag, source),
    })
}

impl Parser<'_> {
    /// Reads one constraint onto `operands`.
    fn constraint(&mut self) -> Result<(), Error> {
        let start = self.lexer.current.start;
        let mut origin = self.operand()?;
        loop {
            self.pace.advance(1)?;
            let next = self.lexer.current;
            if let Some(operator) = Operator::of(next.token)
                && !(next.starts_line && self.depth == 0 && self.opens_call())
            {
                origin = self.close_chains(origin, Some(operator))?;
                self.extend_chain(origin, operator);
                origin = self.operand()?;
                continue;
            }
            self.close_chains(origin, None)?;
            match (next.token, self.pending.last()) {
                (Token::Close, Some(_)) => origin = self.close_parenthesis()?,
                (Token::Comma, Some((Pending::Call(_), _))) => {
                    self.lexer.advance();
                    origin = self.operand()?;
                }
                (Token::End | Token::Semicolon, Some(_)) => return Err(self.unclosed()),
                (Token::End | Token::Semicolon, None) => break,
                (Token::Close, None) => return Err(self.no_operator()),
                (token, None) if next.starts_line && !token.is_comparison() => break,
                _ => return Err(self.no_operator()),
            }
        }
        if let Some(sum) = self.last_sum.take()
            && self.last_plus > Some(start)
        {
            self.doubts.note(Doubt::SumInAlgebra, sum);
        }
        Ok(())
    }

    /// Whether the operator that starts this line is in truth the name of a call.
    fn opens_call(&mut self) -> bool {
        let opening = Opening::at(&self.lexer);
        if matches!(opening, Opening::DoubtfulCall) {
            self.doubts.note(Doubt::LoneArgument, self.lexer.current.span());
        }
        !matches!(opening, Opening::Operator)
    }

    /// Reads up to the end of the next name, constant or sum, and leaves that on `operands`.
    /// The negations, groups and calls that open on the way become pending.
    #[inline]
    fn operand(&mut self) -> Result<Origin, Error> {
        loop {
            self.pace.advance(1)?;
            let first = self.lexer.current;
            let origin = self.operands.origin(first);
            let before = self.lexer.previous;
            let mut pending = match first.token {
                Token::Not | Token::Minus => Pending::Not,
                Token::Open => Pending::Group,
                token if token.is_name() => {
                    self.lexer.advance();
                    if self.lexer.token() != Token::Open || self.lexer.current.starts_line {
                        return self.literal(origin, first, before);
                    }
                    Pending::Call(Function::after_name(&self.lexer, self.source)?)
                }
                Token::True | Token::False => return Ok(self.constant(origin)),
                Token::Number if matches!(&*normalize(self.lexer.slice(first)), "0" | "1") => {
                    return Ok(self.constant(origin));
                }
                _ => Pending::Call(Function::at_keyword(&mut self.lexer, self.source)?),
            };
            self.lexer.advance();
            let is_empty = match &mut pending {
                Pending::Call(function) => function.open(&mut self.lexer, self.source)?,
                _ => false,
            };
            self.depth += usize::from(pending != Pending::Not);
            self.pending.push((pending, origin));
            if is_empty {
                return self.close_parenthesis();
            }
        }
    }

    fn constant(&mut self, origin: Origin) -> Origin {
        let word = self.lexer.advance();
        let value = word.token == Token::True || self.lexer.slice(word).starts_with('1');
        let id = self.dag.nodes.constant(value);
        self.finish(origin, id);
        self.negate(origin)
    }

    /// Finishes the literal whose name has just been read, or the sum that it opens.
    #[inline]
    fn literal(&mut self, origin: Origin, name: Lexeme, before: Lexeme) -> Result<Origin, Error> {
        self.warmer.reach(name.start as usize, self.source.text, self.dag);
        let id = literals::add_variable(self.dag, &self.lexer, name)?;
        self.finish(origin, id);
        let origin = self.negate(origin);
        if self.scout.sees_sum(&self.lexer, &mut self.pace)? {
            self.sum(origin, before)?;
        }
        Ok(origin)
    }

    /// Turns the literal on `operands` into the sum that it opens. `before` precedes its name.
    fn sum(&mut self, origin: Origin, before: Lexeme) -> Result<(), Error> {
        if before.token == Token::Minus {
            self.doubts.note(Doubt::MinusInSum, before.span());
        }
        let first = self.operands.since(origin)[0];
        let is_lone = self.lexer.token() != Token::Plus;
        let id = sums::read(self.dag, &mut self.lexer, self.source, &mut self.doubts, first)?;
        self.finish(origin, id);
        let span = origin.start as usize..self.lexer.previous.end as usize;
        match self
            .last_operator
            .filter(|_| matches!(self.pending.last(), Some((Pending::Chain(_), _))))
        {
            Some(Token::Plus) => {
                let message = "only literals can be added up in a sum".into();
                return Err(self.source.error(span, message, Some(hints::SUMS)));
            }
            Some(Token::Times) => self.doubts.note(Doubt::SumInAlgebra, span),
            Some(_) if is_lone && self.last_sum.is_none() => {
                self.doubts.note(Doubt::LoneComparison, span)
            }
            _ => self.last_sum = Some(span),
        }
        Ok(())
    }

    /// Reads the `)` of the group or call that is pending last.
    #[inline]
    fn close_parenthesis(&mut self) -> Result<Origin, Error> {
        let (pending, origin) = self.pending.pop().expect("a parenthesis is open");
        let end = self.lexer.advance().end;
        self.depth -= 1;
        if let Pending::Call(function) = pending {
            let operands = self.operands.since(origin);
            if let Some(arity) = function.arity().filter(|&arity| arity != operands.len()) {
                let message = format!("this call takes {arity} arguments, not {}", operands.len());
                return Err(self.source.error(origin.start as usize..end as usize, message, None));
            }
            let is_conjunction = function == Function::Plain(Kind::And) && !operands.is_empty();
            let id = function.apply(&mut self.dag.nodes, operands);
            if is_conjunction { self.operands.conjoin(origin, id) } else { self.finish(origin, id) }
        } else {
            self.operands.enclose(origin, end);
        }
        Ok(self.negate(origin))
    }

    /// Applies the primes after the last operand, and the negations that are pending before it.
    #[inline]
    fn negate(&mut self, mut origin: Origin) -> Origin {
        loop {
            if self.lexer.at_prime() {
                self.lexer.advance();
            } else if let Some(&(Pending::Not, outer)) = self.pending.last() {
                self.pending.pop();
                origin = outer;
            } else {
                return origin;
            }
            let id = self.dag.nodes.not(self.operands.since(origin)[0]);
            self.finish(origin, id);
        }
    }

    /// Reads `operator`, which follows the operand at `origin`.
    #[inline]
    fn extend_chain(&mut self, origin: Origin, operator: Operator) {
        let sign = self.lexer.advance();
        self.last_operator = Some(sign.token);
        if sign.token == Token::Plus {
            self.last_plus = Some(sign.start);
        }
        if self.lexer.token() == Token::Number && self.lexer.slice(sign) == "=>" {
            self.doubts.note(Doubt::ArrowToNumber, sign.span());
        }
        match self.pending.last() {
            Some(&(Pending::Chain(open), chain)) if open == operator => match operator {
                _ if self.operands.since(chain).len() > 2 => {}
                Operator::Iff => self.doubts.note(Doubt::IffChain, sign.span()),
                Operator::ImpliedBy => self.doubts.note(Doubt::ReversedChain, sign.span()),
                _ => {}
            },
            _ => self.pending.push((Pending::Chain(operator), origin)),
        }
    }

    /// Ends the pending chains that bind tighter than `next`, or all up to a parenthesis.
    #[inline]
    fn close_chains(
        &mut self,
        mut origin: Origin,
        next: Option<Operator>,
    ) -> Result<Origin, Error> {
        use Operator::{ImpliedBy, Implies};
        while let Some(&(Pending::Chain(operator), chain)) = self.pending.last() {
            if matches!((operator, next), (Implies, Some(ImpliedBy)) | (ImpliedBy, Some(Implies))) {
                let message = "`->` and `<-` in one chain need parentheses".into();
                let help = "write `(a -> b) <- c` or `a -> (b <- c)`";
                return Err(self.source.error(self.lexer.current.span(), message, Some(help)));
            }
            if Some(operator) <= next {
                break;
            }
            self.pending.pop();
            origin = chain;
            let (nodes, operands) = (&mut self.dag.nodes, self.operands.since(chain));
            let links = operands.iter().copied();
            let id = match operator {
                Operator::And => Some(nodes.apply(Kind::And, operands)),
                Operator::Or => Some(nodes.apply(Kind::Or, operands)),
                Operator::Xor => Some(nodes.apply(Kind::Xor, operands)),
                Operator::Iff => links.reduce(|left, right| nodes.apply(Kind::Iff, &[left, right])),
                Implies => {
                    links.rev().reduce(|right, left| nodes.apply(Kind::Implies, &[left, right]))
                }
                ImpliedBy => {
                    links.rev().reduce(|right, left| nodes.apply(Kind::Implies, &[right, left]))
                }
            };
            let id = id.expect("a chain has operands");
            if operator == Operator::And {
                self.operands.conjoin(origin, id)
            } else {
                self.finish(origin, id)
            }
        }
        Ok(origin)
    }

    /// Makes `id` the operand that reaches from `origin` to here.
    #[inline]
    fn finish(&mut self, origin: Origin, id: Id) {
        self.operands.replace(origin, id, self.lexer.previous.end);
    }

    fn no_operator(&self) -> Error {
        // A `(` that is never closed swallows the line ends after it, and is the true fault.
        if self.depth > 0
            && self.lexer.current.starts_line
            && !hints::closes(&self.lexer, self.depth)
        {
            return self.unclosed();
        }
        hints::no_operator(self.source, &self.lexer)
    }

    fn unclosed(&self) -> Error {
        let is_open = |pending| matches!(pending, Pending::Group | Pending::Call(_));
        let innermost = self.pending.iter().rfind(|&&(pending, _)| is_open(pending));
        let start = innermost.map_or(0, |(_, origin)| origin.start as usize);
        let open = start + self.source.text[start..].find('(').unwrap_or(0);
        self.source.error(open..open + 1, "this `(` is never closed".into(), None)
    }
}
