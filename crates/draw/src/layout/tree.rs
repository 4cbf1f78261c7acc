//! Tidy trees: subtrees are pushed together until their outlines touch, and each parent is centred
//! over its children.

use super::grid::{GAP, Grid};

/// The left and right end of a subtree in each of its rows, relative to its root.
type Outline = Vec<(f64, f64)>;

/// The horizontal centre of each cell. The grid is a forest, with parents before their children.
pub(super) fn place(grid: &Grid) -> Vec<f64> {
    let mut outlines = vec![Outline::new(); grid.cells.len()];
    // First relative to the parent.
    let mut xs = vec![0.0; grid.cells.len()];
    for (index, cell) in grid.cells.iter().enumerate().rev() {
        let mut outline = vec![(-cell.width / 2.0, cell.width / 2.0)];
        outline.extend(pack(&cell.children, &mut outlines, &mut xs));
        outlines[index] = outline;
    }
    pack(&Vec::from_iter(grid.roots()), &mut outlines, &mut xs);
    for (index, cell) in grid.cells.iter().enumerate() {
        xs[index] += cell.parents.first().map_or(0.0, |&parent| xs[parent]);
    }
    xs
}

/// Sets subtrees side by side around 0, and returns their joint outline.
fn pack(siblings: &[usize], outlines: &mut [Outline], xs: &mut [f64]) -> Outline {
    let mut joint = Outline::new();
    for &sibling in siblings {
        let outline = std::mem::take(&mut outlines[sibling]);
        let clearances = joint.iter().zip(&outline).map(|(placed, new)| placed.1 + GAP - new.0);
        let x = clearances.fold(0.0, f64::max);
        for (row, (left, right)) in outline.into_iter().enumerate() {
            match joint.get_mut(row) {
                Some(placed) => placed.1 = right + x,
                None => joint.push((left + x, right + x)),
            }
        }
        xs[sibling] = x;
    }
    let middle = siblings.last().map_or(0.0, |&last| xs[last] / 2.0);
    siblings.iter().for_each(|&sibling| xs[sibling] -= middle);
    joint.into_iter().map(|(left, right)| (left - middle, right - middle)).collect()
}
