//! The keyword limits, and running a call without the interpreter lock so that Ctrl-C can end it.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use pyo3::exceptions::{PyRuntimeError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use tertium::{Question, Stop};

use crate::errors::{self, Error};

/// How often a running call looks for signals. Each look takes the interpreter lock.
const POLL_INTERVAL: Duration = Duration::from_millis(50);
/// How long a call that was told to stop is waited for.
const GRACE: Duration = Duration::from_millis(200);
const STACK_BYTES: usize = 8 << 20;

pub(crate) type Keywords<'a, 'py> = &'a Bound<'py, PyDict>;

/// Asks a question within the limits that the keywords give.
pub(crate) fn ask<T: Send + 'static>(
    py: Python<'_>,
    question: Question,
    limits: Option<Keywords>,
    call: impl FnOnce(Question) -> Result<T, tertium::Error> + Send + 'static,
) -> PyResult<T> {
    Limits::new(limits)?.run(py, |limits| call(question.within(limits)))
}

/// As [`ask`], for a call that gives its best answer so far when it is stopped. That answer is
/// waited for, unless Ctrl-C is pressed.
pub(crate) fn ask_for_best<T: Send + 'static>(
    py: Python<'_>,
    question: Question,
    limits: Option<Keywords>,
    call: impl FnOnce(Question) -> Result<T, tertium::Error> + Send + 'static,
) -> PyResult<T> {
    let limits = Limits { awaits_answer: true, ..Limits::new(limits)? };
    limits.run(py, |limits| call(question.within(limits)))
}

#[derive(Default)]
pub(crate) struct Limits {
    limits: tertium::Limits,
    timeout: Option<Duration>,
    /// An object with a method `is_set`.
    event: Option<Py<PyAny>>,
    /// Raising it stops [`Limits::run`].
    pub(crate) signal: Stop,
    /// Whether a call that `timeout` or `event` has stopped is waited for beyond [`GRACE`].
    awaits_answer: bool,
}

impl Limits {
    pub(crate) fn new(keywords: Option<Keywords>) -> PyResult<Self> {
        let Self { mut limits, mut timeout, mut event, .. } = Self::default();
        for (key, value) in keywords.into_iter().flatten() {
            let key: &str = key.extract()?;
            let whole = || whole_number(key, &value);
            match key {
                "timeout" | "stop" | "threads" | "seed" | "max_clauses" | "cache_bytes"
                | "compile_bytes"
                    if value.is_none() => {}
                "timeout" => timeout = Some(seconds(value.extract()?)?),
                "stop" if value.hasattr("is_set")? => event = Some(value.unbind()),
                "stop" => return Err(errors::expected("a threading.Event for `stop`", &value)),
                "threads" => limits = limits.threads(whole()?),
                "seed" => limits = limits.seed(whole()? as u64),
                "max_clauses" => limits = limits.max_clauses(whole()?),
                "cache_bytes" => limits = limits.cache_bytes(whole()?),
                "compile_bytes" => limits = limits.compile_bytes(whole()?),
                _ => {
                    return Err(PyTypeError::new_err(format!(
                        "unexpected keyword argument '{key}'"
                    )));
                }
            }
        }
        Ok(Self {
            limits: timeout.into_iter().fold(limits, tertium::Limits::timeout),
            timeout,
            event,
            ..Self::default()
        })
    }

    pub(crate) fn clone_ref(&self, py: Python<'_>) -> Self {
        let event = self.event.as_ref().map(|event| event.clone_ref(py));
        Self { limits: self.limits.clone(), timeout: self.timeout, event, ..Self::default() }
    }

    /// Runs `call` on a thread of its own, while this one watches for signals. A call that does not
    /// stop in time, such as one that reads a silent pipe, is left to end by itself.
    pub(crate) fn run<T: Send + 'static>(
        self,
        py: Python<'_>,
        call: impl FnOnce(&tertium::Limits) -> Result<T, tertium::Error> + Send + 'static,
    ) -> PyResult<T> {
        let (stop, started) = (self.signal, Instant::now());
        let limits = self.limits.stop(&stop);
        if is_set(py, self.event.as_ref())? {
            stop.raise();
        }
        let (sender, mut receiver) = mpsc::channel();
        thread::Builder::new().stack_size(STACK_BYTES).spawn(move || sender.send(call(&limits)))?;
        let mut wait = |time| {
            let receiver = &mut receiver;
            py.detach(move || receiver.recv_timeout(time))
        };
        let result = loop {
            match wait(POLL_INTERVAL) {
                Err(RecvTimeoutError::Timeout) => {}
                result => break result,
            }
            let is_late = self.timeout.is_some_and(|timeout| started.elapsed() >= timeout);
            let is_told = py.check_signals().and_then(|()| is_set(py, self.event.as_ref()));
            if is_late || !matches!(is_told, Ok(false)) {
                stop.raise();
                if self.awaits_answer && is_told.is_ok() {
                    continue;
                }
                let last = wait(GRACE);
                break is_told.map(|_| last)?;
            }
        };
        match result {
            Ok(answer) => answer.map_err(|error| errors::exception(py, &error)),
            Err(RecvTimeoutError::Timeout) => Err(errors::stopped()),
            Err(RecvTimeoutError::Disconnected) => {
                Err(PyRuntimeError::new_err("an internal error; please report it"))
            }
        }
    }

    /// For calls that are too quick to pay for a thread each: limits whose stop signal looks for
    /// Python's signals whenever the library polls it.
    pub(crate) fn watched(self, py: Python<'_>) -> PyResult<(tertium::Limits, Watch)> {
        let watch = Watch(Arc::new(Mutex::new((Instant::now(), None))));
        let (state, event) = (Arc::clone(&watch.0), self.event);
        let is_over = is_set(py, event.as_ref())?;
        let stop = Stop::when(move || {
            let Ok(mut state) = state.try_lock() else { return false };
            if is_over || state.0.elapsed() < POLL_INTERVAL {
                return is_over;
            }
            let look =
                |py: Python<'_>| py.check_signals().and_then(|()| is_set(py, event.as_ref()));
            let is_told = Python::try_attach(look).unwrap_or(Ok(true));
            state.0 = Instant::now();
            is_told.unwrap_or_else(|exception| {
                state.1 = Some(exception);
                true
            })
        });
        Ok((self.limits.stop(&stop), watch))
    }
}

/// When signals were last looked for, and what their handler raised.
pub(crate) struct Watch(Arc<Mutex<(Instant, Option<PyErr>)>>);

impl Watch {
    /// Runs `call` on this thread. An exception from a signal handler goes before its result.
    pub(crate) fn run<T: Send>(
        &self,
        py: Python<'_>,
        call: impl FnOnce() -> Result<T, tertium::Error> + Send,
    ) -> PyResult<T> {
        let result = py.detach(call);
        let raised = self.0.lock().unwrap_or_else(PoisonError::into_inner).1.take();
        raised.map_or_else(|| result.map_err(|error| errors::exception(py, &error)), Err)
    }
}

fn is_set(py: Python<'_>, event: Option<&Py<PyAny>>) -> PyResult<bool> {
    event.map_or(Ok(false), |event| event.bind(py).call_method0("is_set")?.is_truthy())
}

fn seconds(seconds: f64) -> PyResult<Duration> {
    match seconds {
        0.0.. => Ok(Duration::try_from_secs_f64(seconds).unwrap_or(Duration::MAX)),
        _ => Err(Error::new_err(format!("`timeout` is a number of seconds from 0, not {seconds}"))),
    }
}

pub(crate) fn whole_number(name: &str, value: &Bound<'_, PyAny>) -> PyResult<usize> {
    value.extract().map_err(|error: PyErr| match error.is_instance_of::<PyTypeError>(value.py()) {
        true => errors::expected(&format!("a whole number for `{name}`"), value),
        false => Error::new_err(format!(
            "`{name}` is a whole number from 0 to {}, not {value}",
            usize::MAX
        )),
    })
}
