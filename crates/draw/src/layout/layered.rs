//! Layered graphs: rows are sorted to avoid crossings, and then each cell is drawn towards its
//! neighbours in the rows above and below.

use super::grid::{Cell, GAP, Grid};

const ORDERING_ROUNDS: usize = 8;
const PLACING_ROUNDS: usize = 60;

type Rows = Vec<Vec<usize>>;

/// The horizontal centre of each cell.
pub(super) fn place(grid: &Grid) -> Vec<f64> {
    let rows = order(grid);
    let mut xs = positions(grid, &rows);
    for _ in 0..PLACING_ROUNDS {
        for row in rows.iter().rev().chain(&rows) {
            let wish = |&index: &usize| {
                let cell = &grid.cells[index];
                mean(&[&cell.parents[..], &cell.children].concat(), &xs).unwrap_or(xs[index])
            };
            let wishes: Vec<f64> = row.iter().map(wish).collect();
            fit(grid, row, &wishes, &mut xs);
        }
    }
    xs
}

/// Starts from the order of the edges, and leaves it only for one with fewer crossings.
fn order(grid: &Grid) -> Rows {
    let mut rows = depth_first(grid);
    let mut best = (crossings(grid, &rows), rows.clone());
    for round in 0..2 * ORDERING_ROUNDS {
        let mut places = positions(grid, &rows);
        let mut sort = |row: &mut Vec<usize>, neighbours: fn(&Cell) -> &[usize]| {
            let key =
                |cell: usize| mean(neighbours(&grid.cells[cell]), &places).unwrap_or(places[cell]);
            row.sort_by(|&one, &other| key(one).total_cmp(&key(other)));
            row.iter().enumerate().for_each(|(place, &cell)| places[cell] = place as f64);
        };
        if round % 2 == 0 {
            rows.iter_mut().for_each(|row| sort(row, |cell| &cell.parents));
        } else {
            rows.iter_mut().rev().for_each(|row| sort(row, |cell| &cell.children));
        }
        rows.iter_mut().for_each(|row| swap_neighbours(grid, row, &mut places));
        let count = crossings(grid, &rows);
        if count < best.0 {
            best = (count, rows.clone());
        }
    }
    best.1
}

/// Means miss some crossings that swapping two neighbours removes.
fn swap_neighbours(grid: &Grid, row: &mut [usize], places: &mut [f64]) {
    for place in 1..row.len() {
        let crossings = |left: usize, right: usize| {
            let (left, right) = (&grid.cells[left], &grid.cells[right]);
            let inversions = |lefts: &[usize], rights: &[usize]| -> usize {
                let passed = |&one: &usize| {
                    rights.iter().filter(|&&other| places[other] < places[one]).count()
                };
                lefts.iter().map(passed).sum()
            };
            inversions(&left.parents, &right.parents) + inversions(&left.children, &right.children)
        };
        let (left, right) = (row[place - 1], row[place]);
        if crossings(right, left) < crossings(left, right) {
            row.swap(place - 1, place);
            places.swap(left, right);
        }
    }
}

fn depth_first(grid: &Grid) -> Rows {
    let mut rows = vec![Vec::new(); grid.row_count()];
    let mut is_placed = vec![false; grid.cells.len()];
    let mut pending: Vec<usize> = grid.roots().rev().collect();
    while let Some(cell) = pending.pop() {
        if !std::mem::replace(&mut is_placed[cell], true) {
            rows[grid.cells[cell].row].push(cell);
            pending.extend(grid.cells[cell].children.iter().rev());
        }
    }
    rows
}

/// Each cell's place in its row.
fn positions(grid: &Grid, rows: &Rows) -> Vec<f64> {
    let mut places = vec![0.0; grid.cells.len()];
    for (place, &cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
        places[cell] = place as f64;
    }
    places
}

fn mean(cells: &[usize], xs: &[f64]) -> Option<f64> {
    let sum: f64 = cells.iter().map(|&cell| xs[cell]).sum();
    (!cells.is_empty()).then(|| sum / cells.len() as f64)
}

fn crossings(grid: &Grid, rows: &Rows) -> usize {
    let places = positions(grid, rows);
    let mut count = 0;
    for row in rows {
        // Where the links from the cells further left arrive, in order.
        let mut arrivals: Vec<f64> = Vec::new();
        for &cell in row {
            let ends = || grid.cells[cell].children.iter().map(|&child| places[child]);
            count += ends()
                .map(|end| arrivals.len() - arrivals.partition_point(|&x| x <= end))
                .sum::<usize>();
            ends().for_each(|end| arrivals.insert(arrivals.partition_point(|&x| x <= end), end));
        }
    }
    count
}

/// Puts a row's cells as near to their `wishes` as their order and widths allow. Cells that would
/// overlap form a block, which sits at the mean of its members' wishes.
fn fit(grid: &Grid, row: &[usize], wishes: &[f64], xs: &mut [f64]) {
    // Where each cell would be if the row were packed tightly.
    let mut end = 0.0;
    let pack = |&cell: &usize| {
        end += grid.cells[cell].width + GAP;
        end - grid.cells[cell].width / 2.0
    };
    let packed: Vec<f64> = row.iter().map(pack).collect();
    // The sum of each block's wished shifts, and its size.
    let mut blocks: Vec<(f64, usize)> = Vec::new();
    let shift = |(sum, size): (f64, usize)| sum / size as f64;
    for (wish, packed) in wishes.iter().zip(&packed) {
        let mut block = (wish - packed, 1);
        while let Some(previous) = blocks.pop_if(|previous| shift(*previous) > shift(block)) {
            block = (block.0 + previous.0, block.1 + previous.1);
        }
        blocks.push(block);
    }
    let shifts = blocks.into_iter().flat_map(|block| std::iter::repeat_n(shift(block), block.1));
    for ((&cell, packed), shift) in row.iter().zip(packed).zip(shifts) {
        xs[cell] = packed + shift;
    }
}
