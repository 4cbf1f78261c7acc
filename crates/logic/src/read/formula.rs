//! The formula parser: operator precedence with its own stack, so depth costs only memory.

use std::ops::Range;

use tertium_cnf::Stop;

use super::calls::{self, Function, Opening};
use super::doubts::{Doubt, Doubts};
use super::lexer::{Lexeme, Lexer};
use super::notice::Source;
use super::sums::{self, Scout};
use super::token::Token;
use super::{Located, Parsed, Syntax, hints, literals};
use crate::dag::Id;
use crate::pace::Pace;
use crate::spelling::{is_invisible, normalize};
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

/// Where an operand starts: in the text, and on the parser's stacks.
#[derive(Clone, Copy)]
struct Origin {
    start: u32,
    line: u32,
    operands: u32,
    conjuncts: u32,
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
    /// The finished constraints, then the operands of each pending chain and call.
    operands: Vec<Id>,
    /// The conjuncts of each of `operands`, in order: itself, unless it is a conjunction.
    conjuncts: Vec<Located>,
    scout: Scout,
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
        operands: Vec::new(),
        conjuncts: Vec::new(),
        scout: Scout::default(),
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
    let Parser { dag, operands, conjuncts, mut doubts, mut pace, last_plus, .. } = parser;
    if operands.is_empty() {
        return Err(hints::empty(source));
    }
    if last_plus.is_some() {
        doubts.note_products(dag, source, &mut pace)?;
    }
    Ok(Parsed {
        root: dag.nodes.apply(Kind::And, &operands),
        owner: dag.owner,
        syntax: Syntax::Formula,
        constraints: conjuncts,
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
            let origin = Origin {
                start: first.start,
                line: first.line,
                operands: self.operands.len() as u32,
                conjuncts: self.conjuncts.len() as u32,
            };
            let before = self.lexer.previous;
            let pending = match first.token {
                Token::Not | Token::Minus => Pending::Not,
                Token::Open => Pending::Group,
                token if token.is_name() => {
                    self.lexer.advance();
                    if self.lexer.token() != Token::Open || self.lexer.current.starts_line {
                        return self.literal(origin, first, before);
                    }
                    Pending::Call(self.function(first)?)
                }
                Token::True | Token::False => return Ok(self.constant(origin)),
                Token::Number
                    if matches!(
                        self.lexer.slice(first).trim_end_matches(is_invisible),
                        "0" | "1"
                    ) =>
                {
                    return Ok(self.constant(origin));
                }
                _ => Pending::Call(self.keyword_function()?),
            };
            self.lexer.advance();
            self.depth += usize::from(pending != Pending::Not);
            self.pending.push((pending, origin));
            if matches!(pending, Pending::Call(_)) && self.open_arguments()? {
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
        let first = self.operands[origin.operands as usize];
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
            _ => self.last_sum = Some(span),
        }
        Ok(())
    }

    /// The function that `name` calls. The current token is the `(` after it.
    fn function(&self, name: Lexeme) -> Result<Function, Error> {
        let is_bare = matches!(name.token, Token::Name | Token::PastedName);
        match Function::named(&self.lexer.name(name)) {
            Some(function) if is_bare => Ok(function),
            None if is_bare && name.end == self.lexer.current.start => {
                let message = format!("unknown function `{}`", self.source.excerpt(name.span()));
                Err(self.source.error(name.span(), message, Some(calls::KNOWN)))
            }
            _ => Err(self.no_operator()),
        }
    }

    /// Moves to the `(` of a call such as `And(`, the only other thing that opens an operand.
    fn keyword_function(&mut self) -> Result<Function, Error> {
        let mut ahead = self.lexer.clone();
        let word = ahead.advance();
        let function = Function::named(&normalize(ahead.slice(word)));
        let function = function.filter(|_| ahead.token() == Token::Open);
        let function = function.ok_or_else(|| hints::no_operand(self.source, &self.lexer))?;
        self.lexer = ahead;
        Ok(function)
    }

    /// Reads the bound of the call just opened, if it has one. True if no operand follows.
    fn open_arguments(&mut self) -> Result<bool, Error> {
        const FORM: Option<&str> = Some("the number comes first: `atmost(2, a, b, c)`");
        if let Some((Pending::Call(function), _)) = self.pending.last_mut()
            && let Some(bound) = function.bound()
        {
            if self.lexer.token() != Token::Number {
                return Err(hints::expected(self.source, &self.lexer, "a whole number", FORM));
            }
            let number = self.lexer.advance();
            *bound = sums::whole_number(&self.lexer, number);
            if self.lexer.token() == Token::Comma {
                self.lexer.advance();
                return Ok(false);
            }
            if self.lexer.token() != Token::Close {
                return Err(hints::expected(self.source, &self.lexer, "a comma", FORM));
            }
        }
        Ok(self.lexer.token() == Token::Close)
    }

    /// Reads the `)` of the group or call that is pending last.
    #[inline]
    fn close_parenthesis(&mut self) -> Result<Origin, Error> {
        let (pending, origin) = self.pending.pop().expect("a parenthesis is open");
        let end = self.lexer.advance().end;
        self.depth -= 1;
        if let Pending::Call(function) = pending {
            let operands = &self.operands[origin.operands as usize..];
            if let Some(arity) = function.arity().filter(|&arity| arity != operands.len()) {
                let message = format!("this call takes {arity} arguments, not {}", operands.len());
                return Err(self.source.error(origin.start as usize..end as usize, message, None));
            }
            let is_conjunction = function == Function::Plain(Kind::And) && !operands.is_empty();
            let id = function.apply(&mut self.dag.nodes, operands);
            if is_conjunction { self.replace(origin, id) } else { self.finish(origin, id) }
        } else if let [only] = &mut self.conjuncts[origin.conjuncts as usize..] {
            (only.start, only.line, only.end) = (origin.start, origin.line, end);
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
            let id = self.dag.nodes.not(self.operands[origin.operands as usize]);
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
        match self.pending.last() {
            Some(&(Pending::Chain(open), chain)) if open == operator => match operator {
                _ if origin.operands > chain.operands + 1 => {}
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
            let (nodes, operands) =
                (&mut self.dag.nodes, &self.operands[chain.operands as usize..]);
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
                self.replace(origin, id)
            } else {
                self.finish(origin, id)
            }
        }
        Ok(origin)
    }

    /// Makes `id` the operand that reaches from `origin` to here, and its own only conjunct.
    #[inline]
    fn finish(&mut self, origin: Origin, id: Id) {
        self.replace(origin, id);
        self.conjuncts.truncate(origin.conjuncts as usize);
        let end = self.lexer.previous.end;
        self.conjuncts.push(Located { id, line: origin.line, start: origin.start, end });
    }

    /// Puts `id` in the place of the operands from `origin` on, and keeps their conjuncts.
    #[inline]
    fn replace(&mut self, origin: Origin, id: Id) {
        self.operands.truncate(origin.operands as usize);
        self.operands.push(id);
    }

    fn no_operator(&self) -> Error {
        // A `(` that is never closed swallows the line ends after it, and is the true fault.
        if self.depth > 0 && self.lexer.current.starts_line && !self.is_closed_later() {
            return self.unclosed();
        }
        hints::no_operator(self.source, &self.lexer)
    }

    fn is_closed_later(&self) -> bool {
        let (mut ahead, mut depth) = (self.lexer.clone(), self.depth);
        while depth > 0 {
            match ahead.advance().token {
                Token::Open => depth += 1,
                Token::Close => depth -= 1,
                Token::End | Token::Flawed(_) => return false,
                _ => {}
            }
        }
        true
    }

    fn unclosed(&self) -> Error {
        let is_open = |pending| matches!(pending, Pending::Group | Pending::Call(_));
        let innermost = self.pending.iter().rfind(|&&(pending, _)| is_open(pending));
        let start = innermost.map_or(0, |(_, origin)| origin.start as usize);
        let open = start + self.source.text[start..].find('(').unwrap_or(0);
        self.source.error(open..open + 1, "this `(` is never closed".into(), None)
    }
}
