#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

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

pub use cubes::solve_cubes;
pub use options::{Engine, Options, Progress};
pub use report::{Error, Report};

use numbering::Numbering;

/// Decides whether `cnf` can hold together with `assumptions`.
///
/// A proof refutes `cnf` with the assumptions appended as unit clauses. Call
/// [`Proof::finish`](tertium_proof::Proof::finish) before you trust it.
///
/// # Errors
/// If an engine fails, or a thread cannot be started.
pub fn solve(cnf: &Cnf, assumptions: &[Lit], options: &Options) -> Result<Report, Error> {
    let mut whole = Cow::Borrowed(cnf);
    assumptions.iter().for_each(|&lit| whole.to_mut().add_clause(&[lit]));
    let mut report = match Numbering::if_sparse(&whole, &[]).filter(|_| options.proof.is_none()) {
        Some(numbering) => numbering.restore(portfolio::run(&numbering.apply(&whole), options)?),
        None => portfolio::run(&whole, options)?,
    };
    if let Answer::Sat(model) = &mut report.answer {
        model.resize(whole.var_count());
    }
    report.checked_against(&whole)
}
