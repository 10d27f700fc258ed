//! What the report of `solve` adds for a model with rates.

use ci_core::{Enclosure, RealRoot};

use super::page::Column;
use super::words::{joined, series};
use super::{COORDINATE_DIGITS, Report, SHORT_LIST};

/// Past this many variables a row for each state no longer fits the page.
const FEW_VARIABLES: usize = 3;

/// A sentence on how many are stable, after a space; nothing without rates.
pub(super) fn summary(roots: &[RealRoot]) -> String {
    let kinds =
        [(Some(true), "stable"), (Some(false), "unstable"), (None, "undecided to first order")];
    let states = || roots.iter().filter(|root| root.is_steady_state());
    let counted =
        kinds.map(|(kind, word)| (states().filter(|it| it.stable() == kind).count(), word));
    let present: Vec<_> = counted.into_iter().filter(|(number, _)| *number > 0).collect();
    match present[..] {
        [] => String::new(),
        [(1, word)] => format!(" It is {word}."),
        [(_, word)] => format!(" They are {word}."),
        _ => {
            let part = |&(n, word)| format!("{n} {} {word}", if n == 1 { "is" } else { "are" });
            format!("\nOf these, {}.", series(present.iter().map(part), "and"))
        }
    }
}

/// Prints the `columns` of the `roots`. Steady states get their verdicts, and if the variables are
/// many, a column each.
pub(super) fn table(mut columns: Vec<Column>, roots: &[RealRoot], report: &mut Report) {
    if !report.has_rates() {
        return report.page.table(&columns);
    }
    let verdict = |root: &RealRoot| match (root.stable(), root.unstable()) {
        (_, None) => "no Jacobian".to_owned(),
        (Some(true), _) => "stable".to_owned(),
        (Some(false), Some(number)) => format!("unstable ({number})"),
        (None, _) => "marginal".to_owned(),
    };
    columns.insert(1, Column::numbers("dynamics", roots.iter().map(verdict)));
    if report.family.variables().len() > FEW_VARIABLES {
        columns = Column::transposed(&columns);
    }
    report.page.table(&columns);
    if roots.iter().any(|root| root.stable() == Some(false)) {
        report
            .page
            .paragraph("In brackets is the number of eigenvalues with a positive real part.");
    }
    if roots.iter().any(|root| root.stable().is_none() && root.unstable().is_some()) {
        report.page.paragraph("Marginal means that the greatest real part of an eigenvalue is 0.");
    }
}

pub(super) fn list_totals(report: &mut Report) {
    let Some(authored) = report.family.document().authored() else { return };
    let mut lines = Vec::new();
    for total in &authored.totals {
        let value = match authored.model.evaluate(&total.value) {
            Ok(value) => Enclosure::point(value).estimate(COORDINATE_DIGITS),
            Err(_) => total.value.to_string(),
        };
        lines.push(format!("{} = {value}", report.abridged(total.law.to_string())));
    }
    if !lines.is_empty() {
        report.page.facts(&[("Conserved:", lines)]);
    }
}

pub(super) fn list_constants(report: &mut Report) {
    let authored = report.family.document().authored();
    let Some(authored) = authored.filter(|_| report.has_rates() && !report.brief) else { return };
    let all = authored.model.constants();
    let shown = report.first_of(&all, SHORT_LIST);
    if !shown.is_empty() {
        let more = all.len() - shown.len();
        let rest = if more == 0 { String::new() } else { format!(", and {more} more") };
        report.page.paragraph(format!("--params can free {}{rest}.", joined(shown)));
    }
}
