//! What a call may spend.

use std::time::{Duration, Instant};

use tertium_cnf::Stop;

/// What a call may spend. [`Formula`](crate::Formula), [`Solver`](crate::Solver) and
/// [`Reader`](crate::Reader) each take it through a method `within`.
///
/// ```
/// # use tertium_front as tertium;
/// use std::time::Duration;
/// use tertium::{Formula, Limits};
///
/// let limits = Limits::new().timeout(Duration::from_secs(10)).threads(2);
/// let rules: Formula = "a | b & c".parse()?;
/// assert_eq!(rules.within(&limits).count()?, 5u8.into());
/// # Ok::<(), tertium::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Limits {
    timeout: Option<Duration>,
    stop: Option<Stop>,
    threads: Option<usize>,
    pub(crate) seed: Option<u64>,
    pub(crate) max_clauses: Option<usize>,
    cache_bytes: Option<usize>,
    compile_bytes: Option<usize>,
}

impl Limits {
    /// No time limit, and one thread.
    pub fn new() -> Self {
        Self::default()
    }

    /// A call ends with [`ErrorKind::Stopped`](crate::ErrorKind::Stopped) after this long. Each
    /// call starts the clock anew.
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// A call also ends when this signal is raised, from any thread.
    pub fn stop(self, stop: &Stop) -> Self {
        Self { stop: Some(stop.clone()), ..self }
    }

    /// Decide satisfiability on this many threads; 0 is one for every core. Other work, and a
    /// [`Solver`](crate::Solver), use one.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Varies the search. It can change which model, sample or core is found, but no verdict or
    /// count. On one thread, a seed always gives the same run.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed: Some(seed), ..self }
    }

    /// The most clauses or terms of a normal form that has no helpers. By default that is a million,
    /// and 100,000 for the form from which the search for a minimal one starts.
    pub fn max_clauses(self, max_clauses: usize) -> Self {
        Self { max_clauses: Some(max_clauses), ..self }
    }

    /// The most memory in which counting remembers subproblems; 512 MiB by default.
    pub fn cache_bytes(self, cache_bytes: usize) -> Self {
        Self { cache_bytes: Some(cache_bytes), ..self }
    }

    /// The most memory for a [`Compiled`](crate::Compiled) formula and the counts that are worked
    /// out on it; 2 GiB by default. `count_each` and `sample` compile too.
    pub fn compile_bytes(self, compile_bytes: usize) -> Self {
        Self { compile_bytes: Some(compile_bytes), ..self }
    }

    /// Starts the clock for one call.
    pub(crate) fn start(&self) -> Stop {
        let outer = self.stop.clone();
        let Some(timeout) = self.timeout else { return outer.unwrap_or_default() };
        let started = Instant::now();
        Stop::when(move || {
            started.elapsed() >= timeout || outer.as_ref().is_some_and(Stop::is_raised)
        })
    }

    /// Starts the clock, and gives the limits as the question crate takes them.
    pub(crate) fn start_question(&self) -> tertium_query::Options {
        let mut options = tertium_query::Options::default();
        options.stop = self.start();
        options.threads = self.threads.unwrap_or(options.threads);
        options.seed = self.seed.unwrap_or(options.seed);
        options.cache_bytes = self.cache_bytes.unwrap_or(options.cache_bytes);
        options.compile_bytes = self.compile_bytes.unwrap_or(options.compile_bytes);
        options
    }
}

/// The same limits, as the scheduler takes them.
pub(crate) fn for_search(question: &tertium_query::Options) -> tertium_solve::Options {
    let mut options = tertium_solve::Options::default();
    options.stop = question.stop.clone();
    (options.threads, options.seed) = (question.threads, question.seed);
    options
}
