//! The engine behind the traits of the `rustsat` crate.

use std::time::Instant;

use anyhow::{Result, ensure};
use rustsat::solvers::{
    Solve, SolveIncremental, SolveStats, SolverResult, SolverState, SolverStats, StateError,
};
use rustsat::types::{Cl, Clause, Lit, TernaryVal};
use tertium_cnf::{Answer, Var};

use crate::Solver;

/// A [`Solver`] for programs that are written against `rustsat`.
///
/// ```
/// use rustsat::lit;
/// use rustsat::solvers::{Solve, SolveIncremental, SolverResult};
/// use rustsat::types::TernaryVal;
///
/// let mut solver = tertium_cdcl::RustSat::default();
/// solver.add_binary(!lit![0], lit![1])?;
/// assert_eq!(solver.solve_assumps(&[lit![0]])?, SolverResult::Sat);
/// assert_eq!(solver.full_solution()?.lit_value(lit![1]), TernaryVal::True);
///
/// solver.add_unit(!lit![1])?;
/// assert!(solver.lit_val(lit![1]).is_err());
/// assert_eq!(solver.solve_assumps(&[lit![2], lit![0]])?, SolverResult::Unsat);
/// assert_eq!(solver.core()?, [!lit![0]]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Default)]
pub struct RustSat {
    solver: Solver,
    /// The last call's answer, until a clause is added.
    answer: Option<Answer>,
    stats: SolverStats,
    literal_count: usize,
    /// `Extend` cannot return an error, so its first one waits here for the next call.
    refusal: Option<String>,
}

/// Keeps the solver's clauses, options, stop signal and proof.
impl From<Solver> for RustSat {
    fn from(solver: Solver) -> Self {
        let last = solver.var_count().checked_sub(1);
        let max_var = last.map(|index| rustsat::types::Var::new(index as u32));
        Self { solver, stats: SolverStats { max_var, ..SolverStats::default() }, ..Self::default() }
    }
}

fn ours(lit: Lit) -> Result<tertium_cnf::Lit> {
    ensure!(
        lit.vidx() < Var::LIMIT,
        "variable {} is above the limit of {}",
        lit.vidx(),
        Var::LIMIT - 1
    );
    Ok(Var::new(lit.vidx()).lit(lit.is_pos()))
}

impl RustSat {
    fn admit<'a>(
        &mut self,
        lits: impl IntoIterator<Item = &'a Lit>,
    ) -> Result<Vec<tertium_cnf::Lit>> {
        let admit = |&lit: &Lit| {
            ours(lit).inspect(|_| self.stats.max_var = self.stats.max_var.max(Some(lit.var())))
        };
        lits.into_iter().map(admit).collect()
    }

    fn state_error(&self, required_state: SolverState) -> anyhow::Error {
        let actual_state = match self.answer {
            Some(Answer::Sat(_)) => SolverState::Sat,
            Some(Answer::Unsat) => SolverState::Unsat,
            Some(Answer::Unknown) | None => SolverState::Input,
        };
        StateError { required_state, actual_state }.into()
    }
}

impl Solve for RustSat {
    fn signature(&self) -> &'static str {
        concat!("tertium-", env!("CARGO_PKG_VERSION"))
    }

    fn solve(&mut self) -> Result<SolverResult> {
        self.solve_assumps(&[])
    }

    fn lit_val(&self, lit: Lit) -> Result<TernaryVal> {
        let model = self.answer.as_ref().and_then(Answer::model);
        Ok(model.ok_or_else(|| self.state_error(SolverState::Sat))?.satisfies(ours(lit)?).into())
    }

    fn add_clause_ref<C: AsRef<Cl> + ?Sized>(&mut self, clause: &C) -> Result<()> {
        let clause = self.admit(clause.as_ref().iter())?;
        self.solver.add_clause(&clause);
        self.answer = None;
        self.stats.n_clauses += 1;
        self.literal_count += clause.len();
        Ok(())
    }
}

impl SolveIncremental for RustSat {
    fn solve_assumps(&mut self, assumptions: &[Lit]) -> Result<SolverResult> {
        if let Some(refusal) = &self.refusal {
            anyhow::bail!("a clause was lost: {refusal}");
        }
        let (assumptions, start) = (self.admit(assumptions)?, Instant::now());
        let (result, count) = match self.answer.insert(self.solver.solve(&assumptions)) {
            Answer::Sat(_) => (SolverResult::Sat, &mut self.stats.n_sat),
            Answer::Unsat => (SolverResult::Unsat, &mut self.stats.n_unsat),
            Answer::Unknown => (SolverResult::Interrupted, &mut self.stats.n_terminated),
        };
        *count += 1;
        self.stats.cpu_solve_time += start.elapsed();
        Ok(result)
    }

    fn core(&mut self) -> Result<Vec<Lit>> {
        if self.answer != Some(Answer::Unsat) {
            return Err(self.state_error(SolverState::Unsat));
        }
        let negated =
            |lit: &tertium_cnf::Lit| Lit::new(lit.var().index() as u32, lit.is_positive());
        Ok(self.solver.failed_assumptions().iter().map(negated).collect())
    }
}

impl SolveStats for RustSat {
    fn stats(&self) -> SolverStats {
        let avg_clause_len = self.literal_count as f32 / self.stats.n_clauses.max(1) as f32;
        SolverStats { avg_clause_len, ..self.stats.clone() }
    }
}

impl<'a> Extend<&'a Clause> for RustSat {
    fn extend<I: IntoIterator<Item = &'a Clause>>(&mut self, clauses: I) {
        for clause in clauses {
            if let Err(error) = self.add_clause_ref(clause) {
                self.refusal.get_or_insert(error.to_string());
            }
        }
    }
}

impl Extend<Clause> for RustSat {
    fn extend<I: IntoIterator<Item = Clause>>(&mut self, clauses: I) {
        clauses.into_iter().for_each(|clause| self.extend([&clause]));
    }
}
