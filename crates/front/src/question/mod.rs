//! Questions about a formula.

mod choices;
mod clash;
mod constraints;
mod misspelling;
mod models;
mod posed;
mod ratio;
mod repair;
mod settings;
mod shorthand;
mod table;
mod totals;
mod verdict;
mod weighing;

pub use clash::Core;
pub use constraints::Constraint;
pub(crate) use constraints::Constraints;
pub use models::Models;
pub(crate) use posed::Posed;
pub use repair::Repair;
pub use settings::Question;
pub use table::{Table, TableFormat};
pub use verdict::{Difference, Verdict};
