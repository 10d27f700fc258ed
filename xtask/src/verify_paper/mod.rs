//! `cargo xtask verify-paper`: recomputes every claim of the paper through the public API.
//!
//! A check sees only a claim's id and system. What it finds is then compared twice: with the true
//! value, which other programs computed, and with what the paper prints, which gives the verdict.

mod claim;
mod computed;
mod errata;
mod finding;
mod row;
mod section2;
mod section3;
mod section5;
mod spelling;
mod wording;

use std::io::Write;

use claim::{Checked, Claim};
use finding::Finding;
use row::{Row, Verdict};

/// Prints a row for each claim whose id starts with `prefix`, and tells whether all of them hold.
pub(crate) fn run(prefix: &str, out: &mut impl Write) -> Checked<bool> {
    let mut claims = Claim::load_all()?;
    claims.retain(|claim| claim.id.starts_with(prefix));
    if claims.is_empty() {
        return Err(format!("no claim has an id that starts with {prefix}").into());
    }
    report(&claims, out)
}

fn report(claims: &[Claim], out: &mut impl Write) -> Checked<bool> {
    let (apart, printed): (Vec<_>, Vec<_>) = claims.iter().partition(|claim| claim.is_apart());
    let aside = "\nExample 5.1 with one sign changed, a system that the paper does not print:";
    let mut verdicts = Vec::new();
    for (heading, claims) in [(Row::heading(), printed), (aside.to_owned(), apart)] {
        if !claims.is_empty() {
            writeln!(out, "{heading}")?;
        }
        for claim in claims {
            let row = Row::new(claim, check(claim).as_ref());
            writeln!(out, "{row}")?;
            verdicts.push(row.verdict());
        }
    }
    let count = |wanted| verdicts.iter().filter(|&&verdict| verdict == wanted).count();
    writeln!(
        out,
        "\n{} claims: {} agree with the paper, {} confirm a known misprint, {} failed; \
         {} rest on inspection and are not verified here; {} fit another system than the paper's.",
        claims.len(),
        count(Verdict::Agrees),
        count(Verdict::Misprint),
        count(Verdict::Failed),
        count(Verdict::Inspection),
        count(Verdict::Fits),
    )?;
    Ok(count(Verdict::Failed) == 0)
}

/// `None` for a matter of notation, which no computation decides.
fn check(claim: &Claim) -> Option<Checked<Finding>> {
    errata::notation(&claim.id).is_none().then(|| match claim.id.split('.').next() {
        Some("2") => section2::check(claim),
        Some("3" | "4") => section3::check(claim),
        Some("5") => section5::check(claim),
        _ => claim.unknown(),
    })
}

#[cfg(test)]
mod tests;
