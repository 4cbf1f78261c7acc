//! Users' text stays text.

use tertium_draw::{Edge, Node, Picture};

fn picture_of(text: &str) -> Picture {
    let mut picture = Picture::new();
    let from = picture.add_node(Node::new(text).above(text).below(text));
    let to = picture.add_node(Node::new(""));
    picture.add_edge(Edge::new(from, to).label(text));
    picture.set_caption(text);
    picture
}

#[test]
fn markup_and_control_characters_are_escaped_in_each_place() {
    let picture = picture_of("<b>\"x\" & \\N\n\0");
    let svg = "&lt;b&gt;&quot;x&quot; &amp; \\N\u{fffd}\u{fffd}";
    assert_eq!(picture.to_svg().matches(svg).count(), 5);
    assert_eq!(picture.to_dot().matches(&svg.replace('\\', r"\\")).count(), 5);
}

#[test]
fn an_endless_line_is_cut_off() {
    let svg = picture_of(&"é".repeat(100_000)).to_svg();
    assert!(svg.len() < 5000 && svg.contains("é…"));
}
