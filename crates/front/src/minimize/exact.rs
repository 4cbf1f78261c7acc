//! The smallest cover, with a proof that it is.
//!
//! Quine and McCluskey's chart has a row for each true point and a column for each prime. Here it
//! starts with a few rows, and only the primes through those. Every cover of the function covers
//! those rows, so if no choice of columns beats the best known cover, that is the smallest. If some
//! choice does, the points that it leaves out become further rows.

use super::choose::Chart;
use super::cube::{Cube, cost};
use super::function::{Function, Unfinished};
use super::primes;
use super::wander::Walk;

/// Moves for each cube that the local search makes from each choice of columns.
const PATIENCE: usize = 2;
/// The walks from which the loneliest point of a part is chosen.
const STARTS: usize = 2;

/// Makes `best`, a cover of primes, the smallest. It stays a cover if that is cut short.
pub(super) fn minimize<const W: usize>(
    function: &mut Function<'_, W>,
    best: &mut Vec<Cube<W>>,
) -> Result<(), Unfinished> {
    let mut chart = Chart::default();
    let walk = Walk::new(function, best.clone())?;
    best.clone_from(&walk.cubes);
    for (&cube, &part) in walk.cubes.iter().zip(&walk.own_parts) {
        let others = Vec::from_iter(best.iter().copied().filter(|&other| other != cube));
        add_row(function, &mut chart, part, &others)?;
    }
    while let Some(mut choice) = chart.cheaper_than(best, function.stop)? {
        // The primes through each new row keep the next ones away from it.
        let mut avoided = choice.clone();
        let mut missing = Vec::new();
        for &cube in &*best {
            if function.uncovered_part(cube, &choice)?.is_some() {
                missing.push(cube);
                if let Some(part) = function.uncovered_part(cube, &avoided)? {
                    add_row(function, &mut chart, part, &avoided)?;
                    avoided.push(cube);
                }
            }
        }
        choice.extend(missing);
        let mut walk = Walk::new(function, choice)?;
        if cost(&walk.cubes) < cost(best) {
            best.clone_from(&walk.cubes);
        }
        walk.search(function, best, PATIENCE)?;
    }
    Ok(())
}

/// Adds a true point that none of `avoided` covers, starting from a `part` of such points.
fn add_row<const W: usize>(
    function: &mut Function<'_, W>,
    chart: &mut Chart<W>,
    part: Cube<W>,
    avoided: &[Cube<W>],
) -> Result<(), Unfinished> {
    let mut best = lonely_point(function, part, avoided)?;
    for _ in 1..STARTS {
        let next = lonely_point(function, part, avoided)?;
        best = std::cmp::min_by_key(best, next, |&(_, neighbours)| neighbours);
    }
    chart.add_row(&primes::through(function, best.0)?);
    Ok(())
}

/// Walks from a random point of `part` to one with few true neighbours, and gives their number.
/// Few primes go through such a point, so it says the most about a cover.
fn lonely_point<const W: usize>(
    function: &mut Function<'_, W>,
    part: Cube<W>,
    avoided: &[Cube<W>],
) -> Result<(Cube<W>, usize), Unfinished> {
    let random: Cube<W> = (0..function.var_count).map(|at| (at, function.random.bool())).collect();
    let mut point = random.minus(part.opposite()).and(part);
    let mut open = ways_out(function, point)?;
    'walk: loop {
        for literal in open.literals() {
            let next = point.flip(literal);
            if !avoided.iter().any(|cube| cube.contains(next)) {
                let theirs = ways_out(function, next)?;
                if theirs.len() < open.len() {
                    (point, open) = (next, theirs);
                    continue 'walk;
                }
            }
        }
        return Ok((point, open.len()));
    }
}

/// The literals of a true point that can each be negated so that the function stays true.
fn ways_out<const W: usize>(
    function: &mut Function<'_, W>,
    point: Cube<W>,
) -> Result<Cube<W>, Unfinished> {
    function.spend(function.cover.len())?;
    let ways = function.cover.iter().map(|cube| match cube.minus(point).len() {
        0 => point.minus(*cube),
        1 => cube.minus(point).opposite(),
        _ => Cube::ALL,
    });
    Ok(ways.fold(Cube::ALL, Cube::and))
}
