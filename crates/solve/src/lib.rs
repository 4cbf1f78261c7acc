#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

#[cfg(feature = "mpi")]
mod cluster;
mod cubes;
mod engines;
mod job;
mod numbering;
mod options;
mod pool;
mod portfolio;
mod report;
mod schedule;

use std::borrow::Cow;

use tertium_cnf::{Answer, Cnf, Lit};

#[cfg(feature = "mpi")]
pub use cluster::Cluster;
pub use cubes::solve_cubes;
pub use options::{Engine, Options, Progress};
pub use report::{Error, Report};
pub use tertium_cnf as cnf;

use numbering::Numbering;

/// Decides whether `cnf` can hold together with `assumptions`.
///
/// A proof refutes `cnf` with the assumptions appended as unit clauses. Call
/// [`Proof::finish`](tertium_proof::Proof::finish) before you trust it.
///
/// # Errors
/// If an engine fails, or a thread cannot be started.
pub fn solve(cnf: &Cnf, assumptions: &[Lit], options: &Options) -> Result<Report, Error> {
    solve_with(cnf, assumptions, options, portfolio::run)
}

/// Hands `search` one densely numbered CNF, and checks what it returns.
fn solve_with(
    cnf: &Cnf,
    assumptions: &[Lit],
    options: &Options,
    search: impl FnOnce(&Cnf, &Options) -> Result<Report, Error>,
) -> Result<Report, Error> {
    let mut whole = Cow::Borrowed(cnf);
    assumptions.iter().for_each(|&lit| whole.to_mut().add_clause(&[lit]));
    let mut report = match Numbering::if_sparse(&whole, &[]).filter(|_| options.proof.is_none()) {
        Some(numbering) => numbering.restore(search(&numbering.apply(&whole), options)?),
        None => search(&whole, options)?,
    };
    if let Answer::Sat(model) = &mut report.answer {
        model.resize(whole.var_count());
    }
    report.checked_against(&whole)
}
