//! When to restart: when recent glue is high (focused), or by the Luby sequence (stable).

use crate::Options;

const FAST_WINDOW: f64 = 33.0;
const SLOW_WINDOW: f64 = 100_000.0;
/// A focused search restarts when the fast average of glue exceeds the slow one by this factor.
const MARGIN: f64 = 1.1;
/// A stable search restarts after this many conflicts times the next Luby number.
const LUBY_UNIT: f64 = 1024.0;

/// An exponential moving average that starts as a plain mean, so that it has no bias towards 0.
#[derive(Clone, Copy, Default)]
pub(super) struct Average {
    pub(super) value: f64,
    samples: f64,
}

impl Average {
    #[inline]
    pub(super) fn update(&mut self, sample: f64, window: f64) {
        self.samples = window.min(self.samples + 1.0);
        self.value += (sample - self.value) / self.samples;
    }
}

#[derive(Default)]
pub(super) struct Restarts {
    fast: Average,
    slow: Average,
    /// Conflicts that must pass before the next restart.
    wait: u64,
    /// Stable restarts since the mode began.
    luby_index: u64,
}

impl Restarts {
    #[inline]
    pub(super) fn note_conflict(&mut self, glue: u32, stable: bool) {
        self.wait = self.wait.saturating_sub(1);
        if !stable {
            self.fast.update(glue.into(), FAST_WINDOW);
            self.slow.update(glue.into(), SLOW_WINDOW);
        }
    }

    #[inline]
    pub(super) fn is_due(&self, stable: bool) -> bool {
        self.wait == 0 && (stable || self.fast.value >= MARGIN * self.slow.value)
    }

    pub(super) fn begin_mode(&mut self, stable: bool, options: &Options) {
        self.luby_index = 0;
        self.note_restart(stable, 0, options);
    }

    pub(super) fn note_restart(&mut self, stable: bool, restarts: u64, options: &Options) {
        self.wait = if stable {
            self.luby_index += 1;
            options.interval(LUBY_UNIT * luby(self.luby_index) as f64)
        } else {
            u64::from((restarts + 10).ilog10())
        };
    }
}

/// 1, 1, 2, 1, 1, 2, 4, ... from index 1.
fn luby(mut index: u64) -> u64 {
    while !(index + 1).is_power_of_two() {
        index -= (1 << index.ilog2()) - 1;
    }
    index.div_ceil(2)
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_luby_sequence_starts_right() {
        let start: Vec<u64> = (1..=15).map(super::luby).collect();
        assert_eq!(start, [1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8]);
    }
}
