//! Listing prime implicants: those through one point, or all of a small function.

use tertium_cnf::Lit;

use super::cube::Cube;
use super::function::{Function, Unfinished};
use crate::terms::Terms;

/// The most candidates for the primes through one point.
const CANDIDATE_LIMIT: usize = 200_000;

/// The primes that contain `point`, in which the function is true.
///
/// A false point differs from it in some set of literals, and an implicant keeps one of each such
/// set. So the primes are the minimal hitting sets of the differences. Those are built up as the
/// differences are found (Berge, "Hypergraphs", 1989).
pub(super) fn through<const W: usize>(
    function: &mut Function<'_, W>,
    point: Cube<W>,
) -> Result<Vec<Cube<W>>, Unfinished> {
    let (mut primes, mut candidates) = (Vec::new(), vec![Cube::ALL]);
    while let Some(&candidate) = candidates.last() {
        let Some(part) = function.false_part(candidate)? else {
            primes.extend(candidates.pop());
            continue;
        };
        let difference = least_difference(function, point, part)?;
        let misses = |cube: &mut Cube<W>| cube.common(difference) == Cube::ALL;
        let missing = Vec::from_iter(candidates.extract_if(.., misses));
        for literal in difference.literals().map(Cube::of) {
            let rivals = primes.iter().chain(&candidates).copied();
            let rivals = Vec::from_iter(rivals.filter(|cube| cube.common(difference) == literal));
            function.spend(primes.len() + candidates.len())?;
            for longer in missing.iter().map(|cube| cube.and(literal)) {
                function.spend(rivals.len())?;
                if !rivals.iter().any(|rival| rival.contains(longer)) {
                    candidates.push(longer);
                }
            }
            if primes.len() + candidates.len() > CANDIDATE_LIMIT {
                return Err(Unfinished);
            }
        }
    }
    Ok(primes)
}

/// A minimal set of the literals of `point` whose negation makes the function false, among those
/// that the false `part` contradicts.
fn least_difference<const W: usize>(
    function: &mut Function<'_, W>,
    point: Cube<W>,
    part: Cube<W>,
) -> Result<Cube<W>, Unfinished> {
    let mut difference = point.common(part.opposite());
    for literal in difference.literals().map(Cube::of) {
        if literal.contains(difference)
            && let Some(nearer) = function.false_part(point.minus(difference).and(literal))?
        {
            difference = point.common(nearer.opposite());
        }
    }
    Ok(difference)
}

/// All primes of a cover in which no term contains another, by consensus (Blake, 1937): from
/// `x & A` and `!x & B` comes `A & B`. `None` if more than `limit` terms are held at some time.
pub(crate) fn all_primes(cover: &Terms, limit: usize) -> Option<Terms> {
    let absorbs = |short: &[Lit], long: &[Lit]| short.iter().all(|lit| long.contains(lit));
    let (mut primes, mut waiting) = (Terms::new(), cover.clone());
    while let Some(term) = waiting.pop() {
        if primes.len() + waiting.len() >= limit {
            return None;
        }
        for other in &primes {
            let mut opposed = term.iter().filter(|&&lit| other.contains(&!lit));
            let (Some(pivot), None) = (opposed.next(), opposed.next()) else { continue };
            let both = term.iter().chain(other).copied();
            let mut consensus = Vec::from_iter(both.filter(|lit| lit.var() != pivot.var()));
            consensus.sort_unstable();
            consensus.dedup();
            if !primes.iter().chain(&waiting).chain([&term]).any(|known| absorbs(known, &consensus))
            {
                waiting.retain(|known| !absorbs(&consensus, known));
                waiting.push(consensus);
            }
        }
        primes.push(term);
        primes.retain(|known| !waiting.iter().any(|new| absorbs(new, known)));
    }
    primes.sort_unstable();
    Some(primes)
}
