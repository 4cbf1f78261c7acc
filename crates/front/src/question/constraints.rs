//! A formula as a list of constraints.

use std::borrow::Cow;
use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use rustc_hash::FxHashSet;
use tertium_cnf::{Cnf, Lit, Model, Stop};
use tertium_logic::{Dag, Term};

use super::Posed;
use crate::extended::{self, Part};
use crate::formula::{Compiler, Node, Operator};
use crate::names::Names;
use crate::problem::{Body, Problem};
use crate::{Error, Formula};

/// A constraint that was built in code is spelled in about this many bytes at most.
const SPELLED_LENGTH: usize = 10_000;

/// A line, a top-level conjunct, or a DIMACS clause or XOR line of a formula. It prints as its text.
#[derive(Clone)]
pub struct Constraint {
    position: usize,
    /// What it was read from, if it was.
    origin: Option<Arc<Problem>>,
    line: Option<usize>,
    bindings: Option<String>,
    text: Text,
}

#[derive(Clone)]
enum Text {
    /// Its bytes in the text of its origin.
    Written(Range<usize>),
    Spelled(String),
}

impl Constraint {
    /// Its place among the formula's constraints, from 0.
    pub fn position(&self) -> usize {
        self.position
    }

    /// The name of the file or other source that it was read from.
    pub fn source(&self) -> Option<&str> {
        self.origin.as_ref()?.source.as_deref()
    }

    /// The line on which it starts there, from 1.
    pub fn line(&self) -> Option<usize> {
        self.line
    }

    /// If a loop made it: the values of the loop's names, such as `i = 2, k = red`.
    pub fn bindings(&self) -> Option<&str> {
        self.bindings.as_deref()
    }

    /// It as it was written. One from a DIMACS file is spelled from its literals.
    pub fn text(&self) -> &str {
        match &self.text {
            Text::Spelled(text) => text,
            Text::Written(_) => self.context().map_or("", |(whole, span)| &whole[span]),
        }
    }

    /// The whole text that it stands in and its bytes there, if that was a formula or a clause list.
    pub fn context(&self) -> Option<(&str, Range<usize>)> {
        match (&self.origin.as_ref()?.body, &self.text) {
            (Body::Formula { written: Some((_, whole)), .. }, Text::Written(span)) => {
                Some((whole, span.clone()))
            }
            _ => None,
        }
    }
}

impl fmt::Display for Constraint {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.pad(self.text())
    }
}

impl fmt::Debug for Constraint {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Constraint")
            .field("line", &self.line)
            .field("text", &self.text())
            .field("bindings", &self.bindings)
            .finish()
    }
}

/// The constraints of a question. Those of a plain DIMACS file stay clauses.
pub(super) enum Listing<'a> {
    Clauses(&'a Arc<Problem>, &'a Cnf),
    Terms(Box<Constraints<'a>>),
}

impl<'a> Listing<'a> {
    pub(super) fn of(posed: &'a Posed) -> Result<Self, Error> {
        Ok(match &posed.problem.body {
            Body::Dimacs { cnf, .. } => Self::Clauses(&posed.problem, cnf),
            _ => Self::Terms(Constraints::of(&posed.formula, &posed.options.stop)?.into()),
        })
    }

    pub(super) fn as_input(&self) -> tertium_query::Constraints<'_> {
        match self {
            Self::Clauses(_, cnf) => (*cnf).into(),
            Self::Terms(all) => (&*all.dag, &all.terms[..]).into(),
        }
    }

    pub(super) fn len(&self) -> usize {
        match self {
            Self::Clauses(_, cnf) => cnf.clause_count(),
            Self::Terms(all) => all.terms.len(),
        }
    }

    pub(super) fn get(&self, position: usize) -> Constraint {
        match self {
            Self::Clauses(problem, _) => nth_in_file(problem, position, position),
            Self::Terms(all) => all.get(position),
        }
    }

    /// The positions of those that are false, found without any encoding.
    pub(super) fn falsified(&self, model: &Model) -> Vec<usize> {
        let holds = |clause: &[Lit]| clause.iter().any(|&lit| model.satisfies(lit));
        let values: Vec<bool> = match self {
            Self::Clauses(_, cnf) => cnf.clauses().map(holds).collect(),
            Self::Terms(all) => all.dag.evaluate_each(&all.terms, model),
        };
        (0..values.len()).filter(|&position| !values[position]).collect()
    }
}

/// The constraints of a formula, as terms over its variables.
pub(crate) struct Constraints<'a> {
    pub(crate) dag: Cow<'a, Dag>,
    pub(crate) terms: Vec<Term>,
    /// Each conjunct, with the position of the first of its constraints.
    conjuncts: Vec<(&'a Arc<Node>, usize)>,
}

impl<'a> Constraints<'a> {
    pub(crate) fn of(formula: &'a Formula, stop: &Stop) -> Result<Self, Error> {
        let (mut dag, _) = formula.problem(stop)?.dag();
        if let Some(Body::Formula { written: Some((parsed, _)), .. }) =
            formula.as_whole().map(|whole| &whole.body)
        {
            let terms = parsed.constraints().map(|constraint| constraint.term).collect();
            return Ok(Self { dag, terms, conjuncts: vec![(&formula.node, 0)] });
        }
        if let Some(Body::Extended { term, parts, .. }) =
            formula.as_whole().map(|whole| &whole.body)
        {
            let terms = if parts.len() == 1 { vec![*term] } else { dag.operands(*term).collect() };
            return Ok(Self { dag, terms, conjuncts: vec![(&formula.node, 0)] });
        }
        let nodes = conjuncts(&formula.node);
        let wholes = Compiler::new(dag.to_mut(), stop).run(&nodes)?;
        let (mut terms, mut conjuncts) = (Vec::new(), Vec::new());
        for (node, whole) in nodes.into_iter().zip(wholes) {
            conjuncts.push((node, terms.len()));
            match if let Node::Whole(problem) = &**node { Some(&problem.body) } else { None } {
                Some(Body::Formula { dag: own, written: Some((parsed, _)), .. }) => {
                    let own_terms: Vec<_> =
                        parsed.constraints().map(|constraint| constraint.term).collect();
                    terms.extend(dag.to_mut().import(own, &own_terms));
                }
                Some(Body::Dimacs { cnf, .. }) if cnf.clause_count() != 1 => {
                    terms.extend(dag.operands(whole))
                }
                Some(Body::Extended { parts, .. }) if parts.len() != 1 => {
                    terms.extend(dag.operands(whole))
                }
                _ => terms.push(whole),
            }
        }
        Ok(Self { dag, terms, conjuncts })
    }

    pub(crate) fn get(&self, position: usize) -> Constraint {
        let (node, first) =
            self.conjuncts[self.conjuncts.partition_point(|&(_, first)| first <= position) - 1];
        if let Node::Whole(problem) = &**node {
            let Body::Formula { written: Some((parsed, _)), .. } = &problem.body else {
                return nth_in_file(problem, position - first, position);
            };
            let found = parsed.constraints().nth(position - first).expect("it has this many");
            let (origin, text) = (Some(Arc::clone(problem)), Text::Written(found.span));
            let bindings = parsed.bindings(position - first).map(String::from);
            return Constraint { position, origin, line: Some(found.line), bindings, text };
        }
        let text = format!("{:.SPELLED_LENGTH$}", self.dag.display(self.terms[position]));
        Constraint { position, origin: None, line: None, bindings: None, text: Text::Spelled(text) }
    }
}

/// The operands of nested conjunctions, in order. A conjunction that comes again adds nothing.
fn conjuncts(root: &Arc<Node>) -> Vec<&Arc<Node>> {
    let (mut found, mut unvisited, mut opened) = (Vec::new(), vec![root], FxHashSet::default());
    while let Some(node) = unvisited.pop() {
        match &**node {
            Node::Apply(Operator::All, operands) if opened.insert(Arc::as_ptr(node)) => {
                unvisited.extend(operands.iter().rev());
            }
            Node::Apply(Operator::All, _) => {}
            _ => found.push(node),
        }
    }
    found
}

/// A constraint of a DIMACS file. The file's own text is not kept, since it may be huge.
fn nth_in_file(problem: &Arc<Problem>, index: usize, position: usize) -> Constraint {
    let (part, metadata) = match &problem.body {
        Body::Dimacs { cnf, metadata } => (Part::Clause(index, cnf.clause(index)), metadata),
        Body::Extended { parts, metadata, .. } => (parts.part(index), metadata),
        Body::Formula { .. } => unreachable!("it is DIMACS"),
    };
    let (text, line) = match part {
        Part::Clause(index, literals) => {
            (spell_clause(literals, &problem.names), metadata.lines.get(index).copied())
        }
        Part::Formula(formula) => (extended::spell(formula, &problem.names), Some(formula.line)),
    };
    let line = line.map(|line| line as usize);
    Constraint {
        position,
        origin: Some(Arc::clone(problem)),
        line,
        bindings: None,
        text: Text::Spelled(text),
    }
}

/// As `1 -2 0`, or `a | !b`.
fn spell_clause(literals: &[Lit], names: &Names) -> String {
    let literals: Vec<_> = literals.iter().map(|&lit| names.literal(lit)).collect();
    match (names.are_numbers(), literals.is_empty()) {
        (true, true) => "0".into(),
        (true, false) => literals.join(" ") + " 0",
        (false, true) => "false".into(),
        (false, false) => literals.join(" | "),
    }
}
