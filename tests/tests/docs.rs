//! Runs the `console` blocks of the README and the manual, and compares what they print.
//!
//! A line `$ tertium ARGUMENTS` is followed by its output, standard error first. A line of `...`
//! stands for any lines, and `...` within a line for any text. Commands may use quotes, `\` at the
//! end of a line, `|`, `> FILE` and a `# comment`; `cat FILE` and `echo $?` work too. Each page runs
//! in a folder of its own that holds a copy of `fixtures/`.

#[path = "docs/links.rs"]
mod links;
mod support;

use std::fs;
use std::path::{Path, PathBuf};

use support::{Run, command, root};

struct Example {
    line: usize,
    command: String,
    expected: Vec<String>,
}

fn examples(page: &str) -> Vec<Example> {
    let mut examples: Vec<Example> = Vec::new();
    // The indentation of the block that the line is in.
    let mut block = None;
    for (index, line) in page.lines().enumerate() {
        match (block, line.trim()) {
            (None, "```console") => block = line.find('`'),
            (None, _) => {}
            (Some(_), "```") => block = None,
            (Some(indent), _) => {
                let line = line.get(indent..).unwrap_or("");
                match (examples.last_mut(), line.strip_prefix("$ ")) {
                    (Some(last), _) if last.command.ends_with('\\') => {
                        last.command.pop();
                        last.command.push_str(line);
                    }
                    (_, Some(command)) => {
                        examples.push(Example {
                            line: index + 1,
                            command: command.into(),
                            expected: Vec::new(),
                        });
                    }
                    (Some(last), None) => last.expected.push(line.trim_end().into()),
                    (None, None) => panic!("line {}: output before any command", index + 1),
                }
            }
        }
    }
    examples
}

/// Splits at unquoted white space, and tells for each word whether it had quotes.
fn words(line: &str) -> Vec<(String, bool)> {
    let (mut words, mut word, mut quote) = (Vec::new(), None::<(String, bool)>, None);
    for character in line.chars() {
        match (quote, character) {
            (None, '#') if word.is_none() => break,
            (None, ' ') => words.extend(word.take()),
            (None, '\'' | '"') => (quote, word.get_or_insert_default().1) = (Some(character), true),
            (Some(open), _) if open == character => quote = None,
            _ => word.get_or_insert_default().0.push(character),
        }
    }
    words.extend(word);
    words
}

struct Shell {
    folder: tempfile::TempDir,
    exit_code: Option<i32>,
}

impl Shell {
    fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let mut pending = vec![PathBuf::from("fixtures")];
        while let Some(path) = pending.pop() {
            let (from, to) = (root().join(&path), folder.path().join(&path));
            if from.is_dir() {
                fs::create_dir(to).unwrap();
                pending.extend(
                    from.read_dir().unwrap().map(|entry| path.join(entry.unwrap().file_name())),
                );
            } else {
                fs::copy(from, to).unwrap();
            }
        }
        Self { folder, exit_code: Some(0) }
    }

    /// What a terminal would show.
    fn run(&mut self, line: &str) -> String {
        let is_operator = |word: &(String, bool), operator| !word.1 && word.0 == operator;
        let mut words = words(line);
        let redirection = words.iter().position(|word| is_operator(word, ">"));
        let target = redirection.map(|position| words.split_off(position).remove(1).0);
        let (mut shown, mut piped) = (String::new(), String::new());
        for stage in words.split(|word| is_operator(word, "|")) {
            let stage: Vec<&str> = stage.iter().map(|word| word.0.as_str()).collect();
            piped = match stage[..] {
                ["tertium", ref arguments @ ..] => {
                    let mut command = command(arguments);
                    command.current_dir(&self.folder);
                    let run = Run::of(command, piped.as_bytes());
                    self.exit_code = run.code;
                    shown += &run.stderr;
                    run.stdout
                }
                ["cat", file] => fs::read_to_string(self.folder.path().join(file))
                    .unwrap_or_else(|error| error.to_string()),
                ["echo", "$?"] => format!("{}\n", self.exit_code.unwrap()),
                _ => format!("cannot run {stage:?}: put it in an `sh` block\n"),
            };
        }
        match target {
            Some(file) => fs::write(self.folder.path().join(file), piped).unwrap(),
            None => shown += &piped,
        }
        shown
    }
}

/// Whether `actual` is `pattern` with any run of items in place of each `None`.
fn fits<P, A>(pattern: &[Option<P>], actual: &[A], is_same: impl Fn(&P, &A) -> bool) -> bool {
    // Entry `n` says whether the pattern so far fits the first `n` items.
    let mut fitting: Vec<bool> = (0..=actual.len()).map(|length| length == 0).collect();
    for expected in pattern {
        let before = fitting.clone();
        fitting[0] &= expected.is_none();
        for (index, item) in actual.iter().enumerate() {
            fitting[index + 1] = match expected {
                Some(expected) => before[index] && is_same(expected, item),
                None => before[index + 1] || fitting[index],
            };
        }
    }
    fitting[actual.len()]
}

fn output_fits(expected: &[String], actual: &str) -> bool {
    let end = expected.iter().rposition(|line| !line.is_empty()).map_or(0, |last| last + 1);
    let pattern: Vec<_> =
        expected[..end].iter().map(|line| (line.trim() != "...").then_some(line)).collect();
    let lines: Vec<&str> = actual.trim_end().lines().map(str::trim_end).collect();
    fits(&pattern, &lines, |expected, line| {
        let pattern = expected.replace("...", "\0");
        let pattern: Vec<_> = pattern.bytes().map(|byte| (byte != 0).then_some(byte)).collect();
        fits(&pattern, line.as_bytes(), u8::eq)
    })
}

/// Runs a page, and describes what is stale in it.
fn check(page: &Path) -> Vec<String> {
    let mut shell = Shell::new();
    let mut faults = Vec::new();
    for Example { line, command, expected } in examples(&fs::read_to_string(page).unwrap()) {
        let actual = shell.run(&command);
        if !output_fits(&expected, &actual) {
            faults.push(format!("{}:{line}: `{command}` prints:\n{actual}", page.display()));
        }
    }
    for picture in fs::read_dir(root().join("docs/pictures")).unwrap().map(Result::unwrap) {
        if let Ok(drawn) = fs::read_to_string(shell.folder.path().join(picture.file_name()))
            && !drawn.lines().eq(fs::read_to_string(picture.path()).unwrap().lines())
        {
            faults.push(format!(
                "{} is not what {} draws",
                picture.path().display(),
                page.display()
            ));
        }
    }
    faults
}

#[test]
fn the_commands_print_and_draw_what_the_pages_show() {
    let manual = fs::read_dir(root().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let pages = manual.chain([root().join("README.md")]);
    let pages =
        pages.filter(|path| path.is_file() && path.extension().is_some_and(|end| end == "md"));
    let faults: Vec<String> = pages.flat_map(|page| check(&page)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn a_stale_page_is_noticed() {
    let folder = tempfile::tempdir().unwrap();
    let faults = |text: &str| {
        let page = folder.path().join("page.md");
        fs::write(&page, format!("```console\n{text}\n```\n")).unwrap();
        check(&page).len()
    };
    assert_eq!(
        faults("$ tertium solve -e 'a & \\\n!b' # why\nSAT...\n...\nb = false\n$ echo $?\n10"),
        0
    );
    assert_eq!(faults("$ tertium solve -e a\nSATISFIABLE"), 1);
    assert_eq!(faults("$ tertium solve -e a\n...\na = ...se"), 1);
    assert_eq!(faults("$ tertium solve -e a --tree party-tree.svg\n..."), 1);
    assert_eq!(faults("$ ls"), 1);
}
