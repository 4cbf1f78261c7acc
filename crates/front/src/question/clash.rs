//! Which assumptions and constraints clash.

use tertium_query::{clashing_assumptions, minimal_core};

use super::choices::Choices;
use super::constraints::Listing;
use super::{Constraint, Question};
use crate::{Assumption, Error};

/// Why there is no model: these assumptions and constraints cannot all hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Core {
    /// In the formula's order. Without any one of them, the rest of the core can hold.
    pub constraints: Vec<Constraint>,
    /// In the order given. Without any one of them, the others can hold together with the whole
    /// formula. So there are none if the formula has no model by itself.
    pub assumptions: Vec<Assumption>,
}

impl Question {
    /// The assumptions that clash, and constraints that make them clash; `None` if there is a model.
    /// Neither list has anything to spare, but there may be other cores, and smaller ones.
    ///
    /// If a literal and its negation are both assumed, the core is just those two.
    ///
    /// ```
    /// # use tertium_front as tertium;
    /// let rules: tertium::Formula = "sport -> manual; towbar -> !manual; radio | tv".parse()?;
    /// let core = rules.assuming(["sport, radio, towbar"]).core()?.unwrap();
    /// assert_eq!(core.assumptions, ["sport", "towbar"]);
    /// assert_eq!(core.constraints[1].text(), "towbar -> !manual");
    /// # Ok::<(), tertium::Error>(())
    /// ```
    pub fn core(&self) -> Result<Option<Core>, Error> {
        let choices = Choices::of(self)?;
        let (posed, mut options) = (&choices.posed, choices.posed.options.clone());
        if !options.assumptions.is_empty() {
            let Some(clashing) = clashing_assumptions(posed.problem.input(), &options)? else {
                return Ok(None);
            };
            options.assumptions = clashing;
        }
        let listing = Listing::of(posed)?;
        let Some(mut positions) = minimal_core(listing.as_input(), &options)? else {
            return Ok(None);
        };
        positions.retain(|position| position + choices.added_constraints() < listing.len());
        Ok(Some(Core {
            constraints: positions.into_iter().map(|position| listing.get(position)).collect(),
            assumptions: options.assumptions.iter().map(|&lit| choices.assumption(lit)).collect(),
        }))
    }
}
