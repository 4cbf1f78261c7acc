//! Checks that each relative link leads to a file, and its `#anchor` to a heading there.

use std::fs;
use std::path::Path;

use crate::support::root;

/// The lines outside code blocks, with their numbers.
fn prose(page: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut is_code = false;
    (1..).zip(page.lines()).filter(move |(_, line)| {
        let is_fence = line.trim_start().starts_with("```");
        is_code ^= is_fence;
        !is_code && !is_fence
    })
}

/// The `TARGET` of each `[text](TARGET)` outside backquotes.
fn targets(line: &str) -> impl Iterator<Item = &str> {
    let starts = line.split('`').step_by(2).flat_map(|text| text.split("](").skip(1));
    starts.filter_map(|rest| rest.split([')', ' ']).next())
}

/// The anchors of a page's headings, as GitHub spells them. A repeated one gets `-1`, `-2` and so on.
fn anchors(page: &str) -> Vec<String> {
    let mut anchors = Vec::new();
    for (_, line) in prose(page).filter(|(_, line)| line.starts_with('#')) {
        let mut name = line.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        name.retain(|character| character.is_alphanumeric() || matches!(character, '-' | '_'));
        let mut spellings = [name.clone()].into_iter().chain((1..).map(|n| format!("{name}-{n}")));
        anchors.extend(spellings.find(|spelling| !anchors.contains(spelling)));
    }
    anchors
}

fn resolves(page: &Path, target: &str) -> bool {
    let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
    let path = if file.is_empty() { page.to_owned() } else { page.parent().unwrap().join(file) };
    if anchor.is_empty() {
        return path.exists();
    }
    fs::read_to_string(path).is_ok_and(|text| anchors(&text).iter().any(|own| own == anchor))
}

/// Describes the links in `text` that lead nowhere from `page`.
fn broken(page: &Path, text: &str) -> Vec<String> {
    let mut faults = Vec::new();
    for (number, line) in prose(text) {
        // A target with a colon is a URL, or a Rust path for rustdoc.
        for target in targets(line).filter(|target| !target.contains(':')) {
            if !resolves(page, target) {
                faults.push(format!("{}:{number}: `{target}` leads nowhere", page.display()));
            }
        }
    }
    faults
}

#[test]
fn every_relative_link_resolves() {
    let inside = |name| root().join(name).read_dir().unwrap().map(|entry| entry.unwrap().path());
    let readmes = inside("crates").chain([root().into()]).map(|folder| folder.join("README.md"));
    let faults: Vec<String> = readmes
        .chain(inside("docs"))
        .filter(|path| path.is_file() && path.extension().is_some_and(|end| end == "md"))
        .flat_map(|page| broken(&page, &fs::read_to_string(&page).unwrap()))
        .collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_broken_link_is_noticed() {
    let faults = |text| broken(&root().join("docs/cli.md"), text).len();
    assert_eq!(faults("[a](#solve), [`b`](../crates) and [c](https://example.org)"), 0);
    assert_eq!(faults("`[a](absent.md)`\n```text\n[a](absent.md)\n```"), 0);
    assert_eq!(faults("[a](#absent), [`b`](cli.md#absent) and ![c](absent.svg)"), 3);
    assert_eq!(
        anchors("# Count `a`, fast!\n```\n# code\n```\n## solve --json\n## solve --json"),
        ["count-a-fast", "solve---json", "solve---json-1"]
    );
}
