//! From a formula to a first cover, and the check of a cover against the formula.

use tertium_cdcl::Solver;
use tertium_cnf::{Answer, Cnf, Lit, Stop, Var};
use tertium_logic::{Dag, Method, Options, Term};

use crate::terms::{Terms, negated};
use crate::{Error, ErrorKind};

/// Distribution may make this many terms, beside one for each subformula. Past that it mostly makes
/// needless ones, and the solver does better.
const DISTRIBUTED: usize = 1000;
/// The solver's units of work between two looks at the stop signal.
const SLICE: u64 = 1_000_000;
/// A check may go on for this much work after the stop, which is about a tenth of a second.
const GRACE: u64 = 5_000_000;

/// The cover that multiplying out gives, unless it is large.
pub(super) fn distribute(
    dag: &Dag,
    term: Term,
    negate: bool,
    limit: usize,
    stop: &Stop,
) -> Result<Option<Terms>, Error> {
    let mut options = Options::default();
    (options.method, options.negate, options.stop) = (Method::Distribute, !negate, stop.clone());
    options.max_clauses = limit.min(DISTRIBUTED + dag.subterms(term).count());
    match dag.encode(term, &options) {
        Ok(cnf) => Ok(Some(negated(cnf.clauses()))),
        Err(tertium_logic::Error::Stopped) => Err(Error::stopped()),
        Err(_) => Ok(None),
    }
}

pub(super) struct Oracle<'a> {
    definitions: Cnf,
    /// The definitions make it true just where the function is.
    holds: Lit,
    /// Those that the function mentions.
    vars: Vec<Var>,
    stop: &'a Stop,
}

impl<'a> Oracle<'a> {
    pub(super) fn new(dag: &Dag, term: Term, negate: bool, stop: &'a Stop) -> Result<Self, Error> {
        let (definitions, lits) = dag.define(&[term], stop)?;
        let vars = crate::parts::vars(dag, term).collect();
        Ok(Self { definitions, holds: lits[0] ^ negate, vars, stop })
    }

    /// A cover of primes, each through a model that the earlier ones leave out. `None` if it would
    /// have more than `limit`.
    pub(super) fn cover(&self, limit: usize) -> Result<Option<Terms>, Error> {
        let [mut inside, mut outside] = [self.holds, !self.holds].map(|lit| self.solver(lit));
        inside.set_stop(self.stop.clone());
        outside.set_stop(self.stop.clone());
        // The literals of an implicant that it takes to show that it is one.
        let mut needed = |literals: &[Lit]| match outside.solve(literals) {
            Answer::Unsat => Ok(Some(outside.failed_assumptions().to_vec())),
            Answer::Sat(_) => Ok(None),
            Answer::Unknown => Err(Error::stopped()),
        };
        let mut terms = Terms::new();
        loop {
            Error::if_raised(self.stop)?;
            let model = match inside.solve(&[]) {
                Answer::Sat(_) if terms.len() == limit => return Ok(None),
                Answer::Sat(model) => model,
                Answer::Unsat => return Ok(Some(terms)),
                Answer::Unknown => return Err(Error::stopped()),
            };
            let point = Vec::from_iter(self.vars.iter().map(|&var| var.lit(model.value(var))));
            let mut term = needed(&point)?.ok_or_else(Error::wrong_model)?;
            for lit in term.clone() {
                let rest = Vec::from_iter(term.iter().copied().filter(|&other| other != lit));
                if rest.len() < term.len() {
                    term = needed(&rest)?.unwrap_or(term);
                }
            }
            term.sort_unstable();
            inside.add_clause(&Vec::from_iter(term.iter().map(|&lit| !lit)));
            terms.push(term);
        }
    }

    /// Makes sure that `terms` are a cover. False if the stop signal left too little time for that.
    pub(super) fn confirm(&self, terms: &Terms) -> Result<bool, Error> {
        let [mut inside, mut outside] = [self.holds, !self.holds].map(|lit| self.solver(lit));
        negated(terms).iter().for_each(|clause| inside.add_clause(clause));
        let mut grace = GRACE;
        let mut refute = |solver: &mut Solver, assumptions: &[Lit]| loop {
            let before = solver.ticks();
            let answer = solver.solve_within(assumptions, SLICE);
            if self.stop.is_raised() {
                grace = grace.saturating_sub(1 + solver.ticks() - before);
            }
            match answer {
                Answer::Sat(_) => {
                    let text =
                        "an internal error: a minimal form failed its check; please report it";
                    return Err(Error::new(ErrorKind::Internal, text));
                }
                _ if grace == 0 => return Ok(false),
                Answer::Unsat => return Ok(true),
                Answer::Unknown => {}
            }
        };
        for term in terms {
            if !refute(&mut outside, term)? {
                return Ok(false);
            }
        }
        refute(&mut inside, &[])
    }

    fn solver(&self, asserted: Lit) -> Solver {
        let mut solver = Solver::new();
        solver.add_cnf(&self.definitions);
        solver.add_clause(&[asserted]);
        solver
    }
}
