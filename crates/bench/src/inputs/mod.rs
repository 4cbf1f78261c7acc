//! The problems that are measured.

pub(crate) mod answers;
pub(crate) mod cnfgen;
pub(crate) mod files;
pub(crate) mod synthetic;
