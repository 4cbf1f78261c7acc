//! Finding subsumed clauses. Throughout, the literals of a clause are sorted.

use tertium_cnf::{Cnf, Lit};

use crate::Error;
use crate::pace::Pace;

/// Distinct clauses in dictionary order. That is a trie without pointers: the clauses that share
/// a prefix are a range, and a search for subsets enters only the prefixes that are subsets.
pub(super) struct Index<'a> {
    /// Each with its first position in the CNF.
    sorted: Vec<(&'a [Lit], u32)>,
    shortest: usize,
    stack: Vec<Branch>,
}

/// The clauses `start..end` share `depth` literals, all among the query's first `matched`.
#[derive(Clone, Copy)]
struct Branch {
    start: usize,
    end: usize,
    depth: usize,
    matched: usize,
}

impl<'a> Index<'a> {
    pub(super) fn new(
        clauses: impl Iterator<Item = &'a [Lit]>,
        pace: &mut Pace<'_>,
    ) -> Result<Self, Error> {
        let mut sorted: Vec<(&[Lit], u32)> = clauses.zip(0..).collect();
        sort(&mut sorted, pace)?;
        sorted.dedup_by_key(|&mut (clause, _)| clause);
        let shortest = sorted.iter().map(|(clause, _)| clause.len()).min().unwrap_or(usize::MAX);
        Ok(Self { sorted, shortest, stack: Vec::new() })
    }

    /// Whether some clause of at most `longest` literals is a subset of `query`.
    pub(super) fn has_subset(
        &mut self,
        query: &[Lit],
        longest: usize,
        pace: &mut Pace<'_>,
    ) -> Result<bool, Error> {
        if longest < self.shortest {
            return Ok(false);
        }
        self.stack.clear();
        self.stack.push(Branch { start: 0, end: self.sorted.len(), depth: 0, matched: 0 });
        while let Some(Branch { mut start, end, depth, mut matched }) = self.stack.pop() {
            if self.sorted[start].0.len() == depth {
                return Ok(true);
            }
            // The literals of the query and those that can come next leapfrog each other.
            while start < end && depth < longest {
                pace.advance(1 + (end - start).ilog2() as usize)?;
                let next = self.sorted[start].0[depth];
                matched += query[matched..].partition_point(|&lit| lit < next);
                let Some(&wanted) = query.get(matched) else { break };
                let clauses = &self.sorted[start..end];
                if wanted == next {
                    let after =
                        start + clauses.partition_point(|(clause, _)| clause[depth] == next);
                    self.stack.push(Branch { start, end: after, depth: depth + 1, matched });
                    start = after;
                } else {
                    start += clauses.partition_point(|(clause, _)| clause[depth] < wanted);
                }
            }
        }
        Ok(false)
    }
}

/// Sorts in pieces, so that the stop signal is polled in between.
fn sort<T: Ord>(items: &mut [T], pace: &mut Pace<'_>) -> Result<(), Error> {
    const PIECE: usize = 1 << 16;
    let mut pieces = vec![items];
    while let Some(piece) = pieces.pop() {
        pace.advance(piece.len())?;
        if piece.len() <= PIECE {
            piece.sort_unstable();
        } else {
            let (lower, _, upper) = piece.select_nth_unstable(piece.len() / 2);
            pieces.extend([lower, upper]);
        }
    }
    Ok(())
}

/// The clauses that no other subsumes, once each, in their order.
pub(super) fn reduce(cnf: Cnf, pace: &mut Pace<'_>) -> Result<Cnf, Error> {
    if cnf.clause_count() < 2 {
        return Ok(cnf);
    }
    let mut index = Index::new(cnf.clauses(), pace)?;
    let mut is_kept = vec![false; cnf.clause_count()];
    for rank in 0..index.sorted.len() {
        let (clause, position) = index.sorted[rank];
        is_kept[position as usize] =
            clause.is_empty() || !index.has_subset(clause, clause.len() - 1, pace)?;
    }
    if !is_kept.contains(&false) {
        return Ok(cnf);
    }
    Ok(cnf
        .clauses()
        .zip(is_kept)
        .filter_map(|(clause, is_kept)| is_kept.then_some(clause))
        .collect())
}
