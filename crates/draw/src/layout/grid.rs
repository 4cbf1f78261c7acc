//! Rows of cells, in which every link goes from one row to the next.

use super::Point;
use crate::Picture;
use crate::style::{TEXT_SIZE, text_width};

/// The space between neighbours in a row.
pub(super) const GAP: f64 = 18.0;

/// A node, or the place where an edge crosses a row.
pub(super) struct Cell {
    pub(super) row: usize,
    /// Enough for the node, and for the labels of the edges that arrive from the row above.
    pub(super) width: f64,
    pub(super) parents: Vec<usize>,
    /// In the order of the edges.
    pub(super) children: Vec<usize>,
}

pub(super) struct Grid {
    /// The picture's nodes come first.
    pub(super) cells: Vec<Cell>,
    /// For each edge, the cells that it passes, its ends included.
    pub(super) chains: Vec<Vec<usize>>,
}

impl Grid {
    /// Each node goes one row below the lowest of its parents. One that comes after the cut also goes
    /// below all that come before it.
    pub(super) fn new(picture: &Picture, sizes: &[Point]) -> Self {
        let cell = |row, width| Cell { row, width, parents: Vec::new(), children: Vec::new() };
        let mut cells: Vec<Cell> = sizes.iter().map(|size| cell(0, size.x)).collect();
        let mut ends: Vec<_> = picture.edges.iter().map(|edge| (edge.from, edge.to)).collect();
        ends.sort_unstable();
        let sink = |cells: &mut [Cell]| {
            for &(from, to) in &ends {
                cells[to].row = cells[to].row.max(cells[from].row + 1);
            }
        };
        sink(&mut cells);
        if let Some(first) = picture.first_below_cut() {
            let row = cells[..first].iter().map(|cell| cell.row + 1).max().unwrap_or(0);
            cells[first..].iter_mut().for_each(|cell| cell.row = row);
            sink(&mut cells);
        }

        let mut chains = Vec::new();
        for edge in &picture.edges {
            let mut chain = vec![edge.from];
            for row in cells[edge.from].row + 1..cells[edge.to].row {
                chain.push(cells.len());
                cells.push(cell(row, 0.0));
            }
            chain.push(edge.to);
            for &[parent, child] in chain.array_windows() {
                cells[parent].children.push(child);
                cells[child].parents.push(parent);
            }
            // Labels sit halfway down, where edges are only half as far apart as their cells.
            let labelled = &mut cells[chain[1]];
            labelled.width = labelled.width.max(2.0 * text_width(&edge.label, TEXT_SIZE));
            chains.push(chain);
        }
        Self { cells, chains }
    }

    pub(super) fn row_count(&self) -> usize {
        self.cells.iter().map(|cell| cell.row + 1).max().unwrap_or(0)
    }

    pub(super) fn roots(&self) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.cells.len()).filter(|&cell| self.cells[cell].parents.is_empty())
    }
}
