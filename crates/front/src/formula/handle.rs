//! The value that users hold, and what it tells about itself.

use std::borrow::Cow;
use std::fmt;
use std::sync::{Arc, OnceLock};

use tertium_cnf::Stop;
use tertium_logic::{Dag, Term};

use super::{Compiler, Node};
use crate::names::Names;
use crate::objective::Goal;
use crate::problem::{Body, Problem, refuse_sequent};
use crate::{Error, Note, Variable};

/// `{:?}` shows about this many bytes of a formula, and the clauses themselves up to this many.
const DEBUG_LENGTH: usize = 1000;

/// A propositional formula over named variables: parsed, read from a file, or built in code.
///
/// It is a value that never changes, is cheap to clone, and knows its own variables. The operators
/// `!`, `&`, `^` and `|` combine formulas or references to them, which share variables by name.
///
/// ```
/// # use tertium_front as tertium;
/// use tertium::Formula;
///
/// let rules: Formula = "tea -> milk | lemon".parse()?;
/// let [tea, milk, lemon] = ["tea", "milk", "lemon"].map(Formula::var);
/// let order = &rules & tea & Formula::at_most(1, [milk, lemon]);
/// assert_eq!(order.count()?, 2u8.into());
/// assert_eq!(rules.count()?, 7u8.into());
/// # Ok::<(), tertium::Error>(())
/// ```
///
/// A DIMACS file may carry a projection, cubes and unnamed helpers. A formula that is built from it
/// has its clauses and all its variables, but no projection or cubes. The helpers of different files
/// stay apart: helper 7 is `7` in the first, `7.2` in the second, and so on. If the file has weights
/// or a multiplier, such a formula lacks them too, and refuses to be counted.
#[derive(Clone)]
pub struct Formula {
    pub(crate) node: Arc<Node>,
    /// Kept here and not in the node, so that a formula does not hold on to that of each part.
    compiled: OnceLock<Arc<Problem>>,
}

impl Formula {
    pub(crate) fn new(node: Node) -> Self {
        Self { node: Arc::new(node), compiled: OnceLock::new() }
    }

    pub(crate) fn whole(problem: Problem) -> Self {
        Self::new(Node::Whole(Arc::new(problem)))
    }

    pub(crate) fn problem(&self, stop: &Stop) -> Result<&Arc<Problem>, Error> {
        let problem = self.problem_with_sequents(stop)?;
        refuse_sequent(problem.sequent.as_ref()).map(|()| problem)
    }

    /// As [`Formula::problem`], but a sequent stands for its implication.
    pub(crate) fn problem_with_sequents(&self, stop: &Stop) -> Result<&Arc<Problem>, Error> {
        if let Some(problem) = self.as_compiled() {
            return Ok(problem);
        }
        let problem = self.to_problem(stop)?;
        Ok(self.compiled.get_or_init(|| Arc::new(problem)))
    }

    fn to_problem(&self, stop: &Stop) -> Result<Problem, Error> {
        let mut dag = Dag::new();
        let mut compiler = Compiler::of_blank(&mut dag, stop);
        let term = compiler.run_with_sequents(&[&self.node])?[0];
        let Compiler { weighted_part, sequent, goal, .. } = compiler;
        let mut problem = Problem::of_dag(dag, term, None);
        (problem.weighted_part, problem.sequent, problem.goal) = (weighted_part, sequent, goal);
        Ok(problem)
    }

    /// The conjunction of some inputs, with their notes and `more`. It is numbered if they all are.
    pub(crate) fn of_inputs(inputs: &[Self], more: Vec<Note>, stop: &Stop) -> Result<Self, Error> {
        let all = Self::all_of(inputs);
        let mut problem = all.to_problem(stop)?;
        problem.notes = inputs.iter().flat_map(Self::notes).cloned().chain(more).collect();
        if inputs.iter().all(Self::is_numbered) {
            problem.names =
                Names::Dimacs { var_count: problem.names.var_count(), table: Arc::default() };
        }
        Ok(Self { compiled: Arc::new(problem).into(), ..all })
    }

    /// Its problem, if that takes no compiling. One that was read, alone or with others, takes none.
    fn as_compiled(&self) -> Option<&Arc<Problem>> {
        self.as_whole().or(self.compiled.get())
    }

    /// For the calls that take no limits.
    pub(crate) fn problem_unlimited(&self) -> &Arc<Problem> {
        self.problem_with_sequents(&Stop::new()).expect("only a stop ends compiling")
    }

    pub(crate) fn as_whole(&self) -> Option<&Arc<Problem>> {
        if let Node::Whole(problem) = &*self.node { Some(problem) } else { None }
    }

    /// Its variables in order of first appearance, also those that simplify away. The helpers of a
    /// DIMACS file that was read with [names](crate::Reader::names) are left out.
    pub fn variables(&self) -> impl ExactSizeIterator<Item = Variable<'_>> + Clone {
        let names = &self.problem_unlimited().names;
        names.shown().into_vars().map(|var| names.variable(var))
    }

    /// Reads literals of its variables, parted by commas or spaces: `a,!b`, and for DIMACS `1,-2`.
    ///
    /// # Errors
    /// If the text is anything else, or names a variable that it does not have.
    pub fn parse_literals(&self, text: &str) -> Result<Vec<(Variable<'_>, bool)>, Error> {
        let names = &self.problem_unlimited().names;
        let literals = names.parse_literals(text)?.into_iter();
        Ok(literals.map(|lit| (names.variable(lit.var()), lit.is_positive())).collect())
    }

    /// Reads names of its variables, parted by commas or spaces. In a name, `*` stands for any
    /// text: `a,q[1,*]`.
    ///
    /// # Errors
    /// If the text is anything else, or if a name matches no variable.
    pub fn parse_variables(&self, text: &str) -> Result<Vec<Variable<'_>>, Error> {
        let names = &self.problem_unlimited().names;
        Ok(names.parse_variables(text)?.into_iter().map(|var| names.variable(var)).collect())
    }

    /// What was remarked while it was read.
    pub fn notes(&self) -> &[Note] {
        self.as_compiled().map_or(&[], |problem| &problem.notes)
    }

    /// Whether it was read from a sequent, such as `p -> q, p |- q`. That is a question, so it can
    /// only be asked whether it is [valid](Formula::valid), or be the conclusion of
    /// [`entails`](Formula::entails). Any other question about it is an error.
    pub fn is_sequent(&self) -> bool {
        self.as_whole().is_some_and(|problem| problem.sequent.is_some())
    }

    /// Whether it is DIMACS or a list of clauses, with variables that go by their numbers.
    pub fn is_numbered(&self) -> bool {
        self.as_compiled().is_some_and(|problem| problem.names.are_numbers())
    }

    /// Whether it was read from OPB, whose answers have a form of their own.
    pub fn is_opb(&self) -> bool {
        self.as_whole().is_some_and(|problem| problem.is_opb())
    }

    /// Whether it has an objective or a soft constraint. Only [`Formula::solve`],
    /// [`Formula::search`] and WCNF heed those.
    pub fn has_objective(&self) -> bool {
        self.problem_unlimited().goal.is_some()
    }

    /// The variables on a DIMACS file's `c p show` and `c ind` lines, if it has any. They are the
    /// ones by which [`Formula::count`] and [`Formula::models`] tell models apart.
    pub fn projection(&self) -> Option<impl ExactSizeIterator<Item = Variable<'_>>> {
        let problem = self.as_whole()?;
        Some(
            problem.metadata()?.projection.as_ref()?.iter().map(|&var| problem.names.variable(var)),
        )
    }

    /// Whether it is a DIMACS file with weights or a `c MUST MULTIPLY BY` line, so that its
    /// [count](Formula::count) may not be the number of its models.
    pub fn is_weighted(&self) -> bool {
        self.as_whole().is_some_and(|problem| problem.is_weighted())
    }

    /// How many cubes it has, if it was read from iCNF. [`Formula::solve`] looks for a model within
    /// any of them, and other questions ignore them.
    pub fn cube_count(&self) -> usize {
        let cubes = self.as_whole().and_then(|problem| problem.metadata()?.cubes.as_ref());
        cubes.map_or(0, Vec::len)
    }

    /// It for LaTeX's math mode, without its objective. The text needs no package.
    pub fn latex(&self) -> impl fmt::Display {
        let (dag, term) = self.to_dag();
        fmt::from_fn(move |formatter| fmt::Display::fmt(&dag.latex(term), formatter))
    }

    /// It as the [`logic`](crate::logic) crate holds it, for walking its parts.
    pub fn to_dag(&self) -> (Cow<'_, Dag>, Term) {
        self.problem_unlimited().dag()
    }
}

/// Text that reads back with the same meaning. Text cannot share parts, so it can be exponentially
/// longer than a formula that was built in code; a precision such as `{:.200}` cuts it off.
impl fmt::Display for Formula {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (dag, term, objective) = self.problem_unlimited().dag_with_objective();
        dag.display(term).fmt(formatter)?;
        match objective {
            Some(_) if formatter.precision().is_some() => {
                formatter.write_str(", with an objective")
            }
            Some(objective) => Goal::write(&objective, &dag, formatter),
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Formula {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.problem_unlimited().body {
            Body::Dimacs { cnf, .. } if cnf.clause_count().max(cnf.var_count()) > DEBUG_LENGTH => {
                let (clauses, variables) = (cnf.clause_count(), cnf.var_count());
                write!(formatter, "Formula({clauses} clauses over {variables} variables)")
            }
            _ => write!(formatter, "Formula({self:.DEBUG_LENGTH$})"),
        }
    }
}
