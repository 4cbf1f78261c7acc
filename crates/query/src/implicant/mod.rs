//! Cutting a model down to the values that matter.

mod formula;

use tertium_cnf::{Cnf, Lit, Model};

use crate::dense::{Dense, occurrences};
use crate::{Error, Input, Options};

/// The literals of `model` that matter, in the order of their variables.
///
/// Any values of the other variables satisfy the input, and that would end if one more literal were
/// left out. This speaks of the input itself and not of an encoding, so `b | !b` needs no literal.
/// Assumed literals always stay.
///
/// ```
/// use tertium_cnf::Model;
/// use tertium_logic::Dag;
/// use tertium_query::{Options, prime_implicant};
///
/// let mut dag = Dag::new();
/// let term = dag.parse("a & (b | !b)")?.term();
/// let model = Model::from_iter([true, true]);
/// let a = dag.var("a").unwrap();
/// assert_eq!(prime_implicant((&dag, term), &model, &Options::default())?, [a.positive()]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn prime_implicant<'a>(
    input: impl Into<Input<'a>>,
    model: &Model,
    options: &Options,
) -> Result<Vec<Lit>, Error> {
    let input = input.into();
    options.validate(input.var_count())?;
    input.check(model, &options.assumptions).map_err(|_| Error::NotAModel)?;
    match input {
        Input::Clauses(cnf) => of_clauses(cnf, model, options),
        Input::Formula(dag, term) => formula::prime_implicant(dag, term, model, options),
    }
}

/// Literals imply a clause that is no tautology exactly if it has one of them. So a literal can go
/// unless it is the last true one of a clause.
fn of_clauses(cnf: &Cnf, model: &Model, options: &Options) -> Result<Vec<Lit>, Error> {
    let dense = Dense::new(cnf.clauses(), &options.assumptions, &options.stop)?;
    let is_true = |lit: &Lit| model.satisfies(dense.original(*lit));
    let lists = occurrences(dense.cnf.var_count(), dense.cnf.clauses());
    let mut true_counts: Vec<usize> =
        dense.cnf.clauses().map(|clause| clause.iter().copied().filter(is_true).count()).collect();

    // Keeping the literals that satisfy most clauses tends to free most variables.
    let mut literals: Vec<Lit> =
        (0..lists.len()).rev().map(Lit::from_index).filter(is_true).collect();
    literals.sort_by_key(|lit| lists[lit.index()].len());
    let mut kept = Vec::new();
    for (step, lit) in literals.into_iter().enumerate() {
        Error::check_seldom(&options.stop, step)?;
        let clauses = lists[lit.index()].iter().map(|&clause| clause as usize);
        if clauses.clone().any(|clause| true_counts[clause] == 1) {
            kept.push(dense.original(lit));
        } else {
            clauses.for_each(|clause| true_counts[clause] -= 1);
        }
    }
    kept.sort_unstable();
    Ok(kept)
}
