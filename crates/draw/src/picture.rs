//! What a picture holds, apart from where things go.

use crate::style::{SYMBOL_SIZE, TEXT_SIZE, TITLE_SIZE, Tone};

/// Longer lines of text are cut off, with an ellipsis.
const LINE_LIMIT: usize = 120;

/// A node of one [`Picture`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct NodeId(pub(crate) usize);

/// A box of text. One that holds only a symbol, such as `∧`, is round.
#[derive(Clone, Debug)]
pub struct Node {
    pub(crate) lines: Vec<String>,
    /// Which of the lines is the title.
    title: usize,
    pub(crate) tone: Tone,
}

impl Node {
    /// A node with this title, in bold.
    pub fn new(title: &str) -> Self {
        Self { lines: vec![printable(title)], title: 0, tone: Tone::Normal }
    }

    /// Adds a line of smaller text just above the title.
    #[must_use]
    pub fn above(mut self, line: &str) -> Self {
        self.lines.insert(self.title, printable(line));
        self.title += 1;
        self
    }

    /// Adds a line of smaller text at the bottom.
    #[must_use]
    pub fn below(mut self, line: &str) -> Self {
        self.lines.push(printable(line));
        self
    }

    /// Sets its colours.
    #[must_use]
    pub fn tone(self, tone: Tone) -> Self {
        Self { tone, ..self }
    }

    pub(crate) fn font_size(&self, line: usize) -> f64 {
        match (self.is_round(), self.is_bold(line)) {
            (true, _) => SYMBOL_SIZE,
            (false, true) => TITLE_SIZE,
            (false, false) => TEXT_SIZE,
        }
    }

    fn is_bold(&self, line: usize) -> bool {
        line == self.title && self.tone != Tone::Faint
    }

    pub(crate) fn is_round(&self) -> bool {
        matches!(&self.lines[..], [title] if title.chars().count() == 1 && !title.contains(char::is_alphanumeric))
    }
}

/// A line from a node down to another.
#[derive(Clone, Debug)]
pub struct Edge {
    pub(crate) from: usize,
    pub(crate) to: usize,
    pub(crate) label: String,
    pub(crate) is_dashed: bool,
}

impl Edge {
    /// A solid line with no label.
    pub fn new(from: NodeId, to: NodeId) -> Self {
        Self { from: from.0, to: to.0, label: String::new(), is_dashed: false }
    }

    /// Sets the text on the line.
    #[must_use]
    pub fn label(self, label: &str) -> Self {
        Self { label: printable(label), ..self }
    }

    /// Makes the line dashed.
    #[must_use]
    pub fn dashed(self) -> Self {
        Self { is_dashed: true, ..self }
    }
}

/// Nodes, the edges between them, and a caption.
#[derive(Clone, Debug, Default)]
pub struct Picture {
    pub(crate) nodes: Vec<Node>,
    pub(crate) edges: Vec<Edge>,
    pub(crate) caption: String,
    /// The first node below the cut, and the cut's label.
    pub(crate) cut: Option<(usize, String)>,
}

impl Picture {
    /// An empty picture.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a node.
    pub fn add_node(&mut self, node: Node) -> NodeId {
        self.nodes.push(node);
        NodeId(self.nodes.len() - 1)
    }

    /// Adds an edge.
    ///
    /// # Panics
    /// Unless it leads from a node of this picture to one that was added later.
    pub fn add_edge(&mut self, edge: Edge) {
        assert!(
            edge.from < edge.to && edge.to < self.nodes.len(),
            "an edge must lead to a newer node"
        );
        self.edges.push(edge);
    }

    /// Draws a dashed line, with `label`, between the nodes so far and all that are added later.
    /// It replaces any earlier cut.
    pub fn cut(&mut self, label: &str) {
        self.cut = Some((self.nodes.len(), printable(label)));
    }

    /// The first node below the cut, if there are nodes on both sides of one.
    pub(crate) fn first_below_cut(&self) -> Option<usize> {
        self.cut
            .as_ref()
            .map(|&(first, _)| first)
            .filter(|first| (1..self.nodes.len()).contains(first))
    }

    /// Sets the line of text under the picture.
    pub fn set_caption(&mut self, caption: &str) {
        self.caption = printable(caption);
    }

    /// Whether no node has two edges into it.
    pub(crate) fn is_forest(&self) -> bool {
        let mut has_parent = vec![false; self.nodes.len()];
        self.edges.iter().all(|edge| !std::mem::replace(&mut has_parent[edge.to], true))
    }
}

/// One line of bounded length, with no character that XML forbids.
fn printable(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    let mut characters = text.chars().map(|c| if is_forbidden(c) { '\u{fffd}' } else { c });
    let mut line: String = characters.by_ref().take(LINE_LIMIT).collect();
    line.extend(characters.next().map(|_| '…'));
    line
}
