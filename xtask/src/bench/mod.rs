//! `cargo xtask bench`: whole processes timed against the peers, as a Markdown table.

mod chart;
mod peers;
mod process;
pub(crate) mod scaling;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::Duration;

use serde_json::Value;

use crate::expected::{self, Expected};
use crate::{Fallible, cargo};
use process::Run;

/// The time allowed to stableci itself.
const OWN_LIMIT: Duration = Duration::from_secs(600);

/// The time allowed to Singular even if msolve was quicker.
const PATIENCE: Duration = Duration::from_secs(3);

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A folder of systems, for solve, or of families, for locus, with an expected.json
    folder: PathBuf,
    /// Take only the files whose name contains one of these
    only: Vec<String>,
    /// Seconds allowed to a peer; one with no answer by then counts as that long
    #[arg(long, default_value_t = 60)]
    limit: u64,
    /// Do not run the peers
    #[arg(long)]
    no_peers: bool,
    /// Time this stableci instead of building one
    #[arg(long)]
    binary: Option<PathBuf>,
    /// Also time stableci on one and on two threads
    #[arg(long)]
    threads: bool,
}

/// The cells of one file, each under its heading.
#[derive(Default)]
struct Row {
    cells: Vec<(&'static str, String)>,
    /// The faster peer's time over ours.
    speedup: Option<f64>,
    correct: bool,
}

pub(crate) fn run(arguments: &Arguments, out: &mut impl Write) -> Fallible<bool> {
    let entries = expected::load(&arguments.folder, &arguments.only)?;
    let binary = arguments.binary.clone().map_or_else(cargo::build_release, Ok)?;
    let (mut speedups, mut correct) = (Vec::new(), true);
    for (index, (name, expected)) in entries.iter().enumerate() {
        let row = time_file(&binary, &arguments.folder.join(name), expected, arguments)?;
        let (headings, cells): (Vec<_>, Vec<_>) = row.cells.into_iter().unzip();
        if index == 0 {
            writeln!(
                out,
                "| file | {} |\n| --- |{}",
                headings.join(" | "),
                " ---: |".repeat(headings.len())
            )?;
        }
        writeln!(out, "| {} | {} |", name.trim_end_matches(".ci"), cells.join(" | "))?;
        speedups.extend(row.speedup);
        correct &= row.correct;
    }
    if let Some(least) = speedups.iter().copied().reduce(f64::min) {
        let mean = (speedups.iter().map(|speedup| speedup.ln()).sum::<f64>()
            / speedups.len() as f64)
            .exp();
        writeln!(
            out,
            "\nSpeed-up over the faster peer: geometric mean {mean:.1}, least {least:.1}."
        )?;
        writeln!(
            out,
            "A dash is no answer in {0} s, which counts as {0} s; or Singular stopped, having lost to msolve.",
            arguments.limit
        )?;
    }
    Ok(correct)
}

fn time_file(
    binary: &Path,
    path: &Path,
    expected: &Expected,
    arguments: &Arguments,
) -> Fallible<Row> {
    let family = expected::read_family(path)?;
    let is_system = family.parameters().is_empty();
    let time = |flags: &[&str]| -> Fallible<Run> {
        let run =
            stableci(binary, if is_system { "solve" } else { "locus" }, path, flags, OWN_LIMIT)?;
        Ok(run.ok_or_else(|| format!("stableci gave no answer on {}", path.display()))?)
    };
    let own = time(&[])?;
    let answer: Value = serde_json::from_str(&own.output)?;
    let checked = if is_system {
        expected.check_solution(&answer)
    } else {
        expected.check_locus(&answer, family.parameters())
    };
    let mut row = Row { correct: checked.is_ok(), ..Row::default() };
    row.cells.push(("roots", answer["multiplicity"].to_string()));
    row.add_run("stableci, s", Some(&own));
    if arguments.threads {
        let (one, two) = (time(&["--threads", "1"])?, time(&["--threads", "2"])?);
        row.correct &= one.output == own.output && two.output == own.output;
        row.cells.push(("one thread, s", seconds(one.time)));
        row.cells.push(("gain of two", format!("{:.2}", one.time.div_duration_f64(two.time))));
    }
    if !arguments.no_peers {
        let limit = Duration::from_secs(arguments.limit);
        let mut runs = vec![("msolve, s", peers::msolve(&family, limit)?)];
        if !is_system {
            // Only the faster peer counts, so Singular need not run on once it has clearly lost.
            let patience =
                runs[0].1.as_ref().map_or(limit, |run| limit.min(PATIENCE.max(run.time)));
            runs.push(("Singular, s", peers::singular(&family, patience)?));
        }
        runs.iter().for_each(|(heading, run)| row.add_run(heading, run.as_ref()));
        let fastest =
            runs.iter().filter_map(|(_, run)| Some(run.as_ref()?.time)).min().unwrap_or(limit);
        let speedup = fastest.div_duration_f64(own.time);
        row.cells.push(("speed-up", format!("{speedup:.1}")));
        row.speedup = Some(speedup);
    }
    let verdict = match checked {
        Err(error) => format!("WRONG: {error}"),
        Ok(()) if row.correct => "right".to_owned(),
        Ok(()) => "WRONG: it depends on the threads".to_owned(),
    };
    row.cells.push(("answer", verdict));
    Ok(row)
}

impl Row {
    fn add_run(&mut self, heading: &'static str, run: Option<&Run>) {
        let mebibytes = |run: &Run| (run.peak_bytes >> 20).to_string();
        self.cells.push((heading, run.map_or("-".to_owned(), |run| seconds(run.time))));
        self.cells.push(("MiB", run.map_or("-".to_owned(), mebibytes)));
    }
}

fn stableci(
    binary: &Path,
    job: &str,
    file: &Path,
    flags: &[&str],
    limit: Duration,
) -> Fallible<Option<Run>> {
    process::measure(Command::new(binary).arg(job).arg(file).arg("--json").args(flags), limit)
}

/// To three significant digits.
fn seconds(time: Duration) -> String {
    let seconds = time.as_secs_f64();
    format!("{seconds:.*}", (2.0 - seconds.log10().floor()).max(0.0) as usize)
}
