//! Unit propagation under decisions that the caller makes and undoes.
//!
//! The engines choose their own decisions and rewrite their clauses. Counting and enumerating
//! need to do both themselves, so they share this small propagator.

mod learn;

use tertium_cnf::{Lit, Var};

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
    enabled: bool,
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
    watches: Vec<Vec<Watch>>,
    /// By literal: 1 if true, -1 if false, 0 if unassigned.
    values: Vec<i8>,
    reasons: Vec<ClauseId>,
    levels: Vec<u32>,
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
            watches: vec![Vec::new(); 2 * var_count],
            values: vec![0; 2 * var_count],
            reasons: vec![NO_REASON; var_count],
            levels: vec![0; var_count],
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

    /// A disabled clause neither forces nor clashes.
    pub(crate) fn set_enabled(&mut self, clause: ClauseId, enabled: bool) {
        self.clauses[clause as usize].enabled = enabled;
    }

    /// Adds a clause and watches its first two literals, which should be the last to turn false.
    pub(crate) fn attach(&mut self, literals: &[Lit]) -> ClauseId {
        let clause = self.clauses.len() as ClauseId;
        self.clauses.push(Clause { literals: literals.into(), cursor: 2, enabled: true });
        if let [first, second, ..] = *literals {
            self.watches[first.index()].push(Watch { blocker: second, clause });
            self.watches[second.index()].push(Watch { blocker: first, clause });
        }
        clause
    }

    /// Opens a level in which the unassigned `lit` is true.
    pub(crate) fn decide(&mut self, lit: Lit) {
        self.level_starts.push(self.trail.len());
        self.assign(lit, NO_REASON);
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
            let mut watches = std::mem::take(&mut self.watches[(!lit).index()]);
            self.ticks += 1 + watches.len() as u64;
            let mut conflict = None;
            watches.retain_mut(|watch| {
                self.is_true(watch.blocker)
                    || conflict.is_some()
                    || self.visit(watch, !lit, &mut conflict)
            });
            self.watches[(!lit).index()] = watches;
            if conflict.is_some() {
                return conflict;
            }
        }
        None
    }

    /// Looks at a clause whose watched literal is false. Returns whether the watch stays.
    #[inline]
    fn visit(&mut self, watch: &mut Watch, watched: Lit, conflict: &mut Option<ClauseId>) -> bool {
        let Clause { literals, cursor, enabled } = &mut self.clauses[watch.clause as usize];
        let other = if literals[0] == watched { literals[1] } else { literals[0] };
        watch.blocker = other;
        if !*enabled || self.values[other.index()] > 0 {
            return true;
        }
        let resume = *cursor as usize;
        let mut positions = (resume..literals.len()).chain(2..resume);
        if let Some(position) = positions.find(|&at| self.values[literals[at].index()] >= 0) {
            let replacement = std::mem::replace(&mut literals[position], watched);
            (literals[0], literals[1], *cursor) = (other, replacement, position as u32);
            self.watches[replacement.index()].push(*watch);
            return false;
        }
        if self.is_false(other) {
            *conflict = Some(watch.clause);
        } else {
            self.assign(other, watch.clause);
        }
        true
    }

    #[inline]
    fn assign(&mut self, lit: Lit, reason: ClauseId) {
        debug_assert!(!self.is_assigned(lit.var()));
        self.values[lit.index()] = 1;
        self.values[(!lit).index()] = -1;
        self.reasons[lit.var().index()] = reason;
        self.levels[lit.var().index()] = self.level_starts.len() as u32;
        self.trail.push(lit);
    }

    /// The literals of a clause, in no fixed order.
    pub(crate) fn literals(&self, clause: ClauseId) -> &[Lit] {
        &self.clauses[clause as usize].literals
    }

    /// The clause that forced an assigned variable; `None` for a decision.
    pub(crate) fn reason(&self, var: Var) -> Option<ClauseId> {
        Some(self.reasons[var.index()]).filter(|&reason| reason != NO_REASON)
    }

    /// How many decisions stood when a variable was assigned.
    pub(crate) fn level_of(&self, var: Var) -> usize {
        self.levels[var.index()] as usize
    }
}
