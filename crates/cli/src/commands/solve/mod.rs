//! `tertium solve`: is there a model, and which is the best?

mod classic;
mod flags;
mod proof;
mod shard;
mod verdict;

use std::path::PathBuf;
use std::sync::Arc;

use tertium_front::{Answer, Cluster, Extra, Limits, Model};

pub(crate) use self::flags::Args;
use self::flags::Engine;
use self::proof::ProofFile;
use self::verdict::{Style, Verdict};
use super::progress::Progress;
use crate::outcome::{Exit, Failure, Outcome};
use crate::process::watchdog;
use crate::session::Session;

pub(crate) fn run(args: &Args) -> Outcome {
    if args.is_classic() && !matches!(args.engine, Engine::Auto | Engine::Dpll) {
        return Err(Failure::message(
            "the classic engine's flags and a resolution proof need --engine dpll",
        ));
    }
    args.proof.check(args.json)?;
    let cluster = args.mpi.then(Cluster::join).transpose()?;
    if let Some(cluster) = cluster.as_ref().filter(|cluster| !cluster.is_leader()) {
        // The job's exit code is the leader's, so a follower that did its part exits with 0.
        cluster.follow(args.engine(), &args.limits(&Limits::new()))?;
        return Ok(Exit::Success);
    }
    let session = Session::start(&args.common)?.also_reading(args.assume.files());
    let progress = Progress::new(!session.args.quiet);
    // Until the format is known, this is the style that scripts wait for.
    prepare_last_words(Style::new(args, None), &progress);
    let proof = ProofFile::create(&args.proof, &session)?;
    let formula = session.load_with_objective(&[Extra::Cubes])?;
    let (style, view) = (Style::new(args, Some(formula)), Arc::new(args.show.view(formula)?));
    prepare_last_words(style, &progress);

    let question =
        formula.assuming(args.assume.literals(formula)?).within(&args.limits(session.limits()));
    if formula.has_objective() && args.threads != 1 {
        session.note("the best model is searched for with one thread");
    } else if let Some(cause) =
        args.why_alone(proof.is_some(), formula.cube_count() > 0 || args.shard.is_some())
    {
        session.note(cause);
    }
    let create = |path: &PathBuf| session.create_picture(path);
    let tree = args.classic.tree.as_ref().map(create).transpose()?;
    let graph = args.classic.graph.as_ref().map(create).transpose()?;
    let search = question.search().engine(args.engine()).dont_care(args.dont_care);
    let style = if session.has_file_on_stdout() { style.without_comments() } else { style };
    let search = search.progress(progress.callback()).remarks(|text| style.remark(text));
    let search = search.improved(|model| {
        // If the search does not end in time, this model is the answer.
        let (best, view, progress) = (model.clone(), Arc::clone(&view), progress.clone());
        watchdog::set_last_words(exit_for(model), move |output| {
            Verdict { style, statistics: &progress.latest(), shard: None }
                .sat(output, formula, &best, &view)
        });
        style.announce(model);
    });
    let mut search = args.classic.apply(search, args.trace_format());
    if let Some(proof) = &proof {
        search = proof.apply(search)?;
    }
    if let Some(shard) = args.shard {
        search = search.shard(shard.index, shard.count);
    }
    if let Some(cluster) = &cluster {
        search = search.cluster(cluster);
    }
    let report = search.run().map_err(Failure::of_writing)?;

    for (file, picture) in [tree.zip(report.tree), graph.zip(report.graph)].into_iter().flatten() {
        file.write(&picture)?;
    }
    if let Some(proof) = proof {
        proof.conclude(&report.answer, &session)?;
    }
    let verdict = Verdict { style, statistics: &report.statistics, shard: args.shard };
    match &report.answer {
        Answer::Sat(model) => {
            session.answer(exit_for(model), |output| verdict.sat(output, formula, model, &view))
        }
        Answer::Unsat => session
            .answer(Exit::Unsatisfiable, |output| verdict.unsat(output, report.scope.as_deref())),
        Answer::Unknown => session.answer(Exit::Success, |output| verdict.unknown(output)),
    }
}

fn exit_for(model: &Model) -> Exit {
    if model.is_optimal() { Exit::Optimal } else { Exit::Satisfiable }
}

fn prepare_last_words(style: Style, progress: &Progress) {
    let progress = progress.clone();
    watchdog::set_last_words(Exit::Success, move |output| {
        Verdict { style, statistics: &progress.latest(), shard: None }.unknown(output)
    });
}
