//! For each command: the flags that it is given, and how its answer is judged.

mod analyze;
mod convert;
mod description;
mod locus;
mod perturb;
mod regions;
mod roots;
mod solve;
mod stabilize;
mod tolerance;
mod trial;
mod walls;

pub(crate) use trial::{Outcome, Trial};

use crate::case::Case;
use crate::failure::Checked;

pub(crate) struct Command {
    pub(crate) name: &'static str,
    pub(crate) check: fn(&mut Trial) -> Checked<Outcome>,
    /// Of a hundred systems, and of a hundred families, how many get this command.
    shares: [u64; 2],
}

impl Command {
    pub(crate) fn percent(&self, case: &Case) -> u64 {
        self.shares[usize::from(!case.base.is_empty())]
    }
}

pub(crate) const COMMANDS: &[Command] = &[
    Command { name: "solve", check: solve::check, shares: [100, 20] },
    Command { name: "locus", check: locus::check, shares: [0, 35] },
    Command { name: "regions", check: regions::check, shares: [0, 35] },
    Command { name: "stabilize", check: stabilize::check, shares: [40, 10] },
    Command { name: "perturb", check: perturb::check, shares: [0, 35] },
    Command { name: "tolerance", check: tolerance::check, shares: [8, 35] },
    Command { name: "convert", check: convert::check, shares: [10, 10] },
    Command { name: "analyze", check: analyze::check, shares: [5, 8] },
];
