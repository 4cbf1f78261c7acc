#![doc = include_str!("../README.md")]
#![forbid(unsafe_code)]

mod dot;
mod layout;
mod picture;
mod style;
mod svg;

pub use picture::{Edge, Node, NodeId, Picture};
pub use style::Tone;
