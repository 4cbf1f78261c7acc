//! A minimal set of constraints that clash.
//!
//! Each suspect is left out in turn. If the rest still clash, the solver names those that it used,
//! and all others go too (clause-set refinement). If they have a model, the suspect is needed, and
//! small changes to that model show others to be needed as well (model rotation).

mod constraints;
mod rotation;
mod subset;

use tertium_cnf::{Answer, Lit, Model, Var};

pub use self::constraints::Constraints;
use self::rotation::Rotation;
use self::subset::{Status, Subset};
use crate::oracle::{FIRST_MODEL_TICKS, Oracle, solve_once};
use crate::{Error, Options};

/// The rising positions of constraints that cannot all hold under the assumptions, though they can
/// if any one is left out. `None` if all constraints can hold.
///
/// The core is empty if the assumptions contradict each other. There may be smaller cores.
///
/// ```
/// use tertium_logic::Dag;
/// use tertium_query::{Options, minimal_core};
///
/// let mut dag = Dag::new();
/// let parsed = dag.parse("a; x | y; a -> b; !b")?;
/// let terms: Vec<_> = parsed.constraints().map(|constraint| constraint.term).collect();
/// assert_eq!(minimal_core((&dag, &terms[..]), &Options::default())?, Some(vec![0, 2, 3]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn minimal_core<'a>(
    constraints: impl Into<Constraints<'a>>,
    options: &Options,
) -> Result<Option<Vec<usize>>, Error> {
    let constraints = constraints.into();
    let (count, var_count) = match constraints {
        Constraints::Clauses(cnf) => (cnf.clause_count(), cnf.var_count()),
        Constraints::Formulas(dag, terms) => (terms.len(), dag.var_count()),
    };
    options.validate(var_count)?;

    let mut shrinker = Shrinker::new(constraints, (0..count).collect(), options)?;
    if let Some(model) = shrinker.first_model(options)? {
        shrinker.subset.check(&model, 0..count)?;
        return Ok(None);
    }
    shrinker.refine();
    loop {
        // Every call to the solver pays for all that it holds, so start afresh when half is gone.
        if 2 * shrinker.remaining < shrinker.statuses.len() {
            shrinker = shrinker.restart(constraints, options)?;
        }
        let Some(suspect) = shrinker.having(Status::Suspect).next_back() else { break };
        shrinker.test(suspect, options)?;
    }
    Ok(Some(shrinker.having(Status::Needed).map(|member| shrinker.positions[member]).collect()))
}

/// Members, of which those that are not dropped clash.
struct Shrinker {
    /// Each member's position among all constraints.
    positions: Vec<usize>,
    subset: Subset,
    /// Holds each member behind a switch.
    oracle: Oracle,
    rotation: Option<Rotation>,
    statuses: Vec<Status>,
    remaining: usize,
}

impl Shrinker {
    fn new(
        constraints: Constraints<'_>,
        positions: Vec<usize>,
        options: &Options,
    ) -> Result<Self, Error> {
        let subset = Subset::new(constraints, &positions, options)?;
        let oracle = subset.switched(options)?;
        let (statuses, remaining) = (vec![Status::Suspect; positions.len()], positions.len());
        Ok(Self { positions, subset, oracle, rotation: None, statuses, remaining })
    }

    fn restart(self, constraints: Constraints<'_>, options: &Options) -> Result<Self, Error> {
        let members = self.positions.into_iter().zip(self.statuses);
        let (positions, statuses): (Vec<_>, Vec<_>) =
            members.filter(|&(_, status)| status != Status::Dropped).unzip();
        let mut fresh = Self::new(constraints, positions, options)?;
        for member in (0..statuses.len()).filter(|&member| statuses[member] == Status::Needed) {
            fresh.settle(member, Status::Needed);
        }
        Ok(fresh)
    }

    /// A model of all members. If there is none, the solver has failed assumptions to show.
    fn first_model(&mut self, options: &Options) -> Result<Option<Model>, Error> {
        let switches = self.suspect_switches();
        match self.oracle.solver.solve_within(&switches, FIRST_MODEL_TICKS) {
            Answer::Sat(model) => Ok(Some(model)),
            Answer::Unsat => Ok(None),
            // Switches keep the solver from simplifying, and only a refutation needs them.
            Answer::Unknown => match solve_once(&self.subset.unswitched(), &[], options)? {
                None => self.oracle.model(&switches),
                model => Ok(model),
            },
        }
    }

    /// Finds out whether the others clash without `suspect`.
    fn test(&mut self, suspect: usize, options: &Options) -> Result<(), Error> {
        Error::check(&options.stop)?;
        let mut switches = self.suspect_switches();
        switches.retain(|&switch| switch != self.switch(suspect));
        let Some(model) = self.oracle.model(&switches)? else {
            self.refine();
            return Ok(());
        };
        let others = (0..self.statuses.len())
            .filter(|&member| member != suspect && self.statuses[member] != Status::Dropped);
        self.subset.check(&model, others)?;
        let rotation = self.rotation.get_or_insert_with(|| Rotation::new(&self.subset));
        for member in rotation.run(&self.subset, &self.statuses, model, suspect, &options.stop)? {
            self.settle(member, Status::Needed);
        }
        Ok(())
    }

    /// Drops the suspects that the last refutation did not use.
    fn refine(&mut self) {
        let mut used = self.oracle.solver.failed_assumptions().to_vec();
        used.sort_unstable();
        for member in self.having(Status::Suspect).collect::<Vec<_>>() {
            if used.binary_search(&self.switch(member)).is_err() {
                self.settle(member, Status::Dropped);
            }
        }
    }

    fn settle(&mut self, member: usize, status: Status) {
        self.statuses[member] = status;
        self.remaining -= usize::from(status == Status::Dropped);
        self.oracle.solver.add_clause(&[self.switch(member) ^ (status == Status::Dropped)]);
    }

    fn having(&self, status: Status) -> impl DoubleEndedIterator<Item = usize> {
        (0..self.statuses.len()).filter(move |&member| self.statuses[member] == status)
    }

    fn suspect_switches(&self) -> Vec<Lit> {
        self.having(Status::Suspect).map(|member| self.switch(member)).collect()
    }

    fn switch(&self, member: usize) -> Lit {
        Var::new(self.subset.var_count() + member).positive()
    }
}
