//! A solver with its settings, as named on the command line.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::str::FromStr;

use anyhow::{Context, Error, Result, bail};

use crate::workshop::Workshop;

/// Ranks on this machine alone, free to use any core. Left to itself, Open MPI would search for a
/// fast network first, and sleep for a second or two after any exit code but 0.
const MPIRUN_FLAGS: &str = "--allow-run-as-root --oversubscribe --bind-to none \
                            --mca pml ob1 --mca odls_base_sigkill_timeout 0 \
                            --mca btl self,vader --mca oob_tcp_if_include lo -n";

#[derive(Clone, Copy, Debug, PartialEq)]
enum Solver {
    Tertium,
    Kissat,
    Minisat,
    Cadical,
    Cryptominisat,
}

#[derive(Clone, Debug)]
pub(crate) struct Contestant {
    pub name: String,
    /// Its own seeds, if it does not use the common ones.
    pub seeds: Option<Vec<u64>>,
    solver: Solver,
    binary: Option<PathBuf>,
    engine: Option<String>,
    proof: bool,
    threads: Option<u32>,
    ranks: Option<u32>,
}

impl FromStr for Contestant {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        use Solver::*;
        let (name, seeds) = split(text, ':');
        let (settings, binary) = split(name, '@');
        let words: Vec<_> = settings.split('-').collect();
        let solver = match words[0] {
            "tertium" => Tertium,
            "kissat" => Kissat,
            "minisat" => Minisat,
            "cadical" => Cadical,
            "cryptominisat" => Cryptominisat,
            other => bail!("there is no solver named `{other}`"),
        };
        let seeds = seeds.map(|seeds| seeds.split('+').map(str::parse).collect()).transpose();
        let mut contestant = Self {
            name: name.into(),
            seeds: seeds.context("seeds are numbers, as in `minisat:1+2`")?,
            solver,
            binary: binary.map(PathBuf::from),
            engine: None,
            proof: false,
            threads: None,
            ranks: None,
        };
        let mut rest = &words[1..];
        while !rest.is_empty() {
            rest = match (solver, rest) {
                (Tertium, [engine @ ("cdcl" | "dpll" | "lookahead" | "walk"), rest @ ..]) => {
                    contestant.engine = Some((*engine).into());
                    rest
                }
                (Tertium | Kissat | Cadical, ["proof", rest @ ..]) => {
                    contestant.proof = true;
                    rest
                }
                (Tertium | Cryptominisat, [count, "threads", rest @ ..]) => {
                    contestant.threads = Some(count.parse()?);
                    rest
                }
                (Tertium, [count, "ranks", rest @ ..]) => {
                    contestant.ranks = Some(count.parse()?);
                    rest
                }
                _ => bail!("{} has no setting `{}`", words[0], rest.join("-")),
            };
        }
        Ok(contestant)
    }
}

fn split(text: &str, separator: char) -> (&str, Option<&str>) {
    text.split_once(separator).map_or((text, None), |(front, back)| (front, Some(back)))
}

impl Contestant {
    /// Its binary, installed if need be.
    pub(super) fn program(&self, workshop: &Workshop) -> Result<PathBuf> {
        match (&self.binary, self.solver) {
            (Some(binary), _) => {
                binary.canonicalize().with_context(|| format!("cannot find {}", binary.display()))
            }
            (None, Solver::Tertium) => Ok(workshop.tertium.clone()),
            (None, Solver::Kissat) => workshop.peers.program("kissat"),
            (None, Solver::Minisat) => workshop.peers.program("minisat"),
            (None, Solver::Cadical) => workshop.peers.program("cadical"),
            (None, Solver::Cryptominisat) => workshop.peers.program("cryptominisat5"),
        }
    }

    /// Whether its model goes to the side file, in place of standard output.
    pub(super) fn writes_model_aside(&self) -> bool {
        self.solver == Solver::Minisat
    }

    /// `side_file` takes a proof, or MiniSat's model.
    pub(super) fn command(
        &self,
        program: &Path,
        cnf: &Path,
        seed: u64,
        side_file: &Path,
    ) -> Command {
        let mut command = Command::new(program);
        if let Some(ranks) = self.ranks {
            command = Command::new("mpirun");
            command.args(MPIRUN_FLAGS.split(' ')).arg(ranks.to_string()).arg(program);
        }
        match self.solver {
            Solver::Tertium => command.args(["solve", "-v", &format!("--seed={seed}")]),
            Solver::Kissat | Solver::Cadical => command.args(["-q", &format!("--seed={seed}")]),
            // MiniSat refuses the seed 0.
            Solver::Minisat => command.args(["-verb=0", &format!("-rnd-seed={}", seed.max(1))]),
            Solver::Cryptominisat => command.args(["--verb=0", &format!("--random={seed}")]),
        };
        command.args(self.ranks.map(|_| "--mpi"));
        command.args(self.engine.as_ref().map(|engine| format!("--engine={engine}")));
        command.args(self.threads.map(|threads| format!("--threads={threads}"))).arg(cnf);
        if self.proof || self.writes_model_aside() {
            command.args((self.solver == Solver::Tertium).then_some("--proof")).arg(side_file);
        }
        command
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn suffixes_become_flags() {
        let contestant: Contestant = "tertium-cdcl-proof-2-threads:4+5".parse().unwrap();
        assert_eq!(contestant.seeds, Some(vec![4, 5]));
        let command = contestant.command("t".as_ref(), "f".as_ref(), 4, "p".as_ref());
        let words: Vec<_> = command.get_args().map(|word| word.to_str().unwrap()).collect();
        assert_eq!(words.join(" "), "solve -v --seed=4 --engine=cdcl --threads=2 f --proof p");
        assert!("kissat-2-threads".parse::<Contestant>().is_err());
    }
}
