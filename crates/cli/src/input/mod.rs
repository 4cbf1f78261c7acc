//! From the command line's inputs to problems.

mod load;
mod names;
mod problem;
mod selection;
mod source;

pub(crate) use load::{InputFormat, Needs, load, load_into};
pub(crate) use names::Names;
pub(crate) use problem::{Body, Problem};
pub(crate) use selection::{AssumeArgs, ProjectArgs};
pub(crate) use source::{Source, Sources};
