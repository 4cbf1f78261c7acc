//! Printing models, one a line, as they are found.

use std::io::{self, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use tertium_front::{Error, Formula, Model, Variable};

use crate::input::View;
use crate::outcome::Failure;
use crate::output::stdout;

/// No model waits in the buffer for longer, however long the next one takes.
const FLUSH_INTERVAL: Duration = Duration::from_millis(30);
/// So many variables are spelled once and for all. A header can declare far more.
const SPELLED_LIMIT: usize = 1 << 17;

/// Returns how many there were.
pub(super) fn list(
    models: impl Iterator<Item = Result<Model, Error>>,
    formula: &Formula,
    view: &View,
    json: bool,
) -> Result<u64, Failure> {
    let mut line = Line { json, in_numbers: formula.is_numbered(), spelled: Vec::new() };
    let output = Mutex::new(stdout::buffered());
    let lock = || output.lock().unwrap_or_else(PoisonError::into_inner);
    let listed = thread::scope(|scope| {
        let (_while_listing, ended) = mpsc::channel::<()>();
        thread::Builder::new().spawn_scoped(scope, move || {
            while ended.recv_timeout(FLUSH_INTERVAL) == Err(RecvTimeoutError::Timeout) {
                // What could not be written stays in the buffer, so the last flush fails too.
                let _ = lock().flush();
            }
        })?;
        let mut count = 0u64;
        for model in models {
            if view.only_true {
                line.spelled.clear();
            }
            line.write(&mut *lock(), &view.of(&model?))?;
            count += 1;
        }
        Ok::<_, Failure>(count)
    });
    lock().flush()?;
    listed
}

/// How a model is written: `a !b`, `1 -2 0` or `{"a":true,"b":false}`.
struct Line {
    json: bool,
    in_numbers: bool,
    /// For the first variables that are shown, their text when false and when true.
    spelled: Vec<[String; 2]>,
}

impl Line {
    fn spell(&self, position: usize, variable: Variable, value: bool) -> String {
        if self.json {
            let key = serde_json::Value::from(variable.name());
            format!("{}{key}:{value}", if position == 0 { "{" } else { "," })
        } else {
            format!("{}{}", if position == 0 { "" } else { " " }, variable.literal(value))
        }
    }

    /// Every model shows the same variables, until `spelled` is cleared.
    fn write(&mut self, output: &mut impl Write, model: &Model) -> io::Result<()> {
        if self.spelled.is_empty() {
            let spell = |(position, (variable, _))| {
                [false, true].map(|value| self.spell(position, variable, value))
            };
            self.spelled = model.iter().take(SPELLED_LIMIT).enumerate().map(spell).collect();
        }
        for (position, (variable, value)) in model.iter().enumerate() {
            match self.spelled.get(position) {
                Some(texts) => output.write_all(texts[usize::from(value)].as_bytes())?,
                None => output.write_all(self.spell(position, variable, value).as_bytes())?,
            }
        }
        let end = match (self.json, self.in_numbers, model.is_empty()) {
            (true, _, false) => "}\n",
            (true, _, true) => "{}\n",
            (false, true, false) => " 0\n",
            (false, true, true) => "0\n",
            (false, false, false) => "\n",
            (false, false, true) => "true\n",
        };
        output.write_all(end.as_bytes())
    }
}
