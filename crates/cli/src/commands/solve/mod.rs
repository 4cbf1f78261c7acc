//! `tertium solve`: is there a model?

mod classic;
mod cluster;
mod cubes;
mod progress;
mod proof;
mod verdict;

use tertium_cnf::{Answer, Cnf, Lit, Model, Statistics, Var};
use tertium_solve::Options;

use self::classic::ClassicArgs;
use self::cluster::Cluster;
use self::cubes::{Shard, Share};
use self::progress::Progress;
use self::proof::{ProofArgs, ProofFile};
use self::verdict::{Style, Verdict};
use crate::input::{AssumeArgs, Needs, Problem};
use crate::outcome::{Exit, Failure, Outcome};
use crate::process::watchdog;
use crate::session::{CommonArgs, Session};

const EXAMPLES: &str = "\
Examples:
  tertium solve -e '(rain -> wet) & rain'
  tertium solve rules.txt --assume 'a,!b' --json
  tertium solve problem.cnf.xz --timeout 60 --proof problem.drat
  tertium solve puzzle.txt --trace --tree search.svg

Exit codes: 10 satisfiable, 20 unsatisfiable, 0 unknown, 2 error";

/// More would only exhaust the system.
pub(super) const THREAD_LIMIT: i64 = 1024;

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub(crate) struct Args {
    #[command(flatten)]
    assume: AssumeArgs,
    /// Shrink the model to a prime implicant: leave out what does not matter
    #[arg(long)]
    dont_care: bool,
    /// Print the verdict without the model
    #[arg(short, long)]
    no_model: bool,
    /// Print the search's counters
    #[arg(long)]
    stats: bool,
    /// Print the answer as JSON
    #[arg(long)]
    json: bool,
    /// How to search
    #[arg(long, value_enum, default_value_t)]
    engine: Engine,
    /// Search on this many threads; 0 is one for every core
    #[arg(long, value_name = "N", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u16).range(..=THREAD_LIMIT))]
    threads: u16,
    /// Search on every rank of the MPI job that this was started in
    #[arg(long)]
    mpi: bool,
    /// Vary the search; on one thread, a seed always gives the same run
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u64,
    /// Solve only the I-th of N shares of an iCNF file's cubes
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    #[command(flatten)]
    proof: ProofArgs,
    #[command(flatten)]
    common: CommonArgs,
    #[command(flatten)]
    classic: ClassicArgs,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Engine {
    /// Choose by the problem's structure
    #[default]
    Auto,
    /// The classic search, with no learning
    Dpll,
    /// DPLL with lookahead, for small hard problems
    Lookahead,
    /// Clause learning, for large structured problems
    Cdcl,
    /// Local search, which never answers unsatisfiable
    Walk,
}

/// What is to be searched, and how.
struct Job<'a> {
    session: &'a Session,
    problem: &'a Problem,
    cnf: &'a Cnf,
    assumptions: &'a [Lit],
    json: bool,
    options: Options,
}

pub(crate) fn run(args: &Args) -> Outcome {
    if args.classic.is_requested() && !matches!(args.engine, Engine::Auto | Engine::Dpll) {
        return Err(Failure::message(
            "--branch, --first, --no-pure, --trace and --tree need --engine dpll",
        ));
    }
    let cluster = args.mpi.then(Cluster::join).transpose()?;
    if let Some(cluster) = cluster.as_ref().filter(|cluster| !cluster.is_leader()) {
        return cluster.follow(&args.options());
    }
    let session = Session::start(&args.common)?;
    let progress = Progress::start(&session);
    // Until the format is known, this is the style that scripts wait for.
    prepare_last_words(Style::new(args, true), &progress);
    let proof = ProofFile::create(&args.proof, &session)?;
    let problem = session.load_with(Needs { cubes: true, ..Needs::default() })?;
    let style = Style::new(args, problem.names().are_numbers());
    prepare_last_words(style, &progress);

    let assumptions = args.assume.literals(problem)?;
    let share = Share::of(problem, args.shard, &assumptions)?;
    if let Some(cause) = args.why_alone(proof.is_some(), share.is_some()) {
        session.note(cause);
    }
    let mut options = args.options();
    options.stop = session.stop().clone();
    options.proof = proof.as_ref().map(ProofFile::stream);
    options.progress = Some(progress.callback());
    if proof.is_some() {
        problem.refuse_sparse("--proof")?;
    }
    let cnf = problem.cnf()?;
    let job = Job {
        session: &session,
        problem,
        cnf,
        assumptions: &assumptions,
        json: args.json,
        options,
    };
    style.remark(format_args!(
        "variables: {}, clauses: {}",
        cnf.var_count(),
        cnf.clause_count()
    ))?;

    let (answer, statistics) =
        search(&job, &args.classic, style, share.as_ref(), cluster.as_ref())?;
    progress.record(&statistics);
    if let Some(proof) = proof {
        proof.conclude(&answer, &job)?;
    }
    let verdict = Verdict { style, statistics: &statistics, share: share.as_ref() };
    match answer {
        Answer::Sat(model) => {
            problem.check(&model, &assumptions)?;
            let needed = args.dont_care.then(|| prime_implicant(&job, &model)).transpose()?;
            let names = problem.names().without_helpers();
            let value = |var: Var| {
                let lit = var.lit(model.value(var));
                let is_needed = needed.as_ref().is_none_or(|cube| cube.binary_search(&lit).is_ok());
                is_needed.then_some(lit.is_positive())
            };
            session.answer(Exit::Satisfiable, |output| verdict.sat(output, names, value))
        }
        Answer::Unsat => session.answer(Exit::Unsatisfiable, |output| verdict.unsat(output)),
        Answer::Unknown => session.answer(Exit::Success, |output| verdict.unknown(output)),
    }
}

impl Args {
    /// Why the search gets fewer threads or ranks than were asked for, if it does.
    fn why_alone(&self, has_proof: bool, has_cubes: bool) -> Option<&'static str> {
        let is_dpll = matches!(self.engine, Engine::Dpll | Engine::Lookahead);
        match (self.threads != 1, self.mpi) {
            (_, true) if has_proof => Some("a proof is written by one rank, with one thread"),
            (true, _) if has_proof => Some("a proof is written with one thread"),
            (true, false) if !has_cubes && (is_dpll || self.classic.is_requested()) => {
                Some("the DPLL engines use one thread")
            }
            _ => None,
        }
    }

    fn options(&self) -> Options {
        let mut options = Options::default();
        options.engine = match self.engine {
            Engine::Auto => tertium_solve::Engine::Auto,
            Engine::Dpll => tertium_solve::Engine::Dpll,
            Engine::Lookahead => tertium_solve::Engine::Lookahead,
            Engine::Cdcl => tertium_solve::Engine::Cdcl,
            Engine::Walk => tertium_solve::Engine::Walk,
        };
        options.seed = self.seed;
        options.threads = self.threads.into();
        options
    }
}

/// The sorted literals of `model` that matter.
fn prime_implicant(job: &Job, model: &Model) -> Result<Vec<Lit>, Failure> {
    let mut options = tertium_query::Options::default();
    options.assumptions = job.assumptions.to_vec();
    options.stop = job.session.stop().clone();
    Ok(tertium_query::prime_implicant(job.problem, model, &options)?)
}

fn prepare_last_words(style: Style, progress: &Progress) {
    let progress = progress.clone();
    watchdog::set_last_words(Exit::Success, move |output| {
        Verdict { style, statistics: &progress.latest(), share: None }.unknown(output)
    });
}

fn search(
    job: &Job,
    classic: &ClassicArgs,
    style: Style,
    share: Option<&Share>,
    cluster: Option<&Cluster>,
) -> Result<(Answer, Statistics), Failure> {
    let report = match share {
        None if classic.is_requested() => return classic.search(job),
        Some(_) if classic.is_requested() => {
            let help = "give it the problem without cubes, and one cube with --assume";
            return Err(Failure::with_help(
                "the classic engine's flags do not apply to cubes",
                help,
            ));
        }
        Some(_) if cluster.is_some() => {
            let help = "give each rank or job its own cubes with --shard, without --mpi";
            return Err(Failure::with_help("--mpi does not apply to cubes", help));
        }
        None => match cluster {
            Some(cluster) => cluster.solve(job.cnf, job.assumptions, &job.options),
            None => tertium_solve::solve(job.cnf, job.assumptions, &job.options),
        },
        Some(share) => tertium_solve::solve_cubes(job.cnf, &share.cubes, &job.options),
    };
    let report = report.map_err(Failure::message)?;
    report.notes.iter().try_for_each(|note| style.remark(note))?;
    if let Some(engine) = report.answered_by {
        style.remark(format_args!("answered by {engine}"))?;
    }
    Ok((report.answer, report.statistics))
}
