//! Scalable vector graphics.

use std::fmt::{self, Display, Formatter};

use crate::layout::{Layout, Point, Route};
use crate::style::{INK, LINE_HEIGHT, SOFT_INK, TEXT_SIZE, escape_markup, text_width};
use crate::{Edge, Node, Picture, Tone};

const MARGIN: f64 = 20.0;
const CAPTION_HEIGHT: f64 = 36.0;
const CORNER_RADIUS: f64 = 8.0;
const DASHES: &str = r#" stroke-dasharray="6 4""#;

impl Picture {
    /// The picture as an SVG document.
    pub fn to_svg(&self) -> String {
        Svg::new(self).to_string()
    }
}

struct Svg<'a> {
    picture: &'a Picture,
    layout: Layout,
}

impl<'a> Svg<'a> {
    fn new(picture: &'a Picture) -> Self {
        Self { picture, layout: Layout::new(picture) }
    }
}

impl Display for Svg<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { picture, layout } = self;
        let caption_height = if picture.caption.is_empty() { 0.0 } else { CAPTION_HEIGHT };
        let width =
            (layout.size.x.max(text_width(&picture.caption, TEXT_SIZE)) + 2.0 * MARGIN).ceil();
        let height = (layout.size.y + caption_height + 2.0 * MARGIN).ceil();
        write!(
            out,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" "#
        )?;
        write!(out, r#"viewBox="0 0 {width} {height}" text-anchor="middle" "#)?;
        writeln!(out, r#"font-family="Helvetica, Arial, sans-serif" font-size="{TEXT_SIZE}">"#)?;
        writeln!(out, r#"<rect width="{width}" height="{height}" fill="white"/>"#)?;
        let left = (width - layout.size.x) / 2.0;
        writeln!(out, r#"<g transform="translate({left:.1} {MARGIN})" stroke-width="1.5">"#)?;

        let edges = || picture.edges.iter().zip(&layout.routes);
        edges().try_for_each(|(edge, route)| write_edge(out, edge, route))?;
        edges().try_for_each(|(edge, route)| write_label(out, &edge.label, route.label))?;
        for (node, &(centre, size)) in picture.nodes.iter().zip(&layout.boxes) {
            write_node(out, node, centre, size)?;
        }
        if let (Some(y), Some((_, label))) = (layout.cut, &picture.cut) {
            let (start, ink) = (MARGIN / 2.0 - left, Tone::Bad.colours().1);
            let length = width - MARGIN;
            writeln!(out, r#"<path d="M{start:.1} {y:.1} h{length}" stroke="{ink}"{DASHES}/>"#)?;
            let x = start + text_width(label, TEXT_SIZE) / 2.0;
            write_text(out, label, Point { x, y: y - LINE_HEIGHT / 2.0 }, ink, TEXT_SIZE)?;
        }
        if !picture.caption.is_empty() {
            let y = layout.size.y + CAPTION_HEIGHT - LINE_HEIGHT / 2.0;
            write_text(
                out,
                &picture.caption,
                Point { x: layout.size.x / 2.0, y },
                SOFT_INK,
                TEXT_SIZE,
            )?;
        }
        writeln!(out, "</g>\n</svg>")
    }
}

fn write_edge(out: &mut Formatter<'_>, edge: &Edge, route: &Route) -> fmt::Result {
    let start = route.points[0];
    write!(out, r#"<path d="M{:.1} {:.1}"#, start.x, start.y)?;
    // Each stretch leaves and arrives vertically, so that the whole is smooth.
    for &[from, to] in route.points.array_windows() {
        let middle = (from.y + to.y) / 2.0;
        if from.x == to.x {
            write!(out, " V{:.1}", to.y)?;
        } else {
            write!(
                out,
                " C{:.1} {middle:.1} {x:.1} {middle:.1} {x:.1} {:.1}",
                from.x,
                to.y,
                x = to.x
            )?;
        }
    }
    let dashes = if edge.is_dashed { DASHES } else { "" };
    writeln!(out, r#"" fill="none" stroke="{SOFT_INK}"{dashes}/>"#)
}

fn write_label(out: &mut Formatter<'_>, label: &str, centre: Point) -> fmt::Result {
    if label.is_empty() {
        return Ok(());
    }
    let size = Point { x: text_width(label, TEXT_SIZE) + 2.0, y: LINE_HEIGHT - 2.0 };
    write_rectangle(out, centre, size, r#"fill="white""#)?;
    write_text(out, label, centre, INK, TEXT_SIZE)
}

fn write_node(out: &mut Formatter<'_>, node: &Node, centre: Point, size: Point) -> fmt::Result {
    let (fill, outline) = node.tone.colours();
    let radius = if node.is_round() { size.y / 2.0 } else { CORNER_RADIUS };
    let dashes = if node.tone == Tone::Faint { DASHES } else { "" };
    let paint = format!(r#"rx="{radius}" fill="{fill}" stroke="{outline}"{dashes}"#);
    write_rectangle(out, centre, size, &paint)?;
    let middle = (node.lines.len() - 1) as f64 / 2.0;
    node.lines.iter().enumerate().try_for_each(|(index, line)| {
        let place = Point { y: centre.y + (index as f64 - middle) * LINE_HEIGHT, ..centre };
        write_text(out, line, place, node.tone.ink(), node.font_size(index))
    })
}

fn write_rectangle(
    out: &mut Formatter<'_>,
    centre: Point,
    size: Point,
    paint: &str,
) -> fmt::Result {
    let (x, y) = (centre.x - size.x / 2.0, centre.y - size.y / 2.0);
    writeln!(
        out,
        r#"<rect x="{x:.1}" y="{y:.1}" width="{:.1}" height="{:.1}" {paint}/>"#,
        size.x, size.y
    )
}

fn write_text(
    out: &mut Formatter<'_>,
    text: &str,
    centre: Point,
    ink: &str,
    size: f64,
) -> fmt::Result {
    // Viewers disagree on `dominant-baseline`, so the baseline is placed here.
    let baseline = centre.y + 0.35 * size;
    write!(out, r#"<text x="{:.1}" y="{baseline:.1}" fill="{ink}""#, centre.x)?;
    if size > TEXT_SIZE {
        write!(out, r#" font-size="{size}" font-weight="bold""#)?;
    }
    writeln!(out, ">{}</text>", escape_markup(text))
}
