//! The record of a search: a decision-DNNF (Darwiche, "New advances in compiling CNF to
//! decomposable negation normal form", 2004).
//!
//! Each node stands for a set of assignments. The two children of a sum have the same variables and
//! no assignment in common, and the settings and parts of a product share no variable.

use tertium_cnf::Var;

use crate::count::problem::{Image, Problem};
use crate::count::tally::{Setting, Tally};

/// A node's position. Children come before their parents.
pub(super) type NodeId = u32;

#[derive(Clone, Copy)]
enum Stored {
    Sum([NodeId; 2]),
    /// So many words from `start` on are its settings, and so many after those its parts.
    Product {
        start: usize,
        settings: u32,
        parts: u32,
    },
}

pub(super) enum Node<'a, S> {
    Sum([NodeId; 2]),
    Product { settings: S, parts: &'a [NodeId] },
}

pub(super) struct Record {
    nodes: Vec<Stored>,
    words: Vec<u32>,
    /// By variable of the problem. The value of one that is in no image is not recorded.
    is_imaged: Vec<bool>,
    /// The input's variables whose values it tells, in rising order.
    pub(super) images: Vec<(Var, Image)>,
}

impl Record {
    pub(super) fn new(problem: &Problem) -> Self {
        debug_assert_eq!(problem.doublings, 0, "a free variable is in an image");
        let mut images = problem.images.clone();
        images.retain(|(_, image)| match image {
            Image::Fixed(_) => true,
            Image::Equal(lit) => problem.is_counted(lit.var()),
        });
        Self { nodes: Vec::new(), words: Vec::new(), is_imaged: problem.imaged(), images }
    }

    pub(super) fn var_count(&self) -> usize {
        self.is_imaged.len()
    }

    pub(super) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn node(&self, position: usize) -> Node<'_, impl Iterator<Item = Setting>> {
        match self.nodes[position] {
            Stored::Sum(children) => Node::Sum(children),
            Stored::Product { start, settings, parts } => {
                let (own, rest) = self.words[start..].split_at(settings as usize);
                let settings = own.iter().map(|&word| {
                    (Var::new(word as usize >> 2), (word & 2 == 0).then_some(word & 1 == 1))
                });
                Node::Product { settings, parts: &rest[..parts as usize] }
            }
        }
    }

    /// Makes `root` the last node.
    pub(super) fn finish(&mut self, root: NodeId) {
        self.nodes.truncate(root as usize + 1);
        self.nodes.shrink_to_fit();
        self.words.shrink_to_fit();
    }

    fn push(&mut self, node: Stored) -> NodeId {
        self.nodes.push(node);
        (self.nodes.len() - 1) as NodeId
    }
}

impl Tally for Record {
    type Value = NodeId;

    fn product(
        &mut self,
        settings: impl Iterator<Item = Setting>,
        parts: impl Iterator<Item = NodeId>,
    ) -> NodeId {
        let start = self.words.len();
        let needed = settings.filter(|(var, value)| value.is_none() || self.is_imaged[var.index()]);
        let word = |(var, value): Setting| (var.index() as u32) << 2 | value.map_or(2, u32::from);
        self.words.extend(needed.map(word));
        let middle = self.words.len();
        self.words.extend(parts);
        let (settings, parts) = ((middle - start) as u32, (self.words.len() - middle) as u32);
        self.push(Stored::Product { start, settings, parts })
    }

    fn sum(&mut self, first: NodeId, second: NodeId) -> NodeId {
        self.push(Stored::Sum([first, second]))
    }

    fn bytes(&self) -> usize {
        size_of_val(&self.nodes[..]) + size_of_val(&self.words[..])
    }
}
