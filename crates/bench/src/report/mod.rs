//! Turning measurements into tables and a plot.

pub(crate) mod cactus;
pub(crate) mod standings;
pub(crate) mod summary;
pub(crate) mod table;
