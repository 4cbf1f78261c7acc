//! A minimal set of assumptions that the input rules out.

use rustc_hash::FxHashSet;
use tertium_cnf::{Answer, Lit};

use crate::dense::Dense;
use crate::oracle::{FIRST_MODEL_TICKS, Oracle, solve_once};
use crate::{Error, Input, Options};

/// Assumptions that cannot all hold together with the input, though they can if any one is left
/// out. They come in the order given, each once. `None` if all of them can hold.
///
/// The list is empty if the input has no model at all. But if a literal and its negation are both
/// assumed, it is those two, whatever the input says.
///
/// ```
/// use tertium_logic::Dag;
/// use tertium_query::{Options, clashing_assumptions};
///
/// let mut dag = Dag::new();
/// let rules = dag.parse("a -> b; b -> !c; c | d")?.term();
/// let mut options = Options::default();
/// options.assumptions = dag.parse_literals("a, d, c")?;
/// assert_eq!(clashing_assumptions((&dag, rules), &options)?, Some(dag.parse_literals("a, c")?));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn clashing_assumptions<'a>(
    input: impl Into<Input<'a>>,
    options: &Options,
) -> Result<Option<Vec<Lit>>, Error> {
    let input = input.into();
    options.validate(input.var_count())?;
    let (mut suspects, mut seen) = (options.assumptions.clone(), FxHashSet::default());
    suspects.retain(|&lit| seen.insert(lit));
    if let Some(&lit) = suspects.iter().find(|&&lit| seen.contains(&!lit)) {
        return Ok(Some(vec![lit, !lit]));
    }

    let mut judge = Judge::new(input, &suspects, options)?;
    let Some(mut suspects) = judge.blame(suspects)? else { return Ok(None) };
    // Those before `needed` are in every clash among the suspects, so each blame keeps them.
    let mut needed = 0;
    while needed < suspects.len() {
        let mut others = suspects.clone();
        others.remove(needed);
        match judge.blame(others)? {
            Some(fewer) => suspects = fewer,
            None => needed += 1,
        }
    }
    Ok(Some(suspects))
}

/// One solver that holds the whole input.
struct Judge<'a> {
    input: Input<'a>,
    dense: Dense,
    oracle: Oracle,
    options: &'a Options,
}

impl<'a> Judge<'a> {
    fn new(input: Input<'a>, assumptions: &[Lit], options: &'a Options) -> Result<Self, Error> {
        let cnf = input.clauses(&options.stop)?;
        // Tautologies bring the assumed variables into the numbering, and are then left out.
        let mentions: Vec<_> = assumptions.iter().map(|&lit| [lit, !lit]).collect();
        let clauses = cnf.clauses().chain(mentions.iter().map(|pair| &pair[..]));
        let dense = Dense::new(clauses, &[], &options.stop)?;
        let oracle = Oracle::new(dense.cnf.clauses(), options)?;
        Ok(Self { input, dense, oracle, options })
    }

    /// Some of `assumed` that clash, in the same order. `None` if all can hold.
    fn blame(&mut self, mut assumed: Vec<Lit>) -> Result<Option<Vec<Lit>>, Error> {
        let Self { input, dense, oracle, options } = self;
        let renumber =
            |lit: &Lit| dense.find(lit.var()).expect("it is mentioned").lit(lit.is_positive());
        let inside: Vec<_> = assumed.iter().map(renumber).collect();
        let model = match oracle.solver.solve_within(&inside, FIRST_MODEL_TICKS) {
            Answer::Sat(model) => Some(model),
            Answer::Unsat => {
                let failed: FxHashSet<_> = oracle.solver.failed_assumptions().iter().collect();
                assumed.retain(|lit| failed.contains(&renumber(lit)));
                None
            }
            // The other engines name no assumptions, so all stay suspects.
            Answer::Unknown => solve_once(&dense.cnf, &inside, options)?,
        };
        let Some(model) = model else { return Ok(Some(assumed)) };
        input.check(&dense.original_model(|var| model.value(var), input.var_count()), &assumed)?;
        Ok(None)
    }
}
