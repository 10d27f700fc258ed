//! One line of the table.

use std::fmt::{self, Display, Formatter};

use super::claim::{Checked, Claim, Finding, Status};

const PRINTED_WIDTH: usize = 44;
const COMPUTED_WIDTH: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    /// We compute the true value, and the paper prints it.
    Agrees,
    /// We compute the true value, and the paper is known to print another.
    Misprint,
    /// A matter of wording or notation, which no computation decides.
    Inspection,
    /// We compute something else, or nothing.
    Failed,
}

pub(super) struct Row<'a> {
    claim: &'a Claim,
    verdict: Verdict,
    computed: String,
}

impl<'a> Row<'a> {
    pub(super) fn new(claim: &'a Claim, finding: Checked<Finding>) -> Self {
        let finding =
            finding.unwrap_or_else(|error| Finding::new(format!("error: {error}"), false));
        let verdict = match (finding.holds, claim.status) {
            (false, _) => Verdict::Failed,
            (true, Status::Agrees | Status::Statistical) => Verdict::Agrees,
            (true, Status::Misprint) => Verdict::Misprint,
        };
        Self { claim, verdict, computed: finding.computed }
    }

    pub(super) fn by_inspection(claim: &'a Claim) -> Self {
        Self { claim, verdict: Verdict::Inspection, computed: "(not computed)".into() }
    }

    pub(super) fn verdict(&self) -> Verdict {
        self.verdict
    }

    pub(super) fn heading() -> String {
        columns("claim", "verdict", "printed", "computed")
    }
}

impl Display for Row<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let verdict = match self.verdict {
            Verdict::Agrees => "agrees",
            Verdict::Misprint => "misprint",
            Verdict::Inspection => "inspection",
            Verdict::Failed => "FAILED",
        };
        f.write_str(&columns(&self.claim.id, verdict, &self.claim.printed, &self.computed))?;
        if self.verdict == Verdict::Failed {
            write!(f, "\n    expected: {}\n    computed: {}", self.claim.truth, self.computed)?;
        }
        Ok(())
    }
}

fn columns(id: &str, verdict: &str, printed: &str, computed: &str) -> String {
    let (printed, computed) = (cut(printed, PRINTED_WIDTH), cut(computed, COMPUTED_WIDTH));
    format!("{id:<34} {verdict:<10} {printed:<PRINTED_WIDTH$}  {computed}")
}

fn cut(text: &str, width: usize) -> String {
    if text.chars().count() <= width {
        text.to_owned()
    } else {
        text.chars().take(width - 1).chain(['…']).collect()
    }
}
