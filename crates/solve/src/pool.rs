//! The clauses that the members of a portfolio pass to each other.
//!
//! The pool is a ring of bounded size that everyone appends to and reads from. A member that falls
//! behind misses the oldest clauses, which is harmless: they all follow from the input.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use tertium_cdcl::Exchange;
use tertium_cnf::Lit;

/// The pool keeps this many literals, and a member holds back at most a tenth of that.
const CAPACITY: usize = 1 << 20;
/// Clauses are shared if their glue and their length are both within one of these pairs.
const WORTH_SHARING: [(u32, usize); 2] = [(2, 60), (6, 20)];

/// Clauses, each with its glue.
#[derive(Default)]
pub(crate) struct Batch {
    lits: Vec<Lit>,
    /// Each clause's length and glue.
    shapes: Vec<(u32, u32)>,
}

impl Batch {
    pub(crate) fn push(&mut self, clause: &[Lit], glue: u32) {
        self.lits.extend_from_slice(clause);
        self.shapes.push((clause.len() as u32, glue));
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (&[Lit], u32)> {
        self.shapes.iter().scan(&self.lits[..], |rest, &(len, glue)| {
            Some((rest.split_off(..len as usize)?, glue))
        })
    }
}

#[derive(Default)]
struct Ring {
    /// Each with the number of the port that sent it.
    batches: VecDeque<(usize, Arc<Batch>)>,
    /// How many batches have left the ring.
    dropped: usize,
    lits: usize,
    ports: usize,
}

#[derive(Clone, Default)]
pub(crate) struct Pool(Arc<Mutex<Ring>>);

impl Pool {
    pub(crate) fn port(&self) -> Port {
        let mut ring = self.ring();
        ring.ports += 1;
        Port {
            pool: self.clone(),
            number: ring.ports,
            read: 0,
            outgoing: Batch::default(),
            is_muted: false,
        }
    }

    fn ring(&self) -> MutexGuard<'_, Ring> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// One member's access to the pool.
pub(crate) struct Port {
    pool: Pool,
    number: usize,
    /// How many batches it has seen or missed.
    read: usize,
    outgoing: Batch,
    is_muted: bool,
}

impl Port {
    /// A port that only listens, for a solver whose clauses no longer all follow from the input.
    pub(crate) fn muted(self) -> Self {
        Self { is_muted: true, ..self }
    }

    /// Puts the exported clauses into the pool. An import does so too.
    pub(crate) fn send(&mut self) {
        let mut ring = self.pool.ring();
        if !self.outgoing.lits.is_empty() {
            ring.lits += self.outgoing.lits.len();
            ring.batches.push_back((self.number, Arc::new(std::mem::take(&mut self.outgoing))));
        }
        while ring.lits > CAPACITY {
            ring.lits -= ring.batches.pop_front().map_or(0, |(_, oldest)| oldest.lits.len());
            ring.dropped += 1;
        }
    }
}

impl Exchange for Port {
    fn export(&mut self, clause: &[Lit], glue: u32) {
        let is_good = WORTH_SHARING
            .iter()
            .any(|&(most_glue, longest)| glue <= most_glue && clause.len() <= longest);
        if is_good && !self.is_muted && self.outgoing.lits.len() < CAPACITY / 10 {
            self.outgoing.push(clause, glue);
        }
    }

    fn import(&mut self, receive: &mut dyn FnMut(&[Lit], u32)) {
        self.send();
        let ring = self.pool.ring();
        let unread = ring.batches.iter().skip(self.read.saturating_sub(ring.dropped));
        let incoming: Vec<Arc<Batch>> = unread
            .filter(|(sender, _)| *sender != self.number)
            .map(|(_, batch)| Arc::clone(batch))
            .collect();
        self.read = ring.dropped + ring.batches.len();
        drop(ring);
        incoming
            .iter()
            .flat_map(|batch| batch.iter())
            .for_each(|(clause, glue)| receive(clause, glue));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use tertium_cnf::Var;

    fn received(port: &mut Port) -> Vec<Vec<Lit>> {
        let mut clauses = Vec::new();
        port.import(&mut |clause, _| clauses.push(clause.to_vec()));
        clauses
    }

    #[test]
    fn good_clauses_reach_each_other_member_once() {
        let pool = Pool::default();
        let (mut sender, mut muted) = (pool.port(), pool.port().muted());
        let clause = [0, 1, 2].map(|index| Var::new(index).positive());
        sender.export(&clause, 2);
        sender.export(&clause[1..], 50);
        muted.export(&clause[..1], 0);
        assert!(received(&mut sender).is_empty());
        assert_eq!(received(&mut muted), [clause]);
        assert!(received(&mut muted).is_empty() && received(&mut sender).is_empty());
    }

    #[test]
    fn a_member_that_lags_gets_no_more_than_the_pool_holds() {
        let pool = Pool::default();
        let (mut sender, mut idle) = (pool.port(), pool.port());
        let clause = [Var::new(0).positive(); 50];
        for _ in 0..300 {
            (0..100).for_each(|_| sender.export(&clause, 1));
            received(&mut sender);
        }
        assert_eq!(received(&mut idle).len(), CAPACITY / 5000 * 100);
    }
}
