//! How common each variable is among the models.

use std::fmt;
use std::ops::Index;

use tertium_cnf::Var;
use unicode_width::UnicodeWidthStr;

use super::multiplier::Multiplier;
use crate::names::Names;
use crate::{BigUint, Error, Variable};

/// A longer name does not widen the column of names.
const NAME_WIDTH: usize = 48;

/// The number of models, and for each variable the number in which it is true.
///
/// ```
/// # use tertium_front as tertium;
/// let counts = "a | b & c".parse::<tertium::Formula>()?.count_each()?;
/// assert_eq!((counts.count(), &counts["a"]), (&5u8.into(), &4u8.into()));
/// assert_eq!(counts.to_string(), "5\na      80%  4\nb      60%  3\nc      60%  3");
/// # Ok::<(), tertium::Error>(())
/// ```
#[derive(Clone)]
pub struct Counts {
    names: Names,
    count: BigUint,
    each: Vec<(Var, BigUint)>,
}

impl Counts {
    pub(super) fn new(
        names: &Names,
        counts: tertium_query::Counts,
        multiplier: &Multiplier,
    ) -> Result<Self, Error> {
        let each = counts.each.into_iter().map(|(var, count)| Ok((var, multiplier.apply(count)?)));
        let each = each.collect::<Result<_, Error>>()?;
        Ok(Self { names: names.clone(), count: multiplier.apply(counts.count)?, each })
    }

    /// The number of models.
    pub fn count(&self) -> &BigUint {
        &self.count
    }

    /// Each counted variable in order of first appearance, with the models in which it is true.
    pub fn each(&self) -> impl ExactSizeIterator<Item = (Variable<'_>, &BigUint)> + Clone {
        self.each.iter().map(|(var, count)| (self.names.variable(*var), count))
    }

    /// The number of models in which the variable with this name is true, if it was counted.
    pub fn get(&self, name: &str) -> Option<&BigUint> {
        let var = self.names.find(name)?;
        Some(&self.each[self.each.binary_search_by_key(&var, |&(var, _)| var).ok()?].1)
    }

    /// A percentage with up to two decimals, which is 0 or 100 only if that is exact.
    fn share(&self, part: &BigUint) -> String {
        if *part == BigUint::ZERO {
            return "0%".into();
        }
        let hundredths = (part * 20_000u32 / &self.count + 1u8) / 2u8;
        match u32::try_from(hundredths).expect("a part is at most the whole") {
            0 => "<0.01%".into(),
            10_000 if *part != self.count => ">99.99%".into(),
            hundredths => format!("{}%", f64::from(hundredths) / 100.0),
        }
    }
}

/// Panics if the variable was not counted; [`Counts::get`] does not.
impl Index<&str> for Counts {
    type Output = BigUint;

    fn index(&self, name: &str) -> &BigUint {
        self.get(name).unwrap_or_else(|| panic!("no variable `{name}` was counted"))
    }
}

/// As `tertium count --each` prints it: the count, then a line for each variable with its share.
impl fmt::Display for Counts {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let widths = self.each().map(|(variable, _)| variable.to_string().width());
        let width = widths.filter(|&width| width <= NAME_WIDTH).max().unwrap_or(0);
        write!(formatter, "{}", self.count)?;
        self.each().try_for_each(|(variable, count)| {
            let (name, share) = (variable.to_string(), self.share(count));
            let gap = width.saturating_sub(name.width());
            write!(formatter, "\n{name}{:gap$}  {share:>7}  {count}", "")
        })
    }
}

impl fmt::Debug for Counts {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let each = fmt::from_fn(|formatter| formatter.debug_map().entries(self.each()).finish());
        formatter.debug_struct("Counts").field("count", &self.count).field("each", &each).finish()
    }
}
