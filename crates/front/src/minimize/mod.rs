//! The smallest DNF of a formula: the fewest terms, and then the fewest literals.
//!
//! An *implicant* is a term that implies the formula, and it is *prime* if it can spare no literal.
//! A *cover* is a set of implicants that together are the formula. Some smallest cover has only
//! primes (Quine, "The problem of simplifying truth functions", 1952).
//!
//! `oracle` finds a first cover, `wander` shrinks it quickly, and `exact` finds the smallest.
//! None of them lists the rows of a truth table.

mod choose;
mod cube;
mod exact;
mod function;
mod oracle;
mod primes;
mod wander;

use tertium_cnf::{Lit, Stop, Var};
use tertium_logic::{Dag, Term};

use self::cube::Cube;
use self::function::Function;
use self::oracle::Oracle;
pub(crate) use self::primes::all_primes;
use crate::Error;
use crate::parts::groups;
use crate::terms::Terms;

/// Words in the set of variables of a large [`Cube`].
const WIDE: usize = 16;

pub(crate) struct Minimizer<'a> {
    pub(crate) dag: &'a Dag,
    pub(crate) term: Term,
    /// Whether it is the negation that is to be covered. That cover, negated, is a CNF.
    pub(crate) negate: bool,
    pub(crate) stop: &'a Stop,
}

#[derive(Clone, Copy, PartialEq)]
enum Effort {
    Quick,
    Exact,
}

impl Minimizer<'_> {
    /// Some cover in which no term has all the literals of another. `None` if the one that it finds
    /// has more than `limit` terms.
    pub(crate) fn first_cover(&self, limit: usize) -> Result<Option<Terms>, Error> {
        match oracle::distribute(self.dag, self.term, self.negate, limit, self.stop)? {
            Some(terms) => Ok(Some(terms)),
            None => self.oracle()?.cover(limit),
        }
    }

    /// A small cover, which has not been checked.
    pub(crate) fn shrink(&self, cover: &Terms) -> Terms {
        improve(cover, Effort::Quick, self.stop).0
    }

    /// The smallest cover that is found before the stop, and whether none is smaller. It has been
    /// checked against the formula by a solver.
    pub(crate) fn smallest(&self, mut cover: Terms) -> Result<(Terms, bool), Error> {
        let mut is_proved = false;
        for effort in [Effort::Quick, Effort::Exact] {
            if is_proved || self.stop.is_raised() {
                break;
            }
            let oracle = match self.oracle() {
                Err(_) if self.stop.is_raised() => break,
                oracle => oracle?,
            };
            let (better, is_best) = improve(&cover, effort, self.stop);
            if better == cover || oracle.confirm(&better)? {
                (cover, is_proved) = (better, is_best);
            }
        }
        Ok((cover, is_proved))
    }

    fn oracle(&self) -> Result<Oracle<'_>, Error> {
        Oracle::new(self.dag, self.term, self.negate, self.stop)
    }
}

/// A cover that is no larger, and whether none is smaller. Groups of terms that share no variable
/// are independent, unless one of them is always true.
fn improve(cover: &Terms, effort: Effort, stop: &Stop) -> (Terms, bool) {
    let (mut all, mut is_proved) = (Vec::new(), true);
    let mut groups = groups(cover.iter().map(|term| term.iter().map(|lit| lit.var())));
    groups.sort_by_key(Vec::len);
    for group in groups {
        let terms = Vec::from_iter(group.into_iter().map(|position| cover[position].clone()));
        let mut literals = terms.concat();
        literals.sort_unstable();
        literals.dedup();
        let mut vars = Vec::from_iter(literals.iter().map(|lit| lit.var()));
        vars.dedup();
        let (terms, is_best) = match vars.len() {
            // Where no variable has both signs, every term is prime and needed.
            count if count == literals.len() => (terms, true),
            count if count <= Cube::<1>::VAR_LIMIT => search::<1>(&terms, &vars, effort, stop),
            count if count <= Cube::<WIDE>::VAR_LIMIT => {
                search::<WIDE>(&terms, &vars, effort, stop)
            }
            _ => (terms, false),
        };
        if terms.iter().any(Vec::is_empty) {
            return (vec![Vec::new()], true);
        }
        all.extend(terms);
        is_proved &= is_best;
    }
    all.sort_unstable();
    (all, is_proved)
}

fn search<const W: usize>(
    terms: &Terms,
    vars: &[Var],
    effort: Effort,
    stop: &Stop,
) -> (Terms, bool) {
    let place = |lit: &Lit| (vars.partition_point(|&var| var < lit.var()), lit.is_positive());
    let mut best: Vec<Cube<W>> =
        terms.iter().map(|term| term.iter().map(place).collect()).collect();
    let mut function = Function::new(best.clone(), vars.len(), stop);
    let is_proved = match effort {
        Effort::Quick => wander::shrink(&mut function, &mut best).is_ok() && best.len() == 1,
        Effort::Exact => exact::minimize(&mut function, &mut best).is_ok(),
    };
    let term = |cube: &Cube<W>| cube.literals().map(|(at, value)| vars[at].lit(value)).collect();
    (best.iter().map(term).collect(), is_proved)
}
