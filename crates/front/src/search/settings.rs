//! What can be said about a search.

use std::fmt;
use std::io::{self, Write};
use std::sync::Arc;

use tertium_solve::Progress;

use super::best::Improved;
use super::cdcl::Cdcl;
use super::classic::{Classic, TraceFormat};
use super::proof::ProofRequest;
use super::{Cluster, ProofFormat};
use crate::{Branching, Engine, Model, Question, Statistics};

pub(super) type Remarks<'a> = Box<dyn FnMut(&str) -> io::Result<()> + 'a>;

/// A search for a model that can be steered, watched and proved. [`Search::run`] starts it.
///
/// ```
/// # use tertium_front as tertium;
/// use tertium::{Answer, Formula, ProofFormat, TraceFormat};
///
/// let rules: Formula = "(a <-> b) & (a ^ b)".parse()?;
/// let mut trace = Vec::new();
/// let search = rules.search().trace(TraceFormat::Text, &mut trace).tree(true);
/// let report = search.proof(ProofFormat::Lrat).run()?;
///
/// assert_eq!(report.answer, Answer::Unsat);
/// assert!(rules.verify_proof(&report.proof.unwrap()[..])?.holds());
/// assert!(report.tree.unwrap().to_svg().contains("conflict"));
/// assert!(trace.ends_with(b"no branch is left to try\n"));
/// # Ok::<(), tertium::Error>(())
/// ```
#[must_use]
pub struct Search<'a> {
    pub(super) question: Question,
    pub(super) engine: Engine,
    pub(super) classic: Classic<'a>,
    pub(super) cdcl: Cdcl,
    pub(super) dont_care: bool,
    pub(super) proof: Option<ProofRequest>,
    pub(super) shard: Option<(usize, usize)>,
    pub(super) cluster: Option<&'a Cluster>,
    pub(super) progress: Option<Progress>,
    pub(super) remarks: Option<Remarks<'a>>,
    pub(super) improved: Option<Improved<'a>>,
}

impl Question {
    /// A search for a model that can be steered, watched and proved.
    pub fn search<'a>(&self) -> Search<'a> {
        Search {
            question: self.clone(),
            engine: Engine::Auto,
            classic: Classic::default(),
            cdcl: Cdcl::default(),
            dont_care: false,
            proof: None,
            shard: None,
            cluster: None,
            progress: None,
            remarks: None,
            improved: None,
        }
    }
}

impl<'a> Search<'a> {
    /// The way to search. By default it is chosen by the problem's structure.
    pub fn engine(self, engine: Engine) -> Self {
        Self { engine, ..self }
    }

    /// Whether the model leaves out each variable whose value does not matter. Any values of those
    /// satisfy the formula, and no other could be left out: it is a prime implicant.
    pub fn dont_care(self, dont_care: bool) -> Self {
        Self { dont_care, ..self }
    }

    /// Keeps a proof in [`Report::proof`](crate::Report::proof), if there is no model. It refutes
    /// the clauses of [`Question::cnf`]. Methods that cannot justify their steps are then off, and
    /// one thread searches.
    pub fn proof(self, format: ProofFormat) -> Self {
        Self { proof: Some(ProofRequest { format, output: None }), ..self }
    }

    /// As [`Search::proof`], but writes to `output`, which needs no buffer of its own. What it has
    /// been given is a proof only if the answer is unsatisfiable.
    pub fn proof_to(self, format: ProofFormat, output: impl Write + Send + 'static) -> Self {
        Self { proof: Some(ProofRequest { format, output: Some(Box::new(output)) }), ..self }
    }

    /// Searches only the `index`-th of `count` shares of an iCNF file's cubes. Shares 0 and `count`
    /// are the same, so that jobs may count from either 0 or 1.
    pub fn shard(self, index: usize, count: usize) -> Self {
        Self { shard: Some((index, count)), ..self }
    }

    /// Searches on every rank of an MPI job, of which this is the leader.
    pub fn cluster(self, cluster: &'a Cluster) -> Self {
        Self { cluster: Some(cluster), ..self }
    }

    /// Is shown the counters so far, many times a second and at the end.
    pub fn progress(self, show: impl Fn(&Statistics) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(show)), ..self }
    }

    /// If the formula has an objective: is shown each model that beats all before it.
    pub fn improved(self, show: impl FnMut(&Model) + 'a) -> Self {
        Self { improved: Some(Box::new(show)), ..self }
    }

    /// Is told in words how large the CNF is, what was found in it, and which engine answered.
    pub fn remarks(self, tell: impl FnMut(&str) -> io::Result<()> + 'a) -> Self {
        Self { remarks: Some(Box::new(tell)), ..self }
    }
}

/// Settings of the learning engine. Each implies [`Engine::Cdcl`] on one thread, with no cubes.
impl Search<'_> {
    /// The answer is unknown after this many conflicts, or a few more. Unlike a time limit,
    /// it ends every run at the same point.
    pub fn max_conflicts(mut self, conflicts: u64) -> Self {
        self.cdcl.max_conflicts = Some(conflicts);
        self
    }

    /// As [`Search::max_conflicts`], for decisions.
    pub fn max_decisions(mut self, decisions: u64) -> Self {
        self.cdcl.max_decisions = Some(decisions);
        self
    }

    /// Whether a proof must do with the CNF's own variables, as some checkers demand.
    pub fn no_new_variables(mut self, no_new_variables: bool) -> Self {
        self.cdcl.no_new_variables = no_new_variables;
        self
    }
}

/// The settings of the classic search of the textbooks. Each implies [`Engine::Dpll`].
impl<'a> Search<'a> {
    /// How to choose the variable to split on.
    pub fn branch(mut self, rule: Branching) -> Self {
        self.classic.branch = Some(rule);
        self
    }

    /// The value that each decision tries first. By default the rule chooses.
    pub fn first(mut self, value: bool) -> Self {
        self.classic.first = Some(value);
        self
    }

    /// Whether to do without the rule that makes a literal true if its opposite is in no clause.
    pub fn no_pure(mut self, no_pure: bool) -> Self {
        self.classic.no_pure = no_pure;
        self
    }

    /// Writes each step to `output`. If that is a pipe that closes, the search goes on only for
    /// the sake of a proof or a tree.
    pub fn trace(mut self, format: TraceFormat, output: impl Write + 'a) -> Self {
        self.classic.trace = Some((format, Box::new(output)));
        self
    }

    /// Whether to draw the search tree, into [`Report::tree`](crate::Report::tree). A large one is
    /// cut off.
    pub fn tree(mut self, tree: bool) -> Self {
        self.classic.tree = tree;
        self
    }

    /// Whether to learn a clause from each conflict and jump back, as textbooks describe it. Pure
    /// literals are then not assigned.
    pub fn learn(mut self, learn: bool) -> Self {
        self.classic.learn = learn;
        self
    }

    /// Draws the implication graph of a conflict with its cut, into
    /// [`Report::graph`](crate::Report::graph). Conflicts count from 1, and if there are fewer, the
    /// last is drawn. It implies [`Search::learn`].
    pub fn graph(mut self, conflict: usize) -> Self {
        self.classic.graph = Some(conflict);
        self
    }

    /// The answer is unknown after this many steps of the trace, and the pictures show that moment.
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.classic.max_steps = Some(steps);
        self
    }
}

impl fmt::Debug for Search<'_> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Search")
            .field("question", &self.question)
            .field("engine", &self.engine)
            .finish_non_exhaustive()
    }
}
