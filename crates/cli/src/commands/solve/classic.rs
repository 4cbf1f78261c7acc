//! The classic engine's flags.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use tertium_front::{Branching, Search, TraceFormat};

use crate::output::stdout;

#[derive(clap::Args)]
#[command(next_help_heading = "Classic DPLL (each implies --engine dpll)")]
pub(super) struct ClassicArgs {
    /// How to choose the variable to split on [default: frequent]
    #[arg(long, value_enum, value_name = "RULE")]
    branch: Option<Rule>,
    /// The value that each decision tries first [default: the rule's choice]
    #[arg(long, value_name = "VALUE")]
    first: Option<bool>,
    /// Do not assign pure literals
    #[arg(long)]
    no_pure: bool,
    /// Print each step; with -v, long clause sets in full
    #[arg(long)]
    trace: bool,
    /// Draw the search tree: as SVG for a .svg name, and otherwise as DOT
    #[arg(long, value_name = "FILE")]
    pub(super) tree: Option<PathBuf>,
    /// Learn a clause from each conflict, and jump back
    #[arg(long)]
    learn: bool,
    /// Draw a conflict's implication graph with its cut; implies --learn
    #[arg(long, value_name = "FILE")]
    pub(super) graph: Option<PathBuf>,
    /// The conflict that --graph draws, or the last if there are fewer
    #[arg(long, value_name = "N", default_value = "1", requires = "graph")]
    conflict: NonZeroUsize,
    /// Stop after this many steps of the trace
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Rule {
    /// The first variable that is left in an open clause
    First,
    /// The variable with the most occurrences in the open clauses
    Frequent,
    /// A random literal of a random open clause, by --seed
    Random,
    /// The literal with the most occurrences in the open clauses
    Dlis,
    /// The variable with the most occurrences in the shortest open clauses
    Moms,
    /// Jeroslow-Wang: each occurrence weighs 2^-length
    Jw,
}

impl ClassicArgs {
    pub(super) fn is_requested(&self) -> bool {
        let steers = self.branch.is_some() || self.first.is_some() || self.no_pure || self.learn;
        steers
            || self.trace
            || self.tree.is_some()
            || self.graph.is_some()
            || self.max_steps.is_some()
    }

    pub(super) fn apply<'a>(&self, search: Search<'a>, format: TraceFormat) -> Search<'a> {
        let mut search = search.no_pure(self.no_pure).learn(self.learn).tree(self.tree.is_some());
        if self.graph.is_some() {
            search = search.graph(self.conflict.get());
        }
        if let Some(steps) = self.max_steps {
            search = search.max_steps(steps);
        }
        if let Some(rule) = self.branch {
            search = search.branch(match rule {
                Rule::First => Branching::First,
                Rule::Frequent => Branching::Frequent,
                Rule::Random => Branching::Random,
                Rule::Dlis => Branching::Dlis,
                Rule::Moms => Branching::Moms,
                Rule::Jw => Branching::JeroslowWang,
            });
        }
        if let Some(value) = self.first {
            search = search.first(value);
        }
        if self.trace { search.trace(format, stdout::buffered()) } else { search }
    }
}
