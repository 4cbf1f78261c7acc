//! What all models together come to: their number, and the values that they share.

use super::Question;
use crate::{BigUint, Error, Model};

impl Question {
    /// The exact number of models. It covers every variable, also one that simplifies away or that
    /// a DIMACS header only declares, unless there is a projection.
    pub fn count(&self) -> Result<BigUint, Error> {
        let mut posed = self.pose()?;
        posed.project_as_the_file_does();
        Ok(tertium_query::count(posed.problem.input(), &posed.options)?)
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
