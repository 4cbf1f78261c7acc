//! The search for a model, with all that can be said about it.

mod best;
mod binary_lrat;
mod cdcl;
mod classic;
mod cluster;
mod cubes;
mod job;

mod proof;
mod report;
mod run;
mod settings;

pub use classic::TraceFormat;
pub use cluster::Cluster;
pub use proof::ProofFormat;
pub use report::{Answer, Report};
pub use settings::Search;
