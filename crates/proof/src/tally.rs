//! What each checker counts for the report.

/// How many lemmas were checked, and by which rule.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub checked: u64,
    pub rat: u64,
}
