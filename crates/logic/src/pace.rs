//! Polling the stop signal often enough, and no more.

use tertium_cnf::Stop;

use crate::Error;

/// A unit of work is about one token or literal.
const WORK_BETWEEN_POLLS: usize = 1 << 13;

pub(crate) struct Pace<'a> {
    stop: &'a Stop,
    work: usize,
    next_poll: usize,
    budget: Option<(usize, Error)>,
}

impl<'a> Pace<'a> {
    pub(crate) fn new(stop: &'a Stop) -> Self {
        Self { stop, work: 0, next_poll: WORK_BETWEEN_POLLS, budget: None }
    }

    /// Also fails, with `error`, after about this much work.
    pub(crate) fn with_budget(self, work: usize, error: Error) -> Self {
        Self { budget: Some((work, error)), ..self }
    }

    #[inline]
    pub(crate) fn advance(&mut self, work: usize) -> Result<(), Error> {
        self.work = self.work.saturating_add(work);
        if self.work < self.next_poll { Ok(()) } else { self.poll() }
    }

    #[cold]
    fn poll(&mut self) -> Result<(), Error> {
        self.next_poll = self.work.saturating_add(WORK_BETWEEN_POLLS);
        match &self.budget {
            _ if self.stop.is_raised() => Err(Error::Stopped),
            Some((most, error)) if self.work > *most => Err(error.clone()),
            _ => Ok(()),
        }
    }
}
