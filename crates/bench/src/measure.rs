//! Time and peak memory of one process.
//!
//! Linux starts a child's peak memory at its parent's. So each command is run by a fresh, small copy
//! of this program, the stopwatch, which prints what it measured.

use std::env;
use std::ffi::OsString;
use std::fs::File;
use std::os::unix::process::CommandExt;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail};
use rustix::io::retry_on_intr;
use rustix::process::{Pid, Signal, WaitId, WaitIdOptions, getegid, kill_process, waitid};
use wait4::Wait4;

pub(crate) const COMMAND: &str = "stopwatch";

/// How long a process has between SIGTERM and SIGKILL. `mpirun` needs it to end its ranks.
const GRACE: Duration = Duration::from_secs(3);

pub(crate) struct Usage {
    /// `None` if a signal ended it, or it ran out of time.
    pub code: Option<i32>,
    pub timed_out: bool,
    pub seconds: f64,
    pub cpu_seconds: f64,
    pub peak_bytes: u64,
    /// Its standard error.
    pub complaint: String,
}

/// Runs the program and arguments of `command`, with its standard output going to `output`.
pub(crate) fn run(command: &Command, limit: f64, output: &Path) -> Result<Usage> {
    let mut stopwatch = Command::new(env::current_exe()?);
    stopwatch.args([COMMAND, "--limit", &limit.to_string()]).arg(output).arg("--");
    let answer = stopwatch.arg(command.get_program()).args(command.get_args()).output()?;
    let complaint = String::from_utf8_lossy(&answer.stderr).trim().to_owned();
    let line = String::from_utf8(answer.stdout)?;
    let [code, seconds, cpu_seconds, peak_bytes] = line.split_whitespace().collect::<Vec<_>>()[..]
    else {
        bail!("cannot measure {command:?}: {complaint}");
    };
    let seconds = seconds.parse()?;
    let timed_out = seconds >= limit;
    Ok(Usage {
        code: code.parse().ok().filter(|_| !timed_out),
        timed_out,
        seconds,
        cpu_seconds: cpu_seconds.parse()?,
        peak_bytes: peak_bytes.parse()?,
        complaint,
    })
}

#[derive(clap::Args)]
pub(crate) struct Args {
    output: PathBuf,
    #[arg(last = true, required = true)]
    command: Vec<OsString>,
}

pub(crate) fn stopwatch(args: &Args, limit: f64) -> Result<()> {
    let mut command = Command::new(&args.command[0]);
    command.args(&args.command[1..]).stdin(Stdio::null()).stdout(File::create(&args.output)?);
    // Naming a group makes `spawn` fork. The child then starts from our few written pages, and not
    // from our whole resident set, which is more than a solver needs for a small instance.
    command.gid(getegid().as_raw());
    let limit = Duration::try_from_secs_f64(limit)?;
    let (ended, has_ended) = mpsc::channel::<()>();
    let start = Instant::now();
    let child = command.spawn().context("cannot start it")?;
    let pid = Pid::from_child(&child);
    let elapsed = thread::scope(|scope| {
        scope.spawn(move || {
            for (wait, signal) in [(limit, Signal::TERM), (GRACE, Signal::KILL)] {
                if has_ended.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                    _ = kill_process(pid, signal);
                }
            }
        });
        // The child is not reaped yet, so its id cannot pass to another process while signals fly.
        let options = WaitIdOptions::EXITED | WaitIdOptions::NOWAIT;
        let elapsed = retry_on_intr(|| waitid(WaitId::Pid(pid), options)).map(|_| start.elapsed());
        drop(ended);
        elapsed
    })?;
    let used = child.wait4()?;
    let code = used.status.code().map_or("signal".into(), |code| code.to_string());
    let cpu = used.rusage.utime + used.rusage.stime;
    println!("{code} {} {} {}", elapsed.as_secs_f64(), cpu.as_secs_f64(), used.rusage.maxrss);
    Ok(())
}
