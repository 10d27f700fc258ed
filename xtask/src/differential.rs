//! `cargo xtask differential`: the flags and the report of `ci-differential`.

use std::io::Write;
use std::num::NonZero;
use std::path::PathBuf;
use std::thread;
use std::time::Duration;

use ci_differential::{Binary, Plan};

use crate::{Fallible, cargo};

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// The seed from which the cases are drawn
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// How many cases to run
    #[arg(long, default_value_t = 1000)]
    cases: u64,
    /// The number of the first case
    #[arg(long, default_value_t = 0)]
    first: u64,
    /// Draw only these kinds of case
    #[arg(long, value_delimiter = ',')]
    kind: Vec<String>,
    /// Put these commands to every case [default: a few to each, by chance]
    #[arg(long, value_delimiter = ',')]
    command: Vec<String>,
    /// Do without Singular, and draw only cases whose roots are planted
    #[arg(long)]
    planted: bool,
    /// Seconds after which a run is a stall
    #[arg(long, default_value_t = 10)]
    limit: u64,
    /// How many cases to run at once [default: one for each core]
    #[arg(long)]
    jobs: Option<NonZero<usize>>,
    /// The stableci to test [default: this one, built for release]
    #[arg(long)]
    binary: Option<PathBuf>,
}

pub(crate) fn run(arguments: Arguments, out: &mut (impl Write + Send)) -> Fallible<bool> {
    let Arguments { seed, cases, first, kind, command, planted, limit, jobs, binary } = arguments;
    let binary = Binary(binary.map_or_else(cargo::build_release, Ok)?);
    let plan = Plan {
        seed,
        cases: first..first.saturating_add(cases),
        kinds: kind,
        commands: command,
        with_peer: !planted,
        limit: Duration::from_secs(limit),
        jobs: jobs.map_or_else(thread::available_parallelism, Ok)?.get(),
    };
    let summary = plan.run(&binary, |finding| drop(writeln!(out, "{finding}")))?;
    writeln!(out, "{summary}")?;
    Ok(summary.passed())
}
