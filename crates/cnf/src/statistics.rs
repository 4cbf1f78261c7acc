//! Counters that engines report.

/// Named counters, in the order in which they were first added.
///
/// Every engine reports `decisions`, `propagations` and `conflicts`, and adds its own.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Statistics {
    counters: Vec<(&'static str, u64)>,
}

impl Statistics {
    /// No counters.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds to a counter, which starts at 0.
    pub fn add(&mut self, name: &'static str, amount: u64) {
        match self.counters.iter_mut().find(|(known, _)| *known == name) {
            Some((_, count)) => *count = count.saturating_add(amount),
            None => self.counters.push((name, amount)),
        }
    }

    /// A counter's value; 0 if there is no such counter.
    pub fn get(&self, name: &str) -> u64 {
        self.iter().find(|&(known, _)| known == name).map_or(0, |(_, count)| count)
    }

    /// Each counter's name and value.
    pub fn iter(&self) -> impl Iterator<Item = (&'static str, u64)> {
        self.counters.iter().copied()
    }
}

/// Adds counters, such as those of another engine.
impl Extend<(&'static str, u64)> for Statistics {
    fn extend<I: IntoIterator<Item = (&'static str, u64)>>(&mut self, counters: I) {
        for (name, amount) in counters {
            self.add(name, amount);
        }
    }
}

impl FromIterator<(&'static str, u64)> for Statistics {
    fn from_iter<I: IntoIterator<Item = (&'static str, u64)>>(counters: I) -> Self {
        let mut statistics = Self::new();
        statistics.extend(counters);
        statistics
    }
}
