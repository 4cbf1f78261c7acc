//! The literals that are true in every model.
//!
//! The literals of one model are candidates. Each further model rules out those that it falsifies,
//! so the work lies in finding models that falsify many.

mod dive;
mod witnesses;

use tertium_cnf::{Answer, Lit};

use self::dive::{Diver, Outcome};
use self::witnesses::Witnesses;
use crate::dense::Dense;
use crate::options::Projection;
use crate::oracle::Oracle;
use crate::{Error, Input, Options};

/// Under a budget, so many calls to the solver that end undecided use it up.
const CALLS_PER_BUDGET: u64 = 8;

/// The literals that are true in every model, in the order of their variables; `None` if there is
/// no model. In a feature model they are the core and the dead features.
///
/// ```
/// use tertium_logic::Dag;
/// use tertium_query::{Options, backbone};
///
/// let mut dag = Dag::new();
/// let term = dag.parse("(a | b) & (a | !b)")?.term();
/// let a = dag.var("a").unwrap();
/// assert_eq!(backbone((&dag, term), &Options::default())?, Some(vec![a.positive()]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn backbone<'a>(
    input: impl Into<Input<'a>>,
    options: &Options,
) -> Result<Option<Vec<Lit>>, Error> {
    let input = input.into();
    let dense = input.to_dense(options)?;
    let projection = Projection::new(options, input.var_count());
    let forced = find_forced(input, &dense, &projection, None, options)?;
    Ok(forced.map(|forced| forced.into_iter().map(|lit| dense.original(lit)).collect()))
}

/// The backbone of `dense` among the projected variables, sorted and under the new numbers.
/// With a budget of ticks it may be incomplete, and only then may the projection hold helpers.
pub(crate) fn find_forced(
    input: Input<'_>,
    dense: &Dense,
    projection: &Projection,
    budget: Option<u64>,
    options: &Options,
) -> Result<Option<Vec<Lit>>, Error> {
    let Some((mut oracle, mut model)) = Oracle::with_model(&dense.cnf, options)? else {
        return Ok(None);
    };
    model.resize(dense.cnf.var_count());
    let mut witnesses = Witnesses::new(input, dense, options);
    witnesses.add(&model)?;
    let mut candidates: Vec<Lit> =
        model.literals().filter(|&lit| projection.contains(dense.original(lit).var())).collect();
    let mut diver = Diver::new(&dense.cnf, options);
    let (mut forced, mut spent) = (Vec::new(), 0);

    while let Some(candidate) = candidates.pop() {
        Error::check(&options.stop)?;
        if budget.is_some_and(|budget| diver.ticks() + spent > budget) {
            break;
        }
        let answer = match (diver.falsify(candidate, &candidates, &model), budget) {
            (Outcome::Model(found), _) => Some(found),
            (Outcome::Impossible, _) => None,
            (Outcome::GaveUp, None) => oracle.model(&[!candidate])?,
            (Outcome::GaveUp, Some(budget)) => {
                let share = budget / CALLS_PER_BUDGET;
                spent += dense.cnf.literal_count() as u64;
                match oracle.solver.solve_within(&[!candidate], share) {
                    Answer::Sat(found) => Some(found),
                    Answer::Unsat => None,
                    Answer::Unknown => {
                        spent += share;
                        continue;
                    }
                }
            }
        };
        if let Some(found) = answer {
            witnesses.add(&found)?;
            candidates.retain(|&lit| found.satisfies(lit));
            // Under a budget the candidates may be helpers, which the input does not see.
            if budget.is_none() {
                witnesses.swap(&found, candidate, &mut candidates)?;
            }
            spent += dense.cnf.var_count() as u64;
            model = found;
        } else {
            forced.push(candidate);
            diver.fix(candidate);
            oracle.solver.add_clause(&[candidate]);
        }
    }
    witnesses.check()?;
    forced.sort_unstable();
    Ok(Some(forced))
}
