//! A formula that is searched once, and then counted and sampled with no search.

use std::fmt;

use super::multiplier::Multiplier;
use super::{Counts, Models, Question, weighing};
use crate::names::{Names, Selection};
use crate::{Assumption, BigUint, Error, ErrorKind, Limits};

/// A record of all of a formula's models, from [`Question::compile`]. Each question takes time in
/// proportion to its size, whatever is assumed. It is cheap to clone.
///
/// ```
/// # use tertium_front as tertium;
/// let car: tertium::Formula = "exactly(1, petrol, electric); electric -> automatic".parse()?;
/// let compiled = car.compile()?;
/// assert_eq!(compiled.count()?, 3u8.into());
/// assert_eq!(compiled.assuming(["automatic"]).count_each()?["petrol"], 1u8.into());
/// for sample in compiled.assuming(["!automatic"]).sample(5)? {
///     assert!(sample?["petrol"]);
/// }
/// # Ok::<(), tertium::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Compiled {
    record: tertium_query::Compiled,
    names: Names,
    shown: Selection,
    /// An error if the models can be sampled but have no plain count.
    multiplier: Result<Multiplier, Error>,
    assumptions: Vec<Assumption>,
    limits: Limits,
}

impl Question {
    /// Records the search that a count makes. Its assumptions, its projection and its limits hold
    /// for all that is asked of the record.
    ///
    /// # Errors
    /// Also [`ErrorKind::TooLarge`] if the record needs more than [`Limits::compile_bytes`].
    pub fn compile(&self) -> Result<Compiled, Error> {
        let mut posed = self.pose()?;
        let multiplier = weighing::prepare_plain_count(self, &mut posed);
        Ok(Compiled {
            record: tertium_query::compile(posed.problem.input(), &posed.options)?,
            names: posed.names().clone(),
            shown: posed.shown(),
            multiplier,
            assumptions: Vec::new(),
            limits: self.limits.clone(),
        })
    }
}

impl Compiled {
    /// Considers only the models in which these hold too. Each must be a literal, and if there is
    /// a projection, one of its variables.
    pub fn assuming(&self, assumptions: impl IntoIterator<Item = impl Into<Assumption>>) -> Self {
        let mut narrowed = self.clone();
        narrowed.assumptions.extend(assumptions.into_iter().map(Into::into));
        narrowed
    }

    /// Answers within these limits.
    pub fn within(&self, limits: &Limits) -> Self {
        Self { limits: limits.clone(), ..self.clone() }
    }

    /// See [`Question::count`].
    pub fn count(&self) -> Result<BigUint, Error> {
        self.multiplier.clone()?.apply(self.record.count(&self.options()?)?)
    }

    /// See [`Question::count_each`].
    pub fn count_each(&self) -> Result<Counts, Error> {
        let multiplier = self.multiplier.clone()?;
        Counts::new(&self.names, self.record.count_each(&self.options()?)?, &multiplier)
    }

    /// See [`Question::sample`].
    pub fn sample(&self, limit: usize) -> Result<Models, Error> {
        let samples = self.record.samples(&self.options()?)?;
        Ok(Models::of_samples(samples, limit, &self.names, self.shown.clone()))
    }

    fn options(&self) -> Result<tertium_query::Options, Error> {
        let mut options = self.limits.start_question();
        for assumption in &self.assumptions {
            let rule = "a compiled formula takes only literals as assumptions";
            options.assumptions.extend(assumption.literals(&self.names, rule)?);
        }
        match options.assumptions.iter().find(|lit| !self.shown.contains(lit.var())) {
            Some(lit) => Err(Error::with_help(
                ErrorKind::Usage,
                format!("the formula was compiled without `{}`", self.names.typed(lit.var())),
                "add it to the projection, or assume it before compiling",
            )),
            None => Ok(options),
        }
    }
}

impl fmt::Debug for Compiled {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter
            .debug_struct("Compiled")
            .field("assumptions", &self.assumptions)
            .finish_non_exhaustive()
    }
}
