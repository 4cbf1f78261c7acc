//! The literals that are true in every model.
//!
//! The literals of one model are candidates. Each further model rules out those that it falsifies,
//! so the work lies in finding models that falsify many.

mod dive;

use tertium_cnf::{Answer, Lit, Model, Var};

use self::dive::{Diver, Outcome};
use crate::dense::Dense;
use crate::options::Projection;
use crate::oracle::Oracle;
use crate::{Error, Input, Options};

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
/// With a budget of ticks it may be incomplete.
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

/// Under a budget, so many calls to the solver that end undecided use it up.
const CALLS_PER_BUDGET: u64 = 8;

/// Checks models against the input, 64 at a time.
struct Witnesses<'a> {
    input: Input<'a>,
    dense: &'a Dense,
    assumptions: &'a [Lit],
    /// For each variable under its new number, its value in the last models, one in each bit.
    words: Vec<u64>,
    unchecked: u32,
}

impl<'a> Witnesses<'a> {
    fn new(input: Input<'a>, dense: &'a Dense, options: &'a Options) -> Self {
        let words = vec![0; dense.cnf.var_count()];
        Self { input, dense, assumptions: &options.assumptions, words, unchecked: 0 }
    }

    fn add(&mut self, model: &Model) -> Result<(), Error> {
        for (index, word) in self.words.iter_mut().enumerate() {
            *word = *word << 1 | u64::from(model.value(Var::new(index)));
        }
        self.unchecked += 1;
        if self.unchecked == u64::BITS { self.check() } else { Ok(()) }
    }

    fn check(&mut self) -> Result<(), Error> {
        let word = |var| self.dense.find(var).map_or(0, |new| self.words[new.index()]);
        let assumed = self.assumptions.iter().map(|&lit| crate::input::literal_word(lit, word));
        let passed = assumed.fold(self.input.holds_words(word), |all, word| all & word);
        let is_right = passed.trailing_ones() >= std::mem::take(&mut self.unchecked);
        if is_right { Ok(()) } else { Err(Error::WrongModel) }
    }
}
