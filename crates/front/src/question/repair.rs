//! The least that must be given up for a model to exist.

use tertium_cnf::{Answer, Cnf, Lit, Stop};
use tertium_logic::Objective;
use tertium_optimize::{Options, Problem as Task, optimize};
use tertium_query::Input;

use super::choices::Choices;
use super::constraints::Listing;
use super::{Constraint, Posed, Question};
use crate::limits::for_search;
use crate::objective::{Costs, Goal, state_linear_constraints};
use crate::problem::refuse_sparse;
use crate::{Assumption, Error, ErrorKind, Model};

/// The work of the local search that gives the optimiser its start, and how often it is looked at.
const WALK_TICKS_PER_LITERAL: u64 = 2_000;
const MOST_WALK_TICKS: u64 = 30_000_000;
const WALK_STRETCHES: u64 = 20;

/// What to drop so that the rest has a model. One of the two lists is empty.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Repair {
    /// The assumptions to drop, in the order given.
    pub assumptions: Vec<Assumption>,
    /// If nothing was assumed: the constraints to drop, in the formula's order.
    pub constraints: Vec<Constraint>,
    /// A model of all that is kept.
    pub model: Model,
}

impl Question {
    /// The fewest assumptions to drop, or if there are none the fewest constraints, so that the
    /// rest has a model; `None` if there is a model already. Other repairs may be as small.
    ///
    /// ```
    /// # use tertium_front as tertium;
    /// let rules: tertium::Formula = "sport -> !towbar & !diesel".parse()?;
    /// let repair = rules.assuming(["sport, towbar, diesel"]).repair()?.unwrap();
    /// assert_eq!(repair.assumptions, ["sport"]);
    /// assert!(repair.model["towbar"]);
    /// # Ok::<(), tertium::Error>(())
    /// ```
    ///
    /// # Errors
    /// Also if there are assumptions and the formula has no model even without them.
    pub fn repair(&self) -> Result<Option<Repair>, Error> {
        let choices = Choices::of(self)?;
        let posed = &choices.posed;
        if find_model(posed, &posed.options.assumptions)?.is_some() {
            return Ok(None);
        }
        match posed.options.assumptions[..] {
            [] => drop_constraints(posed).map(Some),
            _ => drop_assumptions(&choices).map(Some),
        }
    }
}

fn drop_assumptions(choices: &Choices) -> Result<Repair, Error> {
    let posed = &choices.posed;
    let (problem, assumed) = (&posed.problem, &posed.options.assumptions);
    let Some(start) = find_model(posed, &[])? else {
        return Err(Error::with_help(
            ErrorKind::Input,
            "the constraints clash by themselves, so dropping assumptions cannot help",
            "with no assumptions, `repair` gives the fewest constraints to drop",
        ));
    };
    let mut task =
        task(problem.cnf(&posed.options.stop)?.as_ref().clone(), &assumed.chunks(1).collect())?;
    if let Input::Formula(dag, root) = problem.input() {
        task.set_first_helper(dag.var_count());
        state_linear_constraints(dag, root, &mut task);
    }
    let (model, cost) = cheapest(posed, &task, Some(start))?;
    let (kept, dropped): (Vec<Lit>, _) = assumed.iter().partition(|&&lit| model.satisfies(lit));
    problem.check(&model, &kept)?;
    require_count(dropped.len(), cost)?;
    Ok(Repair {
        assumptions: dropped.into_iter().map(|lit| choices.assumption(lit)).collect(),
        constraints: Vec::new(),
        model: Model::new(posed.names(), posed.shown(), model),
    })
}

fn drop_constraints(posed: &Posed) -> Result<Repair, Error> {
    let listing = Listing::of(posed)?;
    let (hard, soft, var_count) = match &listing {
        Listing::Clauses(_, cnf) => (Cnf::new(), Cnf::clone(cnf), cnf.var_count()),
        Listing::Terms(all) => {
            let mut wishes = Objective::default();
            wishes.soft = all.terms.iter().map(|&term| (1, term)).collect();
            let (goal, var_count) = (Goal::Terms(wishes, 1), all.dag.var_count());
            let costs = Costs::of(&goal, Some(&all.dag), var_count, &posed.options.stop)?;
            (costs.definitions, costs.soft.into_owned().clauses, var_count)
        }
    };
    let are_clauses = hard.clause_count() == 0;
    let mut task = task(hard, &soft)?;
    task.set_first_helper(var_count);
    let (model, cost) = cheapest(posed, &task, are_clauses.then(|| near_miss(posed, &soft)))?;
    // What to drop is read off the input itself, so the model satisfies all that is kept.
    let dropped = listing.falsified(&model);
    require_count(dropped.len(), cost)?;
    Ok(Repair {
        assumptions: Vec::new(),
        constraints: dropped.into_iter().map(|position| listing.get(position)).collect(),
        model: Model::new(posed.names(), posed.shown(), model),
    })
}

/// A checked model of the problem's CNF, from whichever engine suits it.
fn find_model(posed: &Posed, assumed: &[Lit]) -> Result<Option<tertium_cnf::Model>, Error> {
    let cnf = posed.problem.cnf(&posed.options.stop)?;
    match tertium_solve::solve(cnf, assumed, &for_search(&posed.options))?.answer {
        Answer::Sat(model) => posed.problem.check(&model, assumed).map(|()| Some(model)),
        Answer::Unsat => Ok(None),
        Answer::Unknown => Err(Error::stopped()),
    }
}

/// An assignment that falsifies few clauses. Local search often gets down to one where the
/// optimiser's methods do not, and that needs no further proof.
fn near_miss(posed: &Posed, clauses: &Cnf) -> tertium_cnf::Model {
    let possible: Cnf = clauses.clauses().filter(|clause| !clause.is_empty()).collect();
    let mut walker = tertium_walk::Solver::new(&possible, posed.options.seed);
    walker.set_stop(posed.options.stop.clone());
    let ticks = (WALK_TICKS_PER_LITERAL * possible.literal_count() as u64).min(MOST_WALK_TICKS);
    for _ in 0..WALK_STRETCHES {
        if walker.solve_within(ticks / WALK_STRETCHES) != Answer::Unknown || walker.best().1 <= 1 {
            break;
        }
    }
    walker.best().0.clone()
}

/// Each false soft clause costs 1.
fn task(hard: Cnf, soft: &Cnf) -> Result<Task, Error> {
    let var_count = hard.var_count().max(soft.var_count());
    refuse_sparse(var_count, hard.literal_count() + soft.literal_count(), "`repair`")?;
    let mut task = Task::new(hard);
    soft.clauses().for_each(|clause| task.add_soft(1, clause));
    Ok(task)
}

/// The cheapest model and its cost, which is known not to be 0.
fn cheapest(
    posed: &Posed,
    task: &Task,
    start: Option<tertium_cnf::Model>,
) -> Result<(tertium_cnf::Model, u128), Error> {
    let outer = posed.options.stop.clone();
    let mut options = Options::default();
    (options.seed, options.start) = (posed.options.seed, start);
    options.stop = Stop::when(move || outer.is_raised());
    // The optimiser lacks some engines, and might never prove again that a cost of 0 is impossible.
    let outcome = optimize(task, &options, |best| {
        if best.cost <= 1 {
            options.stop.raise();
        }
    });
    match outcome.best {
        Some(best) if outcome.is_proved || best.cost <= 1 => Ok((best.model, best.cost)),
        None if outcome.is_proved => Err(Error::wrong_model()),
        _ => Err(Error::stopped()),
    }
}

/// What is dropped must be as much as was proved to be the least.
fn require_count(dropped: usize, cost: u128) -> Result<(), Error> {
    if dropped > 0 && dropped as u128 == cost { Ok(()) } else { Err(Error::wrong_model()) }
}
