//! Asking the engines, with a stopped search as an error.

use tertium_cdcl::Solver;
use tertium_cnf::{Answer, Cnf, Lit, Model};

use crate::{Error, Options};

/// How long the learning engine looks for a first model before all engines do.
pub(crate) const FIRST_MODEL_TICKS: u64 = 30_000_000;

/// The incremental solver, whose answers always speak of the clauses as they were added.
pub(crate) struct Oracle {
    pub(crate) solver: Solver,
}

impl Oracle {
    pub(crate) fn new<C: AsRef<[Lit]>>(
        clauses: impl IntoIterator<Item = C>,
        options: &Options,
    ) -> Result<Self, Error> {
        let mut settings = tertium_cdcl::Options::default();
        settings.seed = options.seed;
        let mut solver = Solver::with_options(settings);
        solver.set_stop(options.stop.clone());
        for (position, clause) in clauses.into_iter().enumerate() {
            Error::check_seldom(&options.stop, position)?;
            solver.add_clause(clause.as_ref());
        }
        Ok(Self { solver })
    }

    /// A solver for `cnf` and one of its models, or `None` if it has none. Other engines refute
    /// at once some inputs that are hopeless for this one, such as pigeonhole formulas.
    pub(crate) fn with_model(cnf: &Cnf, options: &Options) -> Result<Option<(Self, Model)>, Error> {
        let mut oracle = Self::new(cnf.clauses(), options)?;
        let model = match oracle.solver.solve_within(&[], FIRST_MODEL_TICKS) {
            Answer::Unknown => solve_once(cnf, &[], options)?
                .inspect(|model| model.literals().for_each(|lit| oracle.solver.set_phase(lit))),
            answer => decided(answer)?,
        };
        Ok(model.map(|model| (oracle, model)))
    }

    /// A model under `assumptions`, or `None` if there is none.
    pub(crate) fn model(&mut self, assumptions: &[Lit]) -> Result<Option<Model>, Error> {
        decided(self.solver.solve(assumptions))
    }
}

/// A model from whichever engine suits `cnf`, or `None` if there is none.
pub(crate) fn solve_once(
    cnf: &Cnf,
    assumptions: &[Lit],
    options: &Options,
) -> Result<Option<Model>, Error> {
    let mut settings = tertium_solve::Options::default();
    settings.stop = options.stop.clone();
    settings.seed = options.seed;
    settings.threads = options.threads;
    let report = tertium_solve::solve(cnf, assumptions, &settings);
    decided(report.map_err(|error| Error::Failed(error.to_string()))?.answer)
}

fn decided(answer: Answer) -> Result<Option<Model>, Error> {
    match answer {
        Answer::Sat(model) => Ok(Some(model)),
        Answer::Unsat => Ok(None),
        Answer::Unknown => Err(Error::Stopped),
    }
}
