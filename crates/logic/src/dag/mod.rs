//! Formulas as a directed acyclic graph in which equal subterms are one node.

mod build;
mod evaluate;
mod names;
mod nearest;
mod nodes;
mod weights;

use std::sync::atomic::{AtomicU32, Ordering};

use tertium_cnf::{Cnf, Var};

pub use build::{Builder, Expr};
pub(crate) use names::{Key, Names};
pub use nodes::Kind;
pub(crate) use nodes::{Id, Nodes};
pub use weights::{Weights, WeightsId};

use crate::spelling;

/// A store of formulas over named variables, in which equal subterms are shared.
///
/// Formulas are kept as they were written: nothing is simplified until one is encoded.
/// Variables are numbered in order of first appearance.
#[derive(Clone, Debug)]
pub struct Dag {
    pub(crate) nodes: Nodes,
    pub(crate) names: Names,
    /// The warning about `a + b = 1` is given once, however many inputs have such a sum.
    pub(crate) has_explained_sums: bool,
    pub(crate) owner: Owner,
}

/// A formula in a [`Dag`]. Two terms of one DAG are equal if they were written alike.
///
/// A term is good for the DAG that made it, and for clones of that DAG taken later. The methods of
/// an unrelated DAG panic on it, rather than answer about some other formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Term {
    id: Id,
    owner: Owner,
}

/// Tells the terms of different DAGs apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Owner(u32);

impl Owner {
    pub(crate) fn term(self, id: Id) -> Term {
        Term { id, owner: self }
    }
}

impl Term {
    /// Its place in its DAG, from 0, which is above that of each of its operands.
    pub fn index(self) -> usize {
        self.id.index()
    }
}

impl Default for Dag {
    fn default() -> Self {
        Self::new()
    }
}

impl Dag {
    /// No variables and no formulas.
    pub fn new() -> Self {
        static MADE: AtomicU32 = AtomicU32::new(0);
        Self {
            nodes: Nodes::default(),
            names: Names::default(),
            has_explained_sums: false,
            owner: Owner(MADE.fetch_add(1, Ordering::Relaxed)),
        }
    }

    /// How many named variables there are. In a CNF they come first, and helpers follow.
    pub fn var_count(&self) -> usize {
        self.names.len()
    }

    /// The name of a variable; `None` for a helper.
    pub fn name(&self, var: Var) -> Option<&str> {
        (var.index() < self.names.len()).then(|| self.names.get(var.index()))
    }

    /// The names of the variables, in order.
    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + DoubleEndedIterator + Clone {
        (0..self.names.len()).map(|index| self.names.get(index))
    }

    /// The variable with this name, which is given without quotes.
    pub fn var(&self, name: &str) -> Option<Var> {
        self.names.find(&spelling::normalize(name))
    }

    /// What a term is.
    pub fn kind(&self, term: Term) -> Kind {
        self.nodes.kind(self.id(term))
    }

    /// A term's operands, in the order in which they were written; a premise comes first.
    pub fn operands(
        &self,
        term: Term,
    ) -> impl ExactSizeIterator<Item = Term> + DoubleEndedIterator + Clone {
        self.nodes.operands(self.id(term)).map(|id| self.owner.term(id))
    }

    /// The coefficients and the bounds of a [`Kind::Weighted`] term.
    pub fn weights(&self, term: Term) -> Option<&Weights> {
        if let Kind::Weighted(id) = self.kind(term) { Some(self.nodes.weights(id)) } else { None }
    }

    /// What to write on a term's node in a picture: a name or an operator.
    pub fn label(&self, term: Term) -> String {
        match self.kind(term) {
            Kind::Constant(value) => value.to_string(),
            Kind::Variable(var) => self.names.get(var.index()).into(),
            Kind::Not => "¬".into(),
            Kind::And => "∧".into(),
            Kind::Or => "∨".into(),
            Kind::Xor => "⊕".into(),
            Kind::Implies => "⇒".into(),
            Kind::Iff => "⇔".into(),
            Kind::Ite => "ITE".into(),
            Kind::AtMost(bound) => format!("≤ {bound}"),
            Kind::AtLeast(bound) => format!("≥ {bound}"),
            Kind::Exactly(bound) => format!("= {bound}"),
            Kind::Weighted(id) => self.nodes.weights(id).label(),
        }
    }

    /// Adds a clause set as a formula. Each of its variables is the one that `name` names.
    pub fn add_cnf<N: AsRef<str>>(&mut self, cnf: &Cnf, mut name: impl FnMut(Var) -> N) -> Term {
        let variables: Vec<Id> = (0..cnf.var_count())
            .map(|index| self.variable(&spelling::normalize(name(Var::new(index)).as_ref())))
            .collect();
        let mut literals = Vec::new();
        let mut clauses = Vec::with_capacity(cnf.clause_count());
        for clause in cnf.clauses() {
            literals.clear();
            for lit in clause {
                let variable = variables[lit.var().index()];
                literals.push(if lit.is_positive() { variable } else { self.nodes.not(variable) });
            }
            clauses.push(self.nodes.apply(Kind::Or, &literals));
        }
        self.owner.term(self.nodes.apply(Kind::And, &clauses))
    }

    /// Copies formulas from another DAG, and gives their terms in this one. Their variables are
    /// matched by name.
    pub fn import(&mut self, other: &Self, terms: &[Term]) -> Vec<Term> {
        let roots: Vec<Id> = terms.iter().map(|&term| other.id(term)).collect();
        let length = roots.iter().max().map_or(0, |root| root.index() + 1);
        let (mut copies, mut operands) = (vec![0_u32; length], Vec::new());
        let copy = |copies: &[u32], id: Id| Id::new(copies[id.index()] as usize);
        for id in other.nodes.reachable(&roots) {
            operands.clear();
            operands.extend(other.nodes.operands(id).map(|operand| copy(&copies, operand)));
            let made = match other.nodes.kind(id) {
                Kind::Variable(var) => self.variable(other.names.get(var.index())),
                Kind::Weighted(id) => self.nodes.weigh(other.nodes.weights(id).clone(), &operands),
                kind => self.nodes.apply(kind, &operands),
            };
            copies[id.index()] = made.index() as u32;
        }
        roots.iter().map(|&root| self.owner.term(copy(&copies, root))).collect()
    }

    /// Adds a term like `term`, with `operands` in the place of its own.
    ///
    /// # Panics
    /// Unless there are as many of them.
    pub fn with_operands(&mut self, term: Term, operands: &[Term]) -> Term {
        assert_eq!(operands.len(), self.operands(term).len(), "the operands must be as many");
        let (kind, ids) =
            (self.kind(term), Vec::from_iter(operands.iter().map(|&own| self.id(own))));
        if ids.is_empty() { term } else { self.owner.term(self.nodes.apply(kind, &ids)) }
    }

    /// A formula and all its parts, each once and after its operands.
    pub fn subterms(&self, term: Term) -> impl DoubleEndedIterator<Item = Term> + use<> {
        let owner = self.owner;
        self.nodes.reachable(&[self.id(term)]).into_iter().map(move |id| owner.term(id))
    }

    /// The node of the variable with this normalized name, which is made if it is new.
    #[inline]
    pub(crate) fn variable(&mut self, name: &str) -> Id {
        self.names.intern(name, |var| self.nodes.variable(var))
    }

    pub(crate) fn id(&self, term: Term) -> Id {
        let is_ours = term.owner == self.owner && term.index() < self.nodes.len();
        assert!(is_ours, "the term belongs to another Dag");
        term.id
    }
}
