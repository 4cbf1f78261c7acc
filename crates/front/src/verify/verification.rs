//! What a check ends with.

use tertium_proof::Rejection;

/// Whether a proof or a model was accepted, and why.
#[derive(Clone, Debug)]
#[must_use]
pub struct Verification {
    holds: bool,
    reason: String,
    bad_step: Option<Rejection>,
}

impl Verification {
    pub(super) fn accepted(reason: impl Into<String>) -> Self {
        Self { holds: true, reason: reason.into(), bad_step: None }
    }

    pub(super) fn rejected(reason: String, bad_step: Option<Rejection>) -> Self {
        Self { holds: false, reason, bad_step }
    }

    /// Whether it was accepted.
    pub fn holds(&self) -> bool {
        self.holds
    }

    /// In words: what is wrong, or else what was checked.
    pub fn reason(&self) -> &str {
        &self.reason
    }

    /// The step at which a proof was rejected.
    pub fn bad_step(&self) -> Option<&Rejection> {
        self.bad_step.as_ref()
    }
}
