//! Questions about a formula.

mod choices;
mod clash;
mod compiled;
mod constraints;
mod counts;
mod misspelling;
mod models;
mod multiplier;
mod posed;
mod repair;
mod settings;
mod shorthand;
mod totals;
mod verdict;
mod weighing;

pub use clash::Core;
pub use compiled::Compiled;
pub use constraints::Constraint;
pub(crate) use constraints::Constraints;
pub use counts::Counts;
pub use models::Models;
pub(crate) use posed::Posed;
pub use repair::Repair;
pub use settings::Question;
pub use verdict::{Difference, Verdict};
