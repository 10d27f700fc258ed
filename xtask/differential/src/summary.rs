//! What a run found.

use std::collections::BTreeMap;
use std::fmt;

use crate::Failure;

/// A fault, with all that it takes to see it again.
#[derive(Clone, Debug)]
pub struct Finding {
    /// The seed of the run.
    pub seed: u64,
    /// The number of the case.
    pub case: u64,
    /// The kind of the case.
    pub kind: &'static str,
    /// The command that was checked.
    pub command: &'static str,
    /// All the arguments of its last run.
    pub arguments: Vec<String>,
    /// The input.
    pub input: String,
    /// What went wrong.
    pub failure: Failure,
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { seed, case, kind, command, arguments, input, failure } = self;
        writeln!(f, "case {case} ({kind}), {command}: {failure}")?;
        writeln!(f, "stableci {} <<'END'\n{input}END", arguments.join(" "))?;
        writeln!(
            f,
            "cargo xtask differential --seed {seed} --first {case} --cases 1 \
             --kind {kind} --command {command}"
        )
    }
}

/// How the questions of one command ended.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    /// Answered, and every claim held.
    pub right: u64,
    /// Refused, as there is no answer.
    pub no_answer: u64,
    /// The truth was not to be had.
    pub unjudged: u64,
    /// Wrong answers, refusals without cause, panics and stalls.
    pub faults: u64,
}

/// The tally of each command.
#[derive(Clone, Debug, Default)]
pub struct Summary(pub BTreeMap<&'static str, Tally>);

/// With more than one question in this many unjudged, a run without faults shows too little.
const UNJUDGED_AT_MOST_ONE_IN: u64 = 10;

impl Summary {
    fn total(&self, part: fn(&Tally) -> u64) -> u64 {
        self.0.values().map(part).sum()
    }

    /// Whether nothing was at fault, and nearly everything was judged.
    pub fn passed(&self) -> bool {
        let judged = self.total(|tally| tally.right + tally.no_answer);
        self.total(|tally| tally.faults) == 0
            && judged > 0
            && self.total(|tally| tally.unjudged) * (UNJUDGED_AT_MOST_ONE_IN - 1) <= judged
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "command       right  no answer   unjudged     faults")?;
        self.0.iter().try_for_each(|(command, Tally { right, no_answer, unjudged, faults })| {
            write!(f, "\n{command:9} {right:9} {no_answer:10} {unjudged:10} {faults:10}")
        })
    }
}
