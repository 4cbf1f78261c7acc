//! Subsumption, and strengthening by self-subsuming resolution.
//!
//! Clauses are taken shortest first, and checked against the binary clauses and those taken
//! before. Each is then listed under just one of its literals, the rarest: a clause that subsumes
//! another, or does with one literal flipped, has all of its variables in the other (Zhang, 2005).

use tertium_cnf::{Lit, Var};

use crate::store::{ClauseRef, Store, Table};

const LONGEST_CLAUSE: usize = 100;
/// Binary clauses of a literal that has more than this many are not searched.
const MOST_BINARIES: usize = 200;

#[derive(Clone, Copy, Default)]
struct Entry {
    /// A bit for each variable, modulo 32.
    signature: u32,
    clause: ClauseRef,
}

enum Finding {
    Subsumed,
    /// The clause holds without this literal.
    Needless(Lit),
}

/// On a clean, detached store: checks the irredundant clauses that have two variables with a new
/// clause. Units may be left on the trail.
pub(super) fn subsume(store: &mut Store, deadline: u64) {
    let mut candidates = Vec::new();
    let mut counts = Table::<Var, u32>::new(store.var_count(), 0);
    for clause in store.arena.irredundant() {
        let lits = store.arena.lits(clause);
        let touched = lits.iter().filter(|lit| store.flags[lit.var()].gained_clause).count();
        if touched >= 2 && lits.len() <= LONGEST_CLAUSE {
            candidates.push((lits.len() as u32, clause));
            lits.iter().for_each(|lit| counts[lit.var()] += 1);
        }
    }
    candidates.sort_unstable();
    store.spend(2 * candidates.len() + store.arena.word_count() / 4);
    store.flags.0.iter_mut().for_each(|flags| flags.gained_clause = false);
    let mut subsumer = Subsumer::new(store, &candidates, &counts);
    let mut waiting = candidates.into_iter().map(|(_, clause)| clause);
    while let Some(clause) = (!store.is_over(deadline)).then(|| waiting.next()).flatten() {
        subsumer.check(store, clause, &counts);
    }
    for clause in waiting {
        store.arena.lits(clause).iter().for_each(|lit| store.flags[lit.var()].gained_clause = true);
    }
}

struct Subsumer {
    /// Each variable's part of `entries`: its start, the end so far, and its limit.
    lists: Table<Var, [u32; 3]>,
    entries: Vec<Entry>,
    present: Table<Lit, bool>,
    lits: Vec<Lit>,
}

fn rarest(lits: &[Lit], counts: &Table<Var, u32>) -> Var {
    lits.iter().map(|lit| lit.var()).min_by_key(|&var| (counts[var], var)).unwrap_or(Var::new(0))
}

fn signature(lits: &[Lit]) -> u32 {
    lits.iter().fold(0, |bits, lit| bits | 1 << (lit.var().index() % 32))
}

impl Subsumer {
    fn new(store: &Store, candidates: &[(u32, ClauseRef)], counts: &Table<Var, u32>) -> Self {
        let mut lists = Table::<Var, [u32; 3]>::new(store.var_count(), [0; 3]);
        candidates
            .iter()
            .for_each(|&(_, clause)| lists[rarest(store.arena.lits(clause), counts)][2] += 1);
        let mut start = 0;
        for list in &mut lists.0 {
            *list = [start, start, start + list[2]];
            start = list[2];
        }
        let present = Table::new(store.var_count(), false);
        Self { lists, entries: vec![Entry::default(); candidates.len()], present, lits: Vec::new() }
    }

    fn check(&mut self, store: &mut Store, clause: ClauseRef, counts: &Table<Var, u32>) {
        self.lits.clear();
        self.lits.extend_from_slice(store.arena.lits(clause));
        self.lits.iter().for_each(|&lit| self.present[lit] = true);
        let mut is_subsumed = false;
        while self.lits.len() > 1 && !is_subsumed {
            match self.find(store) {
                Some(Finding::Subsumed) => is_subsumed = true,
                Some(Finding::Needless(needless)) => {
                    self.present[needless] = false;
                    self.lits.retain(|&lit| lit != needless);
                }
                None => break,
            }
        }
        self.lits.iter().for_each(|&lit| self.present[lit] = false);
        if is_subsumed {
            store.counters.subsumed_clauses += 1;
            return store.delete(clause);
        }
        if self.lits.len() < store.arena.lits(clause).len() {
            store.counters.strengthened_clauses += 1;
            store.replace(clause, &self.lits);
        }
        let [_, end, limit] = &mut self.lists[rarest(&self.lits, counts)];
        if self.lits.len() > 2 && end < limit {
            self.entries[*end as usize] = Entry { signature: signature(&self.lits), clause };
            *end += 1;
        }
    }

    fn find(&self, store: &mut Store) -> Option<Finding> {
        let absent = !signature(&self.lits);
        for &lit in &self.lits {
            let binaries = store.watches.binaries(lit);
            let [start, end, _] = self.lists[lit.var()];
            store.counters.ticks += 2 + u64::from(end - start) / 8;
            if binaries.len() <= MOST_BINARIES {
                store.counters.ticks += binaries.len() as u64 / 8;
                for &other in binaries {
                    if self.present[other] {
                        return Some(Finding::Subsumed);
                    } else if self.present[!other] {
                        return Some(Finding::Needless(!other));
                    }
                }
            }
            for entry in &self.entries[start as usize..end as usize] {
                if entry.signature & absent == 0 {
                    store.counters.ticks += 1;
                    let mut missing =
                        store.arena.lits(entry.clause).iter().filter(|&&l| !self.present[l]);
                    match missing.next() {
                        None => return Some(Finding::Subsumed),
                        Some(&flipped) if self.present[!flipped] && missing.next().is_none() => {
                            return Some(Finding::Needless(!flipped));
                        }
                        Some(_) => {}
                    }
                }
            }
        }
        None
    }
}
