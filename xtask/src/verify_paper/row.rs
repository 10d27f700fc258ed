//! One line of the table.

use std::fmt::{self, Display, Formatter};

use super::claim::{Checked, Claim};
use super::errata;
use super::finding::Finding;
use super::wording::Wording;

const PRINTED_WIDTH: usize = 44;
const COMPUTED_WIDTH: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    /// We compute the true value, and the paper prints it.
    Agrees,
    /// We compute the true value, and the paper prints another, as the errata say.
    Misprint,
    /// We compute the true value of a system that is not the paper's, and the printed one fits it.
    Fits,
    /// A matter of wording or notation, which no computation decides.
    Inspection,
    /// We compute something else or nothing, or the paper prints something that we do not know of.
    Failed,
}

pub(super) struct Row<'a> {
    claim: &'a Claim,
    computed: String,
    /// The error is why the claim failed.
    verdict: Checked<Verdict>,
}

fn judge(claim: &Claim, finding: &Finding) -> Checked<Verdict> {
    if !finding.is_true_value(claim) {
        return Err(format!("the true value is given as {}", claim.truth).into());
    }
    let wording = Wording::of(&claim.id).ok_or("its wording is not known")?;
    let values = wording.values_in(&claim.printed).ok_or("the paper is worded otherwise")?;
    if finding.bears_out(&wording.assertions(&values), claim)? {
        Ok(if claim.is_apart() { Verdict::Fits } else { Verdict::Agrees })
    } else if errata::is_misprint(&claim.id, &values) {
        Ok(Verdict::Misprint)
    } else {
        Err(format!("`{}` is not what we compute, nor a known misprint", claim.printed).into())
    }
}

fn inspect(claim: &Claim) -> Checked<Verdict> {
    let quoted = |[printed, truth]: [&str; 2]| claim.printed == printed && claim.truth == truth;
    let is_known = errata::notation(&claim.id).is_some_and(quoted);
    Ok(is_known.then_some(Verdict::Inspection).ok_or("this is not what was inspected")?)
}

impl<'a> Row<'a> {
    /// A claim without a `finding` rests on inspection.
    pub(super) fn new(claim: &'a Claim, finding: Option<&Checked<Finding>>) -> Self {
        let (computed, verdict) = match finding {
            Some(Ok(finding)) => (finding.to_string(), judge(claim, finding)),
            Some(Err(error)) => ("nothing".to_owned(), Err(error.to_string().into())),
            None => ("(not computed)".to_owned(), inspect(claim)),
        };
        Self { claim, computed, verdict }
    }

    pub(super) fn verdict(&self) -> Verdict {
        *self.verdict.as_ref().unwrap_or(&Verdict::Failed)
    }

    pub(super) fn heading() -> String {
        columns("claim", "verdict", "printed", "computed")
    }
}

impl Display for Row<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let verdict = match self.verdict() {
            Verdict::Agrees => "agrees",
            Verdict::Misprint => "misprint",
            Verdict::Fits => "fits",
            Verdict::Inspection => "inspection",
            Verdict::Failed => "FAILED",
        };
        f.write_str(&columns(&self.claim.id, verdict, &self.claim.printed, &self.computed))?;
        if let Err(cause) = &self.verdict {
            write!(f, "\n    {cause}\n    computed: {}", self.computed)?;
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
