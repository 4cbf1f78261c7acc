//! The LRAT checker: forward, with no search, holding only the clauses that are present.

use rustc_hash::FxHashMap;
use tertium_cnf::{Cnf, Lit, Stop};

use crate::error::poll;
use crate::numbering::Numbering;
use crate::read::{Reader, Step};
use crate::tally::Tally;
use crate::{Error, Reason};

/// The stop signal is polled once in this many clauses of the CNF.
const POLL_INTERVAL: u64 = 1024;

pub(crate) fn check(cnf: &Cnf, reader: &mut Reader, stop: &Stop) -> Result<Tally, Error> {
    let mut checker = Checker {
        numbering: Numbering::new(cnf),
        clauses: Clauses::default(),
        occurrences: None,
        assignment: Assignment::default(),
        tally: Tally::default(),
    };
    for (id, clause) in (1..).zip(cnf.clauses()) {
        if clause.is_empty() {
            return Ok(checker.tally);
        }
        if id % POLL_INTERVAL == 0 {
            poll(stop)?;
        }
        let clause = checker.import(clause);
        checker.insert(id, clause);
    }
    let mut step = Step::default();
    while reader.read(&mut step)? {
        if step.deletes {
            for id in &step.hints {
                checker.clauses.remove(&id.unsigned_abs());
            }
            continue;
        }
        let rat_before = checker.tally.rat;
        if let Err(reason) = checker.add(&step) {
            return Err(reader.reject(reader.position(), Some(step.clause), reason));
        }
        if step.clause.is_empty() {
            return Ok(checker.tally);
        }
        // The reader polls by bytes, but a short RAT step can visit many clauses.
        if checker.tally.rat > rat_before {
            poll(stop)?;
        }
    }
    Err(reader.reject(reader.position(), None, Reason::Unfinished))
}

type Clauses = FxHashMap<u64, Box<[Lit]>>;

struct Checker {
    numbering: Numbering,
    clauses: Clauses,
    /// Lists every present clause under each of its literals, and maybe some deleted ones.
    /// Built at the first RAT step.
    occurrences: Option<FxHashMap<Lit, Vec<u64>>>,
    assignment: Assignment,
    tally: Tally,
}

impl Checker {
    fn import(&mut self, clause: &[Lit]) -> Box<[Lit]> {
        let clause = clause.iter().map(|&lit| self.numbering.inner(lit)).collect();
        self.assignment.holds.resize(self.numbering.lit_count(), false);
        clause
    }

    fn insert(&mut self, id: u64, clause: Box<[Lit]>) {
        if let Some(occurrences) = &mut self.occurrences {
            clause.iter().for_each(|&lit| occurrences.entry(lit).or_default().push(id));
        }
        self.clauses.insert(id, clause);
    }

    fn add(&mut self, step: &Step) -> Result<(), Reason> {
        if self.clauses.contains_key(&step.id) {
            return Err(Reason::NumberInUse(step.id));
        }
        let clause = self.import(&step.clause);
        let shared = step.hints.iter().take_while(|&&hint| hint > 0).count();
        let (shared, groups) = step.hints.split_at(shared);
        self.assignment.undo_to(0);
        if !self.assignment.refutes(clause.iter().copied(), shared, &self.clauses)? {
            self.check_rat(*clause.first().ok_or(Reason::NotImplied)?, groups)?;
            self.tally.rat += 1;
        }
        self.tally.checked += 1;
        self.insert(step.id, clause);
        Ok(())
    }

    /// Every present clause with `!pivot` must lead to a conflict, by the hints that follow its
    /// negated number. One that needs no hints may be left out.
    fn check_rat(&mut self, pivot: Lit, groups: &[i64]) -> Result<(), Reason> {
        let Self { numbering, clauses, occurrences, assignment, .. } = self;
        let groups: FxHashMap<u64, &[i64]> = groups
            .chunk_by(|_, &next| next > 0)
            .map(|group| (group[0].unsigned_abs(), &group[1..]))
            .collect();
        let occurrences = occurrences.get_or_insert_with(|| index(clauses));
        let candidates = occurrences.entry(!pivot).or_default();
        candidates.retain(|id| clauses.get(id).is_some_and(|clause| clause.contains(&!pivot)));
        let shared = assignment.trail.len();
        for id in candidates.iter() {
            let rest = clauses[id].iter().copied().filter(|&lit| lit != !pivot);
            if !assignment.refutes(rest, groups.get(id).copied().unwrap_or_default(), clauses)? {
                let candidate = clauses[id].iter().map(|&lit| numbering.outer(lit));
                return Err(Reason::NotRat(candidate.collect()));
            }
            assignment.undo_to(shared);
        }
        Ok(())
    }
}

fn index(clauses: &Clauses) -> FxHashMap<Lit, Vec<u64>> {
    let mut occurrences: FxHashMap<Lit, Vec<u64>> = FxHashMap::default();
    for (&id, clause) in clauses {
        clause.iter().for_each(|&lit| occurrences.entry(lit).or_default().push(id));
    }
    occurrences
}

#[derive(Default)]
struct Assignment {
    /// By literal. Never set for both literals of a variable.
    holds: Vec<bool>,
    trail: Vec<Lit>,
}

impl Assignment {
    fn set(&mut self, lit: Lit) {
        if !std::mem::replace(&mut self.holds[lit.index()], true) {
            self.trail.push(lit);
        }
    }

    fn undo_to(&mut self, length: usize) {
        self.trail.drain(length..).for_each(|lit| self.holds[lit.index()] = false);
    }

    /// Makes `literals` false, follows `hints`, and says whether that ends in a conflict.
    fn refutes(
        &mut self,
        literals: impl Iterator<Item = Lit>,
        hints: &[i64],
        clauses: &Clauses,
    ) -> Result<bool, Reason> {
        for lit in literals {
            if self.holds[lit.index()] {
                return Ok(true);
            }
            self.set(!lit);
        }
        for id in hints.iter().map(|hint| hint.unsigned_abs()) {
            let clause = clauses.get(&id).ok_or(Reason::UnknownHint(id))?;
            let mut open = clause.iter().filter(|&&lit| !self.holds[(!lit).index()]);
            let Some(&unit) = open.next() else { return Ok(true) };
            if open.any(|&other| other != unit) {
                return Err(Reason::HintNotUnit(id));
            }
            self.set(unit);
        }
        Ok(false)
    }
}
