//! Learning clauses from conflicts, for a search that backtracks one level at a time.

use std::cmp::Reverse;

use tertium_cnf::{Lit, Var};

use super::{ClauseId, NO_REASON, Propagator};

/// How many learned clauses are held before the worse half goes. Unit tests reach it often.
const LEARNED_LIMIT: usize = if cfg!(test) { 4 } else { 5000 };
/// A clause that has been of no use for this many conflicts ranks as one of twice its length.
const GRACE: u64 = 1500;
/// Activities are halved after this many conflicts.
const DECAY_INTERVAL: u64 = 256;

/// Derives first-UIP clauses, and keeps a bounded number of them in a [`Propagator`].
pub(crate) struct Learner {
    /// Clauses from this one on are learned.
    first_learned: usize,
    limit: usize,
    /// For each learned clause, the last conflict that it took part in.
    last_uses: Vec<u64>,
    latest: Option<ClauseId>,
    seen: Vec<bool>,
    activities: Vec<f32>,
    conflicts: u64,
}

impl Learner {
    pub(crate) fn new(propagator: &Propagator) -> Self {
        let var_count = propagator.causes.len();
        Self {
            first_learned: propagator.clauses.len(),
            limit: LEARNED_LIMIT,
            last_uses: Vec::new(),
            latest: None,
            seen: vec![false; var_count],
            activities: vec![0.0; var_count],
            conflicts: 0,
        }
    }

    /// How often a variable took part in recent conflicts.
    pub(crate) fn activity(&self, var: Var) -> f32 {
        self.activities[var.index()]
    }

    /// Adds a clause that explains a conflict at the current level, which the caller then undoes.
    /// Returns the lowest level at which the clause forces a literal.
    pub(crate) fn learn(&mut self, propagator: &mut Propagator, conflict: ClauseId) -> usize {
        let clause = self.analyze(propagator, conflict);
        if propagator.clauses.len() - self.first_learned >= self.limit {
            self.reduce(propagator);
        }
        self.latest = Some(propagator.attach(&clause));
        self.last_uses.push(self.conflicts);
        self.conflicts += 1;
        if self.conflicts.is_multiple_of(DECAY_INTERVAL) {
            self.activities.iter_mut().for_each(|activity| *activity /= 2.0);
        }
        clause.get(1).map_or(0, |lit| propagator.level_of(lit.var()))
    }

    /// Lets the latest clause force its literal. Its watches do not, since they were set after
    /// its other literals had turned false.
    pub(crate) fn assert_latest(&self, propagator: &mut Propagator) {
        let Some(latest) = self.latest else { return };
        let mut open = propagator.literals(latest).iter().filter(|&&lit| !propagator.is_false(lit));
        if let (Some(&lit), None) = (open.next(), open.next())
            && !propagator.is_true(lit)
        {
            propagator.assign(lit, latest);
        }
    }

    /// Resolves until one literal of the current level is left. Higher levels come first.
    fn analyze(&mut self, propagator: &Propagator, conflict: ClauseId) -> Vec<Lit> {
        let (mut clause, mut marked) = (Vec::new(), Vec::new());
        let mut trail = propagator.trail.iter().rev();
        let (mut reason, mut open) = (conflict, 0);
        let last = loop {
            if let Some(index) = (reason as usize).checked_sub(self.first_learned) {
                self.last_uses[index] = self.conflicts;
            }
            for &lit in propagator.literals(reason) {
                let (index, level) = (lit.var().index(), propagator.level_of(lit.var()));
                if level > 0 && !std::mem::replace(&mut self.seen[index], true) {
                    marked.push(index);
                    self.activities[index] += 1.0;
                    if level == propagator.level() {
                        open += 1;
                    } else {
                        clause.push(lit);
                    }
                }
            }
            let next = *trail
                .find(|lit| self.seen[lit.var().index()])
                .expect("a conflict has a literal of the current level");
            open -= 1;
            if open == 0 {
                break next;
            }
            reason = propagator.causes[next.var().index()].reason;
        };
        let is_covered =
            |lit: &Lit| self.seen[lit.var().index()] || propagator.level_of(lit.var()) == 0;
        clause.retain(|lit| {
            let reason = propagator.reason(lit.var());
            !reason.is_some_and(|reason| propagator.literals(reason).iter().all(is_covered))
        });
        for index in marked {
            self.seen[index] = false;
        }
        clause.push(!last);
        clause.sort_unstable_by_key(|lit| Reverse(propagator.level_of(lit.var())));
        clause
    }

    /// Drops the longer and less used half of the learned clauses, but for those that are reasons.
    fn reduce(&mut self, propagator: &mut Propagator) {
        let first = self.first_learned;
        let learned = propagator.clauses.split_off(first);
        let mut ranking: Vec<usize> = (0..learned.len()).rev().collect();
        let idleness = |index: usize| GRACE + self.conflicts - self.last_uses[index];
        ranking.sort_by_key(|&index| learned[index].literals.len() as u64 * idleness(index));
        let mut kept = vec![false; learned.len()];
        for &index in &ranking[..learned.len() / 2] {
            kept[index] = true;
        }
        let offset = |id: ClauseId| (id as usize).checked_sub(first).filter(|_| id != NO_REASON);
        for lit in &propagator.trail {
            if let Some(index) = offset(propagator.causes[lit.var().index()].reason) {
                kept[index] = true;
            }
        }

        let mut stays = kept.iter();
        self.last_uses.retain(|_| stays.next() == Some(&true));
        let mut new_ids = vec![NO_REASON; learned.len()];
        for (index, clause) in learned.into_iter().enumerate().filter(|&(index, _)| kept[index]) {
            new_ids[index] = propagator.clauses.len() as ClauseId;
            propagator.clauses.push(clause);
        }
        let renumber = |id: ClauseId| offset(id).map_or(id, |index| new_ids[index]);
        for lit in &propagator.trail {
            let reason = &mut propagator.causes[lit.var().index()].reason;
            *reason = renumber(*reason);
        }
        for watches in propagator.watches.iter_mut().chain(&mut propagator.pairs) {
            watches.retain_mut(|watch| {
                watch.clause = renumber(watch.clause);
                watch.clause != NO_REASON
            });
        }
        self.limit = propagator.clauses.len() - first + LEARNED_LIMIT / 2;
    }
}
