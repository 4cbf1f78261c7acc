//! The commands that print their input in another form.

pub(super) mod cnf;
pub(super) mod formula;
mod shape;
