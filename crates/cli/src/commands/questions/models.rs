//! `tertium models`: a model a line, as they are found.

use std::io::{self, Write};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, PoisonError};
use std::thread;
use std::time::Duration;

use tertium_cnf::{Lit, Model, Var};

use super::SearchArgs;
use crate::input::{AssumeArgs, Names, ProjectArgs};
use crate::outcome::{Exit, Failure, Outcome};
use crate::output::stdout;

const EXAMPLES: &str = "\
Examples:
  tertium models -e 'a | b & c'
  tertium models rules.txt --project engine,gearbox --assume electric
  tertium models problem.cnf --limit 100 --json

Exit codes: 0 all were listed or the limit was reached, 2 error, 3 out of time";

/// No model waits in the buffer for longer, however long the next one takes.
const FLUSH_INTERVAL: Duration = Duration::from_millis(30);
/// So many variables are spelled once and for all. A header can declare far more.
const SPELLED_LIMIT: usize = 1 << 17;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Stop after this many models
    #[arg(long, value_name = "N")]
    limit: Option<usize>,
    #[command(flatten)]
    assume: AssumeArgs,
    #[command(flatten)]
    project: ProjectArgs,
    #[command(flatten)]
    search: SearchArgs,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let (session, mut options) = args.search.start_stream()?;
    let problem = session.load()?;
    options.assumptions = args.assume.literals(problem)?;
    let shown = problem.names().without_helpers();
    let named = (shown.var_count() < problem.names().var_count()).then(|| shown.vars().collect());
    options.projection = args.project.variables(problem)?.or(named);
    let line = Line::new(problem.names(), options.projection.as_deref(), args.search.json);
    let models = tertium_query::models(problem, &options)?.take(args.limit.unwrap_or(usize::MAX));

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
            line.write(&mut *lock(), &model?)?;
            count += 1;
        }
        Ok::<_, Failure>(count)
    });
    lock().flush()?;
    match listed? {
        0 if args.limit != Some(0) => session.note("there is no model"),
        count => session.detail(format_args!("{count} models")),
    }
    Ok(Exit::Success)
}

/// How a model is written: `a !b`, `1 -2 0` or `{"a":true,"b":false}`.
struct Line<'a> {
    names: Names<'a>,
    projection: Option<&'a [Var]>,
    json: bool,
    /// For the first variables that are shown, their text when false and when true.
    spelled: Vec<[String; 2]>,
}

impl<'a> Line<'a> {
    fn new(names: Names<'a>, projection: Option<&'a [Var]>, json: bool) -> Self {
        let mut line = Self { names, projection, json, spelled: Vec::new() };
        let spell = |(position, var): (usize, Var)| {
            [var.negative(), var.positive()].map(|lit| line.spell(position, lit))
        };
        line.spelled = line.vars().take(SPELLED_LIMIT).enumerate().map(spell).collect();
        line
    }

    fn vars(&self) -> impl ExactSizeIterator<Item = Var> {
        let count = self.projection.map_or(self.names.var_count(), <[Var]>::len);
        (0..count).map(|index| self.projection.map_or_else(|| Var::new(index), |vars| vars[index]))
    }

    fn spell(&self, position: usize, lit: Lit) -> String {
        if self.json {
            let key = serde_json::Value::from(self.names.name(lit.var()));
            format!("{}{key}:{}", if position == 0 { "{" } else { "," }, lit.is_positive())
        } else {
            format!("{}{}", if position == 0 { "" } else { " " }, self.names.literal(lit))
        }
    }

    fn write(&self, output: &mut impl Write, model: &Model) -> io::Result<()> {
        for (position, var) in self.vars().enumerate() {
            let value = model.value(var);
            match self.spelled.get(position) {
                Some(texts) => output.write_all(texts[usize::from(value)].as_bytes())?,
                None => output.write_all(self.spell(position, var.lit(value)).as_bytes())?,
            }
        }
        let end = match (self.json, self.names.are_numbers(), self.spelled.is_empty()) {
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
