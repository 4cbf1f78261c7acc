//! Clauses that are checked against one model after another.
//!
//! Each clause is filed under its witness: a literal of it that was true when it was last looked at.
//! Only those whose witness has become false need another look.

use tertium_cnf::{Cnf, Lit, Model, Var};

/// The end of a list.
const NONE: u32 = u32::MAX;

#[derive(Default)]
pub(super) struct Witnessed {
    cnf: Cnf,
    /// For each literal, the first clause that is filed under it.
    first: Vec<u32>,
    /// For each clause that is filed, the next one under the same literal.
    next: Vec<u32>,
}

impl Witnessed {
    pub(super) fn add(&mut self, clause: &[Lit]) {
        self.cnf.add_clause(clause);
    }

    pub(super) fn are_satisfied_by(&mut self, model: &Model) -> bool {
        if self.cnf.literal_count() <= self.cnf.var_count() {
            // So few are quicker to read than the lists are.
            return self.cnf.is_satisfied_by(model);
        }
        self.first.resize(2 * self.cnf.var_count(), NONE);
        for var in (0..self.cnf.var_count()).map(Var::new) {
            let falsified = var.lit(!model.value(var)).index();
            while self.first[falsified] != NONE {
                let clause = self.first[falsified];
                let Some(witness) = self.witness(clause as usize, model) else { return false };
                self.first[falsified] = self.next[clause as usize];
                self.next[clause as usize] =
                    std::mem::replace(&mut self.first[witness.index()], clause);
            }
        }
        for clause in self.next.len()..self.cnf.clause_count() {
            let Some(witness) = self.witness(clause, model) else { return false };
            self.next.push(std::mem::replace(&mut self.first[witness.index()], clause as u32));
        }
        true
    }

    fn witness(&self, clause: usize, model: &Model) -> Option<Lit> {
        self.cnf.clause(clause).iter().copied().find(|&lit| model.satisfies(lit))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_reading_every_clause() {
        let mut verdicts = [0; 2];
        for mut rng in (0..100).map(fastrand::Rng::with_seed) {
            let mut clauses = Witnessed::default();
            for step in 0..200 {
                if step % 10 == 0 {
                    clauses.add(&[(); 4].map(|()| Var::new(rng.usize(..8)).lit(rng.bool())));
                }
                let model: Model = (0..8).map(|_| rng.bool()).collect();
                let expected = clauses.cnf.is_satisfied_by(&model);
                assert_eq!(clauses.are_satisfied_by(&model), expected);
                verdicts[usize::from(expected)] += 1;
            }
        }
        assert!(verdicts.iter().all(|&count| count > 1000), "{verdicts:?}");
    }
}
