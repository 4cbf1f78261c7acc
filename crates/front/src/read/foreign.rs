//! Formats of neighbouring tools, which are refused by name.
//!
//! A text is named only once it has failed as a formula, so that no formula changes its meaning.
//! UVL is the exception, since a list of names reads as a formula, but never as the one it means.

use crate::{Error, ErrorKind};

/// How much of a text is looked at. A licence may come before the first line that tells.
pub(super) const HEAD_BYTES: usize = 1 << 16;

const SMT_COMMANDS: [&str; 8] = [
    "set-logic",
    "set-info",
    "set-option",
    "declare-",
    "define-",
    "assert",
    "check-sat",
    "benchmark",
];
const TPTP_LANGUAGES: [&str; 6] = ["cnf", "fof", "tff", "thf", "tcf", "include"];
const UVL_GROUPS: [&str; 4] = ["mandatory", "optional", "alternative", "or"];

pub(super) struct Foreign {
    name: &'static str,
    hint: &'static str,
    /// Whether it is refused even if it reads as a formula.
    pub(super) is_sure: bool,
}

impl Foreign {
    pub(super) fn recognise(head: &str) -> Option<Self> {
        let found = |name, hint| Some(Self { name, hint, is_sure: false });
        let first = lines(head).next()?.1;
        if let Some(is_sure) = uvl(head) {
            let hint = "export it as DIMACS, as FeatureIDE and flamapy can; \
                        if it is a formula, say --from formula";
            Some(Self { name: "a feature model in UVL", hint, is_sure })
        } else if is_aiger(first) {
            found("a circuit in AIGER", "convert it to DIMACS, as with the AIGER tool `aigtocnf`")
        } else if ["BC1.0", "BC1.1"].iter().any(|version| first.eq_ignore_ascii_case(version)) {
            found("a circuit in BC", "convert it to DIMACS, as with `bc2cnf`")
        } else if is_smt(head) {
            let hint = "give it to an SMT solver; if it has only Boolean constants, write each \
                        assertion as a formula, such as `a -> b | c`";
            found("SMT-LIB", hint)
        } else if is_tptp(head) {
            let hint = "give it to a theorem prover; if it is propositional, write the axioms and \
                        the conjecture as formulas, and ask whether they entail it";
            found("TPTP", hint)
        } else if lines(head).any(|(_, it)| it.starts_with("CONFIG_") && it.ends_with("=y")) {
            let hint = "a .config holds choices and no rules; give it with `--assume-file`";
            found("a Kconfig .config in place of a formula", hint)
        } else if first.starts_with('<') && head.to_ascii_lowercase().contains("featuremodel") {
            found("a feature model in FeatureIDE's XML", "export it from FeatureIDE as DIMACS")
        } else if first.starts_with("<?xml") {
            found("XML", "the formats are DIMACS, formulas and clause lists")
        } else {
            None
        }
    }

    pub(super) fn refusal(&self, source: &str) -> Error {
        let text = format!("{source} is {}, which is not supported", self.name);
        Error::with_help(ErrorKind::Input, text, self.hint)
    }
}

/// Each line's indentation and text, without blank lines and the comments of any of the formats.
fn lines(head: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut is_in_block = false;
    head.lines().filter_map(move |line| {
        let mut text = line.trim_start();
        let indentation = line[..line.len() - text.len()].chars().count();
        if is_in_block || text.starts_with("/*") {
            let after = text.split_once("*/").map(|(_, after)| after);
            is_in_block = after.is_none();
            text = after?;
        }
        let text = text.split("//").next()?.trim();
        (!text.is_empty() && !text.starts_with(['%', ';', '#'])).then_some((indentation, text))
    })
}

/// Whether `features` and an indented root come first, and if so whether more of UVL's shape does.
fn uvl(head: &str) -> Option<bool> {
    let is = |text: &str, words: &[&str]| words.iter().any(|word| text.eq_ignore_ascii_case(word));
    let mut lines = lines(head).peekable();
    let first_word = lines.peek()?.1.split_whitespace().next()?;
    let has_preamble = is(first_word, &["namespace", "imports", "include"]);
    let (top, keyword) =
        if has_preamble { lines.find(|line| is(line.1, &["features"])) } else { lines.next() }?;
    let (depth, root) = lines.next()?;
    let is_name = root.starts_with(|c: char| c.is_alphanumeric() || "_\"“".contains(c));
    if !is(keyword, &["features"]) || depth <= top || !is_name {
        return None;
    }
    let has_more = lines.next().is_some_and(|(indentation, text)| {
        indentation > depth && (is(text, &UVL_GROUPS) || text.starts_with('['))
            || indentation == top && is(text, &["constraints"])
    });
    Some(has_preamble || has_more)
}

/// `aag 3 2 0 1 1`, and `aig` for the binary form.
fn is_aiger(first: &str) -> bool {
    let mut words = first.split_whitespace();
    words
        .next()
        .is_some_and(|word| ["aag", "aig"].iter().any(|kind| word.eq_ignore_ascii_case(kind)))
        && words.take(5).filter(|word| word.parse::<u64>().is_ok()).count() == 5
}

fn is_smt(head: &str) -> bool {
    lines(head).take(2).enumerate().any(|(position, (_, line))| {
        let Some(command) = line.strip_prefix('(') else { return false };
        let command = command.trim_start().to_ascii_lowercase();
        let word =
            command.split(|c: char| c.is_whitespace() || c == ')').next().unwrap_or_default();
        // A command such as `(push)` or `(echo "")` may come first.
        (position == 0 || word.contains('-'))
            && SMT_COMMANDS.iter().any(|known| {
                if known.ends_with('-') { word.starts_with(known) } else { word == *known }
            })
    })
}

fn is_tptp(head: &str) -> bool {
    let call = lines(head).next().and_then(|(_, first)| first.split_once('('));
    let is_language =
        |word: &str| TPTP_LANGUAGES.iter().any(|name| word.eq_ignore_ascii_case(name));
    call.is_some_and(|(word, _)| is_language(word.trim_end()))
}
