//! Shortening a learned clause without raising its glue.
//!
//! Shrinking replaces all literals of one level by that level's unique implication point, if
//! resolving towards it brings in nothing new from lower levels (Fleury and Biere, 2021). Where
//! that fails, minimisation drops each literal that the others imply (Sörensson and Biere, 2009).

use tertium_cnf::Lit;

use super::marks::{Frame, IMPLIED, IN_BLOCK, NOT_IMPLIED, SEEN};
use crate::store::{Arena, Cause, Level, Store, Trail};

/// Bounds the recursion, and with it the stack.
const MOST_DEPTH: u32 = 200;

#[derive(Default)]
pub(super) struct Minimizer {
    marked: Vec<Lit>,
    block: Vec<Lit>,
}

struct Graph<'a> {
    trail: &'a mut Trail,
    arena: &'a Arena,
    frames: &'a [Frame],
    ticks: u64,
}

impl Minimizer {
    /// Shortens `clause`, which is sorted by descending level. Literals that enter it join `seen`.
    pub(super) fn shorten(
        &mut self,
        store: &mut Store,
        frames: &[Frame],
        clause: &mut Vec<Lit>,
        seen: &mut Vec<Lit>,
    ) {
        let mut graph = Graph { trail: &mut store.trail, arena: &store.arena, frames, ticks: 0 };
        clause[1..].iter().for_each(|&lit| self.mark(graph.trail, lit, IMPLIED));
        // Lower levels go first, so that higher ones can lean on what was marked there.
        let (mut end, mut kept) = (clause.len(), clause.len());
        while end > 1 {
            let count = frames[graph.trail.of(clause[end - 1]).level.index()].count as usize;
            let block = end - count..end;
            end = block.start;
            let point = match &clause[block.clone()] {
                &[only] => Some(only),
                several => self.shrink(&mut graph, several),
            };
            if let Some(point) = point {
                if *graph.trail.marks(point) & SEEN == 0 {
                    *graph.trail.marks(point) |= SEEN;
                    seen.push(point);
                }
                store.counters.shrunk_literals += count as u64 - 1;
                kept -= 1;
                clause[kept] = point;
                continue;
            }
            for position in block.rev() {
                let lit = clause[position];
                if !self.reason_is_implied(&mut graph, lit, 0) {
                    kept -= 1;
                    clause[kept] = lit;
                }
            }
        }
        clause.drain(1..kept);
        self.marked.drain(..).for_each(|lit| *graph.trail.marks(lit) &= SEEN);
        store.counters.ticks += graph.ticks;
    }

    #[inline]
    fn mark(&mut self, trail: &mut Trail, lit: Lit, mark: u32) {
        *trail.marks(lit) |= mark;
        self.marked.push(lit);
    }

    /// The one literal that can stand for `lits`, which are all that the clause has of one level.
    fn shrink(&mut self, graph: &mut Graph, lits: &[Lit]) -> Option<Lit> {
        let level = graph.trail.of(lits[0]).level;
        let mut position = 0;
        for &lit in lits {
            *graph.trail.marks(lit) |= IN_BLOCK;
            position = position.max(graph.trail.of(lit).position as usize + 1);
        }
        self.block.extend_from_slice(lits);
        let mut resolved = 0;
        let point = 'resolution: loop {
            position -= 1;
            let lit = graph.trail.lits()[position];
            let assignment = *graph.trail.of(lit);
            if assignment.marks & IN_BLOCK == 0 {
                continue;
            }
            resolved += 1;
            let reason = match assignment.reason.cause() {
                _ if resolved == self.block.len() => break Some(!lit),
                Cause::Decision => break None,
                Cause::Binary(other) => &[other],
                Cause::Long(clause) => {
                    graph.ticks += 1;
                    graph.arena.lits(clause)
                }
            };
            for &other in reason {
                let assignment = *graph.trail.of(other);
                if assignment.level != level {
                    if !self.is_implied(graph, other, 1) {
                        break 'resolution None;
                    }
                } else if assignment.marks & IN_BLOCK == 0 {
                    *graph.trail.marks(other) |= IN_BLOCK;
                    self.block.push(other);
                }
            }
        };
        for &lit in &self.block {
            let marks = graph.trail.marks(lit);
            *marks &= !IN_BLOCK;
            if point.is_some() && *marks & IMPLIED == 0 {
                *marks |= IMPLIED;
                self.marked.push(lit);
            }
        }
        self.block.clear();
        point
    }

    /// Whether the clause's literals imply this false literal.
    #[inline]
    fn is_implied(&mut self, graph: &mut Graph, lit: Lit, depth: u32) -> bool {
        let assignment = *graph.trail.of(lit);
        if assignment.marks & IMPLIED != 0 || assignment.level == Level::ROOT {
            return true;
        }
        // Only an earlier literal of the same level can imply it.
        let frame = graph.frames[assignment.level.index()];
        let is_hopeless = frame.count == 0 || assignment.position <= frame.earliest;
        if assignment.marks & NOT_IMPLIED != 0 || is_hopeless || depth > MOST_DEPTH {
            return false;
        }
        let implied = self.reason_is_implied(graph, lit, depth);
        self.mark(graph.trail, lit, if implied { IMPLIED } else { NOT_IMPLIED });
        implied
    }

    fn reason_is_implied(&mut self, graph: &mut Graph, lit: Lit, depth: u32) -> bool {
        match graph.trail.of(lit).reason.cause() {
            Cause::Decision => false,
            Cause::Binary(other) => self.is_implied(graph, other, depth + 1),
            Cause::Long(clause) => {
                graph.ticks += 1;
                let reason = graph.arena.lits(clause);
                reason
                    .iter()
                    .all(|&other| other == !lit || self.is_implied(graph, other, depth + 1))
            }
        }
    }
}
