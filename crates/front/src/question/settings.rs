//! What can be said beside the formula.

use std::fmt::Display;

use crate::{Assumption, Formula, Limits};

/// A formula with assumptions, a projection, weights or limits, ready to be asked something. It can be
/// asked any number of times.
///
/// ```
/// # use tertium_front as tertium;
/// let car: tertium::Formula = "exactly(1, petrol, electric); electric -> automatic".parse()?;
/// let manual = car.assuming(["!automatic"]).project(["petrol", "electric"]);
/// assert_eq!(manual.count()?, 1u8.into());
/// assert_eq!(manual.backbone()?.unwrap().to_string(), "petrol !electric");
/// # Ok::<(), tertium::Error>(())
/// ```
///
/// Every question fails if an assumption or the projection names a variable that the formula does
/// not have, or if its limits stop it. None gives a partial answer.
#[derive(Clone, Debug)]
#[must_use]
pub struct Question {
    pub(crate) formula: Formula,
    pub(crate) assumptions: Vec<Assumption>,
    pub(crate) projection: Option<Vec<String>>,
    pub(crate) weights: Vec<(Assumption, String)>,
    pub(crate) limits: Limits,
}

impl Question {
    /// Considers only the assignments in which these hold too.
    pub fn assuming(
        mut self,
        assumptions: impl IntoIterator<Item = impl Into<Assumption>>,
    ) -> Self {
        self.assumptions.extend(assumptions.into_iter().map(Into::into));
        self
    }

    /// Looks only at the variables with these names: models show just them, and two that agree on
    /// them count as one. For counts, samples and `models` it adds to [`Formula::projection`]. In a name
    /// that no variable has, `*` stands for any text: `q[1,*]`.
    pub fn project(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let names = names.into_iter().map(|name| name.as_ref().to_owned());
        self.projection.get_or_insert_default().extend(names);
        self
    }

    /// Gives literals their weights for [`Question::weighted_count`]. A weight is a number, or text
    /// such as `"1/3"` and `"1e-400"`.
    ///
    /// If neither literal of a variable has a weight, both weigh 1. If just one has, that must be at
    /// least 0 and below 1, and the other gets what it lacks to 1. What is given for a variable
    /// replaces both weights that a file has for it.
    ///
    /// ```
    /// # use tertium_front as tertium;
    /// let wet: tertium::Formula = "rain | sprinkler".parse()?;
    /// let chance = wet.weights([("rain", 0.25), ("sprinkler", 0.5)]).weighted_count()?;
    /// assert_eq!(chance.to_string(), "0.625");
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn weights(
        mut self,
        weights: impl IntoIterator<Item = (impl Into<Assumption>, impl Display)>,
    ) -> Self {
        let pairs =
            weights.into_iter().map(|(literal, weight)| (literal.into(), weight.to_string()));
        self.weights.extend(pairs);
        self
    }

    /// Answers within these limits.
    pub fn within(self, limits: &Limits) -> Self {
        Self { limits: limits.clone(), ..self }
    }
}

impl Formula {
    /// See [`Question::assuming`].
    pub fn assuming(
        &self,
        assumptions: impl IntoIterator<Item = impl Into<Assumption>>,
    ) -> Question {
        self.ask().assuming(assumptions)
    }

    /// See [`Question::project`].
    pub fn project(&self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Question {
        self.ask().project(names)
    }

    /// See [`Question::weights`].
    pub fn weights(
        &self,
        weights: impl IntoIterator<Item = (impl Into<Assumption>, impl Display)>,
    ) -> Question {
        self.ask().weights(weights)
    }

    /// See [`Question::within`].
    pub fn within(&self, limits: &Limits) -> Question {
        self.ask().within(limits)
    }

    pub(crate) fn ask(&self) -> Question {
        let (formula, limits) = (self.clone(), Limits::new());
        Question { formula, assumptions: Vec::new(), projection: None, weights: Vec::new(), limits }
    }
}
