//! Gathers literals into clauses, and holds them against the header.

use tertium_cnf::{ClauseSink, Cnf, Lit, Var};

use super::grammar::Header;
use super::window::{LOOKAHEAD_BYTES, Window};
use super::{Metadata, Options};
use crate::diagnostic::Place;
use crate::digits::{self, TOKEN_BYTES};
use crate::{Error, Notice};

pub(super) struct Clauses<'a, S> {
    sink: &'a mut S,
    keeps_lines: bool,
    header: Option<(Header, Place)>,
    /// The literals since the last `0`.
    open: Vec<Lit>,
    open_is_cube: bool,
    clause_count: u64,
    literal_count: usize,
    /// The first token of a file with no header.
    first: Option<Place>,
    /// The first variable above the header's count.
    excess: Option<Place>,
    /// A lone `0` after the declared clauses: an empty clause only if more follows.
    stray_zero: Option<Place>,
    /// The last literal's offset and length, until the window slides; then its place.
    last_literal: Option<(usize, usize)>,
    last_place: Option<Place>,
    pub(super) metadata: Metadata,
}

impl<'a, S: ClauseSink> Clauses<'a, S> {
    pub(super) fn new(sink: &'a mut S, options: &Options) -> Self {
        Self {
            sink,
            keeps_lines: options.lines,
            header: None,
            open: Vec::new(),
            open_is_cube: false,
            clause_count: 0,
            literal_count: 0,
            first: None,
            excess: None,
            stray_zero: None,
            last_literal: None,
            last_place: None,
            metadata: Metadata::default(),
        }
    }

    pub(super) fn is_open(&self) -> bool {
        !self.open.is_empty() || self.open_is_cube
    }

    pub(super) fn set_header(&mut self, header: Header, place: Place) -> Result<(), Notice> {
        if let Some((_, earlier)) = &self.header {
            let message = format!("a second header; the first is on line {}", earlier.line);
            return Err(place.error(message).with_help("a file holds one problem"));
        }
        if self.first.is_some() {
            return Err(place.error("the header comes after a clause"));
        }
        match header {
            Header::Cnf { var_count, .. } if var_count > Var::LIMIT as u64 => {
                let message =
                    format!("the count of variables is above the limit of {}", Var::LIMIT);
                return Err(place.error(message));
            }
            Header::Cnf { clause_count, .. } if clause_count > Cnf::LITERAL_LIMIT as u64 => {
                let limit = Cnf::LITERAL_LIMIT;
                return Err(
                    place.error(format!("the count of clauses is above the limit of {limit}"))
                );
            }
            Header::Cnf { var_count, .. } => self.metadata.var_count = var_count as usize,
            Header::Incremental => self.metadata.cubes = Some(Vec::new()),
        }
        self.header = Some((header, place));
        Ok(())
    }

    /// Takes plain numbers for as long as nothing about them calls for a warning or an error.
    pub(super) fn take_plain(&mut self, window: &mut Window) {
        let text = window.rest();
        let has_cubes = self.metadata.cubes.as_ref().is_some_and(|cubes| !cubes.is_empty());
        let near_limit = self.literal_count + self.open.len() > Cnf::LITERAL_LIMIT - text.len();
        if has_cubes || near_limit || self.open_is_cube || self.stray_zero.is_some() {
            return;
        }
        let text = &text[..text.len().saturating_sub(LOOKAHEAD_BYTES - TOKEN_BYTES)];
        let known_vars = self.metadata.var_count as u32;
        let (mut at, mut last_literal) = (0, None);
        while let Some(bytes) = text[at..].first_chunk() {
            if bytes[0].is_ascii_whitespace() {
                at += 1;
                continue;
            }
            let Some(number) = digits::read(bytes) else { break };
            if number.magnitude == 0 {
                if self.open.is_empty() || number.negative {
                    break;
                }
                self.close_clause();
            } else {
                let starts_unrecorded = self.keeps_lines && self.open.is_empty();
                let is_first = self.clause_count == 0 && self.open.is_empty();
                if number.magnitude > known_vars || starts_unrecorded || is_first {
                    break;
                }
                self.open.push(Var::new(number.magnitude as usize - 1).lit(!number.negative));
                last_literal = Some((window.offset() + at, number.length));
            }
            at += number.length + 1;
        }
        self.last_literal = last_literal.or(self.last_literal);
        window.advance(at);
    }

    /// Takes the number that the window's next `length` bytes spell.
    pub(super) fn take_number(
        &mut self,
        negative: bool,
        magnitude: u64,
        length: usize,
        window: &mut Window,
    ) -> Result<(), Notice> {
        if !self.is_open() {
            self.start_clause(length, window)?;
        }
        if magnitude != 0 {
            let var = variable(magnitude).map_err(|message| window.here(length).error(message))?;
            self.push(var.lit(!negative), length, window)?;
        } else if negative {
            return Err(window.here(length).error("`-0` is not a literal"));
        } else if let (true, Some(cubes)) = (self.open_is_cube, &mut self.metadata.cubes) {
            cubes.push(std::mem::take(&mut self.open));
            self.open_is_cube = false;
        } else if self.open.is_empty() && self.declared_clauses() == Some(self.clause_count) {
            self.stray_zero = Some(window.here(length));
        } else {
            self.close_clause();
        }
        Ok(())
    }

    /// Takes the `a` that the window is at.
    pub(super) fn start_cube(&mut self, window: &mut Window) -> Result<(), Notice> {
        if self.metadata.cubes.is_none() {
            let notice = window.here(1).error("a quantifier line, as in QDIMACS, is not supported");
            return Err(notice.with_help("if it is an iCNF cube, the header must be `p inccnf`"));
        }
        if self.is_open() {
            return Err(window.here(1).error("the `0` is missing before this cube"));
        }
        self.open_is_cube = true;
        self.last_literal = Some((window.offset(), 1));
        Ok(())
    }

    /// Call before the window slides, so that a missing `0` can still be shown where it belongs.
    pub(super) fn remember_place(&mut self, window: &mut Window) {
        if let (Some((offset, length)), true) = (self.last_literal.take(), self.is_open()) {
            self.last_place = Some(window.place(offset, length));
        }
    }

    pub(super) fn finish(mut self, end: Place) -> Result<Metadata, Error> {
        if self.is_open() {
            let place = self.last_place.take().unwrap_or_else(|| end.clone());
            self.close_unterminated(place)?;
        }
        let Self { clause_count, mut metadata, .. } = self;
        let var_count = metadata.var_count;
        if let Some(place) = self.stray_zero {
            metadata.lines.truncate(clause_count as usize);
            let notice = place.warning("a lone `0` after the last clause is ignored");
            metadata
                .warnings
                .push(notice.with_help("count it in the header if it is an empty clause"));
        }
        match (self.header, self.first) {
            (None, None) => {
                return Err(end.error("the input is empty: no header and no clause").into());
            }
            (None, Some(first)) => {
                let message = format!("no header; read as `p cnf {var_count} {clause_count}`");
                metadata.warnings.push(first.warning(message));
            }
            (Some((Header::Cnf { var_count: vars, clause_count: clauses }, place)), _) => {
                if clauses != clause_count {
                    metadata.warnings.push(place.warning(format!(
                        "the header's count of clauses is {clauses}, but the file has {clause_count}"
                    )));
                }
                metadata.warnings.extend(self.excess.map(|place| {
                    place.warning(format!(
                        "the header's count of variables is {vars}, but they go up to {var_count}"
                    ))
                }));
            }
            (Some((Header::Incremental, _)), _) => {}
        }
        Ok(metadata)
    }

    fn declared_clauses(&self) -> Option<u64> {
        match self.header {
            Some((Header::Cnf { clause_count, .. }, _)) => Some(clause_count),
            _ => None,
        }
    }

    fn start_clause(&mut self, length: usize, window: &mut Window) -> Result<(), Notice> {
        if self.metadata.cubes.as_ref().is_some_and(|cubes| !cubes.is_empty()) {
            let notice = window.here(length).error("a clause after a cube is not supported");
            return Err(notice.with_help("put every clause before the first `a` line"));
        }
        if self.header.is_none() && self.first.is_none() {
            self.first = Some(window.here(length));
        }
        if self.stray_zero.take().is_some() {
            self.close_clause();
        }
        if self.keeps_lines {
            self.metadata.lines.push(window.line());
        }
        Ok(())
    }

    fn push(&mut self, lit: Lit, length: usize, window: &mut Window) -> Result<(), Notice> {
        if self.literal_count + self.open.len() == Cnf::LITERAL_LIMIT {
            let message = format!("more literals than the limit of {}", Cnf::LITERAL_LIMIT);
            return Err(window.here(length).error(message));
        }
        if lit.var().index() >= self.metadata.var_count {
            self.metadata.var_count = lit.var().index() + 1;
            self.excess.get_or_insert_with(|| window.here(length));
        }
        self.open.push(lit);
        self.last_literal = Some((window.offset(), length));
        Ok(())
    }

    #[inline]
    fn close_clause(&mut self) {
        self.sink.add_clause(&self.open);
        self.clause_count += 1;
        self.literal_count += self.open.len();
        self.open.clear();
    }

    fn close_unterminated(&mut self, place: Place) -> Result<(), Notice> {
        let what = if self.open_is_cube { "cube" } else { "clause" };
        let message = format!("the `0` that ends the last {what} is missing");
        if self.declared_clauses() == Some(self.clause_count + 1) {
            self.metadata.warnings.push(place.warning(message));
            self.close_clause();
            return Ok(());
        }
        let help = match self.clause_count {
            0 => "every clause ends in `0`; a line end alone does not end one",
            _ => "the file may have been cut off",
        };
        Err(place.error(message).with_help(help))
    }
}

/// The variable that DIMACS writes as `number`, which is not 0.
pub(super) fn variable(number: u64) -> Result<Var, String> {
    if number > Var::LIMIT as u64 {
        return Err(format!("this variable is above the limit of {}", Var::LIMIT));
    }
    Ok(Var::new(number as usize - 1))
}
