//! `--mpi`, which needs the cargo feature of that name.

#[cfg(not(feature = "mpi"))]
pub(super) use absent::Cluster;
#[cfg(feature = "mpi")]
pub(super) use present::Cluster;

#[cfg(feature = "mpi")]
mod present {
    use tertium_cnf::{Cnf, Lit};
    use tertium_solve::{Error, Options, Report};

    use crate::outcome::{Exit, Failure, Outcome};

    pub(crate) struct Cluster(tertium_solve::Cluster);

    impl Cluster {
        pub(crate) fn join() -> Result<Self, Failure> {
            tertium_solve::Cluster::join().map(Self).map_err(Failure::message)
        }

        pub(crate) fn is_leader(&self) -> bool {
            self.0.is_leader()
        }

        /// The job's exit code is the leader's, so a follower that did its part exits with 0.
        pub(crate) fn follow(&self, options: &Options) -> Outcome {
            match self.0.follow(options) {
                // The leader reports that another rank has failed, and that rank says why.
                Ok(()) | Err(Error::Cluster(_)) => Ok(Exit::Success),
                Err(error) => Err(Failure::message(error)),
            }
        }

        pub(crate) fn solve(
            &self,
            cnf: &Cnf,
            assumptions: &[Lit],
            options: &Options,
        ) -> Result<Report, Error> {
            self.0.solve(cnf, assumptions, options)
        }
    }
}

#[cfg(not(feature = "mpi"))]
mod absent {
    use tertium_cnf::{Cnf, Lit};
    use tertium_solve::{Error, Options, Report};

    use crate::outcome::{Failure, Outcome};

    pub(crate) enum Cluster {}

    impl Cluster {
        pub(crate) fn join() -> Result<Self, Failure> {
            let help = "install an MPI library, and build with `--features mpi`";
            Err(Failure::with_help("this build has no MPI support", help))
        }

        pub(crate) fn is_leader(&self) -> bool {
            match *self {}
        }

        pub(crate) fn follow(&self, _: &Options) -> Outcome {
            match *self {}
        }

        pub(crate) fn solve(&self, _: &Cnf, _: &[Lit], _: &Options) -> Result<Report, Error> {
            match *self {}
        }
    }
}
