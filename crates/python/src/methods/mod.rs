//! The methods of `Formula`, but for `search`, which stands beside its report.

mod conversions;
mod questions;
mod value;
