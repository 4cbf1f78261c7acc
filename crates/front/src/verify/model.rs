//! Whether a formula holds under the given values, whatever the other variables are.

use std::collections::HashSet;

use tertium_cnf::{Answer, Cnf, Lit, Model, Stop};
use tertium_logic::{Dag, Term};

use super::Verification;
use crate::names::Names;
use crate::problem::Body;
use crate::question::{Constraints, Posed};
use crate::saved::{Claim, Fault, Purpose, lacks};
use crate::{Error, ErrorKind, Question, Source};

/// How much of a clause or a constraint a verdict shows.
const SHOWN_LITERALS: usize = 20;
const SHOWN_CHARS: usize = 100;

impl Question {
    /// Whether the formula and the assumptions hold under a [`Model`](crate::Model), or under one
    /// that a solver printed: `v 1 -2 0` lines, `name = true` lines, `a !b`, or JSON. It may leave
    /// out variables whose values do not matter.
    ///
    /// # Errors
    /// Also if the model cannot be read. A wrong model is no error.
    pub fn verify_model<'a>(&self, model: impl Into<Source<'a>>) -> Result<Verification, Error> {
        let posed = self.pose()?;
        let (name, text) = model.into().into_filled_text(&posed.options.stop)?;
        let fault = match Claim::parse(&text, &posed.original, Purpose::Check) {
            Ok(claim) => first_fault(&posed, &claim)?,
            Err((_, Fault::Wrong(reason))) => Some(reason),
            Err((_, Fault::Unknown(variable))) => Some(lacks(posed.names(), &variable)),
            Err((line, Fault::Unreadable(cause))) => {
                let place = line.map_or(String::new(), |line| format!("line {line}: "));
                return Err(Error::with_help(
                    ErrorKind::Input,
                    format!("cannot read a model from {name}: {place}{cause}"),
                    "a model is `v 1 -2 0` lines, `name = true` lines, or the JSON of `solve`",
                ));
            }
        };
        Ok(match fault {
            Some(reason) => Verification::rejected(reason, None),
            None => Verification::accepted("every constraint holds"),
        })
    }
}

fn first_fault(posed: &Posed, claim: &Claim) -> Result<Option<String>, Error> {
    let names = posed.names();
    if let Some(&lit) = posed.options.assumptions.iter().find(|&&lit| !claim.holds(lit)) {
        return Ok(Some(format!("the assumption {} does not hold", names.literal(lit))));
    }
    match &posed.problem.body {
        Body::Dimacs { cnf, .. } => {
            let Some(fault) = first_bad_clause(cnf, names, claim) else { return Ok(None) };
            let completed = with_helpers(posed, claim)?;
            let holds =
                completed.is_some_and(|whole| first_bad_clause(cnf, names, &whole).is_none());
            Ok((!holds).then_some(fault))
        }
        Body::Extended { dag, term, .. } => {
            let completed = with_helpers(posed, claim)?;
            formula_fault(posed, dag, *term, completed.as_ref().unwrap_or(claim))
        }
        Body::Formula { dag, term, .. } => formula_fault(posed, dag, *term, claim),
    }
}

fn formula_fault(
    posed: &Posed,
    dag: &Dag,
    term: Term,
    claim: &Claim,
) -> Result<Option<String>, Error> {
    let stop = &posed.options.stop;
    match dag.evaluate_partial(term, |var| claim.value(var)) {
        Some(true) => Ok(None),
        Some(false) => {
            Ok(Some(first_false_constraint(&Constraints::of(&posed.formula, stop)?, claim)))
        }
        None => open_variables_matter(stop, dag, term, posed.names(), claim),
    }
}

fn first_bad_clause(cnf: &Cnf, names: &Names, claim: &Claim) -> Option<String> {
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

/// If the claim leaves helpers out, as our own models do: the claim with the values that they have
/// in some model that agrees with it.
fn with_helpers(posed: &Posed, claim: &Claim) -> Result<Option<Claim>, Error> {
    let (names, stop) = (posed.names(), &posed.options.stop);
    let helpers = names.vars().filter(|&var| names.is_helper(var));
    if !names.has_helpers() || helpers.clone().all(|var| claim.value(var).is_some()) {
        return Ok(None);
    }
    Ok(extend(stop, posed.problem.cnf(stop)?, names, claim)?.map(|model| {
        let mut whole = claim.clone();
        helpers.for_each(|var| whole.set(var.lit(model.value(var))));
        whole
    }))
}

/// A model of `cnf` that agrees with the claim.
fn extend(stop: &Stop, cnf: &Cnf, names: &Names, claim: &Claim) -> Result<Option<Model>, Error> {
    let mut options = tertium_solve::Options::default();
    options.stop = stop.clone();
    let given: Vec<Lit> = names.vars().filter_map(|var| Some(var.lit(claim.value(var)?))).collect();
    match tertium_solve::solve(cnf, &given, &options)?.answer {
        Answer::Sat(model) => Ok(Some(model)),
        Answer::Unsat => Ok(None),
        Answer::Unknown => Err(Error::stopped()),
    }
}

/// Bisects, since each evaluation is a pass over the whole formula.
fn first_false_constraint(constraints: &Constraints, claim: &Claim) -> String {
    let (mut dag, mut suspects) = (Dag::clone(&constraints.dag), 0..constraints.terms.len());
    while suspects.len() > 1 {
        let middle = suspects.start + suspects.len() / 2;
        let front = constraints.terms[suspects.start..middle].iter();
        let all = dag.build(|builder| builder.all(front.map(|&term| builder.term(term))));
        let is_false = dag.evaluate_partial(all, |var| claim.value(var)) == Some(false);
        suspects = if is_false { suspects.start..middle } else { middle..suspects.end };
    }
    let Some(position) = suspects.next() else { return "the formula is false".into() };
    let constraint = constraints.get(position);
    let text = constraint.text();
    let more = if text.chars().nth(SHOWN_CHARS).is_some() { " ..." } else { "" };
    let bindings = constraint.bindings().map_or(String::new(), |all| format!(" for {all}"));
    match constraint.line() {
        Some(line) => format!("line {line}, `{text:.SHOWN_CHARS$}{more}`, is false{bindings}"),
        None => format!("`{text:.SHOWN_CHARS$}{more}` is false"),
    }
}

/// Three-valued evaluation cannot see that `b | !b` holds, so this looks for values of the open
/// variables that make the formula false.
fn open_variables_matter(
    stop: &Stop,
    dag: &Dag,
    term: Term,
    names: &Names,
    claim: &Claim,
) -> Result<Option<String>, Error> {
    let mut encoding = tertium_logic::Options::default();
    (encoding.negate, encoding.stop) = (true, stop.clone());
    Ok(extend(stop, &dag.encode(term, &encoding)?, names, claim)?.map(|model| {
        let mut open = names.vars().filter(|&var| claim.value(var).is_none());
        let shown = open.by_ref().take(SHOWN_LITERALS);
        let mut words: Vec<_> = shown.map(|var| names.literal(var.lit(model.value(var)))).collect();
        words.extend(open.next().map(|_| "...".into()));
        format!("the model leaves variables open, and fails with {}", words.join(", "))
    }))
}
