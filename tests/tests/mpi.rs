//! Real ranks on this machine, under Open MPI's launcher. `just test-mpi` runs these.
#![cfg(feature = "mpi")]

mod support;

use std::fmt::Write;
use std::path::Path;
use std::process::{Command, Stdio};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use support::{BINARY, Run};

/// Launchers that start at the same moment race for their session folder.
static ONE_AT_A_TIME: Mutex<()> = Mutex::new(());

/// Each rank writes its process number into `folder` before it becomes the solver.
fn launch(folder: &Path, text: &str, flags: &[&str], meanwhile: impl FnOnce()) -> Run {
    let _turn = ONE_AT_A_TIME.lock().unwrap_or_else(PoisonError::into_inner);
    std::fs::write(folder.join("input"), text).unwrap();
    let mut command = Command::new("mpirun");
    command.args(["--allow-run-as-root", "--oversubscribe", "--timeout", "120", "-n", "4"]);
    command.args(["--mca", "btl", "self,vader", "--mca", "oob_tcp_if_include", "lo"]);
    command.args(["sh", "-c", r#"echo $$ > "rank$OMPI_COMM_WORLD_RANK"; exec "$@""#, "sh"]);
    command.args([BINARY, "solve", "--mpi", "input"]).args(flags).current_dir(folder);
    command.stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let child = command.spawn().unwrap();
    meanwhile();
    child.wait_with_output().unwrap().into()
}

fn run(text: &str, flags: &[&str]) -> Run {
    launch(tempfile::tempdir().unwrap().path(), text, flags, || {})
}

fn pigeons(pigeons: usize, holes: usize) -> String {
    let mut text =
        format!("p cnf {} {}\n", pigeons * holes, pigeons + holes * pigeons * (pigeons - 1) / 2);
    for pigeon in 0..pigeons {
        (1..=holes).for_each(|hole| write!(text, "{} ", pigeon * holes + hole).unwrap());
        text.push_str("0\n");
        for (other, hole) in
            (0..pigeon).flat_map(|other| (1..=holes).map(move |hole| (other, hole)))
        {
            writeln!(text, "-{} -{} 0", pigeon * holes + hole, other * holes + hole).unwrap();
        }
    }
    text
}

#[test]
fn the_leader_alone_prints_a_model_in_the_users_names() {
    let run = run("a -> b\na\n!c\n", &["--json", "--threads", "2"]);
    assert_eq!(
        run.exits(10).json()["model"],
        serde_json::json!({"a": true, "b": true, "c": false})
    );
}

#[test]
fn ranks_refute_together_and_share_clauses() {
    let run = run(&pigeons(10, 9), &["--engine", "cdcl", "--json", "--stats"]);
    let answer = run.exits(20).json();
    assert_eq!(answer["result"], "unsat");
    assert!(answer["stats"]["imported_clauses"].as_u64().unwrap() > 0, "{answer}");
}

#[test]
fn bad_input_ends_every_rank_with_one_error() {
    let run = run("p cnf 2 1\n1 two 0\n", &[]);
    assert_eq!(run.refuses("two").stderr.matches("1 two 0").count(), 1, "{run:#?}");
}

#[test]
fn a_time_out_ends_every_rank() {
    let run = run(&pigeons(30, 29), &["--engine", "cdcl", "--timeout", "1"]);
    assert_eq!(run.exits(0).stdout.matches("s UNKNOWN").count(), 1);
}

#[test]
fn a_proof_is_written_by_one_rank_and_checks() {
    let folder = tempfile::tempdir().unwrap();
    launch(folder.path(), &pigeons(6, 5), &["--proof", "proof"], || {}).exits(20);
    let [input, proof] = ["input", "proof"].map(|name| folder.path().join(name));
    support::tertium(&["verify", input.to_str().unwrap(), "--proof", proof.to_str().unwrap()], "")
        .exits(0);
}

#[test]
fn a_killed_rank_fails_the_job_with_no_verdict() {
    let folder = tempfile::tempdir().unwrap();
    let run = launch(folder.path(), &pigeons(30, 29), &["--engine", "cdcl"], || {
        let victim = (0..100).find_map(|_| {
            std::thread::sleep(Duration::from_secs(1));
            std::fs::read_to_string(folder.path().join("rank2"))
                .ok()
                .filter(|pid| pid.ends_with('\n'))
        });
        let kill =
            Command::new("sh").args(["-c", r#"kill -9 "$0""#, victim.unwrap().trim()]).status();
        assert!(kill.unwrap().success());
    });
    assert_eq!(run.code, Some(128 + 9), "{run:#?}");
    assert!(!run.stdout.contains("SATISFIABLE"), "{run:#?}");
}
