//! `tertium cube`: splitting a problem into parts that can be solved apart.

use std::path::{Path, PathBuf};

use tertium_front::{Extra, Format};

use crate::outcome::{Exit, Failure, Outcome};
use crate::session::{CommonArgs, Session};

const EXAMPLES: &str = "\
Examples:
  tertium cube problem.cnf --cubes 1000 -o problem.icnf
  tertium solve problem.icnf --shard 3/8

Each assignment is in exactly one cube, so the problem has a model if and only if some cube has.";

/// All cubes are held in memory.
const CUBE_LIMIT: i64 = 1 << 24;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    /// Write to this file, not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Make at most this many; an easy problem gives fewer
    #[arg(long, value_name = "N", default_value_t = 256)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=CUBE_LIMIT))]
    cubes: u32,
    #[command(flatten)]
    common: CommonArgs,
}

pub(crate) fn run(args: &Args) -> Outcome {
    let session = Session::start(&args.common)?;
    let mut file = session.create(args.output.as_deref().unwrap_or(Path::new("-")))?;
    let cnf =
        session.load(&[Extra::Comments])?.within(session.limits()).split(args.cubes as usize)?;
    session.detail(format_args!("{} cubes", cnf.cubes().len()));
    cnf.write(Format::Dimacs, &mut file).map_err(Failure::of_writing)?;
    session.answer(Exit::Success, |_| Ok(()))?;
    file.commit()?;
    Ok(Exit::Success)
}
