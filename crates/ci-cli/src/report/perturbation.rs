//! The report of `perturb`.

use ci_core::{Cause, Certainty, Enclosure, Event, Fate, FirstOrder, Perturbation, PerturbedRoot};

use ci_format::Origin;

use super::page::Column;
use super::words::{self, count, series};
use super::{Report, Reported, SHORT_LIST, rough, rough_or};

/// How many of the places that make a move inadmissible are listed without `--full`.
const SHORT_EVENTS: usize = 6;

impl Reported for Perturbation {
    fn headline(&self, report: &Report) -> String {
        let target = words::assignments(report.family.parameters(), self.target());
        let start = count(self.start().real_roots().len(), report.real_root());
        let end = self
            .real_at_end()
            .map_or("infinitely many roots".to_owned(), |real| count(real, report.real_root()));
        let verdict = match self.events().first() {
            _ if self.is_admissible() => "admissible".to_owned(),
            Some(first) => format!("not admissible: {}", event(first, report)),
            None => "not admissible: the members along it are all singular".to_owned(),
        };
        let mut text = format!(
            "The move to {target} is {verdict}.\nIt starts with {start} and ends with {end}."
        );
        if let Some(after) = self.stable_at_end() {
            let before =
                self.start().real_roots().iter().filter(|root| root.stable() == Some(true)).count();
            text += &format!("\nThe number of stable ones goes from {before} to {after}.");
        }
        text
    }

    fn details(&self, report: &mut Report) {
        let later = self.events().get(1..).unwrap_or_default();
        let shown = report.first_of(later, SHORT_EVENTS);
        for next in shown {
            report.page.paragraph(format!("Then {}.", event(next, report)));
        }
        report.say_left_out(shown.len(), later.len(), "place");
        for hopf in self.hopf_points() {
            report
                .page
                .paragraph(format!("Stability changes on the way: {}.", event(hopf, report)));
        }
        if !self.is_straight() {
            report.page.paragraph("The path is curved: of each angle it is the tangent of the half that changes evenly.");
        }
        let multiple = self.start().real_roots().len() - self.roots().len();
        if multiple > 0 {
            report
                .page
                .paragraph(format!("Not followed: {}.", count(multiple, "multiple real root")));
        }
        report.list_constraints();
        let is_unproved =
            |(root, _): &(&PerturbedRoot, usize)| root.certainty() != Certainty::Proved;
        let unproved: Vec<usize> =
            self.roots().iter().zip(1..).filter(is_unproved).map(|(_, number)| number).collect();
        report.page.paragraph(match unproved.len() {
            _ if self.certainty() == Certainty::Proved => "This is proved.".to_owned(),
            0 => "The verdict and the counts are probabilistic; the bounds and each root's path are proved.".to_owned(),
            all if all == self.roots().len() => {
                "The verdict, the counts and where each root ends are probabilistic; the bounds are proved.".to_owned()
            }
            _ => format!(
                "The verdict, the counts and the end of root {} are probabilistic; the bounds and the other paths are proved.",
                series(unproved, "and")
            ),
        });
        let roots = report.first_of(self.roots(), SHORT_LIST);
        if !roots.is_empty() {
            moves(roots, report);
            report.say_left_out(roots.len(), self.roots().len(), "root");
            report.page.heading(format!(
                "The paper's bounds and the true displacement, in the {}-norm",
                self.norm()
            ));
            bounds(roots, report);
        }
    }
}

fn event(event: &Event, report: &Report) -> String {
    let point = event.point().iter().map(|value| value.estimate(report.look.digits));
    let cause = |cause: &Cause| match cause {
        Cause::Singular if event.has_infinitely_many_roots() => {
            "infinitely many roots appear".to_owned()
        }
        other => super::regions::events(&[*other], report),
    };
    format!(
        "at {}, {}",
        words::tuple(report.family.parameters(), point),
        series(event.causes().iter().map(cause), "and")
    )
}

fn moves(roots: &[PerturbedRoot], report: &mut Report) {
    report.page.heading("Each root, and the one continued from it");
    let mut columns = report
        .root_columns(&roots.iter().map(|root| root.root().coordinates()).collect::<Vec<_>>());
    for (i, name) in report.family.variables().iter().enumerate() {
        let moved = |root: &PerturbedRoot| {
            root.moved_to().map_or("-".to_owned(), |to| to[i].estimate(report.look.digits))
        };
        columns.push(Column::numbers(format!("new {name}"), roots.iter().map(moved)));
    }
    report.page.table(&columns);
}

fn bounds(roots: &[PerturbedRoot], report: &mut Report) {
    let estimate = |title: &str, pick: fn(&FirstOrder) -> Option<&Enclosure>| {
        Column::numbers(title, roots.iter().map(|root| rough_or(pick(root.first_order()), "-")))
    };
    let fate = |root: &PerturbedRoot| match root.fate() {
        Fate::Lost { fraction, .. } => format!("lost at {} of the way", rough(fraction)),
        Fate::Excluded { constraint, .. } => {
            let constraint = &report.family.constraints()[*constraint];
            match constraint.origin() {
                Origin::Stated => {
                    format!("ends outside {}", constraint.quoted(report.family.names()))
                }
                _ => "ends where a radicand has passed 0, and is no root".to_owned(),
            }
        }
        _ => String::new(),
    };
    let fates = Column::words("", roots.iter().map(fate));
    report.page.table(&[
        Column::numbers("root", 1..=roots.len()),
        estimate("tau", |first_order| first_order.is_defined().then(|| first_order.tau())),
        estimate("bound (2)", FirstOrder::bound),
        estimate("relative (3)", FirstOrder::relative_bound),
        estimate("first order", FirstOrder::distance),
        Column::numbers("true", roots.iter().map(|root| rough_or(root.distance(), "-"))),
        fates,
    ]);
    report.page.paragraph(
        "Bounds (2) and (3) hold for the first-order displacement only, so the true one may exceed them. They need \
         tau < 1, and (3), which is relative to the size of the root, needs a root away from the origin.",
    );
    if let Some(rows) = roots.iter().find_map(|root| root.root().condition_equations()) {
        let is_shared = roots.iter().all(|root| root.root().condition_equations() == Some(rows));
        report.page.paragraph(match is_shared {
            true => format!(
                "They refer to equations {}.",
                series(rows.iter().map(|row| row + 1), "and")
            ),
            false => {
                "They refer to the first equations that are independent at each root.".to_owned()
            }
        });
    }
}
