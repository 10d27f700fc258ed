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
    /// How many of a hundred cases get this command: of plain systems and families, and then of
    /// those with helpers or rates.
    shares: [u64; 4],
}

impl Command {
    pub(crate) fn percent(&self, case: &Case) -> u64 {
        self.shares[2 * usize::from(!case.is_plain()) + usize::from(!case.base.is_empty())]
    }
}

pub(crate) const COMMANDS: &[Command] = &[
    Command { name: "solve", check: solve::check, shares: [100, 20, 100, 40] },
    Command { name: "locus", check: locus::check, shares: [0, 35, 0, 0] },
    Command { name: "regions", check: regions::check, shares: [0, 35, 0, 40] },
    Command { name: "stabilize", check: stabilize::check, shares: [40, 10, 30, 10] },
    Command { name: "perturb", check: perturb::check, shares: [0, 35, 0, 25] },
    Command { name: "tolerance", check: tolerance::check, shares: [2, 30, 0, 20] },
    Command { name: "convert", check: convert::check, shares: [10, 10, 0, 0] },
    Command { name: "analyze", check: analyze::check, shares: [5, 8, 5, 0] },
];
