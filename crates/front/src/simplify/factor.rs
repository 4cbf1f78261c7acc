//! Factoring a DNF as if it were a polynomial: `ac + ad + bc + bd` is `(a + b)(c + d)`.
//!
//! It divides by a kernel, which is a quotient whose terms have no literal in common (Brayton and
//! McMullen, "The decomposition and factorization of Boolean expressions", 1982).

use std::cmp::Reverse;

use tertium_cnf::Lit;
use tertium_logic::{Dag, Term};

use super::tidy;
use crate::terms::Terms;

pub(super) struct Factoring<'a> {
    pub(super) dag: &'a mut Dag,
    /// The term of each variable.
    pub(super) variables: &'a [Term],
    /// Whether to write the negation of the DNF, by De Morgan's laws.
    pub(super) negate: bool,
}

impl Factoring<'_> {
    pub(super) fn factor(&mut self, mut terms: Terms) -> Term {
        let mut summands = Vec::new();
        while let Some(lit) = most_frequent(&terms) {
            let mut left = quotient(&terms, &kernel(&terms));
            if left.len() == 1 {
                left = vec![vec![lit]];
            } else {
                let shared = vec![common(&left)];
                left = quotient(&left, &shared);
            }
            let mut right = quotient(&terms, &left);
            // A literal that all of `right` has may divide further terms too.
            if let Some(&lit) = common(&right).first().filter(|_| left.len() > 1) {
                left = vec![vec![lit]];
                right = quotient(&terms, &left);
            }
            let products =
                Vec::from_iter(left.iter().flat_map(|a| right.iter().map(|b| product(a, b))));
            terms.retain(|term| !products.contains(term));
            let mut factors = [left, right];
            factors.sort_by_key(|factor| (factor.len() > 1, factor.iter().min().cloned()));
            let factors = factors.map(|factor| self.factor(factor));
            summands
                .push((products.into_iter().min(), tidy::list(self.dag, !self.negate, &factors)));
        }
        for term in terms {
            let literals = Vec::from_iter(term.iter().map(|&lit| self.literal(lit)));
            summands.push((Some(term), tidy::list(self.dag, !self.negate, &literals)));
        }
        summands.sort_unstable();
        let summands = Vec::from_iter(summands.into_iter().map(|(_, summand)| summand));
        tidy::list(self.dag, self.negate, &summands)
    }

    fn literal(&mut self, lit: Lit) -> Term {
        let variable = self.variables[lit.var().index()];
        if lit.is_positive() == self.negate { tidy::not(self.dag, variable) } else { variable }
    }
}

/// The literal that is in the most terms, if that is more than one.
fn most_frequent(terms: &Terms) -> Option<Lit> {
    let mut literals = terms.concat();
    literals.sort_unstable();
    let runs = literals.chunk_by(|one, other| one == other).filter(|run| run.len() > 1);
    runs.min_by_key(|run| Reverse(run.len())).map(|run| run[0])
}

/// A quotient in which no literal is in two terms.
fn kernel(terms: &Terms) -> Terms {
    let mut kernel = terms.clone();
    while let Some(lit) = most_frequent(&kernel) {
        kernel = quotient(&kernel, &vec![vec![lit]]);
    }
    kernel
}

/// The terms whose product with each term of `divisor` is among `terms`.
fn quotient(terms: &Terms, divisor: &Terms) -> Terms {
    let by = |factor: &Vec<Lit>| -> Terms {
        let multiples = terms.iter().filter(|term| factor.iter().all(|lit| term.contains(lit)));
        let rest =
            |term: &Vec<Lit>| term.iter().copied().filter(|lit| !factor.contains(lit)).collect();
        multiples.map(rest).collect()
    };
    let both = |mut one: Terms, other: Terms| {
        one.retain(|term| other.contains(term));
        one
    };
    divisor.iter().map(by).reduce(both).unwrap_or_default()
}

/// The literals that are in every term.
fn common(terms: &Terms) -> Vec<Lit> {
    let first = terms.first().into_iter().flatten().copied();
    first.filter(|lit| terms.iter().all(|term| term.contains(lit))).collect()
}

fn product(one: &[Lit], other: &[Lit]) -> Vec<Lit> {
    let mut product = [one, other].concat();
    product.sort_unstable();
    product
}
