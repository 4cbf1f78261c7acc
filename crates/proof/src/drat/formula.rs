//! The clauses that are present at one point of the proof, and unit propagation over them.
//!
//! Core clauses have their own watch lists and propagate first, so that a check brings as few new
//! clauses into the core as it can.
//!
//! Invariant: if a watched literal is false, the clause has a true literal that is undone no
//! earlier, for as long as the clause is present. The backward pass undoes whole steps in reverse
//! order, so a deleted clause comes back with the watches that it had.

use tertium_cnf::Lit;

use super::clauses::{Clause, Clauses};
use super::trail::{FALSE, TRUE, Trail};

/// Set in a watch's blocker if the clause has no other literals.
const BINARY: u32 = 1 << 31;

#[derive(Clone, Copy)]
struct Watch {
    /// The index of another literal of the clause. While that is true, the clause is not visited.
    blocker: u32,
    clause: Clause,
}

/// How the scan of one watch list ended.
enum Scan {
    Done,
    /// A literal was assigned, and the scan resumes at this index.
    Paused(usize),
    Conflict(Clause),
}

#[derive(Default)]
pub(super) struct Formula {
    pub clauses: Clauses,
    pub trail: Trail,
    /// By literal: the other clauses that watch it, and the core clauses that do.
    watches: [Vec<Vec<Watch>>; 2],
    /// By literal: the core clauses that hold it, present or not. Built at the first RAT check.
    occurrences: Option<Vec<Vec<Clause>>>,
}

impl Formula {
    pub(super) fn grow(&mut self, lit_count: usize) {
        if lit_count > self.trail.values().len() {
            self.trail.grow(lit_count);
            self.watches.iter_mut().for_each(|lists| lists.resize_with(lit_count, Vec::new));
        }
    }

    /// Makes a new clause present and propagates. Returns a clause that has become false, if any.
    pub(super) fn add(&mut self, clause: Clause) -> Option<Clause> {
        let (_, codes) = self.clauses.cursor_and_codes(clause);
        let mut open = 0;
        for index in 0..codes.len() {
            if open < 2 && self.trail.values()[codes[index] as usize] != FALSE {
                codes.swap(open, index);
                open += 1;
            }
        }
        self.attach(clause);
        let first = self.clauses.literals(clause).next();
        match (open, first) {
            (0, _) => Some(clause),
            (1, Some(unit)) if self.trail.value(unit) != TRUE => {
                self.trail.assign(unit, clause);
                self.propagate(self.trail.len() - 1)
            }
            _ => None,
        }
    }

    pub(super) fn attach(&mut self, clause: Clause) {
        self.clauses.set_present(clause, true);
        if let [first, second, ref rest @ ..] = *self.clauses.codes(clause) {
            let tag = if rest.is_empty() { BINARY } else { 0 };
            let lists = &mut self.watches[usize::from(self.clauses.is_core(clause))];
            lists[first as usize].push(Watch { blocker: second | tag, clause });
            lists[second as usize].push(Watch { blocker: first | tag, clause });
        }
    }

    pub(super) fn detach(&mut self, clause: Clause) {
        self.clauses.set_present(clause, false);
        if let [first, second, ..] = *self.clauses.codes(clause) {
            let lists = &mut self.watches[usize::from(self.clauses.is_core(clause))];
            for code in [first, second] {
                let list = &mut lists[code as usize];
                let index = list.iter().rposition(|watch| watch.clause == clause);
                list.swap_remove(index.expect("a present clause is watched"));
            }
        }
    }

    /// Brings a clause into the core.
    #[inline]
    pub(super) fn mark(&mut self, clause: Clause) {
        if self.clauses.is_core(clause) {
            return;
        }
        if self.clauses.is_present(clause) {
            self.detach(clause);
            self.clauses.set_core(clause);
            self.attach(clause);
        } else {
            self.clauses.set_core(clause);
        }
        if let Some(occurrences) = &mut self.occurrences {
            self.clauses.literals(clause).for_each(|lit| occurrences[lit.index()].push(clause));
        }
    }

    /// The present core clauses that hold `lit`. The formula must have stopped growing.
    pub(super) fn core_clauses_with(&mut self, lit: Lit) -> Vec<Clause> {
        let clauses = &self.clauses;
        let occurrences = self.occurrences.get_or_insert_with(|| {
            let mut lists = vec![Vec::new(); self.trail.values().len()];
            for clause in clauses.all().filter(|&clause| clauses.is_core(clause)) {
                clauses.literals(clause).for_each(|lit| lists[lit.index()].push(clause));
            }
            lists
        });
        let holding = occurrences[lit.index()].iter().copied();
        holding.filter(|&clause| clauses.is_present(clause)).collect()
    }

    /// Propagates the trail from position `start`. Returns a clause that has become false, if any.
    pub(super) fn propagate(&mut self, start: usize) -> Option<Clause> {
        let (mut core_head, mut other_head, mut resume) = (start, start, 0);
        loop {
            while let Some(&lit) = self.trail.literals().get(core_head) {
                if let Scan::Conflict(clause) = self.scan::<true>(!lit, 0) {
                    return Some(clause);
                }
                core_head += 1;
            }
            let &lit = self.trail.literals().get(other_head)?;
            match self.scan::<false>(!lit, resume) {
                Scan::Done => (other_head, resume) = (other_head + 1, 0),
                Scan::Paused(index) => resume = index,
                Scan::Conflict(clause) => return Some(clause),
            }
        }
    }

    /// Visits the clauses that watch a literal that has become false. Outside the core it pauses
    /// after each assignment.
    #[inline]
    fn scan<const CORE: bool>(&mut self, falsified: Lit, mut index: usize) -> Scan {
        let Self { clauses, trail, watches, .. } = self;
        let lists = &mut watches[usize::from(CORE)][..];
        if index >= lists[falsified.index()].len() {
            return Scan::Done;
        }
        let mut list = std::mem::take(&mut lists[falsified.index()]);
        let mut outcome = Scan::Done;
        while let Some(&Watch { blocker, clause }) = list.get(index) {
            let values = trail.values();
            let mut other = blocker & !BINARY;
            if values[other as usize] == TRUE {
                index += 1;
                continue;
            }
            if blocker & BINARY == 0 {
                let (cursor, codes) = clauses.cursor_and_codes(clause);
                other = codes[0] ^ codes[1] ^ falsified.index() as u32;
                if values[other as usize] == TRUE {
                    list[index].blocker = other;
                    index += 1;
                    continue;
                }
                if let Some(found) = find_open(codes, *cursor as usize, values) {
                    *cursor = found as u32;
                    let open = codes[found];
                    if values[open as usize] == TRUE {
                        list[index].blocker = open;
                        index += 1;
                    } else {
                        (codes[0], codes[1], codes[found]) =
                            (other, open, falsified.index() as u32);
                        lists[open as usize].push(Watch { blocker: other, clause });
                        list.swap_remove(index);
                    }
                    continue;
                }
            }
            if values[other as usize] == FALSE {
                outcome = Scan::Conflict(clause);
                break;
            }
            trail.assign(Lit::from_index(other as usize), clause);
            index += 1;
            if !CORE {
                outcome = Scan::Paused(index);
                break;
            }
        }
        lists[falsified.index()] = list;
        outcome
    }
}

/// The position of an unwatched literal that is not false, searching round from `cursor`.
#[inline]
fn find_open(codes: &[u32], cursor: usize, values: &[i8]) -> Option<usize> {
    let is_open = |&code: &u32| values[code as usize] != FALSE;
    let after = codes[cursor..].iter().position(is_open).map(|offset| cursor + offset);
    after.or_else(|| codes[2..cursor].iter().position(is_open).map(|offset| 2 + offset))
}
