//! Models one at a time: all of them, or random ones.

use std::fmt;
use std::iter::{FusedIterator, Take};
use std::sync::Arc;

use tertium_query::Samples;

use super::Question;
use crate::names::{Names, Selection};
use crate::problem::Problem;
use crate::{Error, Model};

type Borrowing<'a> = tertium_query::Models<'a>;

self_cell::self_cell!(
    struct Walk {
        owner: Arc<Problem>,
        #[not_covariant]
        dependent: Borrowing,
    }
);

enum Supply {
    All(Walk),
    Random(Box<Take<Samples>>),
}

/// The iterator that [`Question::models`] and [`Question::sample`] return. It ends after the last
/// model or the first error.
pub struct Models {
    supply: Supply,
    names: Names,
    shown: Selection,
}

impl Question {
    /// The models, one at a time, in memory that does not grow. A time limit runs from this call
    /// to the last model.
    pub fn models(&self) -> Result<Models, Error> {
        let mut posed = self.pose()?;
        posed.project_as_the_file_does();
        let (names, shown) = (posed.names().clone(), posed.shown());
        posed.project_helpers_away();
        let walk = Walk::try_new(posed.problem, |problem| {
            tertium_query::models(problem.input(), &posed.options)
        })?;
        Ok(Models { supply: Supply::All(walk), names, shown })
    }

    /// `limit` random models, or none if there is no model. Each is drawn on its own, so one can
    /// come twice, and every model that [`Question::models`] lists is equally likely. Weights play
    /// no part. The same [seed](crate::Limits::seed) gives the same ones, also if none is set.
    pub fn sample(&self, limit: usize) -> Result<Models, Error> {
        let mut posed = self.pose()?;
        posed.project_as_the_file_does();
        posed.project_helpers_away();
        let samples = tertium_query::samples(posed.problem.input(), &posed.options)?;
        Ok(Models::of_samples(samples, limit, posed.names(), posed.shown()))
    }
}

impl Models {
    pub(super) fn of_samples(
        samples: Samples,
        limit: usize,
        names: &Names,
        shown: Selection,
    ) -> Self {
        Self { supply: Supply::Random(Box::new(samples.take(limit))), names: names.clone(), shown }
    }
}

impl Iterator for Models {
    type Item = Result<Model, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let next = match &mut self.supply {
            Supply::All(walk) => walk.with_dependent_mut(|_, models| models.next()),
            Supply::Random(samples) => samples.next(),
        };
        Some(match next? {
            Ok(values) => Ok(Model::new(&self.names, self.shown.clone(), values)),
            Err(error) => Err(error.into()),
        })
    }
}

impl FusedIterator for Models {}

impl fmt::Debug for Models {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Models").finish_non_exhaustive()
    }
}
