//! A search that is recorded once, and then counted and sampled under any assumptions.

mod complete;
mod counted;
mod record;

use std::fmt;
use std::iter::FusedIterator;
use std::sync::Arc;

use fastrand::Rng;
use num_bigint::BigUint;
use tertium_cnf::{Lit, Model, Var};

use self::complete::Completer;
use self::counted::Counted;
use self::record::Record;
use super::prepare::{Interest, prepare};
use super::race::race;
use crate::input::OwnedInput;
use crate::options::Projection;
use crate::{Error, Input, Options};

/// Records the search that [`count`](crate::count()) makes, so that later questions need none.
/// The assumptions and the projection of `options` hold for all of those.
///
/// ```
/// use tertium_logic::Dag;
/// use tertium_query::{Options, compile};
///
/// let mut dag = Dag::new();
/// let term = dag.parse("a | b & c")?.term();
/// let mut options = Options::default();
/// let compiled = compile((&dag, term), &options)?;
/// assert_eq!(compiled.count(&options)?, 5u8.into());
/// options.assumptions.push(dag.var("b").unwrap().negative());
/// assert_eq!(compiled.count(&options)?, 2u8.into());
/// assert!(compiled.samples(&options)?.next().unwrap()?.value(dag.var("a").unwrap()));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn compile<'a>(input: impl Into<Input<'a>>, options: &Options) -> Result<Compiled, Error> {
    Compiled::new(input.into(), Interest::All, options)
}

/// Random models without end, or none if there is no model. Each is drawn independently, and every
/// assignment that [`count`](crate::count()) counts is equally likely. The seed decides which come.
///
/// This can be much faster than [`compile`], which must keep every variable for later assumptions.
pub fn samples<'a>(input: impl Into<Input<'a>>, options: &Options) -> Result<Samples, Error> {
    let compiled = Compiled::new(input.into(), Interest::Enough, options)?;
    compiled.samples(&Options { assumptions: Vec::new(), ..options.clone() })
}

/// What [`compile`] returns. It is cheap to clone.
///
/// Its methods take further assumptions from their options, on projected variables only. They do
/// not read the projection.
#[derive(Clone)]
pub struct Compiled(Arc<Shared>);

struct Shared {
    input: OwnedInput,
    assumptions: Vec<Lit>,
    projection: Projection,
    /// `None` if there is no model.
    record: Option<Arc<Record>>,
}

/// A count, and the share that each variable has in it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// The number of models.
    pub count: BigUint,
    /// Each projected variable in rising order, with the number of models in which it is true.
    pub each: Vec<(Var, BigUint)>,
}

impl Compiled {
    fn new(input: Input<'_>, interest: Interest<'_>, options: &Options) -> Result<Self, Error> {
        let record = |problem| {
            let (mut record, root) = race(input, problem, Record::new, options)?;
            record.finish(root);
            Ok(Arc::new(record))
        };
        Ok(Self(Arc::new(Shared {
            record: prepare(input, interest, options)?.map(record).transpose()?,
            input: OwnedInput::new(input),
            assumptions: options.assumptions.clone(),
            projection: Projection::new(options, input.var_count()),
        })))
    }

    /// The number of models.
    pub fn count(&self, options: &Options) -> Result<BigUint, Error> {
        Ok(self.counted(options)?.map_or(BigUint::ZERO, |counted| counted.total().clone().into()))
    }

    /// The number of models, and for each variable the number in which it is true.
    pub fn count_each(&self, options: &Options) -> Result<Counts, Error> {
        let Some(counted) = self.counted(options)? else {
            let projection = &self.0.projection;
            if projection.len() > options.compile_bytes / size_of::<(Var, BigUint)>() {
                return Err(Error::CompiledTooLarge { limit: options.compile_bytes });
            }
            let each = projection.iter().map(|var| (var, BigUint::ZERO)).collect();
            return Ok(Counts { count: BigUint::ZERO, each });
        };
        Ok(Counts { count: counted.total().clone().into(), each: counted.each(options)? })
    }

    /// Random models, as [`samples`] gives them.
    pub fn samples(&self, options: &Options) -> Result<Samples, Error> {
        let counted = self.counted(options)?;
        let assumptions = [&self.0.assumptions[..], &options.assumptions].concat();
        let options = Options { assumptions, projection: None, ..options.clone() };
        let completer = || Completer::new(self.0.input.borrow(), &options);
        Ok(Samples {
            source: counted.map(|counted| Ok((counted, completer()?))).transpose()?,
            compiled: self.clone(),
            random: Rng::with_seed(options.seed),
            options,
        })
    }

    fn counted(&self, options: &Options) -> Result<Option<Counted>, Error> {
        Error::check(&options.stop)?;
        let mut vars = options.assumptions.iter().map(|lit| lit.var());
        if let Some(var) = vars.find(|&var| !self.0.projection.contains(var)) {
            return Err(Error::NotCompiled(var));
        }
        let Some(record) = &self.0.record else { return Ok(None) };
        Counted::new(record, &options.assumptions, options)
    }
}

impl fmt::Debug for Compiled {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_struct("Compiled").finish_non_exhaustive()
    }
}

/// The iterator that [`samples`] returns. Each model gives a value to every variable of the input,
/// and is checked against it. The iterator ends after an error.
pub struct Samples {
    compiled: Compiled,
    source: Option<(Counted, Completer)>,
    options: Options,
    random: Rng,
}

impl Iterator for Samples {
    type Item = Result<Model, Error>;

    fn next(&mut self) -> Option<Self::Item> {
        let (counted, completer) = self.source.as_mut()?;
        let sample = Error::check(&self.options.stop).and_then(|()| {
            let model = completer.complete(&counted.draw(&mut self.random), &self.options)?;
            self.compiled.0.input.borrow().check(&model, &self.options.assumptions)?;
            Ok(model)
        });
        self.source.take_if(|_| sample.is_err());
        Some(sample)
    }
}

impl FusedIterator for Samples {}
