//! What a caller can choose.

/// Settings of a [`Solver`](crate::Solver). None of them changes which answer is right.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Seeds the random choices.
    pub seed: u64,
    /// How the search picks variables and restarts.
    pub mode: Mode,
    /// The value that a variable is tried with first.
    pub initial_phase: bool,
    /// Techniques that are switched off.
    pub disabled: Vec<Technique>,
    /// Multiplies every interval between passes. Values near 0 make them all run on tiny formulas.
    pub interval_scale: f64,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            seed: 0,
            mode: Mode::default(),
            initial_phase: true,
            disabled: Vec::new(),
            interval_scale: 1.0,
        }
    }
}

impl Options {
    pub(crate) fn uses(&self, technique: Technique) -> bool {
        !self.disabled.contains(&technique)
    }

    /// An interval of `length`, scaled; at least 1.
    pub(crate) fn interval(&self, length: f64) -> u64 {
        ((length * self.interval_scale) as u64).clamp(1, 1 << 60)
    }
}

/// The two temperaments of the search.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// Each of the others for half of the time.
    #[default]
    Alternating,
    /// Follows the latest conflicts and restarts often: good at refuting.
    Focused,
    /// Heads for the largest consistent assignment and restarts seldom: good at finding models.
    Stable,
}

/// A technique that can be switched off.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Technique {
    /// Trying a few obvious assignments before the search.
    Lucky,
    /// Going back one level where a backjump would undo very many.
    ChronologicalBacktracking,
    /// Local search that sets the phases.
    Walk,
    /// Subsumption and strengthening.
    Subsumption,
    /// Bounded variable elimination.
    Elimination,
    /// Replacing literals by equivalent ones.
    Substitution,
    /// Looking for failed literals.
    Probing,
    /// Shortening clauses by propagating their negation.
    Vivification,
    /// Merging gates that have the same inputs.
    Congruence,
    /// Finding equivalent and fixed literals in small neighbourhoods.
    Sweeping,
    /// Bounded variable addition.
    Addition,
    /// Renumbering variables to close gaps.
    Compaction,
}
