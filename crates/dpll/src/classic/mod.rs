//! The procedure of Davis, Putnam, Logemann and Loveland, as textbooks give it.
//!
//! Read `search` first: it is the algorithm. `state` keeps the clause set up to date as literals
//! are assigned and taken back, and `rules` chooses where to split. `analysis` finds the clause to
//! learn from a conflict, if learning is on.

mod analysis;
mod clauses;
mod event;
mod ranking;
mod rules;
mod search;
mod sets;
mod state;

pub use event::Event;
pub use search::Solver;
pub use state::State;
