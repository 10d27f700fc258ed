//! The report of `solve`.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use ci_core::{Certainty, ComplexRoot, Enclosure, Norm, RealRoot, Solution, Stabilization};

use super::page::Column;
use super::words::{count, series};
use super::{Report, Reported, SHORT_LIST, rough_or, steady_states};

impl Reported for Solution {
    fn headline(&self, report: &Report) -> String {
        let subject =
            report.base_point().map_or("The system".to_owned(), |at| format!("At {at} the system"));
        let noun = if self.has_curves() { "isolated complex root" } else { "complex root" };
        let place = if self.is_boundary_set_aside() { " off the boundary" } else { "" };
        let complex = match (self.multiplicity(), self.distinct()) {
            (0, _) => {
                let roots = if self.has_curves() { "isolated roots" } else { "roots" };
                return format!("{subject} has no {roots}{place}, real or complex.");
            }
            (all, distinct) if all == distinct => count(all, noun) + place,
            (all, distinct) => {
                format!("{}{place} ({all} with multiplicity)", count(distinct, noun))
            }
        };
        format!(
            "{subject} has {}, among {complex}.{}",
            count(self.real_roots().len(), report.real_root()),
            steady_states::summary(self.real_roots())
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
        columns.extend(condition_columns(roots, stable));
        steady_states::table(columns, roots, report);
        report.say_left_out(roots.len(), solution.real_roots().len(), "root");
        say_which_equations(roots, report);
    }
    if let Some(all) = solution.complex_roots().filter(|all| !all.is_empty()) {
        list_complex(all, report);
    }
    if solution.is_boundary_set_aside() {
        report.page.paragraph(
            "The roots on the boundary of a strict constraint are set aside, and not counted.",
        );
    }
    if solution.has_curves() {
        report.page.paragraph(
            "There are also infinitely many complex roots that are not isolated; some may be real.",
        );
    }
    report.list_constraints();
    steady_states::list_totals(report);
    report.page.paragraph(certainty(solution));
    steady_states::list_constants(report);
}

fn say_which_equations(roots: &[RealRoot], report: &mut Report) {
    let mut choices = BTreeMap::<&[usize], Vec<usize>>::new();
    for (root, number) in roots.iter().zip(1..) {
        if let Some(equations) = root.condition_equations() {
            choices.entry(equations).or_default().push(number);
        }
    }
    let numbered = |noun: &str, numbers: &[usize]| {
        format!("{noun}{} {}", if numbers.len() == 1 { "" } else { "s" }, series(numbers, "and"))
    };
    for (equations, numbers) in &choices {
        let equations =
            numbered("equation", &Vec::from_iter(equations.iter().map(|index| index + 1)));
        let at = if choices.len() == 1 {
            String::new()
        } else {
            format!(" at {}", numbered("root", numbers))
        };
        report.page.paragraph(format!("The condition numbers{at} are those of {equations}."));
    }
}

fn list_complex(all: &[ComplexRoot], report: &mut Report) {
    let (roots, digits) = (report.first_of(all, SHORT_LIST), report.look.digits);
    // A part that may be zero is too small to show beside the other.
    let spell = |[re, im]: &[Enclosure; 2]| {
        let known = |x: &Enclosure| x.estimate(digits.min(x.digits().unwrap_or(digits)).max(1));
        match (re.contains_zero(), im.sign()) {
            (true, None | Some(Ordering::Equal)) => "0".to_owned(),
            (true, _) => format!("{}i", known(im)),
            (_, Some(Ordering::Greater)) => format!("{} + {}i", known(re), known(im)),
            (_, Some(Ordering::Less)) => format!("{} - {}i", known(re), known(&-im)),
            _ => known(re),
        }
    };
    let coordinate = |(i, name): (usize, &String)| {
        Column::numbers(name, roots.iter().map(|root| spell(&root.coordinates()[i])))
    };
    let mut columns = vec![Column::numbers("complex", 1..=roots.len())];
    columns.extend(report.family.variables().iter().enumerate().map(coordinate));
    if roots.iter().any(|root| root.multiplicity() > 1) {
        columns.push(Column::numbers("multiplicity", roots.iter().map(ComplexRoot::multiplicity)));
    }
    report.page.table(&columns);
    report.say_left_out(roots.len(), all.len(), "complex root");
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
