//! The public face: calls, and the turns that search and simplification take in each.

use std::fmt;

use tertium_cnf::{Answer, ClauseSink, Cnf, Lit, Statistics, Stop};
use tertium_proof::Proof;

use crate::search::{Outcome, Search, Sharing, lucky};
use crate::simplify::Simplifier;
use crate::store::{Level, Log, Name, Place, Store};
use crate::{Exchange, Options, Technique};

/// An incremental solver. Variables come into being when a clause or an assumption mentions them.
///
/// Memory grows with the highest variable index, so number variables densely. The solver panics
/// beyond 8 GiB of clauses.
pub struct Solver {
    store: Store,
    search: Search,
    simplifier: Simplifier,
    options: Options,
    may_be_lucky: bool,
    /// Whether the last call was interrupted and its trail still stands. If not, it is at the root.
    is_suspended: bool,
}

impl Solver {
    /// A solver with no clauses and the default options.
    pub fn new() -> Self {
        Self::with_options(Options::default())
    }

    /// A solver with no clauses.
    pub fn with_options(options: Options) -> Self {
        Self {
            store: Store::default(),
            search: Search::new(&options),
            simplifier: Simplifier::new(&options),
            may_be_lucky: options.uses(Technique::Lucky),
            is_suspended: false,
            options,
        }
    }

    /// A solver that writes its steps to `proof`. They hold against all the clauses that it is
    /// ever given, and end in the empty clause once those are unsatisfiable without assumptions.
    ///
    /// Its own variables are numbered from `var_count` on; if you use one of those, the proof
    /// fails. Once the proof has failed, every answer is [`Answer::Unknown`].
    pub fn with_proof(options: Options, proof: Proof, var_count: usize) -> Self {
        let mut solver = Self::with_options(options);
        solver.store.log = Log::new(proof, var_count);
        solver
    }

    /// Adds a clause for all later calls.
    #[inline]
    pub fn add_clause(&mut self, clause: &[Lit]) {
        self.abandon_search();
        self.store.add_named(clause.iter().copied().map(Name::user), true);
    }

    /// Adds every clause of `cnf`. Models cover all of its variables, mentioned or not.
    pub fn add_cnf(&mut self, cnf: &Cnf) {
        self.abandon_search();
        self.store.names.declare_user_vars(cnf.var_count());
        self.extend(cnf.clauses());
    }

    /// Makes calls end with [`Answer::Unknown`] once `stop` is raised. Set another to go on.
    pub fn set_stop(&mut self, stop: Stop) {
        self.store.stop = stop;
    }

    /// Shares learned clauses through `exchange` from now on.
    pub fn set_exchange(&mut self, exchange: Box<dyn Exchange>) {
        self.search.sharing = Some(Sharing::new(exchange));
    }

    /// Hints that the next decision on this variable should make `lit` true.
    pub fn set_phase(&mut self, lit: Lit) {
        self.abandon_search();
        let name = Name::user(lit);
        if self.store.names.place(name) != Place::Removed
            && let Ok(lit) = self.store.admit(name)
        {
            self.search.branching.grow(&self.store);
            self.search.branching.prefer(lit);
            self.may_be_lucky = false;
        }
    }

    /// Decides whether the clauses can hold together with `assumptions`, which last for this call.
    pub fn solve(&mut self, assumptions: &[Lit]) -> Answer {
        self.solve_within(assumptions, u64::MAX)
    }

    /// As [`Solver::solve`], but gives up after about `ticks` units of work, of which a second
    /// holds up to a hundred million. The same call again goes on from where this one left off.
    pub fn solve_within(&mut self, assumptions: &[Lit], ticks: u64) -> Answer {
        if !(self.is_suspended && self.search.assumptions.are(assumptions)) {
            self.abandon_search();
            self.search.assumptions.set(&mut self.store, assumptions);
            self.store.log.check_numbering(&self.store.names);
            self.store.settle();
            self.search.branching.grow(&self.store);
        }
        let outcome = self.run(assumptions.is_empty(), ticks);
        let store = &mut self.store;
        let answer = match outcome {
            _ if store.log.has_failed() => Answer::Unknown,
            Outcome::Satisfied => Answer::Sat(store.removed.model(&store.names, &store.trail)),
            Outcome::Refuted => Answer::Unsat,
            Outcome::Paused | Outcome::Interrupted => Answer::Unknown,
        };
        self.is_suspended = matches!(outcome, Outcome::Interrupted);
        if !self.is_suspended {
            self.search.branching.backtrack(store, Level::ROOT);
        }
        answer
    }

    #[inline]
    fn abandon_search(&mut self) {
        if std::mem::take(&mut self.is_suspended) {
            self.search.branching.backtrack(&mut self.store, Level::ROOT);
        }
    }

    fn run(&mut self, assumes_nothing: bool, ticks: u64) -> Outcome {
        let Self { store, search, simplifier, options, .. } = self;
        let deadline = store.deadline(ticks);
        if !store.refuted && store.poll() {
            return Outcome::Interrupted;
        }
        if std::mem::take(&mut self.may_be_lucky)
            && assumes_nothing
            && lucky::try_assignments(store)
        {
            return Outcome::Satisfied;
        }
        while !store.refuted && search.assumptions.locate(store) {
            match search.run(store, options, simplifier.due_at(), deadline) {
                Outcome::Paused if search.return_to_root(store) => {
                    simplifier.run(store, search, options)
                }
                Outcome::Paused => break,
                outcome => return outcome,
            }
        }
        Outcome::Refuted
    }

    /// After [`Answer::Unsat`]: some of that call's assumptions that cannot hold together. The set
    /// need not be minimal; if it is empty, the clauses are unsatisfiable by themselves.
    pub fn failed_assumptions(&self) -> &[Lit] {
        &self.search.assumptions.failed
    }

    /// One more than the index of the highest variable that it has been given.
    #[cfg(feature = "rustsat")]
    pub(crate) fn var_count(&self) -> usize {
        self.store.names.user_count()
    }

    /// The work of all calls so far.
    pub fn statistics(&self) -> Statistics {
        self.store.counters.statistics()
    }
}

impl Default for Solver {
    fn default() -> Self {
        Self::new()
    }
}

/// Adds clauses, faster than one at a time when there are millions.
impl<C: AsRef<[Lit]>> Extend<C> for Solver {
    fn extend<I: IntoIterator<Item = C>>(&mut self, clauses: I) {
        const BATCH: usize = 128;
        let (mut clauses, mut batch) = (clauses.into_iter().fuse(), Vec::new());
        loop {
            batch.extend(clauses.by_ref().take(BATCH));
            if batch.is_empty() {
                return;
            }
            batch.iter().for_each(|clause| self.store.warm_up(clause.as_ref()));
            batch.drain(..).for_each(|clause| self.add_clause(clause.as_ref()));
        }
    }
}

impl ClauseSink for Solver {
    fn add_clause(&mut self, clause: &[Lit]) {
        Solver::add_clause(self, clause);
    }
}

impl fmt::Debug for Solver {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Solver").field("options", &self.options).finish_non_exhaustive()
    }
}
