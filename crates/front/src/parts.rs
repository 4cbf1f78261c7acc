//! Takes a formula apart: at its ands or its ors, and into groups that share no variable.

use petgraph::unionfind::UnionFind;
use rustc_hash::{FxHashMap, FxHashSet};
use tertium_cnf::{Lit, Var};
use tertium_logic::{Dag, Kind, Term};

/// A term, or if the value is false its negation.
pub(crate) type Signed = (Term, bool);

/// The literal that it is, if it is one.
pub(crate) fn literal(dag: &Dag, (mut term, mut value): Signed) -> Option<Lit> {
    while dag.kind(term) == Kind::Not {
        (term, value) = (dag.operands(term).next()?, !value);
    }
    if let Kind::Variable(var) = dag.kind(term) { Some(var.lit(value)) } else { None }
}

/// The formulas of which `whole` says that all hold, or if not `all`, that some holds. It looks
/// through negations, so that `a & b -> c` is a disjunction of three literals.
pub(crate) fn parts(dag: &Dag, whole: Signed, all: bool) -> impl Iterator<Item = Signed> {
    let (mut unvisited, mut opened) = (vec![whole], FxHashSet::default());
    std::iter::from_fn(move || {
        loop {
            let (term, value) = unvisited.pop()?;
            let (kind, mut operands) = (dag.kind(term), dag.operands(term));
            match kind {
                Kind::Not => unvisited.extend(operands.next().map(|operand| (operand, !value))),
                Kind::And | Kind::Or | Kind::Implies if (kind == Kind::And) == (value == all) => {
                    if opened.insert((term, value)) {
                        let is_premise = |position| kind == Kind::Implies && position == 0;
                        unvisited.extend(
                            operands
                                .enumerate()
                                .map(|(position, operand)| (operand, value ^ is_premise(position))),
                        );
                    }
                }
                _ => return Some((term, value)),
            }
        }
    })
}

/// The variables that a term mentions, each once.
pub(crate) fn vars(dag: &Dag, term: Term) -> impl Iterator<Item = Var> {
    let var = |term| if let Kind::Variable(var) = dag.kind(term) { Some(var) } else { None };
    dag.subterms(term).filter_map(var)
}

/// The positions of some sets of variables, in as many groups as can be with no variable in two.
pub(crate) fn groups(
    sets: impl ExactSizeIterator<Item = impl IntoIterator<Item = Var>>,
) -> Vec<Vec<usize>> {
    let (mut joined, mut first_set) = (UnionFind::new(sets.len()), FxHashMap::default());
    for (position, set) in sets.enumerate() {
        for var in set {
            joined.union(position, *first_set.entry(var).or_insert(position));
        }
    }
    let mut groups = vec![Vec::new(); joined.len()];
    for (position, leader) in joined.into_labeling().into_iter().enumerate() {
        groups[leader].push(position);
    }
    groups.retain(|group| !group.is_empty());
    groups.sort_unstable();
    groups
}
