//! The clauses as both searches want them, and where each literal occurs.

use tertium_cnf::{Cnf, Lit, Stop};

/// Setting up polls the stop signal once in this many clauses.
const POLL_INTERVAL: usize = 1 << 14;

/// The clauses followed by the assumptions as unit clauses, each in its place, with repeated
/// literals dropped. Nothing in it changes during a search.
#[derive(Debug, Default)]
pub(crate) struct Table {
    clauses: Cnf,
    /// Tautologies are in no occurrence list.
    is_tautology: Vec<bool>,
    /// The clauses of literal `l` are `occurrences[starts[l]..starts[l + 1]]`, in order.
    starts: Vec<u32>,
    occurrences: Vec<u32>,
}

impl Table {
    /// Returns `None` if it was stopped.
    pub(crate) fn new(cnf: &Cnf, assumptions: &[Lit], stop: &Stop) -> Option<Self> {
        let assumed = assumptions.iter().map(|lit| lit.var().index() + 1);
        let var_count = assumed.fold(cnf.var_count(), usize::max);
        let mut table = Self { starts: vec![0; 2 * var_count + 1], ..Self::default() };
        table.clauses.declare_vars(var_count);

        let mut seen = vec![false; 2 * var_count];
        let mut distinct: Vec<Lit> = Vec::new();
        for (index, clause) in cnf.clauses().chain(assumptions.chunks(1)).enumerate() {
            if index % POLL_INTERVAL == 0 && stop.is_raised() {
                return None;
            }
            distinct.clear();
            distinct.extend(
                clause.iter().filter(|lit| !std::mem::replace(&mut seen[lit.index()], true)),
            );
            let is_tautology = distinct.iter().any(|&lit| seen[(!lit).index()]);
            for lit in &distinct {
                seen[lit.index()] = false;
                table.starts[lit.index()] += u32::from(!is_tautology);
            }
            table.clauses.add_clause(&distinct);
            table.is_tautology.push(is_tautology);
        }
        table.list_occurrences(stop)?;
        Some(table)
    }

    /// Turns the counts in `starts` into ends, and fills each list from its end to its start.
    fn list_occurrences(&mut self, stop: &Stop) -> Option<()> {
        let mut total = 0;
        for start in &mut self.starts {
            total += *start;
            *start = total;
        }
        self.occurrences = vec![0; total as usize];
        for (index, clause) in self.clauses.clauses().enumerate().rev() {
            if index % POLL_INTERVAL == 0 && stop.is_raised() {
                return None;
            }
            for lit in clause.iter().filter(|_| !self.is_tautology[index]) {
                self.starts[lit.index()] -= 1;
                self.occurrences[self.starts[lit.index()] as usize] = index as u32;
            }
        }
        Some(())
    }

    pub(crate) fn var_count(&self) -> usize {
        self.clauses.var_count()
    }

    pub(crate) fn clause_count(&self) -> usize {
        self.clauses.clause_count()
    }

    pub(crate) fn literals(&self) -> impl Iterator<Item = Lit> + use<> {
        (0..2 * self.var_count()).map(Lit::from_index)
    }

    #[inline]
    pub(crate) fn clause(&self, index: usize) -> &[Lit] {
        self.clauses.clause(index)
    }

    pub(crate) fn is_tautology(&self, index: usize) -> bool {
        self.is_tautology[index]
    }

    /// The clauses that hold `lit`.
    #[inline]
    pub(crate) fn occurrences(&self, lit: Lit) -> impl ExactSizeIterator<Item = usize> {
        let range = self.starts[lit.index()] as usize..self.starts[lit.index() + 1] as usize;
        self.occurrences[range].iter().map(|&clause| clause as usize)
    }
}
