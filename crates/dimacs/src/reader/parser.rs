//! The loop over tokens, and everything that is not a clause: header, comments and the `%` end.

use std::io::Read;

use tertium_cnf::{ClauseSink, Var};

use super::clauses::{Clauses, variable};
use super::grammar::{self, Annotation, Token, measure};
use super::window::{Window, printable};
use super::{Metadata, Options};
use crate::diagnostic::Place;
use crate::{Error, Notice, name};

pub(super) struct Parser<'a, S> {
    window: Window<'a>,
    clauses: Clauses<'a, S>,
    keeps_names: bool,
    /// The highest projected variable, which may come before the header.
    highest_projected: Option<(Var, Place)>,
}

impl<'a, S: ClauseSink> Parser<'a, S> {
    pub(super) fn new(source: &'a mut dyn Read, sink: &'a mut S, options: &'a Options) -> Self {
        Self {
            window: Window::new(source, options),
            clauses: Clauses::new(sink, options),
            keeps_names: options.names,
            highest_projected: None,
        }
    }

    pub(super) fn run(mut self) -> Result<Metadata, Error> {
        loop {
            self.clauses.take_plain(&mut self.window);
            if self.window.is_low() {
                self.clauses.remember_place(&mut self.window);
                self.window.fill()?;
            } else if self.window.rest().is_empty() {
                return self.finish();
            } else if let Some((length, _)) = measure(self.window.rest(), grammar::spaces) {
                self.window.advance(length);
            } else {
                self.token()?;
            }
        }
    }

    fn token(&mut self) -> Result<(), Error> {
        let Some((length, token)) = measure(self.window.rest(), grammar::token) else {
            return Err(self.unexpected().into());
        };
        match token {
            Token::Number { negative, magnitude } => {
                self.clauses.take_number(negative, magnitude, length, &mut self.window)?;
            }
            Token::Cube => self.clauses.start_cube(&mut self.window)?,
            Token::Header => return Ok(self.header()?),
            Token::Comment => return self.comment(),
            Token::End if self.window.is_at_line_start() => return self.skip_to_end(),
            Token::End => return Err(self.unexpected().into()),
            Token::Foreign(what) => {
                return Err(self
                    .window
                    .here(length)
                    .error(format!("{what}, is not supported"))
                    .into());
            }
        }
        self.window.advance(length);
        Ok(())
    }

    fn next_word(&self) -> &[u8] {
        measure(self.window.rest(), grammar::word).map_or(&[], |(_, word)| word)
    }

    fn unexpected(&mut self) -> Notice {
        let word = self.next_word();
        let (length, shown) = (word.len(), printable(word));
        if word.strip_prefix(b"-").unwrap_or(word).iter().all(u8::is_ascii_digit) && length > 1 {
            return self.window.here(length).error(format!("`{shown}...` is above the limit"));
        }
        let notice = self.window.here(length).error(format!("`{shown}` is not a literal"));
        notice.with_help("a clause is whole numbers with spaces between them and `0` at the end")
    }

    fn header(&mut self) -> Result<(), Notice> {
        let rest = self.window.rest();
        let Some((length, header)) = measure(rest, grammar::header) else {
            let (length, format) = measure(rest, grammar::format_name).unwrap_or((1, b"cnf"));
            let message = match printable(format).to_lowercase().as_str() {
                "cnf" => "the header needs two whole numbers".to_owned(),
                "wcnf" => "the wcnf format (weighted MaxSAT) is not supported".to_owned(),
                other => format!("the `p {other}` format is not supported"),
            };
            let help = "a header reads `p cnf VARIABLES CLAUSES`, or `p inccnf`";
            return Err(self.window.here(length).error(message).with_help(help));
        };
        if let Some((surplus, _)) = measure(&rest[length..], grammar::surplus_count) {
            return Err(self
                .window
                .here(length + surplus)
                .error("the header has a number too many"));
        }
        self.clauses.set_header(header, self.window.here(length))?;
        self.window.advance(length);
        Ok(())
    }

    fn comment(&mut self) -> Result<(), Error> {
        // Amid a clause, `1 cat 0` is likelier a slip than a comment.
        if self.clauses.is_open() && self.next_word().len() > 1 && !self.window.is_at_line_start() {
            return Err(self.unexpected().into());
        }
        self.clauses.remember_place(&mut self.window);
        match measure(self.window.rest(), grammar::annotation) {
            Some((length, Annotation::Projection)) => {
                self.window.advance(length);
                self.projection()
            }
            Some((length, Annotation::Name(number @ 1..))) if self.keeps_names => {
                self.window.advance(length);
                self.name(number)
            }
            _ => self.window.finish_line(|_| {}),
        }
    }

    fn name(&mut self, number: u64) -> Result<(), Error> {
        let mut bytes = Vec::new();
        self.window.finish_line(|piece| bytes.extend_from_slice(piece))?;
        let spelling = String::from_utf8_lossy(&bytes);
        if let (Ok(var), false) = (variable(number), spelling.trim().is_empty()) {
            self.clauses.metadata.names.push((var, name::interpret(&spelling).into_owned()));
        }
        Ok(())
    }

    /// Reads variables up to `0` or the line's end. With any other word the line is just prose.
    fn projection(&mut self) -> Result<(), Error> {
        let mut vars = Vec::new();
        let mut highest = self.highest_projected.clone();
        loop {
            self.window.fill()?;
            let rest = self.window.rest();
            if let Some((length, _)) = measure(rest, grammar::blanks) {
                self.window.advance(length);
                continue;
            }
            match measure(rest, grammar::natural) {
                Some((_, 0)) => break,
                Some((length, number)) => {
                    let var =
                        variable(number).map_err(|why| self.window.here(length).error(why))?;
                    if highest.as_ref().is_none_or(|&(known, _)| var > known) {
                        highest = Some((var, self.window.here(length)));
                    }
                    vars.push(var);
                    self.window.advance(length);
                }
                None if measure(rest, grammar::line_end).is_some() => break,
                None => return self.skip_false_projection(),
            }
        }
        self.highest_projected = highest;
        self.clauses.metadata.projection.get_or_insert_default().append(&mut vars);
        self.window.finish_line(|_| {})
    }

    fn skip_false_projection(&mut self) -> Result<(), Error> {
        // Every other warning comes at the end, so this keeps the first of its kind.
        if self.clauses.metadata.warnings.is_empty() {
            let place = self.window.here(self.next_word().len());
            let message = "this is not a variable, so the line is a comment and no projection";
            self.clauses.metadata.warnings.push(place.warning(message));
        }
        self.window.finish_line(|_| {})
    }

    /// Drains what follows `%`, so that a damaged archive or a lost clause does not go unnoticed.
    fn skip_to_end(&mut self) -> Result<(), Error> {
        self.clauses.remember_place(&mut self.window);
        let place = self.window.here(1);
        self.window.finish_line(|_| {})?;
        let mut drops_literals = false;
        while let rest @ [_, ..] = self.window.rest() {
            drops_literals |= rest.iter().any(|byte| matches!(byte, b'1'..=b'9'));
            self.window.advance(rest.len());
            self.window.fill()?;
        }
        if drops_literals {
            let notice = place.warning("`%` ends the file, so what follows it is ignored");
            self.clauses.metadata.warnings.push(notice.with_help("a comment starts with `c`"));
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Metadata, Error> {
        self.clauses.remember_place(&mut self.window);
        let mut metadata = self.clauses.finish(self.window.here(0))?;
        let var_count = metadata.var_count;
        if let Some((var, place)) = self.highest_projected.filter(|(v, _)| v.index() >= var_count) {
            let message = format!("variable {var} is projected, but there are only {var_count}");
            metadata.warnings.push(place.warning(message));
            metadata.var_count = var.index() + 1;
        }
        if let Some(projection) = &mut metadata.projection {
            projection.sort_unstable();
            projection.dedup();
        }
        metadata.names.retain(|(var, _)| var.index() < metadata.var_count);
        metadata.names.sort_by_key(|&(var, _)| var);
        metadata.names.dedup_by_key(|&mut (var, _)| var);
        Ok(metadata)
    }
}
