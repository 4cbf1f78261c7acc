//! Graphviz's language.

use std::fmt::{self, Display, Formatter};

use crate::style::{SOFT_INK, TEXT_SIZE, escape_markup};
use crate::{Node, Picture, Tone};

impl Picture {
    /// The picture in Graphviz's language.
    pub fn to_dot(&self) -> String {
        Dot(self).to_string()
    }
}

struct Dot<'a>(&'a Picture);

impl Display for Dot<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let font = format!(r#"fontname="Helvetica", fontsize={TEXT_SIZE}"#);
        let ordering = if self.0.is_forest() { ", ordering=out" } else { "" };
        writeln!(out, "digraph {{")?;
        writeln!(out, r#"  graph [{font}, fontcolor="{SOFT_INK}", pad=0.2{ordering}];"#)?;
        writeln!(out, "  node [{font}, shape=box, margin=\"0.14,0.09\", penwidth=1.5];")?;
        writeln!(out, r#"  edge [{font}, color="{SOFT_INK}", arrowsize=0.7];"#)?;
        if !self.0.caption.is_empty() {
            writeln!(out, "  label=<<br/>{}>;", escape(&self.0.caption))?;
        }
        for (index, node) in self.0.nodes.iter().enumerate() {
            write_node(out, index, node)?;
        }
        if let (Some(first), Some((_, label))) = (self.0.first_below_cut(), &self.0.cut) {
            let (ink, label) = (Tone::Bad.colours().1, escape(label));
            write!(out, r#"  subgraph cluster_cut {{ style=dashed; color="{ink}"; "#)?;
            write!(out, r#"fontcolor="{ink}"; labeljust=l; label=< {label} >;"#)?;
            (first..self.0.nodes.len()).try_for_each(|index| write!(out, " n{index};"))?;
            writeln!(out, " }}")?;
        }
        for edge in &self.0.edges {
            let style = if edge.is_dashed { "dashed" } else { "solid" };
            write!(out, "  n{} -> n{} [style={style}", edge.from, edge.to)?;
            if !edge.label.is_empty() {
                write!(out, ", label=< {} >", escape(&edge.label))?;
            }
            writeln!(out, "];")?;
        }
        writeln!(out, "}}")
    }
}

fn write_node(out: &mut Formatter<'_>, index: usize, node: &Node) -> fmt::Result {
    let line = |(position, line): (usize, &String)| match escape(line) {
        // Graphviz refuses an element with nothing in it.
        text if node.font_size(position) == TEXT_SIZE || text.trim().is_empty() => text,
        text => format!(r#"<font point-size="{}"><b>{text}</b></font>"#, node.font_size(position)),
    };
    let label = node.lines.iter().enumerate().map(line).collect::<Vec<_>>().join("<br/>");
    let ((fill, outline), ink) = (node.tone.colours(), node.tone.ink());
    let dashes = if node.tone == Tone::Faint { ",dashed" } else { "" };
    let shape = if node.is_round() { ", shape=circle, margin=0" } else { "" };
    let label = if label.is_empty() { r#""""#.to_owned() } else { format!("<{label}>") };
    write!(out, r#"  n{index} [label={label}, style="rounded,filled{dashes}"{shape}, "#)?;
    writeln!(out, r#"fillcolor="{fill}", color="{outline}", fontcolor="{ink}"];"#)
}

/// Even in an HTML-like label, Graphviz reads `\N` as the node's name.
fn escape(text: &str) -> String {
    escape_markup(text).replace('\\', r"\\")
}
