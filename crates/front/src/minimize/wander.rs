//! A local search for a small cover.
//!
//! A move shrinks one cube to the points that only it covers, and grows it again towards the
//! others, which may then have nothing left to do. These are the steps "reduce" and "expand" of
//! Espresso (Brayton, Hachtel, McMullen and Sangiovanni-Vincentelli, 1984), one cube at a time.

use super::cube::{Cube, cost};
use super::function::{Function, Unfinished};

/// The search ends after this many moves for each cube with no smaller cover.
const PATIENCE: usize = 20;
/// It also ends after this much work with no smaller cover.
const WORK_WITHOUT_GAIN: u64 = 100_000_000;
/// A move tries to grow towards this many cubes.
const TARGETS: usize = 6;

/// A cover of primes, none of which can be left out.
pub(super) struct Walk<const W: usize> {
    pub(super) cubes: Vec<Cube<W>>,
    /// For each cube, a part of it that no other meets.
    pub(super) own_parts: Vec<Cube<W>>,
}

/// Makes `best` a small cover of primes. It stays a cover if that is cut short.
pub(super) fn shrink<const W: usize>(
    function: &mut Function<'_, W>,
    best: &mut Vec<Cube<W>>,
) -> Result<(), Unfinished> {
    best.sort_by_key(|cube| cube.len());
    let mut position = 0;
    while let Some(&cube) = best.get(position) {
        let prime = function.expand(cube)?;
        if prime != cube {
            best.retain(|&other| !prime.contains(other));
            position = position.min(best.len());
            best.insert(position, prime);
            function.cover.clone_from(best);
        }
        position += 1;
    }
    best.sort_by_key(|cube| cube.len());
    let mut walk = Walk::new(function, best.clone())?;
    best.clone_from(&walk.cubes);
    walk.search(function, best, PATIENCE)
}

impl<const W: usize> Walk<W> {
    /// Leaves out each of `cubes` that the others cover, from the last to the first.
    pub(super) fn new(
        function: &mut Function<'_, W>,
        cubes: Vec<Cube<W>>,
    ) -> Result<Self, Unfinished> {
        let mut walk = Self { own_parts: cubes.clone(), cubes };
        for position in (0..walk.cubes.len()).rev() {
            walk.keep_if_needed(function, position)?;
        }
        Ok(walk)
    }

    /// Moves at random, and then only so that no cube gains literals. `best` takes each cover
    /// that beats it.
    pub(super) fn search(
        &mut self,
        function: &mut Function<'_, W>,
        best: &mut Vec<Cube<W>>,
        patience: usize,
    ) -> Result<(), Unfinished> {
        for may_lengthen in [true, false] {
            let (mut idle, mut gained_at) = (0, function.work());
            while idle < patience * self.cubes.len()
                && function.work() - gained_at < WORK_WITHOUT_GAIN
            {
                let (before, position) = (cost(&self.cubes), idle % self.cubes.len());
                self.step(function, position, may_lengthen)?;
                let after = cost(&self.cubes);
                if after < cost(best) {
                    best.clone_from(&self.cubes);
                    function.cover.clone_from(best);
                }
                idle += 1;
                if after.0 < before.0 || after < before && !may_lengthen {
                    (idle, gained_at) = (idle % self.cubes.len(), function.work());
                }
            }
        }
        Ok(())
    }

    fn step(
        &mut self,
        function: &mut Function<'_, W>,
        position: usize,
        may_lengthen: bool,
    ) -> Result<(), Unfinished> {
        let old = self.cubes[position];
        let mut grown = self.reduced(function, position)?;
        if grown == old {
            return Ok(());
        }
        // The nearest first, and among equals any.
        let distance = |part: &Cube<W>| grown.common(part.opposite()).len();
        let mut targets = Vec::from_iter(self.own_parts.iter().copied().filter(|p| !p.meets(old)));
        function.random.shuffle(&mut targets);
        targets.sort_by_cached_key(distance);
        for target in targets.into_iter().take(TARGETS) {
            let wider = grown.minus(target.opposite());
            if wider != grown && function.false_part(wider)?.is_none() {
                grown = wider;
            }
        }
        let new = function.expand(grown)?;
        if new == old || new.len() > old.len() && !may_lengthen {
            return Ok(());
        }
        self.cubes[position] = new;
        for other in (0..self.cubes.len()).rev() {
            if self.cubes[other] != new && self.own_parts[other].meets(new) {
                self.keep_if_needed(function, other)?;
            }
        }
        Ok(())
    }

    /// The smallest cube with all the points that only the cube at `position` covers.
    fn reduced(
        &self,
        function: &mut Function<'_, W>,
        position: usize,
    ) -> Result<Cube<W>, Unfinished> {
        let (cube, mut reduced) = (self.cubes[position], self.own_parts[position]);
        let near = Vec::from_iter(self.others(position).copied().filter(|other| other.meets(cube)));
        for literal in reduced.minus(cube).literals().map(Cube::of) {
            if literal.contains(reduced)
                && let Some(part) = function.uncovered_part(cube.and(literal.opposite()), &near)?
            {
                reduced = reduced.common(part);
            }
        }
        Ok(reduced)
    }

    fn keep_if_needed(
        &mut self,
        function: &mut Function<'_, W>,
        position: usize,
    ) -> Result<(), Unfinished> {
        match function.uncovered_part(self.cubes[position], self.others(position))? {
            Some(part) => self.own_parts[position] = part,
            None => {
                self.cubes.swap_remove(position);
                self.own_parts.swap_remove(position);
            }
        }
        Ok(())
    }

    fn others(&self, position: usize) -> impl Iterator<Item = &Cube<W>> {
        self.cubes[..position].iter().chain(&self.cubes[position + 1..])
    }
}
