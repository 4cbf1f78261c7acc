//! Known answers, from a tab-separated file whose column `file` names the instance.

use std::collections::HashMap;
use std::path::Path;

use anyhow::{Context, Result};

use super::files::Instance;

/// Each row's cells, by column name.
#[derive(Default)]
pub(crate) struct Answers(Vec<HashMap<String, String>>);

impl Answers {
    /// None are known if there is no file.
    pub(crate) fn read(path: Option<&Path>) -> Result<Self> {
        let Some(path) = path else { return Ok(Self::default()) };
        let reader = csv::ReaderBuilder::new().delimiter(b'\t').from_path(path);
        let rows = reader.and_then(|mut reader| reader.deserialize().collect());
        rows.map(Self).with_context(|| format!("cannot read {}", path.display()))
    }

    pub(crate) fn get(&self, instance: &Instance, column: &str) -> Option<&str> {
        let is_it = |file: &String| *file == instance.name || instance.path.ends_with(file);
        self.0
            .iter()
            .find(|row| row.get("file").is_some_and(is_it))?
            .get(column)
            .map(String::as_str)
    }
}
