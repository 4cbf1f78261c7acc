//! Clauses that are checked against one model after another.
//!
//! Each clause is filed under its witness: a literal of it that was true when it was last looked at.
//! Only those whose witness has become false need another look.

use tertium_cnf::{Cnf, Lit, Model, Var};

#[derive(Default)]
pub(super) struct Witnessed {
    cnf: Cnf,
    /// For each literal, the clauses that are filed under it.
    lists: Vec<Vec<u32>>,
    /// The clauses from here on are not filed yet.
    filed: usize,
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
        self.lists.resize_with(2 * self.cnf.var_count(), Vec::new);
        let mut doubtful = Vec::from_iter(self.filed as u32..self.cnf.clause_count() as u32);
        self.filed = self.cnf.clause_count();
        for var in (0..self.cnf.var_count()).map(Var::new) {
            let falsified = &mut self.lists[var.lit(!model.value(var)).index()];
            if !falsified.is_empty() {
                doubtful.append(falsified);
            }
        }
        let all_hold = doubtful.into_iter().all(|clause| self.file(clause, model));
        if !all_hold {
            // Some clauses are in no list now, so all have to be filed anew.
            (self.lists, self.filed) = (Vec::new(), 0);
        }
        all_hold
    }

    /// Files a clause under a true literal, if it has one.
    fn file(&mut self, clause: u32, model: &Model) -> bool {
        let witness = self.cnf.clause(clause as usize).iter().find(|&&lit| model.satisfies(lit));
        witness.inspect(|lit| self.lists[lit.index()].push(clause)).is_some()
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
