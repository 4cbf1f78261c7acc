#![doc = include_str!("../README.md")]

#[doc(inline)]
pub use tertium_front::*;

#[cfg(feature = "cli")]
mod arguments;
#[cfg(feature = "cli")]
mod commands;
#[cfg(feature = "cli")]
mod input;
#[cfg(feature = "cli")]
mod outcome;
#[cfg(feature = "cli")]
mod output;
#[cfg(feature = "cli")]
mod process;
#[cfg(feature = "cli")]
mod session;
#[cfg(feature = "cli")]
mod start;

// These two are public so that the binary and the end-to-end tests can both build the program.
#[cfg(feature = "cli")]
#[doc(hidden)]
pub use {process::Allocator, start::main};
