//! Testing a suspect with an engine that starts afresh, and so needs no switches.
//!
//! All members together clash, so a model of the others must falsify the suspect. Saying so makes
//! the test several times easier (van Maaren and Wieringa, 2008).

use tertium_cnf::{Answer, Cnf, Lit};
use tertium_dpll::Lookahead;
use tertium_structure::{Budget, cardinality, counting, parity};

use super::subset::{Status, Subset};
use crate::oracle::Oracle;
use crate::{Error, Options};

/// Setting a test up costs about this many ticks for each literal.
const SETUP_TICKS: u64 = 20;
/// Above this many literals a single node of lookahead takes too long.
const LARGEST_FOR_LOOKAHEAD: usize = 300_000;
const WALK_TICKS: u64 = 200_000;
/// Lookahead's work is measured in steps of this size.
const LOOKAHEAD_SLICE: u64 = 50_000;
/// Each structure method may spend one part in this many of a test's work.
const STRUCTURE_SHARE: u64 = 8;

/// Clauses which say that all members hold but one, which does not.
pub(super) struct Trial(Cnf);

impl Trial {
    pub(super) fn new(subset: &Subset, statuses: &[Status], suspect: usize) -> Self {
        let mut is_false = vec![false; 2 * subset.var_count()];
        let mut cnf = Cnf::new();
        cnf.declare_vars(subset.var_count());
        for &lit in subset.clause(suspect) {
            is_false[lit.index()] = true;
            cnf.add_clause(&[!lit]);
        }
        // The structure methods recognise a constraint only in what is left of its clauses.
        let mut rest = Vec::<Lit>::new();
        let others =
            subset.clauses(|member| member != suspect && statuses[member] != Status::Dropped);
        for clause in others.filter(|clause| !clause.iter().any(|&lit| is_false[(!lit).index()])) {
            rest.clear();
            rest.extend(clause.iter().filter(|lit| !is_false[lit.index()]));
            cnf.add_clause(&rest);
        }
        Self(cnf)
    }

    /// The answer of [`Method::Lookahead`](super::schedule::Method::Lookahead), and its work.
    pub(super) fn look_ahead(&self, patience: u64, options: &Options) -> (Answer, u64) {
        if self.0.literal_count() > LARGEST_FOR_LOOKAHEAD {
            return (Answer::Unknown, patience);
        }
        // Local search cannot see that an empty clause is hopeless.
        if self.0.clauses().any(<[_]>::is_empty) {
            return (Answer::Unsat, self.setup_ticks());
        }
        let mut walker = tertium_walk::Solver::new(&self.0, options.seed);
        walker.set_stop(options.stop.clone());
        let (mut answer, mut spent) = (walker.solve_within(WALK_TICKS), WALK_TICKS);
        if answer == Answer::Unknown {
            let mut settings = tertium_dpll::Options::default();
            (settings.seed, settings.stop) = (options.seed, options.stop.clone());
            let mut engine = Lookahead::new(&self.0, &[], &settings);
            let limit = spent.saturating_add(patience);
            while answer == Answer::Unknown && spent < limit && !options.stop.is_raised() {
                answer = engine.solve_within(LOOKAHEAD_SLICE);
                spent += LOOKAHEAD_SLICE;
            }
        }
        (answer, spent + self.setup_ticks())
    }

    /// The answer of [`Method::Learning`](super::schedule::Method::Learning), and its work.
    pub(super) fn learn(&self, patience: u64, options: &Options) -> Result<(Answer, u64), Error> {
        let mut solver = Oracle::new(self.0.clauses(), options)?.solver;
        let (share, mut spent) = (patience / STRUCTURE_SHARE, self.setup_ticks());
        let mut answer = solver.solve_within(&[], share);
        for method in [parity, counting, cardinality] {
            if answer == Answer::Unknown {
                let mut budget = Budget::new(share, &options.stop);
                answer = method(&self.0, &mut budget).answer;
                spent += budget.spent();
            }
        }
        if answer == Answer::Unknown {
            answer = solver.solve_within(&[], patience);
        }
        Ok((answer, spent + solver.ticks()))
    }

    fn setup_ticks(&self) -> u64 {
        SETUP_TICKS * (self.0.literal_count() as u64 + 1)
    }
}
