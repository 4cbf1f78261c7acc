//! A request's settings, and the formula in it.

use serde_json::Value;
use tertium::{Format, Formula, Limits, Reader, Stop};

use crate::failure::Failure;

/// A browser gives WebAssembly 4 GiB at most, and a phone far less.
const CACHE_BYTES: usize = 128 << 20;
const COMPILE_BYTES: usize = 256 << 20;

pub(crate) struct Request<'a> {
    settings: Value,
    pub(crate) input: &'a [u8],
    /// With the request's `timeout`, in milliseconds, if it has one.
    pub(crate) limits: Limits,
}

impl<'a> Request<'a> {
    pub(crate) fn parse(bytes: &'a [u8], now: fn() -> f64) -> Result<Self, Failure> {
        let mut parts = bytes.splitn(2, |&byte| byte == b'\n');
        let settings: Value =
            serde_json::from_slice(parts.next().unwrap_or_default()).map_err(Failure::new)?;
        let mut limits = Limits::new().cache_bytes(CACHE_BYTES).compile_bytes(COMPILE_BYTES);
        if let Some(end) = settings["timeout"].as_f64().map(|timeout| now() + timeout) {
            limits = limits.stop(&Stop::when(move || now() >= end));
        }
        Ok(Self { settings, input: parts.next().unwrap_or_default(), limits })
    }

    pub(crate) fn word(&self, key: &str) -> &str {
        self.settings[key].as_str().unwrap_or_default()
    }

    pub(crate) fn flag(&self, key: &str) -> bool {
        self.settings[key] == true
    }

    pub(crate) fn number(&self, key: &str) -> usize {
        self.settings[key].as_u64().map_or(0, |number| number.try_into().unwrap_or(usize::MAX))
    }

    /// What the word under `key` stands for.
    pub(crate) fn choice<T: Copy>(&self, key: &str, choices: &[(&str, T)]) -> Result<T, Failure> {
        tertium::words::choose(key, self.word(key), choices).map_err(Failure::new)
    }

    /// The input, which may be a sequent.
    pub(crate) fn read(&self) -> Result<Formula, Failure> {
        let text = str::from_utf8(self.input).map_err(Failure::new)?;
        let reader = Reader::new().within(&self.limits);
        let mut reader = match self.word("from") {
            "clauses" => reader.format(Format::Clauses),
            "names" => reader.names(true),
            _ => reader,
        };
        reader.read(text).map_err(|error| Failure::in_text(error, text))
    }

    /// The input, where a sequent stands for the implication that it claims.
    pub(crate) fn formula(&self) -> Result<Formula, Failure> {
        let input = self.read()?;
        Ok(if input.is_sequent() { input.to_string().parse()? } else { input })
    }
}
