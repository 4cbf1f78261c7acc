//! Where the nodes and edges go.
//!
//! `grid` puts the nodes in rows, and threads long edges through the rows between. Then `tree` or
//! `layered` places each row from left to right.

mod grid;
mod layered;
mod point;
mod tree;

use self::grid::Grid;
pub(crate) use self::point::Point;
use self::point::midway;
use crate::style::{LINE_HEIGHT, text_width};
use crate::{Node, Picture};

/// The space between rows, with and without labels on the edges.
const LABELLED_ROW_GAP: f64 = 62.0;
const ROW_GAP: f64 = 44.0;
const PADDING: Point = Point { x: 12.0, y: 8.0 };
const ROUND_DIAMETER: f64 = 40.0;

pub(crate) struct Route {
    pub(crate) points: Vec<Point>,
    pub(crate) label: Point,
}

pub(crate) struct Layout {
    /// The centre and size of each node.
    pub(crate) boxes: Vec<(Point, Point)>,
    pub(crate) routes: Vec<Route>,
    pub(crate) size: Point,
    /// How far down the cut is.
    pub(crate) cut: Option<f64>,
}

impl Layout {
    pub(crate) fn new(picture: &Picture) -> Self {
        let sizes: Vec<Point> = picture.nodes.iter().map(node_size).collect();
        let grid = Grid::new(picture, &sizes);
        let cut_row = picture.first_below_cut().map(|first| grid.cells[first].row);
        let is_tidy = picture.is_forest() && cut_row.is_none();
        let mut xs = if is_tidy { tree::place(&grid) } else { layered::place(&grid) };
        let sides = |sign: f64| {
            xs.iter().zip(&grid.cells).map(move |(x, cell)| x + sign * cell.width / 2.0)
        };
        let left = sides(-1.0).reduce(f64::min).unwrap_or(0.0);
        let width = sides(1.0).fold(left, f64::max) - left;
        xs.iter_mut().for_each(|x| *x -= left);

        let has_labels = picture.edges.iter().any(|edge| !edge.label.is_empty());
        let row_gap = if has_labels { LABELLED_ROW_GAP } else { ROW_GAP };
        let mut heights = vec![0.0; grid.row_count()];
        for (cell, size) in grid.cells.iter().zip(&sizes) {
            heights[cell.row] = size.y.max(heights[cell.row]);
        }
        let mut tops = vec![0.0];
        heights.iter().for_each(|height| tops.push(tops[tops.len() - 1] + height + row_gap));

        // Nodes hang from the top of their row, and edges run straight down to its bottom.
        let top = |cell: usize| Point { x: xs[cell], y: tops[grid.cells[cell].row] };
        let below_top = |cell: usize, distance| Point { y: top(cell).y + distance, ..top(cell) };
        let bottom = |cell: usize| below_top(cell, heights[grid.cells[cell].row]);
        let route = |chain: &Vec<usize>| {
            let mut points = vec![below_top(chain[0], sizes[chain[0]].y)];
            points.extend(chain.array_windows().flat_map(|&[from, to]| [bottom(from), top(to)]));
            Route { label: midway(bottom(chain[0]), top(chain[1])), points }
        };
        let place = |(cell, size): (usize, &Point)| (below_top(cell, size.y / 2.0), *size);
        Self {
            boxes: sizes.iter().enumerate().map(place).collect(),
            routes: grid.chains.iter().map(route).collect(),
            cut: cut_row.map(|row| tops[row] - row_gap / 2.0),
            size: Point { x: width, y: (tops[heights.len()] - row_gap).max(0.0) },
        }
    }
}

fn node_size(node: &Node) -> Point {
    if node.is_round() {
        return Point { x: ROUND_DIAMETER, y: ROUND_DIAMETER };
    }
    let widths =
        node.lines.iter().enumerate().map(|(index, line)| text_width(line, node.font_size(index)));
    let height = node.lines.len() as f64 * LINE_HEIGHT;
    Point { x: widths.fold(0.0, f64::max) + 2.0 * PADDING.x, y: height + 2.0 * PADDING.y }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Edge;

    #[test]
    fn nodes_are_inside_and_apart_and_edges_lead_down() {
        let mut random = fastrand::Rng::with_seed(1);
        for round in 0..200 {
            let mut picture = Picture::new();
            let mut nodes = Vec::new();
            for _ in 0..random.usize(..30) {
                let mut node = Node::new(&"x".repeat(random.usize(..12)));
                if random.bool() {
                    node = node.below("more");
                }
                let node = picture.add_node(node);
                for _ in 0..random.usize(..=1 + round % 3) {
                    if let Some(&parent) = random.choice(&nodes) {
                        picture.add_edge(Edge::new(parent, node));
                    }
                }
                nodes.push(node);
            }
            let Layout { boxes, routes, size: whole, .. } = Layout::new(&picture);
            for (index, (centre, size)) in boxes.iter().enumerate() {
                assert!((centre.x - whole.x / 2.0).abs() + size.x / 2.0 <= whole.x / 2.0 + 1e-6);
                assert!((centre.y - whole.y / 2.0).abs() + size.y / 2.0 <= whole.y / 2.0 + 1e-6);
                assert!(boxes[..index].iter().all(|(other, other_size)| {
                    2.0 * (centre.x - other.x).abs() > size.x + other_size.x
                        || 2.0 * (centre.y - other.y).abs() > size.y + other_size.y
                }));
            }
            assert!(routes.iter().all(|route| route.points.is_sorted_by(|a, b| a.y <= b.y)));
        }
    }
}
