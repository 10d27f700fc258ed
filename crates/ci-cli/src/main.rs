//! The `stableci` command: arguments, reports and progress. The mathematics is in `ci-core`.

mod advice;
mod arguments;
mod commands;
mod destination;
mod failure;
mod input;
mod memory;
mod output;
mod progress;
mod report;
mod session;
mod style;
mod supervisor;
mod sweep;

use std::process::ExitCode;

use clap::Parser;

fn main() -> ExitCode {
    // Once it has freed a block this large, glibc keeps smaller ones for reuse. Otherwise it returns
    // each matrix to the kernel, and faults the next one in.
    drop(std::hint::black_box(Vec::<u8>::with_capacity(1 << 24)));
    memory::guard();
    supervisor::finish(commands::run(arguments::Arguments::parse().command))
}
