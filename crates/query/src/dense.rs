//! Clauses over variables numbered without gaps, so that tables follow the size of the input and
//! not the highest number in it.

use tertium_cnf::{Cnf, Lit, Model, Stop, Var};

use crate::Error;

/// A copy of some clauses, each sorted and with no variable twice.
pub(crate) struct Dense {
    pub(crate) cnf: Cnf,
    /// By new index, in rising order.
    pub(crate) originals: Vec<Var>,
}

impl Dense {
    /// Copies `clauses` but for the tautologies, and adds `assumptions` as unit clauses.
    pub(crate) fn new<'a>(
        clauses: impl Iterator<Item = &'a [Lit]> + Clone,
        assumptions: &'a [Lit],
        stop: &Stop,
    ) -> Result<Self, Error> {
        let clauses = clauses.chain(assumptions.chunks(1));
        // One bit for each old variable, and for each word how many bits come before it.
        let mut words = Vec::<u64>::new();
        for index in clauses.clone().flatten().map(|lit| lit.var().index()) {
            words.resize(words.len().max(index / 64 + 1), 0);
            words[index / 64] |= 1 << (index % 64);
        }
        let (mut originals, mut before) = (Vec::new(), Vec::with_capacity(words.len()));
        for (position, word) in words.iter().enumerate() {
            before.push(originals.len() as u32);
            let bits = (0..u64::BITS - word.leading_zeros()).filter(|bit| word >> bit & 1 == 1);
            originals.extend(bits.map(|bit| Var::new(64 * position + bit as usize)));
        }
        let renumber = |lit: &Lit| {
            let (position, bit) = (lit.var().index() / 64, lit.var().index() % 64);
            let rank = before[position] + (words[position] & ((1 << bit) - 1)).count_ones();
            Var::new(rank as usize).lit(lit.is_positive())
        };

        let mut cnf = Cnf::new();
        cnf.declare_vars(originals.len());
        let mut copy = Vec::new();
        for (position, clause) in clauses.enumerate() {
            Error::check_seldom(stop, position)?;
            copy.clear();
            copy.extend(clause.iter().map(renumber));
            if normalize(&mut copy) {
                cnf.add_clause(&copy);
            }
        }
        Ok(Self { cnf, originals })
    }

    /// A model under the old numbers, with the first `var_count` variables only.
    pub(crate) fn original_model(&self, is_true: impl Fn(Var) -> bool, var_count: usize) -> Model {
        let mut model = Model::new(var_count);
        let originals = self.originals.iter().take_while(|var| var.index() < var_count);
        for (index, var) in originals.enumerate() {
            model.set(var.lit(is_true(Var::new(index))));
        }
        model
    }

    /// The new number of a variable, if the clauses mention it.
    pub(crate) fn find(&self, original: Var) -> Option<Var> {
        self.originals.binary_search(&original).ok().map(Var::new)
    }

    /// A literal under its old number.
    pub(crate) fn original(&self, lit: Lit) -> Lit {
        self.originals[lit.var().index()].lit(lit.is_positive())
    }
}

/// Sorts a clause and drops repeats. Returns false if it is a tautology.
pub(crate) fn normalize(clause: &mut Vec<Lit>) -> bool {
    clause.sort_unstable();
    clause.dedup();
    clause.windows(2).all(|pair| pair[0] != !pair[1])
}

/// For each literal, the positions of the clauses that hold it.
pub(crate) fn occurrences<C: AsRef<[Lit]>>(
    var_count: usize,
    clauses: impl IntoIterator<Item = C>,
) -> Vec<Vec<u32>> {
    let mut lists = vec![Vec::new(); 2 * var_count];
    for (position, clause) in clauses.into_iter().enumerate() {
        for lit in clause.as_ref() {
            lists[lit.index()].push(position as u32);
        }
    }
    lists
}
