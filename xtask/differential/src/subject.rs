//! The program under test.

use std::io::{self, Read, Write};
use std::path::PathBuf;
use std::process::{Command, Stdio};
use std::sync::mpsc;
use std::thread;
use std::time::Duration;

/// How a run ended.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reply {
    /// The exit status; `None` after a signal.
    pub status: Option<i32>,
    /// Standard output.
    pub out: String,
    /// Standard error.
    pub err: String,
}

/// Something that answers as `stableci` does.
pub trait Subject: Sync {
    /// Runs with `input` on standard input. `None` if that takes longer than `limit`.
    ///
    /// # Errors
    /// If it cannot be started.
    fn run(&self, arguments: &[String], input: &str, limit: Duration) -> io::Result<Option<Reply>>;
}

/// The program at this path.
#[derive(Clone, Debug)]
pub struct Binary(pub PathBuf);

impl Subject for Binary {
    fn run(&self, arguments: &[String], input: &str, limit: Duration) -> io::Result<Option<Reply>> {
        let ((from_out, out), (from_err, err)) = (io::pipe()?, io::pipe()?);
        let mut child = Command::new(&self.0)
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(out)
            .stderr(err)
            .spawn()?;
        // A run that is refused may end before it reads.
        drop(child.stdin.take().map(|mut stdin| stdin.write_all(input.as_bytes())));
        let (finished, streams) = mpsc::channel();
        thread::spawn(move || finished.send([from_out, from_err].map(read_all)));
        let Ok([out, err]) = streams.recv_timeout(limit) else {
            child.kill()?;
            child.wait()?;
            return Ok(None);
        };
        Ok(Some(Reply { status: child.wait()?.code(), out: out?, err: err? }))
    }
}

fn read_all(mut stream: impl Read) -> io::Result<String> {
    let mut bytes = Vec::new();
    stream.read_to_end(&mut bytes)?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}
