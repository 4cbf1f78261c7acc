//! Files that give values to variables: a solver's answer, a saved choice or a Kconfig `.config`.

mod assumptions;
mod claim;
mod kconfig;
mod options;
mod refusal;

pub(crate) use claim::{Claim, Fault, Purpose, lacks};
