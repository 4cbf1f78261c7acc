//! What an engine is given, and what it gives back.

use tertium_cnf::{Answer, Cnf, Lit, Statistics};
use tertium_draw::Picture;

use crate::names::Names;

pub(super) struct Job<'a> {
    pub(super) names: &'a Names,
    pub(super) cnf: &'a Cnf,
    pub(super) assumptions: &'a [Lit],
    pub(super) is_dimacs: bool,
    pub(super) options: tertium_solve::Options,
}

pub(super) struct Finding {
    pub(super) answer: Answer,
    pub(super) statistics: Statistics,
    pub(super) answered_by: Option<&'static str>,
    pub(super) pictures: Pictures,
}

#[derive(Default)]
pub(super) struct Pictures {
    pub(super) tree: Option<Picture>,
    pub(super) graph: Option<Picture>,
}
