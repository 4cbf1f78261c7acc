//! A search from start to end.

use super::best;
use super::cubes::Share;
use super::job::{Finding, Job, Pictures};
use super::proof::{self, Prover};
use super::{Answer, ProofFormat, Report, Search};
use crate::objective::Goal;
use crate::problem::refuse_sparse;
use crate::question::Posed;
use crate::{Engine, Error, ErrorKind, Model, Question, Statistics, limits};

impl Question {
    /// A model, or `None` if there is none. It has been checked against the formula. If that has an
    /// objective, it is a best one.
    pub fn solve(&self) -> Result<Option<Model>, Error> {
        match self.search().run()?.answer {
            Answer::Sat(model) if model.objective() != model.bound() => Err(Error::stopped()),
            Answer::Sat(model) => Ok(Some(model)),
            Answer::Unsat => Ok(None),
            Answer::Unknown => Err(Error::stopped()),
        }
    }
}

impl Search<'_> {
    /// Searches. If the limits stop the search itself, the answer is [`Answer::Unknown`], or with an
    /// objective the best model so far. The other settings then apply to finding the first model.
    ///
    /// # Errors
    /// As for any [`Question`]; if settings do not go together; and if an output fails.
    pub fn run(mut self) -> Result<Report, Error> {
        if self.proof.as_ref().is_some_and(|proof| proof.format == ProofFormat::Resolution) {
            self.classic.derivation = Some(Default::default());
        }
        if self.classic.is_requested() && !matches!(self.engine, Engine::Auto | Engine::Dpll) {
            let text = "the classic engine's flags and a resolution proof need --engine dpll";
            return Err(Error::new(ErrorKind::Usage, text));
        }
        let posed = self.question.pose()?;
        let mut report = match &posed.problem.goal {
            Some(goal) => self.optimize(&posed, goal)?,
            None => self.decide(&posed)?,
        };
        if let (Answer::Sat(model), true) = (&mut report.answer, self.dont_care) {
            *model = needed(&posed, model)?;
        }
        Ok(report)
    }

    fn optimize(&mut self, posed: &Posed, goal: &Goal) -> Result<Report, Error> {
        goal.check()?;
        if self.cdcl.is_requested() {
            let text =
                "a limit on conflicts, decisions or new variables does not apply to an objective";
            return Err(Error::new(ErrorKind::Usage, text));
        }
        let is_steered = self.engine != Engine::Auto
            || self.classic.is_requested()
            || self.proof.is_some()
            || self.shard.is_some()
            || self.cluster.is_some();
        let (mut statistics, mut tree, mut graph, mut start) =
            (Statistics::new(), None, None, None);
        if is_steered {
            let report = self.decide(posed)?;
            let Answer::Sat(model) = &report.answer else { return Ok(report) };
            start = Some(model.values().clone());
            (statistics, tree, graph) = (report.statistics, report.tree, report.graph);
        }
        let found = best::find(posed, goal, start, self.improved.take())?;
        statistics.extend(found.statistics.iter());
        self.progress.iter().for_each(|show| show(&statistics));
        if let Some(method) = found.answered_by {
            self.remark(|| format!("answered by {method}"))?;
        }
        Ok(Report {
            answer: found.answer,
            statistics,
            answered_by: found.answered_by,
            scope: None,
            proof: None,
            tree,
            graph,
        })
    }

    fn decide(&mut self, posed: &Posed) -> Result<Report, Error> {
        let assumptions = &posed.options.assumptions;
        let share = Share::of(&posed.original, self.shard, assumptions)?;
        let cnf = posed.problem.cnf(&posed.options.stop)?;
        if self.proof.is_some() {
            refuse_sparse(cnf.var_count(), cnf.literal_count(), "--proof")?;
        }
        let resolution = self.proof.take_if(|proof| proof.format == ProofFormat::Resolution);
        let prover = self.proof.take().map(Prover::start).transpose()?;
        let mut options = limits::for_search(&posed.options);
        options.engine = self.engine;
        options.proof = prover.as_ref().map(Prover::stream);
        options.progress = self.progress.clone();
        let is_dimacs = posed.original.metadata().is_some();
        let job = Job { names: &posed.problem.names, cnf, assumptions, is_dimacs, options };
        self.remark(|| format!("variables: {}, clauses: {}", cnf.var_count(), cnf.clause_count()))?;

        let Finding { answer, statistics, answered_by, pictures } =
            self.find(&job, share.as_ref())?;
        self.progress.iter().for_each(|show| show(&statistics));
        let proof = match (prover, resolution.zip(self.classic.derivation.take())) {
            (Some(prover), _) => prover.conclude(&answer, &job)?,
            (_, Some((request, derivation))) if answer == tertium_cnf::Answer::Unsat => {
                proof::resolution(&derivation, request.output, &job, &posed.problem)?
            }
            _ => None,
        };
        let answer = match answer {
            tertium_cnf::Answer::Sat(values) => {
                posed.problem.check(&values, assumptions)?;
                Answer::Sat(Model::new(posed.names(), posed.shown(), values))
            }
            tertium_cnf::Answer::Unsat => Answer::Unsat,
            tertium_cnf::Answer::Unknown => Answer::Unknown,
        };
        let scope = share.filter(|_| answer == Answer::Unsat).map(|share| share.scope());
        let Pictures { tree, graph } = pictures;
        Ok(Report { answer, statistics, answered_by, scope, proof, tree, graph })
    }

    fn find(&mut self, job: &Job, share: Option<&Share>) -> Result<Finding, Error> {
        if self.cdcl.is_requested() {
            let learns = matches!(self.engine, Engine::Auto | Engine::Cdcl);
            if !learns || self.classic.is_requested() || share.is_some() || self.cluster.is_some() {
                let text = "a limit on conflicts, decisions or new variables needs the engine \
                    `cdcl`, with no cubes and no cluster";
                return Err(Error::new(ErrorKind::Usage, text));
            }
            return self.cdcl.search(job);
        }
        let report = match (share, self.cluster) {
            (None, _) if self.classic.is_requested() => return self.classic.search(job),
            (Some(_), _) if self.classic.is_requested() => {
                let text = "the classic engine's flags do not apply to cubes";
                let help = "give it the problem without cubes, and one cube with --assume";
                return Err(Error::with_help(ErrorKind::Usage, text, help));
            }
            (Some(_), Some(_)) => {
                let help = "give each rank or job its own cubes with --shard, without --mpi";
                return Err(Error::with_help(
                    ErrorKind::Usage,
                    "--mpi does not apply to cubes",
                    help,
                ));
            }
            (Some(share), None) => tertium_solve::solve_cubes(job.cnf, &share.cubes, &job.options),
            (None, Some(cluster)) => cluster.solve(job),
            (None, None) => tertium_solve::solve(job.cnf, job.assumptions, &job.options),
        }?;
        let tertium_solve::Report { answer, statistics, answered_by, notes, .. } = report;
        notes.into_iter().try_for_each(|note| self.remark(|| note))?;
        if let Some(engine) = answered_by {
            self.remark(|| format!("answered by {engine}"))?;
        }
        Ok(Finding { answer, statistics, answered_by, pictures: Pictures::default() })
    }

    fn remark(&mut self, text: impl FnOnce() -> String) -> Result<(), Error> {
        Ok(self.remarks.as_mut().map_or(Ok(()), |tell| tell(&text()))?)
    }
}

/// The model without the variables that do not matter. Those of the objective do.
fn needed(posed: &Posed, model: &Model) -> Result<Model, Error> {
    let (problem, values) = (&posed.problem, model.values());
    let mut options = tertium_query::Options::default();
    options.assumptions.clone_from(&posed.options.assumptions);
    let counted = problem.goal.iter().flat_map(|goal| goal.vars(problem.own_dag()));
    options.assumptions.extend(counted.map(|var| var.lit(values.value(var))));
    options.stop = posed.options.stop.clone();
    match tertium_query::prime_implicant(problem.input(), values, &options) {
        Err(tertium_query::Error::Stopped) if model.objective().is_some() => Ok(model.clone()),
        needed => Ok(model.among(needed?.iter().map(|lit| lit.var()))),
    }
}
