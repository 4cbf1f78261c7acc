//! The options of a `.config` as values of a formula's variables.
//!
//! Tools that turn Kconfig into rules give option `X` the variable `X` for `y`. Some add `X_MODULE`
//! for `m`, `X=text` for each value of a string or a number that the rules speak of, and `X=nonempty`
//! for any other text. They leave out options that no rule speaks of, so a real `.config` has
//! names that the rules lack.

use rustc_hash::{FxHashMap, FxHashSet};
use tertium_cnf::{Lit, Var};

use super::claim::{Claim, quoted};
use super::kconfig::{Config, PREFIX, Setting, Value};
use super::refusal::{place, refuse, unknown};
use crate::names::Names;
use crate::problem::Problem;
use crate::{Error, Note};

/// No more unknown names than this are compared with all the known ones.
const TRIES: usize = 20;
/// A note names this many options at most.
const LISTED: usize = 5;

/// The values, and notes on all that is not taken as it stands.
pub(super) fn apply(config: &Config, problem: &Problem) -> Result<(Claim, Vec<Note>), Error> {
    let (settings, overridden) = last_settings(&config.settings);
    let set = settings.iter().map(|setting| setting.name).collect();
    let matcher = Matcher { names: &problem.names, set };
    let (mut claim, mut lacking, mut valued, mut modules) =
        (Claim::default(), Vec::new(), Vec::new(), Vec::new());
    for &setting in &settings {
        let literals = matcher.literals(setting);
        match setting.value {
            Value::Other(_) if literals.is_empty() => valued.push(setting),
            _ if literals.is_empty() => lacking.push(setting),
            Value::Module if matcher.module(setting.name).is_none() => modules.push(setting),
            _ => {}
        }
        for lit in literals {
            if claim.holds(!lit) {
                let cause = format!("{} is set both on and off", problem.names.typed(lit.var()));
                return Err(refuse(&place(config.file, Some(setting.line)), cause, None));
            }
            claim.set(lit);
        }
    }

    let hints: Vec<_> = lacking.iter().take(TRIES).map(|it| matcher.slip(it.name)).collect();
    let misspelt = hints.iter().position(Option::is_some).filter(|_| !config.is_generated);
    let matches_nothing = lacking.len() + valued.len() == settings.len();
    if let Some(setting) = misspelt.or(matches_nothing.then_some(0)).and_then(|at| lacking.get(at))
    {
        let (place, name) = (place(config.file, Some(setting.line)), setting.name);
        return Err(unknown(&place, name, nearest(&problem.names, name), &problem.names));
    }

    // If the rules speak of the option, its value may matter.
    let stems = if valued.is_empty() { FxHashSet::default() } else { stems(&problem.names) };
    let (unfit, valued): (Vec<_>, Vec<_>) =
        valued.iter().partition(|it| spellings(it.name).iter().any(|name| stems.contains(name)));
    let about = |what: &str, settings: &[&Setting]| summary(config.file, what, settings);
    let hint = lacking.iter().zip(hints).find_map(|(setting, hint)| {
        Some(format!("for {} on line {}, {}", quoted(setting.name), setting.line, hint?))
    });
    let notes = [
        about("left out, since the input has no such variable", &lacking)
            .map(|text| Note::doubt(text, hint.as_deref())),
        about("left out, since the input has the option but not this value", &unfit)
            .map(|text| Note::doubt(text, Some("an option that is on or off takes `y` or `n`"))),
        about("overridden by a later line", &overridden).map(|text| Note::doubt(text, None)),
        about("left out, since no variable stands for the string or number", &valued)
            .map(Note::remark),
        about("`m` just counts as on, since the input has no `_MODULE` variable", &modules)
            .map(Note::remark),
    ];
    Ok((claim, notes.into_iter().flatten().collect()))
}

/// A hint at the variable that `name` may be a slip for, with or without the prefix.
pub(super) fn nearest(names: &Names, name: &str) -> Option<String> {
    spellings(name).iter().find_map(|spelling| match names.find(spelling) {
        Some(var) => Some(format!("did you mean `{}`?", names.typed(var))),
        None => names.suggest(spelling),
    })
}

/// The name as it is written comes first, since some rules have both `X` and `CONFIG_X`.
fn spellings(name: &str) -> [String; 2] {
    [name.into(), name.strip_prefix(PREFIX).map_or_else(|| format!("{PREFIX}{name}"), String::from)]
}

/// The name of each variable, up to its `=`.
fn stems(names: &Names) -> FxHashSet<String> {
    let stem = |name: &str| name.split_once('=').map_or(name, |(stem, _)| stem).to_owned();
    names.vars().filter(|&var| names.has_name(var)).map(|var| stem(&names.name(var))).collect()
}

/// The last setting of each name, which is the one that Kconfig takes, and those that differ from it.
fn last_settings<'a>(all: &'a [Setting<'a>]) -> (Vec<&'a Setting<'a>>, Vec<&'a Setting<'a>>) {
    let last: FxHashMap<_, _> = all.iter().map(|setting| (setting.name, setting)).collect();
    let (kept, mut earlier): (Vec<_>, Vec<_>) =
        all.iter().partition(|setting| last[setting.name].line == setting.line);
    earlier.retain(|setting| last[setting.name].value != setting.value);
    (kept, earlier)
}

fn summary(file: &str, what: &str, settings: &[&Setting]) -> Option<String> {
    settings.first()?;
    let listed = settings.iter().take(LISTED);
    let listed: Vec<_> =
        listed.map(|it| format!("{} (line {})", quoted(it.name), it.line)).collect();
    let more = match settings.len() - listed.len() {
        0 => String::new(),
        count => format!(" and {count} more"),
    };
    Some(format!("{file}: {what}: {}{more}", listed.join(", ")))
}

struct Matcher<'a> {
    names: &'a Names,
    /// The options that the file sets.
    set: FxHashSet<&'a str>,
}

impl Matcher<'_> {
    /// One literal where the rules imply the rest, so that a repair counts options.
    fn literals(&self, Setting { name, value, .. }: &Setting) -> Vec<Lit> {
        let with_value = |value: &str| self.find(&format!("{name}={value}")).map(Var::positive);
        let (own, module) = (self.find(name), self.module(name));
        match value {
            Value::Yes => own.map(Var::positive).into_iter().collect(),
            Value::Module => module.or(own).map(Var::positive).into_iter().collect(),
            Value::No if own.or(module).is_none() => with_value("n").into_iter().collect(),
            Value::No => own.into_iter().chain(module).map(Var::negative).collect(),
            Value::Other(text) => {
                let any_text = || with_value("nonempty").filter(|_| !text.is_empty());
                with_value(text).or_else(any_text).into_iter().collect()
            }
        }
    }

    /// A name that the file sets is an option of its own, however it ends.
    fn module(&self, name: &str) -> Option<Var> {
        let module = format!("{name}_MODULE");
        self.find(&module).filter(|_| !self.set.contains(&*module))
    }

    /// The other spelling does not count if the file sets it too, for then they are two options.
    /// `CONFIG_7` does not name DIMACS variable 7.
    fn find(&self, name: &str) -> Option<Var> {
        let [written, other] = spellings(name);
        let named = |name: &str| self.names.find(name).filter(|&var| self.names.has_name(var));
        named(&written).or_else(|| named(&other).filter(|_| !self.set.contains(&*other)))
    }

    /// A hint, if an unknown name looks like a slip. It does not if the file also sets the name that
    /// it is near to, or if the two differ only in digits, as `SH3` and `SH4` do.
    fn slip(&self, name: &str) -> Option<String> {
        let stem = |name: &str| name.replace(|it: char| it.is_ascii_digit(), "");
        spellings(name).iter().find_map(|spelling| {
            let hint = self.names.suggest(spelling)?;
            let near = hint.split('`').nth(1)?;
            let is_set = spellings(near).iter().any(|near| self.set.contains(&**near));
            (!is_set && stem(near) != stem(spelling)).then(|| hint.clone())
        })
    }
}
