//! Differential tests of the `stableci` command.
//!
//! A *case* is a random input, drawn from the seed and its own number alone. The command answers it
//! in a process of its own, and every claim of the JSON is held against the *truth*: exact roots that
//! were planted, or that Singular finds. A claim about a range of parameters is tried on members
//! there, above all at its edges.
//!
//! A new kind of input is a row of `case::KINDS`, and a new command a row of `checks::COMMANDS`.

mod answer;
mod case;
mod checks;
mod failure;
mod linear;
mod plan;
mod subject;
mod summary;
mod truth;

pub use answer::{enclosure, number};
pub use failure::Failure;
pub use plan::Plan;
pub use subject::{Binary, Reply, Subject};
pub use summary::{Finding, Summary, Tally};
