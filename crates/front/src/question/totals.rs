//! What all models together come to: their number, their weight, and the values that they share.

use super::multiplier::Multiplier;
use super::{Counts, Question, weighing};
use crate::{BigUint, Decimal, Error, Model};

impl Question {
    /// The exact number of models. It covers every variable, also one that simplifies away or that
    /// a DIMACS header only declares, unless there is a projection. Helpers that
    /// [names](crate::Reader::names) hide are left out. A file's `c MUST MULTIPLY BY` line applies.
    ///
    /// # Errors
    /// Also if weights would change the count, and if a file's multiplier does not fit: under
    /// another projection than its own, or in a formula that is built from the file.
    pub fn count(&self) -> Result<BigUint, Error> {
        let mut posed = self.pose()?;
        let multiplier = weighing::prepare_plain_count(self, &mut posed)?;
        multiplier.apply(tertium_query::count(posed.problem.input(), &posed.options)?)
    }

    /// The [count](Question::count), and for each variable the number of models in which it is true.
    pub fn count_each(&self) -> Result<Counts, Error> {
        let mut posed = self.pose()?;
        let multiplier = weighing::prepare_plain_count(self, &mut posed)?;
        let compiled = tertium_query::compile(posed.problem.input(), &posed.options)?;
        // The record holds them already.
        posed.options.assumptions.clear();
        Counts::new(posed.names(), compiled.count_each(&posed.options)?, &multiplier)
    }

    /// The sum of the weights of the models, where a model weighs the product of its literals'
    /// weights. Those come from [`Question::weights`] and from a DIMACS file's weight lines. With no
    /// weights, it is the exact [count](Question::count).
    pub fn weighted_count(&self) -> Result<Decimal, Error> {
        let mut posed = self.pose()?;
        posed.project_as_the_file_does();
        let weights = weighing::weights(self, &posed)?;
        posed.project_helpers_away();
        let multiplier = Multiplier::of_file(&posed)?;
        let count = tertium_query::weighted_count(posed.problem.input(), &weights, &posed.options);
        Ok(multiplier.scale(count.map_err(|error| weighing::in_names(error, posed.names()))?))
    }

    /// The values that are the same in every model, or `None` if there is no model. In a feature
    /// model they are the core and the dead features.
    pub fn backbone(&self) -> Result<Option<Model>, Error> {
        let posed = self.pose()?;
        let (forced, shown) =
            (tertium_query::backbone(posed.problem.input(), &posed.options)?, posed.shown());
        Ok(forced.map(|mut forced| {
            forced.retain(|lit| shown.contains(lit.var()));
            Model::partial(posed.names(), &forced)
        }))
    }
}
