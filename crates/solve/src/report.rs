//! What a call returns.

use tertium_cnf::{Answer, Cnf, Statistics};

/// An answer, and how it was reached.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Report {
    /// The verdict. A model covers every variable, and has been checked.
    pub answer: Answer,
    /// The work of all engines together.
    pub statistics: Statistics,
    /// The engine or method that found the answer.
    pub answered_by: Option<&'static str>,
    /// What was found in the problem, in words for people.
    pub notes: Vec<String>,
}

/// Why there is no answer.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// An engine's model failed its check. This is a bug.
    #[error("internal error: the {engine} engine's model makes clause {clause} false")]
    #[non_exhaustive]
    WrongModel {
        /// The engine.
        engine: &'static str,
        /// The clause's position, from 1.
        clause: usize,
    },
    /// A thread panicked, with this message. This is a bug.
    #[error("internal error: a search thread failed: {0}")]
    Panic(String),
    /// The system would not start a thread.
    #[error("cannot start a search thread: {0}")]
    Thread(std::io::Error),
    /// Cubes were given together with a proof.
    #[error("a proof cannot be written for cubes, which need not cover the problem")]
    ProofOfCubes,
    /// Local search was asked to solve cubes.
    #[error("local search cannot refute a cube, so it would never reach the next one")]
    WalkOfCubes,
    /// MPI could not be used, or another rank has failed.
    #[error("{0}")]
    Cluster(String),
}

impl Report {
    pub(crate) fn unknown() -> Self {
        let statistics = ["decisions", "propagations", "conflicts"].map(|name| (name, 0));
        Self {
            answer: Answer::Unknown,
            statistics: statistics.into_iter().collect(),
            answered_by: None,
            notes: Vec::new(),
        }
    }

    pub(crate) fn is_decided(&self) -> bool {
        self.answer != Answer::Unknown
    }

    /// Records what an engine said, and returns whether that decides the problem.
    pub(crate) fn record(&mut self, engine: &'static str, answer: Answer) -> bool {
        if !self.is_decided() && answer != Answer::Unknown {
            (self.answer, self.answered_by) = (answer, Some(engine));
        }
        self.is_decided()
    }

    /// Adds another's work and notes, and takes its answer if there is none yet.
    pub(crate) fn absorb(&mut self, other: Self) {
        self.statistics.extend(other.statistics.iter());
        for note in other.notes {
            if !self.notes.contains(&note) {
                self.notes.push(note);
            }
        }
        if let Some(engine) = other.answered_by {
            self.record(engine, other.answer);
        }
    }

    pub(crate) fn checked_against(self, cnf: &Cnf) -> Result<Self, Error> {
        match self.answer.model().and_then(|model| cnf.first_falsified(model)) {
            Some(index) => Err(Error::WrongModel {
                engine: self.answered_by.unwrap_or("unknown"),
                clause: index + 1,
            }),
            None => Ok(self),
        }
    }
}
