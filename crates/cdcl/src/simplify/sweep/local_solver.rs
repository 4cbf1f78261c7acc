//! A small learning solver for the many easy questions that sweeping asks of one neighbourhood.
//!
//! It numbers its variables from 0, keeps every clause, and never restarts. Each clause that it
//! learns follows by propagation, so those are all the proof that its answers need.

use fastrand::Rng;
use tertium_cnf::{Lit, Var};

use crate::store::{FALSE, TRUE, Table, UNSET};

const NO_REASON: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct LocalSolver {
    lits: Vec<Lit>,
    /// Each clause's range in `lits`. The first two literals are watched.
    clauses: Vec<(u32, u32)>,
    given: usize,
    watches: Vec<Vec<(Lit, u32)>>,
    values: Table<Lit, i8>,
    /// The level and the reason of each assigned variable.
    origins: Table<Var, (u32, u32)>,
    phases: Table<Var, bool>,
    seen: Table<Var, bool>,
    trail: Vec<Lit>,
    starts: Vec<usize>,
    propagated: usize,
    /// Variables of recent conflicts, to be decided first.
    recent: Vec<Var>,
    /// No variable before this one is unassigned.
    next_var: usize,
    refuted: bool,
    pub(super) ticks: u64,
}

impl LocalSolver {
    pub(super) fn reset(&mut self, var_count: usize) {
        self.watches.iter_mut().take(self.values.0.len()).for_each(Vec::clear);
        self.watches.resize_with(self.watches.len().max(2 * var_count), Vec::new);
        self.values = Table::new(var_count, UNSET);
        self.origins.grow(var_count, (0, NO_REASON));
        self.phases.grow(var_count, false);
        self.seen.grow(var_count, false);
        self.lits.clear();
        self.clauses.clear();
        self.trail.clear();
        self.starts.clear();
        self.recent.clear();
        (self.given, self.propagated, self.next_var, self.refuted) = (0, 0, 0, false);
    }

    /// Adds a clause of two or more literals, before the first question.
    pub(super) fn add_clause(&mut self, clause: &[Lit]) {
        self.store(clause);
        self.given += 1;
    }

    /// The learned clauses, oldest first.
    pub(super) fn learned(&self) -> impl ExactSizeIterator<Item = &[Lit]> {
        self.clauses[self.given..]
            .iter()
            .map(|&(start, end)| &self.lits[start as usize..end as usize])
    }

    pub(super) fn holds(&self, lit: Lit) -> bool {
        self.values[lit] == TRUE
    }

    pub(super) fn shuffle_phases(&mut self, random: &mut Rng) {
        self.backtrack(0);
        self.phases.0.iter_mut().for_each(|phase| *phase = random.bool());
    }

    /// Whether the clauses have a model under the assumptions; `None` once the ticks reach `limit`.
    pub(super) fn solve(&mut self, assumptions: &[Lit], limit: u64) -> Option<bool> {
        self.backtrack(0);
        while !self.refuted {
            if let Some(conflict) = self.propagate() {
                self.learn(conflict);
                if self.ticks >= limit {
                    return None;
                }
                continue;
            }
            let lit = match assumptions.get(self.starts.len()) {
                Some(&assumed) if self.values[assumed] == FALSE => return Some(false),
                Some(&assumed) => assumed,
                None => match self.pick() {
                    Some(var) => var.lit(self.phases[var]),
                    None => return Some(true),
                },
            };
            self.starts.push(self.trail.len());
            if self.values[lit] == UNSET {
                self.assign(lit, NO_REASON);
            }
        }
        Some(false)
    }

    /// With a model on the trail: marks each variable that is the only true one in some clause.
    /// Each of the others could be flipped alone.
    pub(super) fn mark_critical(&mut self, critical: &mut Table<Var, bool>) {
        critical.0.fill(false);
        self.ticks += self.given as u64 / 2;
        for &(start, end) in &self.clauses[..self.given] {
            let mut holding =
                self.lits[start as usize..end as usize].iter().filter(|&&lit| self.holds(lit));
            if let (Some(only), None) = (holding.next(), holding.next()) {
                critical[only.var()] = true;
            }
        }
    }

    fn pick(&mut self) -> Option<Var> {
        let is_unset = |var: &Var| self.values[var.positive()] == UNSET;
        if let Some(var) = self.recent.iter().copied().find(is_unset) {
            return Some(var);
        }
        self.recent.clear();
        let var = (self.next_var..self.values.var_count()).map(Var::new).find(is_unset)?;
        self.next_var = var.index();
        Some(var)
    }

    fn store(&mut self, clause: &[Lit]) -> u32 {
        let (index, start) = (self.clauses.len() as u32, self.lits.len() as u32);
        self.lits.extend_from_slice(clause);
        self.clauses.push((start, self.lits.len() as u32));
        if let [first, second, ..] = *clause {
            self.watches[first.index()].push((second, index));
            self.watches[second.index()].push((first, index));
        }
        self.ticks += 2;
        index
    }

    fn assign(&mut self, lit: Lit, reason: u32) {
        (self.values[lit], self.values[!lit]) = (TRUE, FALSE);
        self.origins[lit.var()] = (self.starts.len() as u32, reason);
        self.trail.push(lit);
    }

    fn backtrack(&mut self, level: usize) {
        let Some(&start) = self.starts.get(level) else { return };
        for lit in self.trail.drain(start..) {
            (self.values[lit], self.values[!lit]) = (UNSET, UNSET);
            self.phases[lit.var()] = lit.is_positive();
        }
        self.starts.truncate(level);
        (self.propagated, self.next_var) = (start, 0);
    }

    fn propagate(&mut self) -> Option<u32> {
        let mut conflict = None;
        while let (None, Some(&lit)) = (conflict, self.trail.get(self.propagated)) {
            self.propagated += 1;
            let mut watches = std::mem::take(&mut self.watches[(!lit).index()]);
            self.ticks += 2 + watches.len() as u64 / 2;
            watches.retain_mut(|(blocker, index)| {
                if conflict.is_some() || self.values[*blocker] == TRUE {
                    return true;
                }
                let (start, end) = self.clauses[*index as usize];
                let clause = &mut self.lits[start as usize..end as usize];
                if clause[0] == !lit {
                    clause.swap(0, 1);
                }
                *blocker = clause[0];
                if self.values[*blocker] == TRUE {
                    return true;
                }
                if let Some(found) =
                    clause[2..].iter().position(|&other| self.values[other] != FALSE)
                {
                    clause.swap(1, found + 2);
                    self.watches[clause[1].index()].push((*blocker, *index));
                    return false;
                }
                match self.values[*blocker] {
                    UNSET => self.assign(*blocker, *index),
                    _ => conflict = Some(*index),
                }
                true
            });
            self.watches[(!lit).index()] = watches;
        }
        conflict
    }

    /// First-UIP learning, and the backjump.
    fn learn(&mut self, mut reason: u32) {
        let top = self.starts.len() as u32;
        if top == 0 {
            self.refuted = true;
            return;
        }
        self.recent.clear();
        let (mut learned, mut open, mut position) = (Vec::new(), 0, self.trail.len());
        let point = loop {
            let (start, end) = self.clauses[reason as usize];
            for &lit in &self.lits[start as usize..end as usize] {
                let (level, _) = self.origins[lit.var()];
                if level > 0 && !std::mem::replace(&mut self.seen[lit.var()], true) {
                    self.recent.push(lit.var());
                    if level == top { open += 1 } else { learned.push(lit) }
                }
            }
            position =
                self.trail[..position].iter().rposition(|lit| self.seen[lit.var()]).unwrap_or(0);
            open -= 1;
            if open == 0 {
                break self.trail[position];
            }
            reason = self.origins[self.trail[position].var()].1;
        };
        self.recent.iter().for_each(|&var| self.seen[var] = false);
        self.ticks += 10 + 2 * self.recent.len() as u64;
        learned.push(!point);
        learned.sort_unstable_by_key(|lit| std::cmp::Reverse(self.origins[lit.var()].0));
        self.backtrack(learned.get(1).map_or(0, |second| self.origins[second.var()].0 as usize));
        let reason = self.store(&learned);
        self.assign(!point, reason);
    }
}
