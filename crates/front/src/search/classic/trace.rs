//! A trace as text.

use std::ops::Range;

use tertium_cnf::{Lit, Var};
use tertium_dpll::{Event, State};

use super::notation::Notation;
use crate::search::job::Job;

/// Unless it is shown in full, a clause set is abridged once it is this many characters long.
const WIDTH: usize = 96;
/// Deeper lines give their depth as a number, or a deep trace would be quadratic in size.
const DEEPEST_INDENT: usize = 24;

pub(super) struct Trace<'a> {
    notation: Notation<'a>,
    prefix: &'static str,
    /// The numbers of the assumptions as clauses. Learned clauses follow them.
    assumed: Range<usize>,
    learns: bool,
    /// The clause that conflict analysis has come to.
    resolvent: Vec<Lit>,
    /// The trail as of the last event, to show what a backtrack undoes.
    trail: Vec<Lit>,
}

impl<'a> Trace<'a> {
    pub(super) fn new(job: &Job<'a>, in_full: bool, learns: bool) -> Self {
        let width = if in_full { usize::MAX } else { WIDTH };
        Self {
            notation: Notation { names: job.names, width },
            prefix: if job.is_dimacs { "c " } else { "" },
            assumed: job.cnf.clause_count()..job.cnf.clause_count() + job.assumptions.len(),
            learns,
            resolvent: Vec::new(),
            trail: Vec::new(),
        }
    }

    /// The lines that tell of an event, each with its line end.
    pub(super) fn lines(&mut self, event: Event, state: &State) -> String {
        let notation = self.notation;
        let undone = self.trail.split_off(self.trail.len().min(state.trail().len()));
        self.trail.extend_from_slice(&state.trail()[self.trail.len()..]);

        let (heading, assigned) = match event {
            Event::Start => return self.start(state),
            Event::Unit { lit, clause } if self.assumed.contains(&clause) => {
                (format!("unit {}, assumed", notation.literal(lit)), Some(lit))
            }
            Event::Unit { lit, clause } => {
                let reason = self.clause(clause, state);
                (format!("unit {}, from {reason}", notation.literal(lit)), Some(lit))
            }
            Event::Pure(lit) => (format!("pure literal {}", notation.literal(lit)), Some(lit)),
            Event::Decision(lit) if self.learns => {
                let depth = state.depth();
                (format!("decision at depth {depth}: {}", notation.assignment(lit)), Some(lit))
            }
            Event::Decision(lit) => {
                (format!("decision, first branch: {}", notation.assignment(lit)), Some(lit))
            }
            Event::SecondBranch(lit) => {
                (format!("second branch: {}", notation.assignment(lit)), Some(lit))
            }
            Event::Conflict(clause) => {
                self.resolvent = state.clause(clause).to_vec();
                (format!("conflict: {} is empty", self.clause(clause, state)), None)
            }
            Event::Resolve { pivot, clause } => {
                let before = std::mem::replace(&mut self.resolvent, state.resolvent().to_vec());
                let [before, reason, after] = [&before, state.clause(clause), state.resolvent()]
                    .map(|literals| notation.whole_clause(literals));
                let var = notation.literal(pivot.var().positive());
                (format!("  resolve {before} with {reason} on {var}: {after}"), None)
            }
            Event::Learn(clause) => {
                (format!("learn {}", notation.whole_clause(state.clause(clause))), None)
            }
            Event::Backjump(depth) => {
                (format!("jump back to depth {depth}: undo {}", notation.literals(&undone)), None)
            }
            Event::Backtrack(_) => {
                (format!("backtrack: undo {}", notation.literals(&undone)), None)
            }
            Event::Satisfied => ("every clause is satisfied".to_owned(), None),
            Event::Refuted if self.learns => ("the empty clause is derived".to_owned(), None),
            Event::Refuted => ("no branch is left to try".to_owned(), None),
            _ => return String::new(),
        };
        let depth = match event {
            // A branch is announced at the depth that it leads from.
            Event::Decision(_) | Event::SecondBranch(_) => state.depth() - 1,
            Event::Refuted => 0,
            _ => state.depth(),
        };
        let mut text = self.line(depth, &heading);
        if let Some(lit) = assigned {
            let indent = if depth == state.depth() { "  " } else { "" };
            for step in self.simplification(lit, state, matches!(event, Event::Pure(_))) {
                text += &self.line(state.depth(), &format!("{indent}{step}"));
            }
        }
        text
    }

    fn clause(&self, clause: usize, state: &State) -> String {
        let kind = match clause {
            _ if self.assumed.contains(&clause) => "the assumption ",
            _ if clause >= self.assumed.end => "the learned ",
            _ => "",
        };
        format!("{kind}{}", self.notation.whole_clause(state.clause(clause)))
    }

    fn start(&self, state: &State) -> String {
        let mut text = self.line(0, &format!("clauses: {}", self.clause_set(state, None)));
        let helpers = self.notation.names.var_count()..state.var_count();
        if !helpers.is_empty() {
            let names =
                helpers.clone().map(|index| self.notation.literal(Var::new(index).positive()));
            let names = self.notation.list(names, helpers.len(), ", ");
            text += &self.line(0, &format!("helpers for subformulas (see `cnf --steps`): {names}"));
        }
        text
    }

    /// The clause set after each half of assigning `lit`. A pure literal has no second half.
    fn simplification(&self, lit: Lit, state: &State, is_pure: bool) -> Vec<String> {
        let deleted = format!("delete clauses with {}:", self.notation.literal(lit));
        let struck = format!("strike out {}:", self.notation.literal(!lit));
        let width = deleted.chars().count().min(WIDTH);
        let mut steps = vec![format!("{deleted} {}", self.clause_set(state, Some(!lit)))];
        if !is_pure && state.open_clause_count() > 0 {
            steps.push(format!("{struck:width$} {}", self.clause_set(state, None)));
        }
        steps
    }

    /// The open clauses, in which the false literal `kept` has not been struck out yet.
    fn clause_set(&self, state: &State, kept: Option<Lit>) -> String {
        if state.open_clause_count() == 0 {
            return "none left".to_owned();
        }
        let clauses = state.open_clauses().map(|clause| {
            let literals = state.clause(clause).iter().copied();
            let shown = literals.filter(|&lit| state.value(lit).is_none() || Some(lit) == kept);
            self.notation.clause(shown.clone(), shown.count())
        });
        self.notation.list(clauses, state.open_clause_count(), "")
    }

    fn line(&self, depth: usize, text: &str) -> String {
        let bars = "|  ".repeat(depth.min(DEEPEST_INDENT));
        let number = if depth > DEEPEST_INDENT { format!("[{depth}] ") } else { String::new() };
        format!("{}{bars}{number}{text}\n", self.prefix)
    }
}
