//! Unit propagation under decisions that the caller makes and undoes.
//!
//! The engines choose their own decisions and rewrite their clauses. Counting and enumerating
//! need to do both themselves, so they share this small propagator.

mod extend;
mod learn;

use tertium_cnf::{Lit, Var};

pub(crate) use extend::Extender;
pub(crate) use learn::Learner;

/// A clause's position, in the order of adding.
pub(crate) type ClauseId = u32;

/// The reason of a decision.
const NO_REASON: ClauseId = ClauseId::MAX;

struct Clause {
    /// The first two are watched.
    literals: Box<[Lit]>,
    /// Where the last search for a watch ended, which keeps wide clauses linear.
    cursor: u32,
}

/// How a variable came to be assigned.
#[derive(Clone, Copy)]
struct Cause {
    reason: ClauseId,
    level: u32,
}

#[derive(Clone, Copy)]
struct Watch {
    /// Another literal of the clause; while it is true, the clause needs no look.
    blocker: Lit,
    clause: ClauseId,
}

/// Clauses with two watched literals each, and a trail of assignments in levels.
pub(crate) struct Propagator {
    clauses: Vec<Clause>,
    /// By literal: its binary clauses, and the longer ones that watch it.
    pairs: Vec<Vec<Watch>>,
    watches: Vec<Vec<Watch>>,
    suspended: ClauseId,
    /// By literal: 1 if true, -1 if false, 0 if unassigned.
    values: Vec<i8>,
    causes: Vec<Cause>,
    trail: Vec<Lit>,
    level_starts: Vec<usize>,
    propagated: usize,
    contradictory: bool,
    ticks: u64,
}

impl Propagator {
    /// Takes clauses in which no variable repeats, and propagates their units.
    pub(crate) fn new<C: AsRef<[Lit]>>(
        var_count: usize,
        clauses: impl IntoIterator<Item = C>,
    ) -> Self {
        let mut propagator = Self {
            clauses: Vec::new(),
            pairs: vec![Vec::new(); 2 * var_count],
            suspended: NO_REASON,
            watches: vec![Vec::new(); 2 * var_count],
            values: vec![0; 2 * var_count],
            causes: vec![Cause { reason: NO_REASON, level: 0 }; var_count],
            trail: Vec::new(),
            level_starts: Vec::new(),
            propagated: 0,
            contradictory: false,
            ticks: 0,
        };
        for clause in clauses {
            let id = propagator.attach(clause.as_ref());
            match *clause.as_ref() {
                [] => propagator.contradictory = true,
                [unit] if propagator.is_false(unit) => propagator.contradictory = true,
                [unit] if !propagator.is_true(unit) => propagator.assign(unit, id),
                _ => {}
            }
        }
        propagator.contradictory |= propagator.propagate().is_some();
        propagator
    }

    /// Whether the clauses clash with no decision made.
    pub(crate) fn is_contradictory(&self) -> bool {
        self.contradictory
    }

    #[inline]
    pub(crate) fn is_true(&self, lit: Lit) -> bool {
        self.values[lit.index()] > 0
    }

    #[inline]
    pub(crate) fn is_false(&self, lit: Lit) -> bool {
        self.values[lit.index()] < 0
    }

    #[inline]
    pub(crate) fn is_assigned(&self, var: Var) -> bool {
        self.values[var.positive().index()] != 0
    }

    #[inline]
    pub(crate) fn value(&self, var: Var) -> Option<bool> {
        self.is_assigned(var).then(|| self.is_true(var.positive()))
    }

    /// By literal: 1 if true, -1 if false, 0 if unassigned.
    pub(crate) fn values(&self) -> &[i8] {
        &self.values
    }

    /// How many decisions stand.
    pub(crate) fn level(&self) -> usize {
        self.level_starts.len()
    }

    /// The true literals, oldest first.
    pub(crate) fn trail(&self) -> &[Lit] {
        &self.trail
    }

    /// The decisions, oldest first.
    pub(crate) fn decisions(&self) -> impl Iterator<Item = Lit> {
        self.level_starts.iter().map(|&start| self.trail[start])
    }

    /// The work done so far.
    pub(crate) fn ticks(&self) -> u64 {
        self.ticks
    }

    /// Keeps one clause, or none, from forcing and from clashing.
    pub(crate) fn suspend(&mut self, clause: Option<ClauseId>) {
        self.suspended = clause.unwrap_or(NO_REASON);
    }

    /// Adds a clause and watches its first two literals, which should be the last to turn false.
    pub(crate) fn attach(&mut self, literals: &[Lit]) -> ClauseId {
        let clause = self.clauses.len() as ClauseId;
        self.clauses.push(Clause { literals: literals.into(), cursor: 0 });
        if let [first, second, ref others @ ..] = *literals {
            let lists = if others.is_empty() { &mut self.pairs } else { &mut self.watches };
            lists[first.index()].push(Watch { blocker: second, clause });
            lists[second.index()].push(Watch { blocker: first, clause });
        }
        clause
    }

    /// Takes a clause out for good.
    pub(crate) fn detach(&mut self, clause: ClauseId) {
        let literals = &self.clauses[clause as usize].literals;
        let lists = if literals.len() == 2 { &mut self.pairs } else { &mut self.watches };
        for lit in literals.iter().take(2) {
            self.ticks += lists[lit.index()].len() as u64 / 8;
            lists[lit.index()].retain(|watch| watch.clause != clause);
        }
    }

    /// Opens a level in which the unassigned `lit` is true.
    pub(crate) fn decide(&mut self, lit: Lit) {
        self.open_level();
        self.assign(lit, NO_REASON);
    }

    /// Opens a level with no decision. It must be undone before [`Propagator::decisions`].
    fn open_level(&mut self) {
        self.level_starts.push(self.trail.len());
    }

    /// Undoes all but the first `level` decisions.
    pub(crate) fn backtrack(&mut self, level: usize) {
        let Some(&start) = self.level_starts.get(level) else { return };
        for lit in self.trail.drain(start..) {
            self.values[lit.index()] = 0;
            self.values[(!lit).index()] = 0;
        }
        self.level_starts.truncate(level);
        self.propagated = start;
    }

    /// Assigns all that is forced. Returns a clause that became false, if one did.
    pub(crate) fn propagate(&mut self) -> Option<ClauseId> {
        while let Some(&lit) = self.trail.get(self.propagated) {
            self.propagated += 1;
            let conflict = self.follow_pairs(!lit).or_else(|| self.follow_watches(!lit));
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    /// Looks at the binary clauses of a literal that has turned false.
    #[inline]
    fn follow_pairs(&mut self, falsified: Lit) -> Option<ClauseId> {
        let (pairs, level) = (&self.pairs[falsified.index()], self.level_starts.len() as u32);
        self.ticks += 1 + pairs.len() as u64 / 2;
        for &Watch { blocker: other, clause } in pairs {
            let value = self.values[other.index()];
            if value > 0 || clause == self.suspended {
                continue;
            }
            if value < 0 {
                return Some(clause);
            }
            (self.values[other.index()], self.values[(!other).index()]) = (1, -1);
            self.causes[other.var().index()] = Cause { reason: clause, level };
            self.trail.push(other);
        }
        None
    }

    /// Looks at the longer clauses that watch a literal that has turned false.
    #[inline]
    fn follow_watches(&mut self, falsified: Lit) -> Option<ClauseId> {
        let mut watches = std::mem::take(&mut self.watches[falsified.index()]);
        self.ticks += watches.len() as u64;
        let (mut kept, mut conflict) = (0, None);
        for position in 0..watches.len() {
            let mut watch = watches[position];
            if self.is_true(watch.blocker) || self.visit(&mut watch, falsified) {
                watches[kept] = watch;
                kept += 1;
                if self.is_false(watch.blocker) && watch.clause != self.suspended {
                    conflict = Some(watch.clause);
                    watches.copy_within(position + 1.., kept);
                    kept += watches.len() - position - 1;
                    break;
                }
            }
        }
        watches.truncate(kept);
        self.watches[falsified.index()] = watches;
        conflict
    }

    /// Moves the watch of a clause and returns false, or lets the clause force its other watched
    /// literal if that is unassigned. The watch then has that literal as its blocker.
    #[inline(always)]
    fn visit(&mut self, watch: &mut Watch, falsified: Lit) -> bool {
        let Clause { literals, cursor } = &mut self.clauses[watch.clause as usize];
        let [first, second, others @ ..] = &mut literals[..] else { return true };
        let other = Lit::from_index(first.index() ^ second.index() ^ falsified.index());
        watch.blocker = other;
        let value = self.values[other.index()];
        if value > 0 {
            return true;
        }
        let is_free = |lit: &Lit| self.values[lit.index()] >= 0;
        let (front, back) = others.split_at(*cursor as usize);
        let behind = back.iter().position(is_free).map(|position| front.len() + position);
        if let Some(position) = behind.or_else(|| front.iter().position(is_free)) {
            let replacement = std::mem::replace(&mut others[position], falsified);
            (*first, *second, *cursor) = (other, replacement, position as u32);
            self.watches[replacement.index()].push(*watch);
            return false;
        }
        if value == 0 && watch.clause != self.suspended {
            self.assign(other, watch.clause);
        }
        true
    }

    #[inline]
    fn assign(&mut self, lit: Lit, reason: ClauseId) {
        debug_assert!(!self.is_assigned(lit.var()));
        self.values[lit.index()] = 1;
        self.values[(!lit).index()] = -1;
        self.causes[lit.var().index()] = Cause { reason, level: self.level_starts.len() as u32 };
        self.trail.push(lit);
    }

    /// The literals of a clause, in no fixed order.
    pub(crate) fn literals(&self, clause: ClauseId) -> &[Lit] {
        &self.clauses[clause as usize].literals
    }

    /// The clause that forced an assigned variable; `None` for a decision.
    pub(crate) fn reason(&self, var: Var) -> Option<ClauseId> {
        Some(self.causes[var.index()].reason).filter(|&reason| reason != NO_REASON)
    }

    /// How many decisions stood when a variable was assigned.
    pub(crate) fn level_of(&self, var: Var) -> usize {
        self.causes[var.index()].level as usize
    }
}
