//! How long a formula is when it is written out.

use rustc_hash::FxHashMap;
use tertium_logic::{Dag, Kind, Term};

/// Fewer literals are shorter, and among as many, fewer signs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Size {
    pub(super) literals: u64,
    /// Operators and constants.
    signs: u64,
}

/// The sizes of one DAG's terms, each worked out once.
#[derive(Default)]
pub(super) struct Sizes(FxHashMap<Term, Size>);

impl Sizes {
    pub(super) fn of(&mut self, dag: &Dag, root: Term) -> Size {
        let mut waiting = vec![root];
        while let Some(&term) = waiting.last() {
            let count = waiting.len();
            if !self.0.contains_key(&term) {
                waiting.extend(dag.operands(term).filter(|operand| !self.0.contains_key(operand)));
                if waiting.len() > count {
                    continue;
                }
                self.0.insert(term, self.sum(dag, term));
            }
            waiting.pop();
        }
        self.0[&root]
    }

    fn sum(&self, dag: &Dag, term: Term) -> Size {
        let own = match dag.kind(term) {
            Kind::Variable(_) => Size { literals: 1, signs: 0 },
            _ => Size { literals: 0, signs: dag.operands(term).len().max(2) as u64 - 1 },
        };
        dag.operands(term).map(|operand| self.0[&operand]).fold(own, |sum, size| Size {
            literals: sum.literals.saturating_add(size.literals),
            signs: sum.signs.saturating_add(size.signs),
        })
    }
}
