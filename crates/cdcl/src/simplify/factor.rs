//! Bounded variable addition (Manthey, Heule and Biere, 2012): the clauses `l | C`, for each of m
//! literals l and each of n remainders C, become `l | x` and `!x | C` with a fresh x. That is
//! m + n clauses for m * n, and turns a pairwise at-most-one into something near linear.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use tertium_cnf::Lit;

use super::effort::Patience;
use crate::store::{ClauseRef, Store, Table, Watch, lits};

const LONGEST_CLAUSE: usize = 5;
const FREE_PASSES: u64 = 10;
const TICKS_PER_SAVED_CLAUSE: u64 = 1500;

/// A clause less one literal, sorted.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Remainder {
    lits: [Lit; LONGEST_CLAUSE - 1],
    len: u32,
}

impl Remainder {
    fn of(rest: impl Iterator<Item = Lit>) -> Self {
        let mut lits = [Lit::from_index(0); LONGEST_CLAUSE - 1];
        let len = lits.iter_mut().zip(rest).map(|(slot, lit)| *slot = lit).count();
        lits[..len].sort_unstable();
        Self { lits, len: len as u32 }
    }
}

impl std::ops::Deref for Remainder {
    type Target = [Lit];

    fn deref(&self) -> &[Lit] {
        &self.lits[..self.len as usize]
    }
}

/// A clause that is the first literal's clause number `remainder`, with `lit` in that one's place.
#[derive(Clone, Copy)]
struct Match {
    lit: Lit,
    remainder: u32,
    stored: Option<ClauseRef>,
}

/// At the root. `least_saving` exceeds the clauses that an elimination may add, so that the two do
/// not undo each other at once. Returns whether it saved enough to keep its share.
pub(super) fn factor(store: &mut Store, least_saving: usize, deadline: u64) -> bool {
    store.tidy();
    store.list_occurrences();
    let mut factoring = Factoring { least_saving, ..Factoring::default() };
    let frequent = lits(store.var_count()).map(|lit| (occurrences(store, lit), Reverse(lit)));
    let mut schedule: BinaryHeap<_> = frequent.filter(|&(count, _)| count > 2).collect();
    let patience = Patience::new(store, deadline, FREE_PASSES, TICKS_PER_SAVED_CLAUSE);
    while let Some((count, Reverse(lit))) =
        schedule.pop().filter(|_| !store.is_over(patience.deadline(factoring.saved)))
    {
        if occurrences(store, lit) < count {
            schedule.push((occurrences(store, lit), Reverse(lit)));
        } else if store.is_open(lit.var())
            && let Some(fresh) = factoring.try_literal(store, lit, deadline)
        {
            schedule
                .extend([lit, fresh, !fresh].map(|lit| (occurrences(store, lit), Reverse(lit))));
        }
    }
    store.tidy();
    factoring.saved * 2000 > store.size()
}

fn occurrences(store: &Store, lit: Lit) -> usize {
    store.watches.binaries(lit).len() + store.watches.long(lit).len()
}

fn saving(factors: usize, remainders: usize) -> usize {
    (factors * remainders).saturating_sub(factors + remainders)
}

#[derive(Default)]
struct Factoring {
    least_saving: usize,
    saved: u64,
    /// The first literal's clauses without it.
    remainders: Vec<(Remainder, Option<ClauseRef>)>,
    /// The matches of the remainders that all chosen literals share.
    matches: Vec<Match>,
    counts: Table<Lit, u32>,
    /// For each literal, the last remainder that it matched, plus 1: repeated clauses count once.
    stamps: Table<Lit, u32>,
}

impl Factoring {
    fn try_literal(&mut self, store: &mut Store, first: Lit, deadline: u64) -> Option<Lit> {
        self.counts.grow(store.var_count(), 0);
        self.stamps.grow(store.var_count(), 0);
        self.find_matches(store, first, deadline);
        let mut factors = vec![first];
        let mut shared = self.remainders.len();
        let mut is_shared = vec![true; shared];
        loop {
            store.spend(self.matches.len() / 2);
            let open = || self.matches.iter().filter(|found| !factors.contains(&found.lit));
            open().for_each(|found| self.counts[found.lit] += 1);
            let best =
                open().map(|found| (self.counts[found.lit] as usize, Reverse(found.lit))).max();
            self.matches.iter().for_each(|found| self.counts[found.lit] = 0);
            let is_better = |&(count, _): &(usize, _)| {
                saving(factors.len() + 1, count) > saving(factors.len(), shared)
            };
            let Some((count, Reverse(next))) = best.filter(is_better) else { break };
            factors.push(next);
            shared = count;
            is_shared.fill(false);
            let of_next = self.matches.iter().filter(|found| found.lit == next);
            of_next.for_each(|found| is_shared[found.remainder as usize] = true);
            self.matches.retain(|found| is_shared[found.remainder as usize]);
        }
        if saving(factors.len(), shared) < self.least_saving {
            return None;
        }
        let fresh = store.fresh_var()?.positive();
        self.saved += saving(factors.len(), shared) as u64;
        self.matches.retain(|found| factors.contains(&found.lit));
        self.replace(store, fresh, &factors, &is_shared);
        Some(fresh)
    }

    fn find_matches(&mut self, store: &mut Store, first: Lit, deadline: u64) {
        let Store { watches, arena, .. } = store;
        watches.retain_long(first, |watch| !arena.header(watch.clause).is_garbage());
        self.remainders.clear();
        self.matches.clear();
        self.remainders.extend(
            watches.binaries(first).iter().map(|&other| (Remainder::of([other].into_iter()), None)),
        );
        for clause in watches.long(first).iter().map(|watch| watch.clause) {
            if arena.lits(clause).len() <= LONGEST_CLAUSE {
                let rest = arena.lits(clause).iter().copied().filter(|&lit| lit != first);
                self.remainders.push((Remainder::of(rest), Some(clause)));
            }
        }
        self.remainders.sort_unstable();
        self.remainders.dedup_by(|later, earlier| later.0 == earlier.0);
        store.spend(8 * self.remainders.len());
        for (remainder, (rest, _)) in (0u32..).zip(&self.remainders) {
            if store.is_over(deadline) {
                break;
            }
            let mut note = |lit: Lit, stored| {
                if lit.var() != first.var()
                    && std::mem::replace(&mut self.stamps[lit], remainder + 1) <= remainder
                {
                    self.matches.push(Match { lit, remainder, stored });
                }
            };
            if let [other] = rest[..] {
                store.watches.binaries(other).iter().for_each(|&lit| note(lit, None));
                store.spend(1 + store.watches.binaries(other).len() / 2);
                continue;
            }
            let lists = rest.iter().map(|&lit| store.watches.long(lit));
            let shortest = lists.min_by_key(|list| list.len()).unwrap_or_default();
            let signature = Watch::signature(rest);
            for clause in shortest
                .iter()
                .filter(|watch| watch.may_contain(signature))
                .map(|watch| watch.clause)
            {
                store.counters.ticks += 1;
                let lits = store.arena.lits(clause);
                if lits.len() == rest.len() + 1 && !store.arena.header(clause).is_garbage() {
                    let mut extra = lits.iter().filter(|lit| !rest.contains(lit));
                    if let (Some(&lit), None) = (extra.next(), extra.next()) {
                        note(lit, Some(clause));
                    }
                }
            }
            store.spend(rest.len() + shortest.len() / 4);
        }
        self.matches.iter().for_each(|found| self.stamps[found.lit] = 0);
    }

    /// The first clauses are RAT on `fresh` because it is nowhere yet, and the others on its
    /// negation because their resolvents are the old clauses.
    fn replace(&self, store: &mut Store, fresh: Lit, factors: &[Lit], is_shared: &[bool]) {
        store.counters.added_variables += 1;
        factors.iter().for_each(|&lit| _ = store.derive(&[fresh, lit], None));
        let shared = (0u32..).zip(&self.remainders).filter(|&(index, _)| is_shared[index as usize]);
        for (_, (rest, _)) in shared.clone() {
            store.derive(&[&[!fresh], &rest[..]].concat(), None);
        }
        let own =
            shared.map(|(remainder, &(_, stored))| Match { lit: factors[0], remainder, stored });
        for Match { lit, remainder, stored } in own.chain(self.matches.iter().copied()) {
            match stored {
                Some(clause) => store.delete(clause),
                None => store.delete_binary(lit, self.remainders[remainder as usize].0[0]),
            }
        }
    }
}
