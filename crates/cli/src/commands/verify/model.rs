//! `--model`: whether the input holds under the given values, whatever the other variables are.

use std::collections::HashSet;

use tertium_cnf::{Answer, Cnf, Lit, Model};
use tertium_logic::{Dag, Parsed, Term};

use super::Verdict;
use super::claim::Claim;
use crate::input::{Body, Names, Problem};
use crate::outcome::Failure;
use crate::session::Session;

/// How much of a clause or a constraint a verdict shows.
const SHOWN_LITERALS: usize = 20;
const SHOWN_CHARS: usize = 100;

pub(super) fn check(
    session: &Session,
    problem: &Problem,
    assumptions: &[Lit],
    claim: &Claim,
) -> Result<Verdict, Failure> {
    let names = problem.names();
    let fault = match (assumptions.iter().find(|&&lit| !claim.holds(lit)), &problem.body) {
        (Some(&lit), _) => Some(format!("the assumption {} does not hold", names.literal(lit))),
        (None, Body::Dimacs { cnf, .. }) => match first_bad_clause(cnf, names, claim) {
            Some(_) if helpers_complete(session, cnf, names, claim)? => None,
            fault => fault,
        },
        (None, Body::Formula { dag, parsed, text }) => {
            match dag.evaluate_partial(parsed.term(), |var| claim.value(var)) {
                Some(true) => None,
                Some(false) => Some(first_false_constraint(dag, parsed, text, claim)),
                None => open_variables_matter(session, dag, parsed.term(), claim)?,
            }
        }
    };
    Ok(fault.map_or(Verdict::Verified, Verdict::rejected))
}

fn first_bad_clause(cnf: &Cnf, names: Names, claim: &Claim) -> Option<String> {
    let is_tautology = |clause: &[Lit]| {
        let literals: HashSet<_> = clause.iter().collect();
        clause.iter().any(|&lit| literals.contains(&!lit))
    };
    let (number, clause) = (1usize..)
        .zip(cnf.clauses())
        .find(|(_, clause)| !clause.iter().any(|&lit| claim.holds(lit)) && !is_tautology(clause))?;
    let mut words: Vec<_> = clause.iter().take(SHOWN_LITERALS).map(|&l| names.literal(l)).collect();
    words.extend((clause.len() > SHOWN_LITERALS).then(|| "...".into()));
    words.extend(names.are_numbers().then(|| "0".into()));
    let state = match clause.iter().find(|lit| claim.value(lit.var()).is_none()) {
        Some(open) => format!("has no true literal, and {} has no value", names.typed(open.var())),
        None => "is false".into(),
    };
    Some(format!("clause {number}, `{}`, {state}", words.join(" ")))
}

/// Whether the claim leaves helpers out, as `solve --names` does, and some values of them make it
/// a model.
fn helpers_complete(
    session: &Session,
    cnf: &Cnf,
    names: Names,
    claim: &Claim,
) -> Result<bool, Failure> {
    let helpers = names.vars().skip(names.without_helpers().var_count());
    if helpers.clone().all(|var| claim.value(var).is_some()) {
        return Ok(false);
    }
    let Some(model) = extend(session, cnf, names, claim)? else { return Ok(false) };
    let mut whole = claim.clone();
    helpers.for_each(|var| whole.set(var.lit(model.value(var))));
    Ok(first_bad_clause(cnf, names, &whole).is_none())
}

/// A model of `cnf` that agrees with the claim.
fn extend(
    session: &Session,
    cnf: &Cnf,
    names: Names,
    claim: &Claim,
) -> Result<Option<Model>, Failure> {
    let mut options = tertium_solve::Options::default();
    options.stop = session.stop().clone();
    let given: Vec<Lit> = names.vars().filter_map(|var| Some(var.lit(claim.value(var)?))).collect();
    match tertium_solve::solve(cnf, &given, &options).map_err(Failure::message)?.answer {
        Answer::Sat(model) => Ok(Some(model)),
        Answer::Unsat => Ok(None),
        Answer::Unknown => Err(Failure::Stopped),
    }
}

/// Bisects, since each evaluation is a pass over the whole formula.
fn first_false_constraint(dag: &Dag, parsed: &Parsed, text: &str, claim: &Claim) -> String {
    let (mut dag, constraints) = (dag.clone(), parsed.constraints().collect::<Vec<_>>());
    let mut suspects = &constraints[..];
    while suspects.len() > 1 {
        let (front, back) = suspects.split_at(suspects.len() / 2);
        let all = dag.build(|builder| builder.all(front.iter().map(|one| builder.term(one.term))));
        let is_false = dag.evaluate_partial(all, |var| claim.value(var)) == Some(false);
        suspects = if is_false { front } else { back };
    }
    let Some(constraint) = suspects.first() else { return "the formula is false".into() };
    let source = &text[constraint.span.clone()];
    let more = if source.chars().nth(SHOWN_CHARS).is_some() { " ..." } else { "" };
    format!("line {}, `{source:.SHOWN_CHARS$}{more}`, is false", constraint.line)
}

/// Three-valued evaluation cannot see that `b | !b` holds, so this looks for values of the open
/// variables that make the formula false.
fn open_variables_matter(
    session: &Session,
    dag: &Dag,
    term: Term,
    claim: &Claim,
) -> Result<Option<String>, Failure> {
    let mut encoding = tertium_logic::Options::default();
    (encoding.negate, encoding.stop) = (true, session.stop().clone());
    let names = Names::Formula(dag);
    Ok(extend(session, &dag.encode(term, &encoding)?, names, claim)?.map(|model| {
        let mut open = names.vars().filter(|&var| claim.value(var).is_none());
        let shown = open.by_ref().take(SHOWN_LITERALS);
        let mut words: Vec<_> = shown.map(|var| names.literal(var.lit(model.value(var)))).collect();
        words.extend(open.next().map(|_| "...".into()));
        format!("the model leaves variables open, and fails with {}", words.join(", "))
    }))
}
