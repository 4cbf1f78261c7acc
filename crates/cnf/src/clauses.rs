//! Clause sets, and the things that receive clauses.

use crate::{Lit, Model};

/// Anything that takes clauses one at a time: a [`Cnf`], a solver, a writer.
pub trait ClauseSink {
    /// Takes one clause. It may be empty, repeat a literal, or be a tautology.
    fn add_clause(&mut self, clause: &[Lit]);
}

/// A conjunction of clauses, kept exactly as they were added, in one flat array.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cnf {
    literals: Vec<Lit>,
    /// Where each clause ends in `literals`.
    ends: Vec<u32>,
    var_count: usize,
}

impl Cnf {
    /// How many literals all clauses together can have.
    pub const LITERAL_LIMIT: usize = u32::MAX as usize;

    /// No variables and no clauses, which is satisfiable.
    pub fn new() -> Self {
        Self::default()
    }

    /// Appends a clause, and counts its variables in.
    ///
    /// # Panics
    /// Beyond [`Cnf::LITERAL_LIMIT`].
    #[inline]
    pub fn add_clause(&mut self, clause: &[Lit]) {
        let end = u32::try_from(self.literals.len() + clause.len()).expect("too many literals");
        if let Some(highest) = clause.iter().max() {
            self.var_count = self.var_count.max(highest.var().index() + 1);
        }
        self.literals.extend_from_slice(clause);
        self.ends.push(end);
    }

    /// Raises the number of variables to at least `count`, whether or not clauses mention them.
    ///
    /// # Panics
    /// If `count` is above [`Var::LIMIT`](crate::Var::LIMIT).
    pub fn declare_vars(&mut self, count: usize) {
        assert!(count <= crate::Var::LIMIT, "variable count above the limit");
        self.var_count = self.var_count.max(count);
    }

    /// One more than the highest index that was mentioned or declared.
    #[inline]
    pub fn var_count(&self) -> usize {
        self.var_count
    }

    /// How many clauses there are.
    #[inline]
    pub fn clause_count(&self) -> usize {
        self.ends.len()
    }

    /// The sum of the clauses' lengths.
    #[inline]
    pub fn literal_count(&self) -> usize {
        self.literals.len()
    }

    /// The clause at this position, from 0.
    ///
    /// # Panics
    /// If there is no such clause.
    #[inline]
    pub fn clause(&self, index: usize) -> &[Lit] {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.literals[start as usize..self.ends[index] as usize]
    }

    /// The clauses, in the order in which they were added.
    #[inline]
    pub fn clauses(&self) -> impl ExactSizeIterator<Item = &[Lit]> + DoubleEndedIterator + Clone {
        (0..self.ends.len()).map(|index| self.clause(index))
    }

    /// The position of the first clause that `model` makes false.
    pub fn first_falsified(&self, model: &Model) -> Option<usize> {
        self.clauses().position(|clause| !clause.iter().any(|&lit| model.satisfies(lit)))
    }

    /// Whether `model` makes every clause true.
    pub fn is_satisfied_by(&self, model: &Model) -> bool {
        self.first_falsified(model).is_none()
    }
}

impl ClauseSink for Cnf {
    #[inline]
    fn add_clause(&mut self, clause: &[Lit]) {
        Cnf::add_clause(self, clause);
    }
}

impl<C: AsRef<[Lit]>> FromIterator<C> for Cnf {
    fn from_iter<I: IntoIterator<Item = C>>(clauses: I) -> Self {
        let mut cnf = Self::new();
        for clause in clauses {
            cnf.add_clause(clause.as_ref());
        }
        cnf
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Var;

    #[test]
    fn clauses_come_back_as_they_were_added() {
        let (a, c) = (Var::new(0).positive(), Var::new(2).negative());
        let clauses = [vec![a, a, c], vec![], vec![!c]];
        let cnf: Cnf = clauses.iter().collect();
        assert_eq!(cnf.clauses().collect::<Vec<_>>(), clauses);
        assert_eq!((cnf.var_count(), cnf.clause_count(), cnf.literal_count()), (3, 3, 4));
        assert_eq!(cnf.first_falsified(&Model::new(3)), Some(1));
    }
}
