//! The `stableci` command: arguments, reports and progress. The mathematics is in `ci-core`.

mod advice;
mod arguments;
mod commands;
mod destination;
mod failure;
mod input;
mod output;
mod progress;
mod report;
mod session;
mod style;
mod supervisor;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    match commands::run(arguments::Arguments::parse().command) {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            supervisor::stand_down();
            failure.print();
            ExitCode::from(failure.status as u8)
        }
    }
}
