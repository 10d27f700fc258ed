//! The tasks that call Cargo.

use std::path::PathBuf;
use std::process::{Command, Stdio};

use serde_json::Value;

use crate::Fallible;

fn cargo() -> Command {
    let mut command = Command::new(env!("CARGO"));
    command.current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    command
}

/// Builds `stableci` for release, and returns its path.
pub(crate) fn build_release() -> Fallible<PathBuf> {
    let build = ["build", "--release", "-p", "ci-cli", "--message-format=json-render-diagnostics"];
    let output = cargo().args(build).stderr(Stdio::inherit()).output()?;
    let mut messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
    let built =
        messages.find_map(|message| Some(PathBuf::from(message.ok()?["executable"].as_str()?)));
    Ok(built.filter(|_| output.status.success()).ok_or("stableci did not build")?)
}

pub(crate) fn regenerate_snapshots() -> Fallible<bool> {
    let test = ["test", "--workspace", "--test", "suite", "snapshots"];
    Ok(cargo().args(test).env("INSTA_UPDATE", "always").status()?.success())
}
