//! The `stableci` binary, run as a user runs it.

mod answers;
mod differential;
mod expected;
mod files;
mod manual;
mod models;
mod process;
mod release;
mod snapshots;
mod statuses;
mod sweeps;

use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::Value;

const CIRCLE_AND_HYPERBOLA: &str = "x^2 + y^2 = 13\nx*y = 6\n";

fn workspace() -> &'static Path {
    Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../.."))
}

fn stableci(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_stableci"));
    command.current_dir(workspace()).args(arguments.split_whitespace());
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

#[derive(Debug)]
struct Outcome {
    status: Option<i32>,
    out: String,
    err: String,
}

fn finish(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    let mut child = command.spawn().unwrap();
    // A run that is refused may end before it reads.
    drop(child.stdin.take().unwrap().write_all(input.as_ref()));
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
}

fn run(arguments: &str, input: impl AsRef<[u8]>) -> Outcome {
    finish(&mut stableci(arguments), input)
}

/// The output of a run that must succeed.
fn report(arguments: &str, input: impl AsRef<[u8]>) -> String {
    let outcome = run(arguments, input);
    assert_eq!(outcome.status, Some(0), "{arguments}: {}", outcome.err);
    outcome.out
}

fn json(arguments: &str, input: impl AsRef<[u8]>) -> Value {
    serde_json::from_str(&report(&format!("{arguments} --json"), input)).unwrap()
}
