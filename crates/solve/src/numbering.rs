//! Dense numbers for a problem whose variables are few and far apart, since engines size their
//! tables by the highest number.

use tertium_cnf::{Answer, Cnf, Lit, Model, Var};

use crate::Report;

/// Up to this many unused variables cost too little to bother.
const HARMLESS_GAP: usize = 10_000;

pub(crate) struct Numbering {
    /// The variables in use, ascending.
    used: Vec<Var>,
}

impl Numbering {
    pub(crate) fn if_sparse(cnf: &Cnf, cubes: &[Vec<Lit>]) -> Option<Self> {
        let assumed = cubes.iter().flatten();
        let var_count =
            assumed.clone().fold(cnf.var_count(), |most, lit| most.max(lit.var().index() + 1));
        (var_count > cnf.literal_count() + HARMLESS_GAP).then(|| {
            let mut used: Vec<Var> =
                cnf.clauses().flatten().chain(assumed).map(|lit| lit.var()).collect();
            used.sort_unstable();
            used.dedup();
            Self { used }
        })
    }

    pub(crate) fn rename(&self, lits: &[Lit]) -> Vec<Lit> {
        let dense = |lit: &Lit| Var::new(self.used.partition_point(|&var| var < lit.var()));
        lits.iter().map(|lit| dense(lit).lit(lit.is_positive())).collect()
    }

    pub(crate) fn apply(&self, cnf: &Cnf) -> Cnf {
        cnf.clauses().map(|clause| self.rename(clause)).collect()
    }

    /// Puts a report's model back into the user's numbers.
    pub(crate) fn restore(&self, mut report: Report) -> Report {
        if let Answer::Sat(dense) = &mut report.answer {
            let mut model = Model::default();
            for (index, var) in self.used.iter().enumerate().rev() {
                model.set(var.lit(dense.value(Var::new(index))));
            }
            *dense = model;
        }
        report
    }
}
