//! Writing one subformula anew, from its meaning alone.

use tertium_cnf::{Stop, Var};
use tertium_logic::{Dag, Term};
use tertium_query::Verdict;

use super::factor::Factoring;
use super::size::Sizes;
use super::tidy;
use crate::minimize::Minimizer;
use crate::parts::vars;
use crate::terms::{Terms, dag_over};
use crate::{Error, ErrorKind};

/// The most terms of a DNF that is factored.
const TERM_LIMIT: usize = 500;
/// A truth table finds the parity variables of a formula with at most this many variables.
const PARITY_LIMIT: usize = 9;

/// A shorter equivalent in a DAG of its own, if one is found, and the work that was spent.
pub(super) fn shorter(
    whole: &Dag,
    term: Term,
    stop: &Stop,
) -> Result<(Option<(Dag, Term)>, usize), Error> {
    let (mut dag, variables) = dag_over(vars(whole, term).filter_map(|var| whole.name(var)));
    let (term, mut sizes) = (dag.import(whole, &[term])[0], Sizes::default());
    // A cover with many more terms than the formula has literals will hardly factor into fewer.
    let limit = TERM_LIMIT.min(16 + 4 * sizes.of(&dag, term).literals as usize);
    let (mut best, mut work) = (term, 0);
    for negate in [false, true] {
        let minimizer = Minimizer { dag: &dag, term, negate, stop };
        let Some(first) = minimizer.first_cover(limit)? else {
            work += limit;
            continue;
        };
        let cover = minimizer.shrink(&first);
        work += first.len();
        let flipping = if negate { Vec::new() } else { parity_vars(&dag, term, stop)? };
        let mut factoring = Factoring { dag: &mut dag, variables: &variables, negate };
        let mut candidates = vec![factoring.factor(cover.clone())];
        if !flipping.is_empty() {
            let rest = factoring.factor(with_false(cover, &flipping));
            let operands = flipping.iter().map(|var| variables[var.index()]).chain([rest]);
            candidates.push(tidy::parity(&mut dag, &Vec::from_iter(operands)));
        }
        for candidate in candidates {
            if sizes.of(&dag, candidate) < sizes.of(&dag, best) {
                best = candidate;
            }
        }
    }
    if best == term {
        return Ok((None, work));
    }
    let mut options = tertium_query::Options::default();
    options.stop = stop.clone();
    match tertium_query::equivalent((&dag, term), (&dag, best), &options)? {
        Verdict::Yes => Ok((Some((dag, best)), work)),
        _ => {
            let text = "an internal error: a simplified formula failed its check; please report it";
            Err(Error::new(ErrorKind::Internal, text))
        }
    }
}

/// The variables that change the formula's value whenever they change their own. The formula is
/// the parity of those and of what is left when they are false.
fn parity_vars(dag: &Dag, term: Term, stop: &Stop) -> Result<Vec<Var>, Error> {
    let count = dag.var_count();
    if count > PARITY_LIMIT {
        return Ok(Vec::new());
    }
    let table = tertium_query::table((dag, term), stop)?;
    let flips = |&index: &usize| {
        let bit = 1 << (count - 1 - index);
        (0..table.row_count()).all(|row| table.value(row) != table.value(row ^ bit))
    };
    Ok((0..count).filter(flips).map(Var::new).collect())
}

/// What is left of a DNF when `vars` are false.
fn with_false(mut terms: Terms, vars: &[Var]) -> Terms {
    terms.retain(|term| !vars.iter().any(|var| term.contains(&var.positive())));
    terms.iter_mut().for_each(|term| term.retain(|lit| !vars.contains(&lit.var())));
    terms
}
