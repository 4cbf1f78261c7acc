//! Lists of terms, each a conjunction of literals.

use tertium_cnf::Lit;
use tertium_logic::{Dag, Term};

/// A DNF. Each term is sorted.
pub(crate) type Terms = Vec<Vec<Lit>>;

/// Each literal negated. That turns the clauses of a formula into the terms of its negation, and
/// back.
pub(crate) fn negated(lists: impl IntoIterator<Item = impl AsRef<[Lit]>>) -> Terms {
    let negate = |list: &[Lit]| {
        let mut list = Vec::from_iter(list.iter().map(|&lit| !lit));
        list.sort_unstable();
        list
    };
    lists.into_iter().map(|list| negate(list.as_ref())).collect()
}

/// A DAG with just these variables, and the term of each.
pub(crate) fn dag_over(names: impl Iterator<Item = impl AsRef<str>>) -> (Dag, Vec<Term>) {
    let mut dag = Dag::new();
    let variables = names.map(|name| dag.build(|builder| builder.var(name))).collect();
    (dag, variables)
}
