//! Counting work, and noticing the stop signal.

use tertium_cnf::Stop;

/// A tick is this many visits to a literal.
const VISITS_PER_TICK: u64 = 12;
/// The stop signal is polled once in this many visits.
const POLL_INTERVAL: u64 = 1 << 18;

#[derive(Debug)]
pub(super) struct Clock {
    stop: Stop,
    visits: u64,
    next_poll: u64,
}

impl Clock {
    pub(super) fn new(stop: Stop) -> Self {
        Self { stop, visits: 0, next_poll: 0 }
    }

    pub(super) fn charge(&mut self, visits: usize) {
        self.visits += visits as u64;
    }

    pub(super) fn ticks(&self) -> u64 {
        self.visits / VISITS_PER_TICK
    }

    /// Once true, it stays true.
    pub(super) fn is_stopped(&mut self) -> bool {
        if self.visits >= self.next_poll && !self.stop.is_raised() {
            self.next_poll = self.visits + POLL_INTERVAL;
        }
        self.visits >= self.next_poll
    }
}
