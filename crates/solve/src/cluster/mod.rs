//! One portfolio across the ranks of an MPI job. Launching and transport are MPI's.

mod rounds;
mod wire;

use std::fmt;

use mpi::environment::Universe;
use mpi::traits::{Communicator, Root};
use tertium_cnf::{Cnf, Lit};

use crate::{Error, Options, Report};

/// MPI counts the words of a message in 32 bits, so a large problem goes in pieces.
const WORDS_PER_MESSAGE: usize = 1 << 26;

/// This process's place in an MPI job.
///
/// Rank 0 leads: it alone has the problem, and calls [`Cluster::solve`]. The others call
/// [`Cluster::follow`]. Dropping the leader's `Cluster` ends theirs too. If a rank is lost, MPI's
/// launcher ends the job.
pub struct Cluster {
    universe: Universe,
}

impl Cluster {
    /// Initialises MPI. Use the result on this thread only.
    ///
    /// # Errors
    /// If MPI has been initialised before, or allows no threads beside it.
    pub fn join() -> Result<Self, Error> {
        match mpi::initialize_with_threading(mpi::Threading::Funneled) {
            None => Err(Error::Cluster("MPI has already been initialised".into())),
            Some((_, mpi::Threading::Single)) => {
                Err(Error::Cluster("this MPI library allows no threads".into()))
            }
            Some((universe, _)) => Ok(Self { universe }),
        }
    }

    /// Whether this is rank 0.
    pub fn is_leader(&self) -> bool {
        self.universe.world().rank() == 0
    }

    /// As [`solve`](crate::solve), with the threads of all ranks. A proof is written by this rank alone.
    ///
    /// # Errors
    /// As for `solve`, on any rank; and if this is not the leader.
    pub fn solve(
        &self,
        cnf: &Cnf,
        assumptions: &[Lit],
        options: &Options,
    ) -> Result<Report, Error> {
        if !self.is_leader() {
            return Err(Error::Cluster("only rank 0 can be given a problem".into()));
        }
        if options.proof.is_some() || self.universe.world().size() == 1 {
            return crate::solve(cnf, assumptions, options);
        }
        crate::solve_with(cnf, assumptions, options, |cnf, options| {
            self.broadcast(wire::pack_cnf(cnf));
            rounds::search(&self.universe.world(), cnf, options)
        })
    }

    /// Works on the leader's problems until it has no more. On the leader it returns at once.
    ///
    /// # Errors
    /// The first failure of any rank's search.
    pub fn follow(&self, options: &Options) -> Result<(), Error> {
        let options = Options { proof: None, ..options.clone() };
        let mut result = Ok(());
        while !self.is_leader() {
            let cnf = match &self.broadcast(Vec::new())[..] {
                [] => break,
                words => wire::unpack_cnf(words),
            };
            result = result.and(rounds::search(&self.universe.world(), &cnf, &options).map(drop));
        }
        result
    }

    /// Returns the leader's `words`, on every rank.
    fn broadcast(&self, mut words: Vec<u32>) -> Vec<u32> {
        let world = self.universe.world();
        let leader = world.process_at_rank(0);
        let mut len = words.len() as u64;
        mpi::request::scope(|scope| rounds::wait(leader.immediate_broadcast_into(scope, &mut len)));
        words.resize(len as usize, 0);
        words.chunks_mut(WORDS_PER_MESSAGE).for_each(|piece| leader.broadcast_into(piece));
        words
    }
}

impl Drop for Cluster {
    fn drop(&mut self) {
        if std::thread::panicking() {
            // The other ranks may be in any collective call; only an abort is sure to end them.
            self.universe.world().abort(2);
        } else if self.is_leader() {
            self.broadcast(Vec::new());
        }
    }
}

impl fmt::Debug for Cluster {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let world = self.universe.world();
        write!(formatter, "Cluster(rank {} of {})", world.rank(), world.size())
    }
}
