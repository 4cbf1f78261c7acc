//! Validity, entailment and equivalence: yes, or a counterexample.

use std::sync::Arc;

use tertium_logic::{Dag, Term};
use tertium_query::Options;

use super::Question;
use crate::formula::{Compiler, Node, Operator};
use crate::names::Names;
use crate::{Error, Formula, Model};

/// The answer to a yes-or-no question.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Verdict<Counterexample = Model> {
    /// It holds under every assignment.
    Yes,
    /// It fails under this one.
    No(Counterexample),
}

impl<Counterexample> Verdict<Counterexample> {
    /// Whether the answer is yes.
    pub fn holds(&self) -> bool {
        matches!(self, Self::Yes)
    }

    /// Why it is no, if it is.
    pub fn counterexample(self) -> Option<Counterexample> {
        if let Self::No(counterexample) = self { Some(counterexample) } else { None }
    }
}

/// An assignment under which just one of two formulas is true.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Difference {
    /// The assignment.
    pub model: Model,
    /// Whether the first formula is the true one.
    pub first_is_true: bool,
}

/// Formulas in one DAG, where they share variables by name.
struct Together {
    dag: Arc<Dag>,
    terms: Vec<Term>,
    /// The assumptions that are no literals.
    assumed: Vec<Term>,
    options: Options,
}

impl Question {
    /// Whether the formula is true under every assignment in which the assumptions hold.
    pub fn valid(&self) -> Result<Verdict, Error> {
        let mut options = self.limits.start_question();
        let problem = self.formula.problem(&options.stop)?;
        let others;
        (options.assumptions, others) = self.assumed(&problem.names)?;
        let claim = if others.is_empty() {
            self.formula.clone()
        } else {
            &self.formula | !Formula::all_of(others)
        };
        let verdict = tertium_query::valid(claim.problem(&options.stop)?.input(), &options)?;
        Ok(translate(verdict, |values| Model::whole(&problem.names, values)))
    }

    /// Whether `conclusion` is true whenever the formula and the assumptions are. For several
    /// premises, ask it of [`Formula::all_of`] them.
    pub fn entails(&self, conclusion: &Formula) -> Result<Verdict, Error> {
        let premises = match &*self.formula.node {
            Node::Apply(Operator::All, operands) => operands,
            _ => std::slice::from_ref(&self.formula.node),
        };
        let Together { mut dag, mut terms, assumed, options } =
            self.together(premises, conclusion)?;
        let conclusion = terms.pop().expect("the conclusion is last");
        // Given the premises apart, the question crate would copy the DAG to join them.
        let both = Arc::make_mut(&mut dag);
        let never = both.build(|builder| builder.constant(false));
        let exception = both.build(|builder| {
            let premises = terms.into_iter().chain(assumed).map(|term| builder.term(term));
            builder.all(premises.chain([!builder.term(conclusion)]))
        });
        let verdict = tertium_query::entails([(&*dag, exception)], (&*dag, never), &options)?;
        Ok(translate(verdict, |values| Model::whole(&Names::Formula(dag), values)))
    }

    /// Whether the formula has the same value as `other` under every assignment in which the
    /// assumptions hold.
    pub fn equivalent(&self, other: &Formula) -> Result<Verdict<Difference>, Error> {
        let Together { mut dag, terms, assumed, options } =
            self.together(std::slice::from_ref(&self.formula.node), other)?;
        let [first, second] = [terms[0], terms[1]].map(|side| {
            let parts = assumed.iter().chain([&side]);
            Arc::make_mut(&mut dag)
                .build(|builder| builder.all(parts.map(|&term| builder.term(term))))
        });
        let verdict = tertium_query::equivalent((&*dag, first), (&*dag, second), &options)?;
        Ok(translate(verdict, |difference| Difference {
            model: Model::whole(&Names::Formula(dag), difference.model),
            first_is_true: difference.first_is_true,
        }))
    }

    fn together(&self, first: &[Arc<Node>], last: &Formula) -> Result<Together, Error> {
        let (mut both, mut options) = (Dag::new(), self.limits.start_question());
        let mut compiler = Compiler::of_blank(&mut both, &options.stop);
        let mut terms = compiler.run(&Vec::from_iter(first))?;
        compiler.helpers.match_first = last.as_whole().is_some();
        terms.extend(compiler.run(&[&last.node])?);
        let mut dag = Arc::new(both);
        let others;
        (options.assumptions, others) = self.assumed(&Names::Formula(Arc::clone(&dag)))?;
        let nodes: Vec<_> = others.iter().map(|formula| &formula.node).collect();
        let assumed = Compiler::new(Arc::make_mut(&mut dag), &options.stop).run(&nodes)?;
        Ok(Together { dag, terms, assumed, options })
    }
}

fn translate<T, U>(verdict: tertium_query::Verdict<T>, name: impl FnOnce(T) -> U) -> Verdict<U> {
    match verdict {
        tertium_query::Verdict::Yes => Verdict::Yes,
        tertium_query::Verdict::No(counterexample) => Verdict::No(name(counterexample)),
    }
}
