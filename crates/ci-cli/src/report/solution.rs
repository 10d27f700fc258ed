//! The report of `solve`.

use ci_core::{Certainty, Norm, RealRoot, Solution, Stabilization};

use super::page::Column;
use super::words::count;
use super::{Report, Reported, SHORT_LIST, rough_or};

impl Reported for Solution {
    fn headline(&self, report: &Report) -> String {
        let subject =
            report.base_point().map_or("The system".to_owned(), |at| format!("At {at} the system"));
        let complex = match (self.multiplicity(), self.distinct()) {
            (0, _) => return format!("{subject} has no roots, real or complex."),
            (all, distinct) if all == distinct => count(all, "complex root"),
            (all, distinct) => {
                format!("{} ({all} with multiplicity)", count(distinct, "complex root"))
            }
        };
        format!(
            "{subject} has {}, among {complex}.",
            count(self.real_roots().len(), report.real_root())
        )
    }

    fn details(&self, report: &mut Report) {
        details(self, None, report);
    }
}

/// With `stable`, its condition numbers stand in for those in the other norms.
pub(super) fn details(solution: &Solution, stable: Option<&Stabilization>, report: &mut Report) {
    let roots = report.first_of(solution.real_roots(), SHORT_LIST);
    if !roots.is_empty() {
        let mut columns =
            report.root_columns(&roots.iter().map(RealRoot::coordinates).collect::<Vec<_>>());
        if roots.iter().any(|root| root.multiplicity() > 1) {
            columns.push(Column::numbers("multiplicity", roots.iter().map(RealRoot::multiplicity)));
        }
        if report.family.check_square().is_ok() {
            columns.extend(condition_columns(roots, stable));
        }
        report.page.table(&columns);
        report.say_left_out(roots.len(), solution.real_roots().len(), "root");
    }
    report.list_constraints();
    report.page.paragraph(certainty(solution));
}

fn condition_columns(roots: &[RealRoot], stable: Option<&Stabilization>) -> Vec<Column> {
    let in_norm = |norm: Norm| {
        let kappa = |root: &RealRoot| {
            rough_or(root.condition().map(|kappa| kappa.in_norm(norm)), "singular")
        };
        Column::numbers(format!("kappa_{norm}"), roots.iter().map(kappa))
    };
    let Some(stable) = stable else { return Norm::ALL.map(in_norm).into() };
    let mut simple = stable.roots().iter();
    let after = roots
        .iter()
        .map(|root| rough_or(root.condition().and_then(|_| Some(simple.next()?.after())), "-"));
    vec![in_norm(Norm::Two), Column::numbers("stabilized", after)]
}

fn certainty(solution: &Solution) -> &'static str {
    match solution.certainty() {
        Certainty::Proved if solution.real_roots().is_empty() => "The counts are proved.",
        Certainty::Proved => "The counts are proved, and so is a box around each real root.",
        _ if solution.real_roots().is_empty() => {
            "The counts are probabilistic: they rest on random primes."
        }
        _ => {
            "A box around each real root is proved. The counts are probabilistic: they rest on random primes."
        }
    }
}
