//! The clauses in the form that flipping needs.

use tertium_cnf::{Cnf, Lit};

/// Clauses with no repeated variable, and the clauses in which each literal occurs.
#[derive(Debug)]
pub(crate) struct Clauses {
    pub(crate) cnf: Cnf,
    pub(crate) has_empty_clause: bool,
    /// Where each literal's part of `occurrences` starts.
    starts: Vec<u32>,
    occurrences: Vec<u32>,
}

impl Clauses {
    pub(crate) fn new(input: &Cnf) -> Self {
        let mut cnf = Cnf::new();
        cnf.declare_vars(input.var_count());
        let mut starts = vec![0u32; 2 * input.var_count() + 1];
        let mut has_empty_clause = false;
        let mut sorted = Vec::new();
        for clause in input.clauses() {
            sorted.clear();
            sorted.extend_from_slice(clause);
            sorted.sort_unstable();
            sorted.dedup();
            if sorted.is_empty() {
                has_empty_clause = true;
            } else if sorted.windows(2).all(|pair| pair[0] != !pair[1]) {
                sorted.iter().for_each(|lit| starts[lit.index()] += 1);
                cnf.add_clause(&sorted);
            }
        }
        for index in 1..starts.len() {
            starts[index] += starts[index - 1];
        }
        let mut occurrences = vec![0; cnf.literal_count()];
        for (index, clause) in cnf.clauses().enumerate().rev() {
            for lit in clause {
                starts[lit.index()] -= 1;
                occurrences[starts[lit.index()] as usize] = index as u32;
            }
        }
        Self { cnf, has_empty_clause, starts, occurrences }
    }

    #[inline]
    pub(crate) fn containing(&self, lit: Lit) -> &[u32] {
        &self.occurrences[self.starts[lit.index()] as usize..self.starts[lit.index() + 1] as usize]
    }
}
