//! The implication graph of one conflict, as a picture.
//!
//! An arrow leads from each literal to those that it helped to force. The cut parts the literals
//! that conflict analysis resolved away from the rest. The arrows that cross it start at the
//! opposites of the learned clause's literals.

use rustc_hash::{FxHashMap, FxHashSet};
use tertium_cnf::{Lit, Var};
use tertium_dpll::{Event, State};
use tertium_draw::{Edge, Node, Picture, Tone};

use super::notation::Notation;
use crate::names::Names;

const NODE_LIMIT: usize = 80;
/// A clause in a node is abridged once it is this many characters long.
const CLAUSE_WIDTH: usize = 26;

pub(super) struct Graph<'a> {
    names: &'a Names,
    /// The conflict to draw, from 1. Each earlier one is drawn too, in case it is the last.
    wanted: usize,
    conflicts: usize,
    /// The clause of the newest conflict, and the variables that were resolved on since.
    conflict: usize,
    resolved: FxHashSet<Var>,
    picture: Picture,
}

impl<'a> Graph<'a> {
    pub(super) fn new(names: &'a Names, wanted: usize) -> Self {
        let mut picture = Picture::new();
        picture.set_caption("The search met no conflict.");
        Self { names, wanted, conflicts: 0, conflict: 0, resolved: FxHashSet::default(), picture }
    }

    pub(super) fn record(&mut self, event: Event, state: &State) {
        match event {
            Event::Conflict(clause) => {
                (self.conflicts, self.conflict) = (self.conflicts + 1, clause);
                self.resolved.clear();
            }
            Event::Resolve { pivot, .. } => _ = self.resolved.insert(pivot.var()),
            _ => {}
        }
        let is_news = matches!(event, Event::Conflict(_) | Event::Resolve { .. } | Event::Learn(_));
        // A long analysis shows its steps only at its start.
        let is_shown = self.resolved.len() <= NODE_LIMIT || matches!(event, Event::Learn(_));
        if is_news && is_shown && self.conflicts <= self.wanted.max(1) {
            self.picture = self.draw(event, state);
        }
    }

    pub(super) fn into_picture(self) -> Picture {
        self.picture
    }

    fn draw(&self, event: Event, state: &State) -> Picture {
        let notation = Notation { names: self.names, width: CLAUSE_WIDTH };
        let clause = match event {
            Event::Conflict(clause) => state.clause(clause),
            _ => state.resolvent(),
        };
        let (shown, is_whole) = self.causes(state);
        let (after, before): (Vec<Lit>, Vec<Lit>) =
            shown.into_iter().partition(|lit| self.resolved.contains(&lit.var()));

        let (mut picture, mut nodes) = (Picture::new(), FxHashMap::default());
        let mut add =
            |picture: &mut Picture, var: Option<Var>, node: Node, reason: Option<usize>| {
                let node = picture.add_node(node);
                let causes = reason.into_iter().flat_map(|reason| state.clause(reason));
                for &cause in causes.filter_map(|lit| nodes.get(&lit.var())) {
                    picture.add_edge(Edge::new(cause, node));
                }
                nodes.extend(var.map(|var| (var, node)));
            };
        for (side, is_before) in [(before, true), (after, false)] {
            for lit in side {
                let (reason, depth) = (state.reason(lit.var()), state.depth_of(lit.var()));
                let why = reason.map(|reason| notation.whole_clause(state.clause(reason)));
                let node = Node::new(&notation.literal(lit))
                    .above(&format!("depth {}", depth.unwrap_or_default()))
                    .below(&why.map_or("decision".to_owned(), |why| format!("from {why}")))
                    .tone(if clause.contains(&!lit) { Tone::Accent } else { Tone::Normal });
                add(&mut picture, Some(lit.var()), node, reason);
            }
            if is_before && !clause.is_empty() {
                picture.cut("cut");
            }
        }
        let conflict = notation.whole_clause(state.clause(self.conflict));
        let conflict = Node::new("conflict").below(&conflict).tone(Tone::Bad);
        add(&mut picture, None, conflict, Some(self.conflict));

        let lesson = match (event, clause) {
            (_, []) => "it needs no decision, so there is no model".to_owned(),
            (Event::Learn(_), _) => format!("learn {}", notation.whole_clause(clause)),
            _ => format!("the cut gives {}", notation.whole_clause(clause)),
        };
        let rest = if is_whole { "" } else { " Older causes are left out." };
        picture.set_caption(&format!("Conflict {}: {lesson}.{rest}", self.conflicts));
        picture
    }

    /// The literals nearest to the conflict that led to it, oldest first, and whether that is all.
    fn causes(&self, state: &State) -> (Vec<Lit>, bool) {
        let (mut clauses, mut seen) = (vec![self.conflict], FxHashSet::default());
        let (mut next, mut is_whole) = (0, true);
        while let Some(&clause) = clauses.get(next) {
            for var in state.clause(clause).iter().map(|lit| lit.var()) {
                if seen.len() == NODE_LIMIT {
                    is_whole &= seen.contains(&var);
                } else if seen.insert(var) {
                    clauses.extend(state.reason(var));
                }
            }
            next += 1;
        }
        (state.trail().iter().copied().filter(|lit| seen.contains(&lit.var())).collect(), is_whole)
    }
}
