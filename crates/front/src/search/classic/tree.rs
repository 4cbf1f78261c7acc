//! The search tree, as a picture.
//!
//! A tree that outgrows the limit loses its deepest level, again and again, so memory stays bounded
//! and the top of the whole tree is what remains.
//!
//! With learning, a jump back starts a further child of the node that it returns to.

use tertium_cnf::Lit;
use tertium_dpll::{Event, State};
use tertium_draw::{Edge, Node, NodeId, Picture, Tone};

use super::notation::Notation;
use crate::names::Names;

const NODE_LIMIT: usize = 150;
/// A node lists its forced literals in lines of about this many characters, up to `LINE_LIMIT` of
/// units and as many of pure literals.
const LINE_WIDTH: usize = 26;
const LINE_LIMIT: usize = 4;

/// What happened between entering a branch and the next decision or conflict.
#[derive(Default)]
struct Visit {
    depth: usize,
    /// `None` at the root, and after a jump back.
    branch: Option<Lit>,
    units: Vec<Lit>,
    pure: Vec<Lit>,
    end: End,
    learned: Option<String>,
    /// These two cover the nodes below it that were cut off.
    conflicts: u64,
    is_satisfied: bool,
}

#[derive(Default)]
enum End {
    #[default]
    Unfinished,
    Split(Lit),
    /// The clause that became empty.
    Conflict(String),
    Satisfied,
}

pub(super) struct Tree<'a> {
    notation: Notation<'a>,
    /// In the order of the search, so the last is the current node or its deepest ancestor.
    visits: Vec<Visit>,
    /// For each depth of the search, that of its newest node. Jumps back make the tree deeper.
    depths: Vec<usize>,
    learns: bool,
    /// Deeper nodes are cut off.
    depth_limit: usize,
    decisions: u64,
    has_ended: bool,
}

impl<'a> Tree<'a> {
    pub(super) fn new(names: &'a Names, learns: bool) -> Self {
        Self {
            notation: Notation { names, width: LINE_WIDTH },
            visits: vec![Visit::default()],
            depths: vec![0],
            learns,
            depth_limit: usize::MAX,
            decisions: 0,
            has_ended: false,
        }
    }

    pub(super) fn record(&mut self, event: Event, state: &State) {
        let branch = match event {
            Event::Decision(lit) | Event::SecondBranch(lit) => Some(Some(lit)),
            Event::Backjump(_) => Some(None),
            _ => None,
        };
        if let Some(branch) = branch {
            let parent = self.depths[state.depth() - usize::from(branch.is_some())];
            self.depths.truncate(state.depth());
            self.depths.push(parent + 1);
        }
        let depth = self.depths[state.depth()];
        let Some(visit) = self.visits.last_mut() else { return };
        visit.conflicts += u64::from(matches!(event, Event::Conflict(_)));
        visit.is_satisfied |= event == Event::Satisfied;
        self.decisions += u64::from(matches!(event, Event::Decision(_)));
        self.has_ended |= matches!(event, Event::Satisfied | Event::Refuted);
        match event {
            Event::Decision(lit) if depth - 1 == visit.depth => visit.end = End::Split(lit),
            _ if depth != visit.depth => {}
            Event::Learn(clause) => {
                visit.learned = Some(self.notation.whole_clause(state.clause(clause)));
            }
            Event::Unit { lit, .. } => visit.units.push(lit),
            Event::Pure(lit) => visit.pure.push(lit),
            Event::Conflict(clause) => {
                visit.end = End::Conflict(self.notation.whole_clause(state.clause(clause)));
            }
            Event::Satisfied => visit.end = End::Satisfied,
            _ => {}
        }
        if let Some(branch) = branch
            && depth <= self.depth_limit
        {
            self.visits.push(Visit { depth, branch, ..Visit::default() });
            if self.visits.len() > NODE_LIMIT {
                self.cut_deepest_level();
            }
        }
    }

    fn cut_deepest_level(&mut self) {
        let deepest = self.visits.iter().map(|visit| visit.depth).max().unwrap_or(1);
        self.depth_limit = deepest - 1;
        // A node of the deepest level follows its parent, or its sibling that has just gone.
        self.visits.dedup_by(|visit, parent| {
            if visit.depth == deepest {
                parent.conflicts += visit.conflicts;
            }
            visit.depth == deepest
        });
    }

    /// It `is_paused` if the search was asked to go no further.
    pub(super) fn picture(&self, is_paused: bool) -> Picture {
        let mut picture = Picture::new();
        // From the root to the newest node, with the branch that each has yet to take.
        let mut path: Vec<(NodeId, Option<Lit>)> = Vec::new();
        let mut is_cut_off = false;
        for (index, visit) in self.visits.iter().enumerate() {
            let node = picture.add_node(self.node(visit, is_paused));
            path.truncate(visit.depth);
            match (path.last_mut(), visit.branch) {
                (Some((parent, untried)), Some(lit)) => {
                    picture.add_edge(edge(*parent, node, lit));
                    untried.take_if(|untried| *untried == lit);
                }
                (Some((parent, _)), None) => {
                    picture.add_edge(Edge::new(*parent, node).label("jump back"));
                }
                (None, _) => {}
            }
            match visit.end {
                End::Split(_) if visit.depth == self.depth_limit => {
                    let is_unfinished = !self.has_ended && index + 1 == self.visits.len();
                    let summary = picture.add_node(summary(visit, is_unfinished, self.learns));
                    picture.add_edge(Edge::new(node, summary));
                    is_cut_off = true;
                }
                End::Split(lit) => path.push((node, (!self.learns).then_some(!lit))),
                _ => {}
            }
        }
        for (parent, untried) in path {
            if let Some(lit) = untried {
                let node = picture.add_node(Node::new("not tried").tone(Tone::Faint));
                picture.add_edge(edge(parent, node, lit));
            }
        }

        let mut remarks = Vec::new();
        if is_cut_off {
            let (depth, decisions) = (self.depth_limit, self.decisions);
            remarks.push(format!(
                "The tree is cut off at depth {depth}: it has {decisions} decisions."
            ));
        }
        if !self.has_ended && !is_paused {
            remarks.push("The search was stopped before it had an answer.".to_owned());
        }
        picture.set_caption(&remarks.join(" "));
        picture
    }

    fn node(&self, visit: &Visit, is_paused: bool) -> Node {
        let node = match &visit.end {
            End::Unfinished => {
                Node::new(if is_paused { "so far" } else { "stopped" }).tone(Tone::Faint)
            }
            End::Split(lit) => Node::new(&(self.notation.literal(lit.var().positive()) + "?")),
            End::Conflict(clause) => Node::new("conflict").below(clause).tone(Tone::Bad),
            End::Satisfied => Node::new("satisfied").tone(Tone::Good),
        };
        let node =
            visit.learned.iter().fold(node, |node, clause| node.below(&format!("learn {clause}")));
        let lines = [self.wrap("unit:", &visit.units), self.wrap("pure:", &visit.pure)].concat();
        lines.iter().fold(node, |node, line| node.above(line))
    }

    fn wrap(&self, heading: &str, literals: &[Lit]) -> Vec<String> {
        let mut lines: Vec<String> = Vec::new();
        for (index, &lit) in literals.iter().enumerate() {
            let rest = literals.len() - index;
            let word = self.notation.literal(lit) + if rest > 1 { "," } else { "" };
            let is_last_line = lines.len() + 1 >= LINE_LIMIT && rest > 1;
            match lines.last_mut() {
                None => lines.push(format!("{heading} {word}")),
                Some(line) if line.chars().count() + word.chars().count() < LINE_WIDTH => {
                    line.extend([" ", &word]);
                }
                Some(_) if is_last_line => {
                    return [lines, vec![format!("and {rest} more")]].concat();
                }
                Some(_) => lines.push(word),
            }
        }
        lines
    }
}

/// Stands for all that is below a node at the depth limit.
fn summary(visit: &Visit, is_unfinished: bool, learns: bool) -> Node {
    let (title, tone) = match (visit.is_satisfied, is_unfinished) {
        (true, _) => ("satisfied", Tone::Good),
        (false, true) => ("stopped", Tone::Faint),
        (false, false) if learns => ("abandoned", Tone::Bad),
        (false, false) => ("refuted", Tone::Bad),
    };
    let plural = if visit.conflicts == 1 { "" } else { "s" };
    Node::new(title).above("…").below(&format!("{} conflict{plural}", visit.conflicts)).tone(tone)
}

fn edge(from: NodeId, to: NodeId, lit: Lit) -> Edge {
    let edge = Edge::new(from, to).label(if lit.is_positive() { "true" } else { "false" });
    if lit.is_positive() { edge } else { edge.dashed() }
}
