//! Every clause of the CNF and the proof, in one array. None is ever freed: the backward pass
//! brings deleted clauses back.

use tertium_cnf::Lit;

use crate::Error;

// A clause is these header words and then its literals' indices.
const SERIAL: usize = 0;
const LINK: usize = 1;
const FLAGS: usize = 2;
const CURSOR: usize = 3;
const LENGTH: usize = 4;
const HEADER: usize = 5;

const PRESENT: u32 = 1;
const CORE: u32 = 2;

/// Serial numbers stay below this, which leaves room in an `i32` for one more for each variable.
const SERIAL_LIMIT: usize = 1 << 30;

/// Where a clause starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Clause(u32);

impl Clause {
    pub(super) const NONE: Self = Self(u32::MAX);
}

#[derive(Default)]
pub(super) struct Clauses {
    words: Vec<u32>,
}

impl Clauses {
    pub(super) fn push(&mut self, serial: usize, literals: &[Lit]) -> Result<Clause, Error> {
        let start = self.words.len();
        if start + HEADER + literals.len() >= u32::MAX as usize || serial >= SERIAL_LIMIT {
            return Err(Error::TooLarge);
        }
        self.words.extend([serial as u32, Clause::NONE.0, 0, 2, literals.len() as u32]);
        self.words.extend(literals.iter().map(|lit| lit.index() as u32));
        Ok(Clause(start as u32))
    }

    pub(super) fn all(&self) -> impl Iterator<Item = Clause> {
        let at = |start: usize| (start < self.words.len()).then_some(Clause(start as u32));
        std::iter::successors(at(0), move |&clause| {
            at(clause.0 as usize + HEADER + self.codes(clause).len())
        })
    }

    /// The indices of its literals. The first two are watched.
    #[inline]
    pub(super) fn codes(&self, clause: Clause) -> &[u32] {
        &self.words[clause.0 as usize + HEADER..][..self.word(clause, LENGTH) as usize]
    }

    /// Where the last search for a watch ended, and the indices of its literals.
    #[inline]
    pub(super) fn cursor_and_codes(&mut self, clause: Clause) -> (&mut u32, &mut [u32]) {
        let (header, rest) = self.words[clause.0 as usize..].split_at_mut(HEADER);
        let length = header[LENGTH] as usize;
        (&mut header[CURSOR], &mut rest[..length])
    }

    #[inline]
    pub(super) fn literals(&self, clause: Clause) -> impl Iterator<Item = Lit> + Clone {
        self.codes(clause).iter().map(|&code| Lit::from_index(code as usize))
    }

    /// Its number from 1: first the CNF's clauses as LRAT numbers them, then the lemmas.
    pub(super) fn serial(&self, clause: Clause) -> i32 {
        self.word(clause, SERIAL) as i32
    }

    /// The next clause with the same hash.
    pub(super) fn link(&self, clause: Clause) -> Clause {
        Clause(self.word(clause, LINK))
    }

    pub(super) fn set_link(&mut self, clause: Clause, next: Clause) {
        self.words[clause.0 as usize + LINK] = next.0;
    }

    /// Whether it has been added and not deleted, at the current point of the proof.
    pub(super) fn is_present(&self, clause: Clause) -> bool {
        self.word(clause, FLAGS) & PRESENT != 0
    }

    pub(super) fn set_present(&mut self, clause: Clause, present: bool) {
        let flags = &mut self.words[clause.0 as usize + FLAGS];
        *flags = if present { *flags | PRESENT } else { *flags & !PRESENT };
    }

    /// Whether the refutation is known to need it.
    #[inline]
    pub(super) fn is_core(&self, clause: Clause) -> bool {
        self.word(clause, FLAGS) & CORE != 0
    }

    pub(super) fn set_core(&mut self, clause: Clause) {
        self.words[clause.0 as usize + FLAGS] |= CORE;
    }

    #[inline]
    fn word(&self, clause: Clause, field: usize) -> u32 {
        self.words[clause.0 as usize + field]
    }
}
