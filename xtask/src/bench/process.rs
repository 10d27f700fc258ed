//! Timing a whole process.

use std::io::{Read, Seek};
use std::process::{Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use wait4::Wait4;

use crate::Fallible;

/// A run shorter than this is mostly noise, so it is repeated and the best is kept.
const SHORT: Duration = Duration::from_secs(1);
const REPEATS: usize = 4;

pub(super) struct Run {
    pub(super) time: Duration,
    /// On Linux this is never below the size of the process that started it, a few MiB.
    pub(super) peak_bytes: u64,
    pub(super) output: String,
}

/// The wall time, peak memory and output of `command`, or `None` if it passes `limit`.
pub(super) fn measure(command: &mut Command, limit: Duration) -> Fallible<Option<Run>> {
    let Some(mut best) = once(command, limit)? else { return Ok(None) };
    for _ in 0..if best.time < SHORT { REPEATS } else { 0 } {
        best.time = once(command, limit)?.map_or(best.time, |run| run.time.min(best.time));
    }
    Ok(Some(best))
}

fn once(command: &mut Command, limit: Duration) -> Fallible<Option<Run>> {
    let program = command.get_program().display().to_string();
    let mut captured = tempfile::tempfile()?;
    command.stdin(Stdio::null()).stdout(captured.try_clone()?);
    let (started, process) = mpsc::channel::<u32>();
    let killer = thread::spawn(move || {
        if let (Ok(id), Err(RecvTimeoutError::Timeout)) =
            (process.recv(), process.recv_timeout(limit))
        {
            drop(
                Command::new("sh")
                    .args(["-c", &format!("kill -9 {id}")])
                    .stderr(Stdio::null())
                    .status(),
            );
        }
    });
    let start = Instant::now();
    let mut child = command.spawn().map_err(|error| format!("cannot run {program}: {error}"))?;
    started.send(child.id())?;
    let finished = child.wait4()?;
    let time = start.elapsed();
    drop(started);
    drop(killer.join());
    if time >= limit {
        return Ok(None);
    }
    if !finished.status.success() {
        return Err(format!("{program} failed with {}", finished.status).into());
    }
    let mut output = String::new();
    captured.rewind()?;
    captured.read_to_string(&mut output)?;
    Ok(Some(Run { time, peak_bytes: finished.rusage.maxrss, output }))
}
