//! Prints the decision diagram of `a xor b` as SVG.

use tertium_draw::{Edge, Node, Picture, Tone};

fn main() {
    let mut picture = Picture::new();
    let [a, b_if_not_a, b_if_a] =
        ["a?", "b?", "b?"].map(|title| picture.add_node(Node::new(title)));
    let no = picture.add_node(Node::new("false").tone(Tone::Bad));
    let yes = picture.add_node(Node::new("true").tone(Tone::Good));
    for (node, low, high) in [(a, b_if_not_a, b_if_a), (b_if_not_a, no, yes), (b_if_a, yes, no)] {
        picture.add_edge(Edge::new(node, low).dashed());
        picture.add_edge(Edge::new(node, high));
    }
    picture.set_caption("a xor b: dashed edges are for false");
    print!("{}", picture.to_svg());
}
