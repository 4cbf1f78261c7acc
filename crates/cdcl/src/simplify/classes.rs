//! Classes of literals that are known to be equivalent (union-find with signs).

use tertium_cnf::{Lit, Var};

use crate::store::{Table, vars};

pub(super) struct Classes {
    /// A literal that equals the positive literal; itself for a representative.
    parents: Table<Var, Lit>,
    ranks: Table<Var, u8>,
}

impl Classes {
    pub(super) fn new(var_count: usize) -> Self {
        let mut parents = Table::default();
        parents.0.extend(vars(var_count).map(Var::positive));
        Self { parents, ranks: Table::new(var_count, 0) }
    }

    /// The representative of `lit`.
    #[inline]
    pub(super) fn find(&self, mut lit: Lit) -> Lit {
        while self.parents[lit.var()].var() != lit.var() {
            lit = self.parents[lit.var()] ^ lit.is_negative();
        }
        lit
    }

    /// Joins two representatives of different variables. Returns the one that stays, and the other.
    pub(super) fn unite(&mut self, first: Lit, second: Lit) -> (Var, Var) {
        let first_stays = self.ranks[first.var()] >= self.ranks[second.var()];
        let (kept, merged) = if first_stays { (first, second) } else { (second, first) };
        self.parents[merged.var()] = kept ^ merged.is_negative();
        self.ranks[kept.var()] = self.ranks[kept.var()].max(self.ranks[merged.var()] + 1);
        (kept.var(), merged.var())
    }
}
