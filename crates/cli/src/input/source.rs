//! The INPUT arguments: paths, `-` and `-e TEXT`, in the order in which they were given.

use std::fmt;
use std::io::{self, ErrorKind, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use clap::{Arg, ArgAction, ArgMatches, Command, ValueHint, value_parser};
use same_file::Handle;
use tertium_front::Error;

use crate::outcome::Failure;

static IS_STDIN_TAKEN: AtomicBool = AtomicBool::new(false);

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Source {
    File(PathBuf),
    Stdin,
    Expression(String),
}

impl Source {
    /// `-` is standard input.
    pub(crate) fn from_path(path: &Path) -> Self {
        if path == Path::new("-") { Self::Stdin } else { Self::File(path.to_owned()) }
    }

    pub(crate) fn open(&self) -> Result<tertium_front::Source<'_>, Failure> {
        match self {
            Self::Stdin if IS_STDIN_TAKEN.swap(true, Ordering::Relaxed) => {
                Err(Failure::message("standard input can be read only once"))
            }
            Self::Stdin => Ok(tertium_front::Source::new(self.to_string(), io::stdin())),
            Self::Expression(text) => Ok(text.as_str().into()),
            Self::File(path) => {
                tertium_front::Source::open(path).map_err(|error| self.cannot_open(error))
            }
        }
    }

    /// As [`Source::open`], where a formula could not stand in place of the path.
    pub(crate) fn open_data(&self) -> Result<tertium_front::Source<'_>, Failure> {
        match self {
            Self::File(path) => Ok(tertium_front::Source::open(path)?),
            _ => self.open(),
        }
    }

    /// Whether it is the regular file at `path`, under whatever name.
    pub(crate) fn is_file_at(&self, path: &Path) -> bool {
        let handle = match self {
            _ if !path.is_file() => return false,
            Self::File(own) if own.is_file() => Handle::from_path(own),
            Self::Stdin => Handle::stdin(),
            Self::File(_) | Self::Expression(_) => return false,
        };
        handle.is_ok_and(|own| Handle::from_path(path).is_ok_and(|other| own == other))
    }

    fn cannot_open(&self, error: Error) -> Failure {
        let (path, kinds) = (self.to_string(), [ErrorKind::NotFound, ErrorKind::InvalidFilename]);
        if kinds.map(tertium_front::ErrorKind::Io).contains(&error.kind())
            && looks_like_formula(&path)
        {
            return Failure::with_help(error.diagnostic(), formula_hint(&path));
        }
        error.into()
    }
}

/// For `text` that was given in place of a path, but seems to be a formula.
pub(crate) fn formula_hint(text: &str) -> String {
    format!("to give a formula, use -e '{}'", text.replace('\'', r"'\''"))
}

fn looks_like_formula(path: &str) -> bool {
    let has_extension = Path::new(path)
        .extension()
        .and_then(|extension| extension.to_str())
        .is_some_and(|extension| extension.chars().all(char::is_alphanumeric));
    let is_operator = |c: char| !c.is_alphanumeric() && !"/\\._-:".contains(c);
    let has_sure_operator =
        ["->", "<-", "=>", "|", "/\\", "\\/"].iter().any(|sign| path.contains(sign));
    has_sure_operator
        || !has_extension && (path.contains(is_operator) || !path.contains(['/', '\\']))
}

/// Its name in messages.
impl fmt::Display for Source {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::File(path) => path.display().fmt(formatter),
            Self::Stdin => formatter.write_str("<stdin>"),
            Self::Expression(_) => formatter.write_str("<expression>"),
        }
    }
}

/// Written by hand, since a derived parser loses the order between paths and `-e`.
#[derive(Clone, Debug)]
pub(crate) struct Sources(Vec<Source>);

impl Sources {
    /// With none given, standard input is the one, if it is piped.
    pub(crate) fn resolve(&self) -> Result<Vec<Source>, Failure> {
        match &self.0[..] {
            [] if io::stdin().is_terminal() => Err(Failure::with_help(
                "no input",
                "give a file, a formula with -e 'a & b', or - to type one",
            )),
            [] => Ok(vec![Source::Stdin]),
            all if all.iter().filter(|source| **source == Source::Stdin).count() > 1 => {
                Err(Failure::message("standard input can be read only once"))
            }
            all => Ok(all.to_vec()),
        }
    }
}

impl clap::Args for Sources {
    fn augment_args(command: Command) -> Command {
        let paths = Arg::new("paths")
            .value_name("INPUT")
            .action(ArgAction::Append)
            .value_parser(value_parser!(PathBuf))
            .value_hint(ValueHint::FilePath)
            .help("A file with a formula, DIMACS, WCNF, OPB or a clause list; - is standard input");
        let expressions = Arg::new("expressions")
            .short('e')
            .value_name("TEXT")
            .action(ArgAction::Append)
            .allow_hyphen_values(true)
            .help("An input given as text, in place of a file");
        command.arg(paths).arg(expressions)
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl clap::FromArgMatches for Sources {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let indices = |id| matches.indices_of(id).into_iter().flatten();
        let paths = matches.get_many::<PathBuf>("paths").into_iter().flatten();
        let texts = matches.get_many::<String>("expressions").into_iter().flatten();
        let mut all: Vec<_> = indices("paths")
            .zip(paths.map(|path| Source::from_path(path)))
            .chain(indices("expressions").zip(texts.cloned().map(Source::Expression)))
            .collect();
        all.sort_by_key(|&(index, _)| index);
        Ok(Self(all.into_iter().map(|(_, source)| source).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        *self = Self::from_arg_matches(matches)?;
        Ok(())
    }
}
