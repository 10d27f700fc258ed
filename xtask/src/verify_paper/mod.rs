//! `cargo xtask verify-paper`: recomputes every claim of the paper through the public API.

mod claim;
mod computed;
mod row;
mod section2;
mod section3;
mod section5;

use std::io::Write;

use claim::{Checked, Claim};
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
    writeln!(out, "{}", Row::heading())?;
    let mut verdicts = Vec::new();
    for claim in claims {
        let row = verify(claim);
        writeln!(out, "{row}")?;
        verdicts.push(row.verdict());
    }
    let count = |wanted| verdicts.iter().filter(|&&verdict| verdict == wanted).count();
    writeln!(
        out,
        "\n{} claims: {} agree with the paper, {} confirm a known misprint, {} failed; \
         {} rest on inspection and are not verified here.",
        claims.len(),
        count(Verdict::Agrees),
        count(Verdict::Misprint),
        count(Verdict::Failed),
        count(Verdict::Inspection),
    )?;
    Ok(count(Verdict::Failed) == 0)
}

fn verify(claim: &Claim) -> Row<'_> {
    if claim.rests_on_inspection() {
        return Row::by_inspection(claim);
    }
    let finding = match claim.id.split('.').next() {
        Some("2") => section2::check(claim),
        Some("3" | "4") => section3::check(claim),
        Some("5") => section5::check(claim),
        _ => claim.unknown(),
    };
    Row::new(claim, finding)
}

#[cfg(test)]
mod tests;
