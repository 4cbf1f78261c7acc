//! Hands a proof to the checker, and words what it finds.

use tertium_proof::{Encoding, Format, Options};

use super::Verification;
use crate::problem::with_units;
use crate::{Error, ErrorKind, ProofFormat, Question, Source};

impl Question {
    /// Whether a DRAT or LRAT proof, from any solver, refutes the clauses of [`Question::cnf`]. Its
    /// format is detected unless one is given, and binary is always told from text.
    ///
    /// # Errors
    /// Also if the proof cannot be read. A wrong proof is no error.
    pub fn verify_proof<'a>(
        &self,
        proof: impl Into<Source<'a>>,
        format: Option<ProofFormat>,
    ) -> Result<Verification, Error> {
        if format == Some(ProofFormat::Resolution) {
            let text = "a resolution proof is for people; only DRAT and LRAT can be checked";
            return Err(Error::new(ErrorKind::Usage, text));
        }
        let posed = self.pose()?;
        let mut options = Options::default();
        options.stop = posed.options.stop.clone();
        options.format =
            format.map(|format| if format.is_lrat() { Format::Lrat } else { Format::Drat });
        let cnf = with_units(posed.problem.cnf(&options.stop)?, &posed.options.assumptions);
        // LRAT streams, and the checker has its own limit for DRAT.
        let (label, bytes) = proof.into().into_bytes(&options.stop)?;
        match tertium_proof::check(&cnf, bytes, &options) {
            Ok(report) => Ok(Verification::accepted(format!(
                "{} {}; steps read: {}, lemmas checked: {}, by RAT: {}",
                if report.encoding == Encoding::Binary { "binary" } else { "text" },
                if report.format == Format::Lrat { "LRAT" } else { "DRAT" },
                report.steps,
                report.checked,
                report.rat
            ))),
            Err(tertium_proof::Error::Rejected(step)) => {
                Ok(Verification::rejected(step.to_string(), Some(step)))
            }
            Err(tertium_proof::Error::Read(cause)) => Err(label.failure(cause)),
            Err(tertium_proof::Error::Stopped) => Err(Error::stopped()),
            Err(other) => Err(Error::new(ErrorKind::TooLarge, other)),
        }
    }
}
