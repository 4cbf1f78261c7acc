//! Greedy elimination of the vertices of a small graph, which is held as a matrix of bits.
//!
//! Eliminating a vertex joins its neighbours to each other. The edges that this adds are its fill.

use fastrand::Rng;

/// A rank is raised at random by up to this share, so that two runs differ.
const NOISE: f32 = 0.3;

/// Which vertex goes next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Rule {
    LeastFill,
    /// The least fill for each neighbour.
    LeastAverageFill,
    /// The least fill among the neighbours of the last, which crosses a grid in one front.
    Sweep,
}

pub(super) struct Matrix {
    size: usize,
    words: usize,
    bits: Vec<u64>,
    pub(super) ticks: u64,
}

impl Matrix {
    pub(super) fn new(size: usize) -> Self {
        let words = size.div_ceil(64);
        Self { size, words, bits: vec![0; size * words], ticks: 0 }
    }

    /// Adds the edge from `first` to `second`. The caller adds the opposite one too.
    pub(super) fn link(&mut self, first: usize, second: usize) {
        self.bits[first * self.words + second / 64] |= u64::from(first != second) << (second % 64);
    }

    fn row(&self, vertex: usize) -> &[u64] {
        &self.bits[vertex * self.words..][..self.words]
    }

    /// Eliminates the first `count` vertices, and returns their order. It gives up unless
    /// `accepts` takes each degree, with the ticks so far.
    pub(super) fn eliminate(
        &mut self,
        count: usize,
        rule: Rule,
        random: &mut Rng,
        mut accepts: impl FnMut(usize, u64) -> bool,
    ) -> Option<Vec<usize>> {
        let mut degrees: Vec<u32> = (0..self.size).map(|vertex| ones(self.row(vertex))).collect();
        let mut fills: Vec<u32> = (0..self.size).map(|vertex| self.fill(vertex)).collect();
        self.ticks +=
            degrees.iter().map(|&degree| u64::from(degree)).sum::<u64>() * self.words as u64;
        let noise = NOISE * random.f32();
        let biases: Vec<f32> = (0..count).map(|_| 1.0 + noise * random.f32()).collect();
        let (mut left, mut order) = ((0..count).collect::<Vec<_>>(), Vec::new());
        let (mut around, mut scratch) = (vec![0; self.words], vec![0; self.words]);
        let mut front = vec![0; self.words];
        while !left.is_empty() {
            let rank = |vertex: usize| {
                let (fill, degree) = (fills[vertex] as f32, degrees[vertex] as f32);
                let is_aside = fill >= degree && front[vertex / 64] >> (vertex % 64) & 1 == 0;
                biases[vertex]
                    * match rule {
                        Rule::LeastAverageFill => (fill + 1e-3 * degree) / (degree + 1.0),
                        Rule::Sweep if is_aside => 1e6 * fill,
                        Rule::LeastFill | Rule::Sweep => fill + 1e-3 * degree,
                    }
            };
            let ranks = left.iter().map(|&vertex| rank(vertex)).enumerate();
            let (position, _) = ranks.min_by(|a, b| a.1.total_cmp(&b.1))?;
            self.ticks += 2 * left.len() as u64;
            let vertex = left.swap_remove(position);
            if !accepts(degrees[vertex] as usize, self.ticks) {
                return None;
            }
            order.push(vertex);

            around.copy_from_slice(self.row(vertex));
            if fills[vertex] >= degrees[vertex] || front[vertex / 64] >> (vertex % 64) & 1 == 1 {
                front.copy_from_slice(&around);
            }
            for first in members(&around) {
                scratch
                    .iter_mut()
                    .zip(&around)
                    .zip(self.row(first))
                    .for_each(|((to, a), b)| *to = a & !b);
                for second in members(&scratch).filter(|&second| second > first) {
                    self.join(first, second, &mut degrees, &mut fills);
                }
            }
            // Each neighbour loses the gaps between `vertex` and what is outside the clique.
            for member in members(&around) {
                fills[member] -= degrees[member] - degrees[vertex];
                degrees[member] -= 1;
                self.bits[member * self.words + vertex / 64] &= !(1 << (vertex % 64));
            }
            self.ticks += u64::from(degrees[vertex]) * self.words as u64;
        }
        Some(order)
    }

    fn fill(&self, vertex: usize) -> u32 {
        let own = self.row(vertex);
        let gaps = |other: usize| {
            own.iter().zip(self.row(other)).map(|(a, b)| (a & !b).count_ones()).sum::<u32>() - 1
        };
        members(own).map(gaps).sum::<u32>() / 2
    }

    /// Adds an edge, which closes a gap for each common neighbour and opens some at its ends.
    fn join(&mut self, first: usize, second: usize, degrees: &mut [u32], fills: &mut [u32]) {
        let mut common = 0;
        for (index, (a, b)) in self.row(first).iter().zip(self.row(second)).enumerate() {
            for bit in members(&[a & b]) {
                fills[64 * index + bit] -= 1;
                common += 1;
            }
        }
        for (end, other) in [(first, second), (second, first)] {
            fills[end] += degrees[end] - common;
            degrees[end] += 1;
            self.link(end, other);
        }
        self.ticks += u64::from(common) + self.words as u64;
    }
}

fn ones(row: &[u64]) -> u32 {
    row.iter().map(|word| word.count_ones()).sum()
}

/// The positions of the bits that are set.
fn members(row: &[u64]) -> impl Iterator<Item = usize> {
    let (mut words, mut base, mut rest) = (row.iter(), 0, 0u64);
    std::iter::from_fn(move || {
        while rest == 0 {
            rest = *words.next()?;
            base += 64;
        }
        let bit = rest.trailing_zeros() as usize;
        rest &= rest - 1;
        Some(base - 64 + bit)
    })
}
