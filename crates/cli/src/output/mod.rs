//! Everything that leaves the process: answers, files and messages.

pub(crate) mod assignment;
mod file;
pub(crate) mod messages;
mod picture;
pub(crate) mod remarks;
pub(crate) mod sharing;
pub(crate) mod stdout;

pub(crate) use file::OutputFile;
pub(crate) use picture::PictureFile;
