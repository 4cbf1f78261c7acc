//! Validity, entailment and equivalence, each as one search for a counterexample.

use std::ops::Range;

use tertium_cnf::{Cnf, Lit, Model, Var};
use tertium_logic::{Dag, Kind, Term};

use crate::input::encode;
use crate::oracle::solve_once;
use crate::{Error, Input, Options};

/// The answer to a yes-or-no question.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict<Counterexample = Model> {
    /// It holds under every assignment.
    Yes,
    /// It fails under this one.
    No(Counterexample),
}

/// An assignment under which exactly one of two inputs is true.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The assignment.
    pub model: Model,
    /// Whether the first input is the true one.
    pub first_is_true: bool,
}

/// Whether every assignment makes `input` true.
pub fn valid<'a>(input: impl Into<Input<'a>>, options: &Options) -> Result<Verdict, Error> {
    entails::<Input<'a>>([], input, options)
}

/// Whether every assignment that makes all `premises` true makes `conclusion` true.
///
/// Formulas must be in one `Dag`, where they share variables by name. Clauses share them by number,
/// with each other and with the `Dag`; to match them by name, use [`Dag::add_cnf`].
pub fn entails<'a, P: Into<Input<'a>>>(
    premises: impl IntoIterator<Item = P>,
    conclusion: impl Into<Input<'a>>,
    options: &Options,
) -> Result<Verdict, Error> {
    let mut goals: Vec<_> = premises.into_iter().map(|premise| (premise.into(), true)).collect();
    goals.push((conclusion.into(), false));
    Ok(find(&goals, options)?.map_or(Verdict::Yes, Verdict::No))
}

/// Whether two inputs have the same value under every assignment. They share variables as in
/// [`entails`].
pub fn equivalent<'a>(
    first: impl Into<Input<'a>>,
    second: impl Into<Input<'a>>,
    options: &Options,
) -> Result<Verdict<Difference>, Error> {
    let (first, second) = (first.into(), second.into());
    let model = if let (Input::Formula(_, left), Input::Formula(_, right)) = (first, second) {
        // In one search, what is learned about the inner terms serves both directions.
        let mut dag = shared_dag([first, second])?.expect("both are formulas").clone();
        let miter = dag.build(|builder| builder.term(left) ^ builder.term(right));
        find(&[(Input::Formula(&dag, miter), true)], options)?
    } else {
        match find(&[(first, true), (second, false)], options)? {
            None => find(&[(first, false), (second, true)], options)?,
            found => found,
        }
    };
    let Some(model) = model else { return Ok(Verdict::Yes) };
    let first_is_true = first.holds(&model);
    if first_is_true == second.holds(&model) {
        return Err(Error::WrongModel);
    }
    Ok(Verdict::No(Difference { model, first_is_true }))
}

/// An assignment that gives each input the value beside it.
fn find(goals: &[(Input<'_>, bool)], options: &Options) -> Result<Option<Model>, Error> {
    let var_count = goals.iter().map(|(input, _)| input.var_count()).max().unwrap_or(0);
    options.validate(var_count)?;
    let mut cnf = encode_formulas(goals, var_count, options)?;
    for goal in goals {
        match *goal {
            (Input::Clauses(clauses), true) => {
                clauses.clauses().for_each(|clause| cnf.add_clause(clause));
            }
            (Input::Clauses(clauses), false) => add_negation(&mut cnf, clauses)?,
            (Input::Formula(..), _) => {}
        }
    }
    let Some(mut model) = solve_once(&cnf, &options.assumptions, options)? else { return Ok(None) };
    model.resize(var_count);
    let is_right = goals.iter().all(|&(input, value)| input.holds(&model) == value)
        && options.assumptions.iter().all(|&lit| model.satisfies(lit));
    if is_right { Ok(Some(model)) } else { Err(Error::WrongModel) }
}

/// Clauses for the goals that are formulas, with helpers from `var_count` on.
fn encode_formulas(
    goals: &[(Input<'_>, bool)],
    var_count: usize,
    options: &Options,
) -> Result<Cnf, Error> {
    let mut cnf = Cnf::new();
    cnf.declare_vars(var_count);
    let Some(dag) = shared_dag(goals.iter().map(|&(input, _)| input))? else { return Ok(cnf) };
    let terms = goals.iter().filter_map(|&(input, value)| match input {
        Input::Formula(_, term) if dag.kind(term) != Kind::Constant(value) => Some((term, value)),
        _ => None,
    });
    let encoded = match Vec::from_iter(terms)[..] {
        // This spares a large DAG its copy.
        [(only, true)] => encode(dag, only, &options.stop)?,
        ref terms => {
            let mut dag = dag.clone();
            let all: Term = dag.build(|builder| {
                let signed = |&(term, value): &(Term, bool)| {
                    if value { builder.term(term) } else { !builder.term(term) }
                };
                builder.all(terms.iter().map(signed))
            });
            encode(&dag, all, &options.stop)?
        }
    };
    let (named, shift) = (dag.var_count(), var_count - dag.var_count());
    if shift == 0 {
        return Ok(encoded);
    }
    add_helpers(&mut cnf, encoded.var_count() - named)?;
    let moved = |lit: &Lit| match lit.var().index() {
        index if index < named => *lit,
        index => Var::new(index + shift).lit(lit.is_positive()),
    };
    for clause in encoded.clauses() {
        cnf.add_clause(&clause.iter().map(moved).collect::<Vec<_>>());
    }
    Ok(cnf)
}

/// Adds clauses which say that one of `clauses` is false.
fn add_negation(cnf: &mut Cnf, clauses: &Cnf) -> Result<(), Error> {
    let helpers = add_helpers(cnf, clauses.clause_count())?;
    let choices: Vec<Lit> = helpers.map(|index| Var::new(index).positive()).collect();
    for (&choice, clause) in choices.iter().zip(clauses.clauses()) {
        clause.iter().for_each(|&lit| cnf.add_clause(&[!choice, !lit]));
    }
    cnf.add_clause(&choices);
    Ok(())
}

/// Declares `count` more variables, and returns their indices.
fn add_helpers(cnf: &mut Cnf, count: usize) -> Result<Range<usize>, Error> {
    let indices = cnf.var_count()..cnf.var_count() + count;
    if indices.end > Var::LIMIT {
        let limit = Var::LIMIT;
        return Err(Error::Failed(format!("this needs more than the limit of {limit} variables")));
    }
    cnf.declare_vars(indices.end);
    Ok(indices)
}

/// The one `Dag` of those inputs that are formulas.
fn shared_dag<'a>(inputs: impl IntoIterator<Item = Input<'a>>) -> Result<Option<&'a Dag>, Error> {
    let mut dags = inputs.into_iter().filter_map(|input| match input {
        Input::Formula(dag, _) => Some(dag),
        Input::Clauses(_) => None,
    });
    let Some(first) = dags.next() else { return Ok(None) };
    if dags.all(|dag| std::ptr::eq(dag, first)) {
        Ok(Some(first))
    } else {
        Err(Error::SeparateDags)
    }
}
