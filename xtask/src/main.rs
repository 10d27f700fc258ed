//! Maintenance tasks for the stableci workspace.

mod bench;
mod cargo;
mod corpus;
mod differential;
mod expected;
mod models;
mod roadrunner;
mod stabilizing;
mod verify_paper;

use std::error::Error;
use std::io;
use std::process::ExitCode;

use clap::Parser;

type Fallible<T> = Result<T, Box<dyn Error>>;

/// Maintenance tasks for the stableci workspace.
#[derive(Parser)]
#[command(name = "cargo xtask")]
enum Task {
    /// Recompute every claim of the paper through the public API
    VerifyPaper {
        /// Take only the claims whose id starts with this
        #[arg(default_value = "")]
        prefix: String,
    },
    /// Check a folder of systems, families or SBML models against its expected.json
    Corpus(corpus::Arguments),
    /// Hold every command against planted roots and Singular, on random inputs
    Differential(differential::Arguments),
    /// Check the rates derived from SBML files against libRoadRunner
    Roadrunner(roadrunner::Arguments),
    /// Time stableci against msolve and Singular on a folder of systems or families
    Bench(bench::Arguments),
    /// Time stableci on ever larger Katsura and dense systems, and draw time against roots
    Scaling(bench::scaling::Arguments),
    /// Measure what stabilizing buys on a folder of systems
    Stabilizing(stabilizing::Arguments),
    /// Regenerate the snapshots of the reports on the paper's examples
    Snapshots,
}

fn main() -> ExitCode {
    let out = &mut io::stdout();
    let passed = match Task::parse() {
        Task::VerifyPaper { prefix } => verify_paper::run(&prefix, out),
        Task::Corpus(arguments) => corpus::run(&arguments, out),
        Task::Differential(arguments) => differential::run(arguments, out),
        Task::Roadrunner(arguments) => roadrunner::run(&arguments, out),
        Task::Bench(arguments) => bench::run(&arguments, out),
        Task::Scaling(arguments) => bench::scaling::run(&arguments, out),
        Task::Stabilizing(arguments) => stabilizing::run(&arguments, out),
        Task::Snapshots => cargo::regenerate_snapshots(),
    };
    match passed {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::FAILURE,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
