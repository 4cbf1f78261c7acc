//! The one question that the searches ask: does a set of cubes leave out a point of another cube?

use fastrand::Rng;
use tertium_cnf::Stop;

use super::cube::{Cube, Literal};

/// The stop signal is polled once in this many looks at a cube.
const POLL_INTERVAL: u64 = 1 << 16;

/// The search ended early: it was stopped, or would need too much memory.
pub(super) struct Unfinished;

/// The function that is being minimised, with what a search needs beside it.
pub(super) struct Function<'a, const W: usize> {
    /// Any cover. The smaller it is, the faster the questions are answered.
    pub(super) cover: Vec<Cube<W>>,
    pub(super) var_count: usize,
    pub(super) random: Rng,
    pub(super) stop: &'a Stop,
    /// For each open branch in turn, what is left of the cubes that meet it.
    left: Vec<Cube<W>>,
    scores: Vec<[u32; 2]>,
    work: u64,
    next_poll: u64,
}

impl<'a, const W: usize> Function<'a, W> {
    pub(super) fn new(cover: Vec<Cube<W>>, var_count: usize, stop: &'a Stop) -> Self {
        let (random, scores) = (Rng::with_seed(0), vec![[0; 2]; var_count]);
        Self { cover, var_count, random, stop, left: Vec::new(), scores, work: 0, next_poll: 0 }
    }

    /// Counts looks at cubes, and fails once the stop signal is raised.
    pub(super) fn spend(&mut self, work: usize) -> Result<(), Unfinished> {
        self.work += work as u64;
        if self.work >= self.next_poll {
            if self.stop.is_raised() {
                return Err(Unfinished);
            }
            self.next_poll = self.work + POLL_INTERVAL;
        }
        Ok(())
    }

    /// The looks at cubes so far.
    pub(super) fn work(&self) -> u64 {
        self.work
    }

    /// A part of `within` in which the function is false; `None` if `within` is an implicant.
    pub(super) fn false_part(&mut self, within: Cube<W>) -> Result<Option<Cube<W>>, Unfinished> {
        self.left.clear();
        self.left.extend(self.cover.iter().filter(|cube| cube.meets(within)));
        self.spend(self.cover.len())?;
        self.search(within)
    }

    /// A part of `within` that meets none of `cubes`; `None` if they cover it.
    pub(super) fn uncovered_part<'c>(
        &mut self,
        within: Cube<W>,
        cubes: impl IntoIterator<Item = &'c Cube<W>>,
    ) -> Result<Option<Cube<W>>, Unfinished> {
        self.left.clear();
        self.left.extend(cubes.into_iter().filter(|cube| cube.meets(within)));
        self.spend(self.cover.len())?;
        self.search(within)
    }

    /// A prime that contains the implicant `cube`, chosen at random.
    pub(super) fn expand(&mut self, mut cube: Cube<W>) -> Result<Cube<W>, Unfinished> {
        let mut literals = Vec::from_iter(cube.literals());
        self.random.shuffle(&mut literals);
        for literal in literals {
            if self.false_part(cube.flip(literal))?.is_none() {
                cube = cube.minus(Cube::of(literal));
            }
        }
        Ok(cube)
    }

    /// DPLL on the negations of the cubes in `left`.
    fn search(&mut self, mut part: Cube<W>) -> Result<Option<Cube<W>>, Unfinished> {
        let (mut start, mut untried) = (0, Vec::new());
        loop {
            let end;
            if let Some(narrowed) = self.propagate(part, start)? {
                if self.left.len() == start {
                    return Ok(Some(narrowed));
                }
                let first = Cube::of(self.branch(start));
                (part, end) = (narrowed.and(first), self.left.len());
                untried.push((narrowed.and(first.opposite()), start, end));
                self.left.extend_from_within(start..);
                start = end;
            } else {
                let Some(second) = untried.pop() else { return Ok(None) };
                (part, start, end) = second;
                self.left.truncate(end);
            }
        }
    }

    /// Narrows `part` by units and pure literals, and cuts `left[start..]` down to it. `None` if
    /// one of those cubes then contains it.
    fn propagate(
        &mut self,
        mut part: Cube<W>,
        start: usize,
    ) -> Result<Option<Cube<W>>, Unfinished> {
        loop {
            self.spend(1 + self.left.len() - start)?;
            let (before, mut kept, mut seen) = (part, start, Cube::ALL);
            for position in start..self.left.len() {
                let cube = self.left[position];
                if !cube.meets(part) {
                    continue;
                }
                let rest = cube.minus(part);
                match rest.len() {
                    0 => return Ok(None),
                    1 => part = part.and(rest.opposite()),
                    _ => {
                        self.left[kept] = rest;
                        (kept, seen) = (kept + 1, seen.and(rest));
                    }
                }
            }
            self.left.truncate(kept);
            if part == before {
                let pure = seen.minus(seen.opposite());
                if pure == Cube::ALL {
                    return Ok(Some(part));
                }
                part = part.and(pure.opposite());
            }
        }
    }

    /// The variable that the short cubes have most often in both signs, with the value that avoids
    /// more of them.
    fn branch(&mut self, start: usize) -> Literal {
        self.scores.fill([0; 2]);
        for cube in &self.left[start..] {
            let weight = 1 + (256 >> cube.len().min(9));
            cube.literals().for_each(|(at, value)| self.scores[at][usize::from(value)] += weight);
        }
        let product = |&at: &usize| u64::from(self.scores[at][0]) * u64::from(self.scores[at][1]);
        let best = (0..self.var_count).max_by_key(product).unwrap_or(0);
        (best, self.scores[best][0] > self.scores[best][1])
    }
}
