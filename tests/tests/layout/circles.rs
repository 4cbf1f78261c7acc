//! Finds the groups of files in which each leads to every other.

use std::collections::BTreeSet;
use std::fmt;

use crate::resolve::Uses;

/// A circle of files, or several circles that touch.
pub(crate) struct Circle {
    pub(crate) files: Vec<String>,
    /// A line for each use among the files.
    links: Vec<String>,
}

pub(crate) fn find(uses: &Uses) -> Vec<Circle> {
    let groups: BTreeSet<Vec<String>> = uses
        .keys()
        .map(|file| {
            let leads_back = |other: &&String| reachable(uses, other).contains(file);
            reachable(uses, file).into_iter().filter(leads_back).cloned().collect()
        })
        .collect();
    groups
        .into_iter()
        .filter(|files| !files.is_empty())
        .map(|files| Circle::new(uses, files))
        .collect()
}

/// The files that `start` leads to in one step or more.
fn reachable<'a>(uses: &'a Uses, start: &'a String) -> BTreeSet<&'a String> {
    let mut seen = BTreeSet::new();
    let mut stack = vec![start];
    while let Some(file) = stack.pop() {
        stack.extend(uses[file].keys().filter(|&next| seen.insert(next)));
    }
    seen
}

impl Circle {
    fn new(uses: &Uses, files: Vec<String>) -> Self {
        let mut links = Vec::new();
        for file in &files {
            for (other, names) in uses[file].iter().filter(|(other, _)| files.contains(other)) {
                let names: Vec<_> = names.iter().map(String::as_str).collect();
                links.push(format!("{file} uses {other}: {}", names.join(", ")));
            }
        }
        Self { files, links }
    }
}

impl fmt::Display for Circle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "a circle of {}", self.files.join(", "))?;
        self.links.iter().try_for_each(|link| writeln!(f, "    {link}"))
    }
}
