//! Checking one lemma, and marking what the check relied on.
//!
//! A literal that the present clauses force is treated as a unit clause of its own, derived at the
//! step that forced it. A check only notes that it needs the unit; [`Justifier::retract`] marks the
//! unit's reason when the backward pass reaches that step.

use tertium_cnf::{Lit, Stop, Var};

use super::clauses::Clause;
use super::formula::Formula;
use super::trace::Trace;
use super::trail::TRUE;
use crate::Error;
use crate::error::poll;
use crate::tally::Tally;

/// Why a lemma failed.
pub(super) enum Flaw {
    NotImplied,
    NotRat(Clause),
}

pub(super) struct Justifier {
    /// By variable: whether the core relies on its forced value.
    needed: Vec<bool>,
    /// By variable: whether it is in `visited`.
    seen: Vec<bool>,
    visited: Vec<Var>,
    /// The clauses of the current conflict, last used first.
    chain: Vec<Clause>,
    /// The serial number of the unit clause of variable 0; the others follow.
    first_unit: i32,
    pub trace: Option<Trace>,
    pub tally: Tally,
}

impl Justifier {
    pub(super) fn new(var_count: usize, last_serial: usize, trace: Option<Trace>) -> Self {
        Self {
            needed: vec![false; var_count],
            seen: vec![false; var_count],
            visited: Vec::new(),
            chain: Vec::new(),
            first_unit: last_serial as i32 + 1,
            trace,
            tally: Tally::default(),
        }
    }

    /// Derives the empty clause from one whose literals are all forced to be false.
    pub(super) fn conclude(&mut self, formula: &mut Formula, conflict: Clause) {
        self.resolve_units(formula, conflict, None);
    }

    /// Undoes the forced literals from position `length` on, deriving those that are needed.
    pub(super) fn retract(&mut self, formula: &mut Formula, length: usize) {
        for position in (length..formula.trail.len()).rev() {
            let lit = formula.trail.literals()[position];
            if std::mem::take(&mut self.needed[lit.var().index()]) {
                let reason = formula.trail.reason(lit.var());
                if formula.clauses.codes(reason).len() == 1 {
                    formula.mark(reason);
                } else {
                    self.resolve_units(formula, reason, Some(lit));
                }
            }
        }
        formula.trail.truncate(length);
    }

    /// Checks a lemma that is not present. `literals` has its pivot first.
    ///
    /// RAT looks at core clauses only. The others can be deleted before this step, since no later
    /// step needs them; and this check cannot use one, since the negated pivot satisfies it.
    pub(super) fn check(
        &mut self,
        formula: &mut Formula,
        lemma: Clause,
        literals: &[Lit],
        stop: &Stop,
    ) -> Result<Option<Flaw>, Error> {
        if !self.is_implied(formula, literals) {
            // A forced literal is a unit clause, whose resolvent is the lemma that has just failed.
            let Some(&pivot) = literals.first().filter(|&&lit| formula.trail.value(lit) == 0)
            else {
                return Ok(Some(Flaw::NotImplied));
            };
            let mut resolvent = literals.to_vec();
            for candidate in formula.core_clauses_with(!pivot) {
                poll(stop)?;
                resolvent.truncate(literals.len());
                resolvent.extend(formula.clauses.literals(candidate).filter(|&lit| lit != !pivot));
                self.hint(-formula.clauses.serial(candidate));
                if !self.is_implied(formula, &resolvent) {
                    return Ok(Some(Flaw::NotRat(candidate)));
                }
            }
            self.tally.rat += 1;
        }
        self.tally.checked += 1;
        if let Some(trace) = &mut self.trace {
            trace.finish_step(formula.clauses.serial(lemma), literals);
        }
        Ok(None)
    }

    /// Whether making `literals` false leads to a conflict by unit propagation.
    fn is_implied(&mut self, formula: &mut Formula, literals: &[Lit]) -> bool {
        let forced = formula.trail.len();
        let mut satisfied = None;
        for &lit in literals {
            self.visit(lit.var());
            match formula.trail.value(lit) {
                0 => formula.trail.assign(!lit, Clause::NONE),
                TRUE => satisfied = Some(lit),
                _ => {}
            }
        }
        let implied = match satisfied {
            // A tautology needs no hints. A true literal is forced unless the clause is one.
            Some(lit) if literals.contains(&!lit) => true,
            Some(lit) => {
                self.use_unit(formula, lit.var());
                true
            }
            None => formula
                .propagate(forced)
                .map(|clause| self.explain(formula, clause, forced))
                .is_some(),
        };
        self.visited.drain(..).for_each(|var| self.seen[var.index()] = false);
        formula.trail.truncate(forced);
        implied
    }

    /// Marks the clauses and units behind a conflict. The assumptions are already `seen`.
    fn explain(&mut self, formula: &mut Formula, conflict: Clause, forced: usize) {
        let (mut clause, mut position, mut unexplained) = (conflict, formula.trail.len(), 0);
        loop {
            self.chain.push(clause);
            for var in formula.clauses.literals(clause).map(Lit::var) {
                if !self.visit(var) {
                    continue;
                }
                if formula.trail.position(var) < forced {
                    self.use_unit(formula, var);
                } else {
                    unexplained += 1;
                }
            }
            if unexplained == 0 {
                break;
            }
            unexplained -= 1;
            let earlier = &formula.trail.literals()[..position];
            let found = earlier.iter().rposition(|lit| self.seen[lit.var().index()]);
            position = found.expect("an unexplained literal is on the trail");
            clause = formula.trail.reason(earlier[position].var());
        }
        while let Some(clause) = self.chain.pop() {
            formula.mark(clause);
            self.hint(formula.clauses.serial(clause));
        }
    }

    /// Derives `unit`, or the empty clause, from a clause whose other literals are forced false.
    fn resolve_units(&mut self, formula: &mut Formula, clause: Clause, unit: Option<Lit>) {
        formula.mark(clause);
        for lit in formula.clauses.literals(clause).filter(|&lit| Some(lit) != unit) {
            self.use_unit(formula, lit.var());
        }
        self.hint(formula.clauses.serial(clause));
        let serial = unit.map_or(0, |lit| self.unit_serial(formula, lit.var()));
        if let Some(trace) = &mut self.trace {
            trace.finish_step(serial, unit.as_slice());
        }
    }

    #[inline]
    fn use_unit(&mut self, formula: &Formula, var: Var) {
        self.needed[var.index()] = true;
        if self.trace.is_some() {
            self.hint(self.unit_serial(formula, var));
        }
    }

    fn unit_serial(&self, formula: &Formula, var: Var) -> i32 {
        let reason = formula.trail.reason(var);
        match formula.clauses.codes(reason) {
            [_] => formula.clauses.serial(reason),
            _ => self.first_unit + var.index() as i32,
        }
    }

    #[inline]
    fn hint(&mut self, serial: i32) {
        if let Some(trace) = &mut self.trace {
            trace.hint(serial);
        }
    }

    /// Marks a variable as seen; true if it was not.
    #[inline]
    fn visit(&mut self, var: Var) -> bool {
        let first = !std::mem::replace(&mut self.seen[var.index()], true);
        if first {
            self.visited.push(var);
        }
        first
    }
}
