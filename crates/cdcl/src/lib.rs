#![doc = include_str!("../README.md")]

/// Temporary tuning knob.
macro_rules! knob {
    ($name:literal, $default:expr) => {{
        static VALUE: std::sync::LazyLock<f64> = std::sync::LazyLock::new(|| {
            std::env::var($name).ok().and_then(|text| text.parse().ok()).unwrap_or($default as f64)
        });
        *VALUE
    }};
}

mod exchange;
mod options;
mod search;
mod simplify;
mod solver;
mod store;

pub use exchange::Exchange;
pub use options::{Mode, Options, Technique};
pub use solver::Solver;
