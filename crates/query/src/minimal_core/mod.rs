//! A minimal set of constraints that clash.
//!
//! Each suspect is left out in turn. If the rest still clash, the solver names those that it used,
//! and all others go too (clause-set refinement). If they have a model, the suspect is needed, and
//! small changes to that model show others to be needed as well (model rotation).
//! Where that solver is slow, other engines take over the tests, as `schedule` decides.

mod afresh;
mod constraints;
mod order;
mod rotation;
mod schedule;
mod subset;

use tertium_cnf::{Answer, Lit, Model, Var};

use self::afresh::Trial;
pub use self::constraints::Constraints;
use self::rotation::Rotation;
use self::schedule::{Method, Schedule};
use self::subset::{Status, Subset};
use crate::oracle::{Oracle, solve_once};
use crate::{Error, Options};

/// How long the incremental solver tries all constraints before the other engines do.
const FIRST_TICKS: u64 = 5_000_000;
/// Ticks leave out the length of a clause, so one takes about this many times as long with switches.
const SWITCHED_TICK: u64 = 3;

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
    let mut schedule = Schedule::new(shrinker.literal_count());
    while shrinker.suspects > 0 {
        // Every call to the solver pays for all that it holds, so start afresh when half is gone.
        if 2 * shrinker.remaining < shrinker.statuses.len() {
            shrinker = shrinker.restart(constraints, options)?;
        }
        let ((method, patience), before) = (schedule.next(), shrinker.suspects);
        let ticks = shrinker.test(method, patience, options)?;
        schedule.record(method, ticks, before - shrinker.suspects);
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
    /// How many are not dropped, and how many of those are suspects.
    remaining: usize,
    suspects: usize,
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
        Ok(Self {
            positions,
            subset,
            oracle,
            rotation: None,
            statuses,
            remaining,
            suspects: remaining,
        })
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

    /// A model of all members. If there is none, some may be dropped already.
    fn first_model(&mut self, options: &Options) -> Result<Option<Model>, Error> {
        match self.oracle.solver.solve_within(&self.suspect_switches(), FIRST_TICKS) {
            Answer::Sat(model) => Ok(Some(model)),
            Answer::Unsat => {
                self.refine();
                Ok(None)
            }
            // Switches keep the solver from simplifying, and hide structure from the other engines.
            Answer::Unknown => solve_once(&self.subset.clauses(|_| true).collect(), &[], options),
        }
    }

    /// Tries to find out whether the others clash without some suspect. Gives the work that it took.
    fn test(&mut self, method: Method, patience: u64, options: &Options) -> Result<u64, Error> {
        Error::check(&options.stop)?;
        let suspect = match method {
            // The solver keeps what follows from the switches that come before it.
            Method::Incremental => self.having(Status::Suspect).next_back(),
            _ => order::least_useful(&self.subset, &self.statuses),
        };
        let suspect = suspect.expect("a suspect is left");
        let trial = || Trial::new(&self.subset, &self.statuses, suspect);
        let (answer, ticks) = match method {
            Method::Incremental => self.solve_without(suspect, patience),
            Method::Lookahead => trial().look_ahead(patience, options),
            Method::Learning => trial().learn(patience, options)?,
        };
        match answer {
            Answer::Sat(model) => self.keep(suspect, model, options)?,
            Answer::Unsat if method == Method::Incremental => self.refine(),
            Answer::Unsat => self.settle(suspect, Status::Dropped),
            Answer::Unknown => {}
        }
        Ok(ticks)
    }

    fn solve_without(&mut self, suspect: usize, patience: u64) -> (Answer, u64) {
        let mut switches = self.suspect_switches();
        switches.retain(|&switch| switch != self.switch(suspect));
        let solver = &mut self.oracle.solver;
        let before = solver.ticks();
        let answer = solver.solve_within(&switches, patience.div_ceil(SWITCHED_TICK));
        (answer, SWITCHED_TICK * (solver.ticks() - before) + switches.len() as u64)
    }

    /// Marks `suspect` as needed, which `model` of the others shows, and all that rotation finds.
    fn keep(&mut self, suspect: usize, model: Model, options: &Options) -> Result<(), Error> {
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
        self.suspects -= 1;
        self.remaining -= usize::from(status == Status::Dropped);
        self.oracle.solver.add_clause(&[self.switch(member) ^ (status == Status::Dropped)]);
    }

    /// The size of the clauses that are left.
    fn literal_count(&self) -> usize {
        self.subset.clauses(|member| self.statuses[member] != Status::Dropped).map(<[_]>::len).sum()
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

#[cfg(test)]
mod tests {
    use tertium_cnf::Cnf;

    use super::*;

    /// Small inputs never get past the first method, so each is made to do all the work here.
    #[test]
    fn each_method_finds_a_minimal_core() {
        let mut cores = 0;
        for mut random in (0..80).map(fastrand::Rng::with_seed) {
            let size = random.usize(1..=7);
            let widths: Vec<_> = (0..8 * size).map(|_| random.usize(2..=4)).collect();
            let mut lit = || Var::new(random.usize(..size)).lit(random.bool());
            let mut cnf: Cnf =
                widths.iter().map(|&it| Vec::from_iter((0..it).map(|_| lit()))).collect();
            cnf.declare_vars(size);
            let options = Options { assumptions: vec![lit()], ..Options::default() };
            let has_model = |members: &[usize]| {
                let mut all: Cnf = members.iter().map(|&member| cnf.clause(member)).collect();
                all.add_clause(&options.assumptions);
                let model = |bits: u32| (0..size).map(|bit| bits >> bit & 1 == 1).collect();
                (0..1 << size).any(|bits| all.is_satisfied_by(&model(bits)))
            };
            let all = Vec::from_iter(0..cnf.clause_count());
            if has_model(&all) {
                continue;
            }
            cores += 1;
            for team in Method::ALL.chunks(1).chain([&Method::ALL[..]]) {
                let mut shrinker = Shrinker::new((&cnf).into(), all.clone(), &options).unwrap();
                while shrinker.suspects > 0 {
                    // Some tests are cut short, and some reach the structure methods.
                    let (method, patience) =
                        (team[random.usize(..team.len())], 1 << random.u32(..22));
                    shrinker.test(method, patience, &options).unwrap();
                }
                let core: Vec<_> = shrinker.having(Status::Needed).collect();
                let without = |at: usize| [&core[..at], &core[at + 1..]].concat();
                assert!(!has_model(&core), "{team:?}");
                assert!((0..core.len()).all(|at| has_model(&without(at))), "{team:?}");
            }
        }
        assert!(cores > 30, "{cores}");
    }
}
