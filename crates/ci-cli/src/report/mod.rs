//! Reports for people. Each result has a headline that gives its answer, and details.

mod analysis;
mod locus;
mod page;
mod perturbation;
mod regions;
mod solution;
mod stabilization;
mod steady_states;
mod sweep;
mod tolerance;
mod words;

use std::collections::BTreeSet;

use ci_core::{Constraint, Enclosure, Family, Polynomial};
use ci_format::Origin;

use crate::arguments::Common;
use crate::style::Paint;
pub(crate) use locus::Eliminated;
use page::{Column, Page};
pub(crate) use sweep::Overview;
use words::{count, degree_and_size};

/// The digits of a coordinate that are shown unless `--digits` is given.
const COORDINATE_DIGITS: usize = 12;
/// The digits shown of condition numbers, bounds and the like.
const ROUGH_DIGITS: usize = 6;
/// The most characters of a polynomial, and the most rows of a list, shown without `--full`.
const SHORT_TEXT: usize = 76;
const SHORT_LIST: usize = 40;
const SHORT_CONSTRAINTS: usize = 12;
/// The most characters of a base point that a headline spells out.
const SHORT_POINT: usize = 48;

/// A result that can be told to people.
pub(crate) trait Reported {
    /// The answer, in a sentence.
    fn headline(&self, report: &Report) -> String;

    fn details(&self, report: &mut Report);
}

/// What the command line says about the look of a report.
#[derive(Clone, Copy)]
pub(crate) struct Look {
    paint: Paint,
    digits: usize,
    full: bool,
    pub(crate) all_walls: bool,
}

impl Look {
    pub(crate) fn new(common: &Common, paint: Paint) -> Self {
        let digits = common.digits.map_or(COORDINATE_DIGITS, |digits| digits as usize);
        Self { paint, digits, full: common.full, all_walls: false }
    }

    pub(crate) fn render(self, family: &Family, result: &impl Reported) -> String {
        let page = Page::new(self.paint);
        let mut report = Report { page, family, look: self, brief: false, abridged: false };
        report.page.heading(result.headline(&report));
        result.details(&mut report);
        if report.abridged {
            report.page.footnote("--full prints what is left out here.");
        }
        report.page.to_string()
    }
}

/// A report in the making.
pub(crate) struct Report<'a> {
    page: Page,
    family: &'a Family,
    look: Look,
    /// Whether several results share the screen.
    brief: bool,
    /// Whether anything was left out that `--full` would print.
    abridged: bool,
}

impl<'f> Report<'f> {
    /// Whether something of this length is printed whole.
    fn has_room(&mut self, length: usize, most: usize) -> bool {
        let fits = self.look.full || length <= most;
        self.abridged |= !fits;
        fits
    }

    /// The polynomial itself if it is short, and else its degree and size.
    fn polynomial(&mut self, polynomial: &Polynomial, names: &[String]) -> String {
        // Every term takes a character or more, so a long one need not be spelled out first.
        if self.has_room(polynomial.terms().len(), SHORT_TEXT) {
            let text = polynomial.display(names).to_string();
            if self.has_room(text.chars().count(), SHORT_TEXT) {
                return text;
            }
        }
        degree_and_size(polynomial)
    }

    /// The equations of `family` as they were written, the long ones abridged.
    fn equations(&mut self, family: &Family) -> Vec<String> {
        if family.document().authored().is_none() {
            return family.equations().iter().map(|f| self.polynomial(f, family.names())).collect();
        }
        family.spelt_equations().into_iter().map(|formula| self.abridged(formula)).collect()
    }

    fn abridged(&mut self, mut text: String) -> String {
        let end = text.char_indices().nth(SHORT_TEXT).map(|(end, _)| end);
        if let Some(end) = end.filter(|_| !self.has_room(text.chars().count(), SHORT_TEXT)) {
            text.replace_range(end.., " ...");
        }
        text
    }

    /// As much of `items` as a list may show.
    fn first_of<'a, T>(&mut self, items: &'a [T], most: usize) -> &'a [T] {
        // The line that says what is left out has room for one more item.
        if self.has_room(items.len(), most + 1) { items } else { &items[..most] }
    }

    fn say_left_out(&mut self, shown: usize, all: usize, noun: &str) {
        if shown < all {
            self.page.line(format!("... and {}", count(all - shown, &format!("more {noun}"))));
        }
    }

    /// A column that numbers the roots, and one for each of their coordinates.
    fn root_columns(&self, boxes: &[&[Enclosure]]) -> Vec<Column> {
        // Roots that would look alike get more digits; their boxes are disjoint, so this ends.
        let alike = |digits: usize| {
            let look =
                |root: &&[Enclosure]| root.iter().map(|x| x.estimate(digits)).collect::<Vec<_>>();
            let looks: BTreeSet<_> = boxes.iter().map(look).collect();
            looks.len() < boxes.len()
        };
        let most = boxes.iter().copied().flatten().filter_map(Enclosure::digits).max().unwrap_or(0);
        let digits = (self.look.digits..most).step_by(4).find(|&digits| !alike(digits));
        let digits = digits.unwrap_or(most.max(self.look.digits));
        let coordinate = |(i, name): (usize, &String)| {
            let known = |x: &Enclosure| {
                // No figure is shown that the box leaves open by more than a unit.
                let sure = (self.look.digits..=digits).rfind(|&digits| x.has_digits(digits));
                x.estimate(sure.unwrap_or(self.look.digits))
            };
            Column::numbers(name, boxes.iter().map(|root| known(&root[i])))
        };
        let coordinates = self.family.variables().iter().enumerate().map(coordinate);
        [Column::numbers("root", 1..=boxes.len())].into_iter().chain(coordinates).collect()
    }

    /// `(x, y) = (0.5, 2)`, to a few digits.
    fn root(&self, root: &[Enclosure]) -> String {
        words::tuple(self.family.variables(), root.iter().map(rough))
    }

    /// `a = 1, b = 2`, if the family has parameters and a base point. A long list would bury the
    /// answer that follows it.
    fn base_point(&self) -> Option<String> {
        let point = self.family.base_point().ok().filter(|point| !point.is_empty())?;
        let listed = words::assignments(self.family.parameters(), &point);
        Some(if listed.len() <= SHORT_POINT { listed } else { "the base point".to_owned() })
    }

    /// The constraints that the user stated. Lowering adds others, which only say where the
    /// equations are defined.
    fn stated_constraints(&self) -> impl Iterator<Item = &'f Constraint> + use<'f> {
        self.family.constraints().iter().filter(|constraint| constraint.origin() == Origin::Stated)
    }

    /// The noun for the roots that are counted.
    fn real_root(&self) -> &'static str {
        match (self.has_rates(), self.stated_constraints().next().is_some()) {
            (false, false) => "real root",
            (false, true) => "feasible real root",
            (true, false) => "steady state",
            (true, true) => "feasible steady state",
        }
    }

    fn has_rates(&self) -> bool {
        self.family.chart().is_some_and(|chart| chart.has_rates())
    }

    fn list_constraints(&mut self) {
        // Pinning parameters can leave a constraint that is simply true.
        let binds = |constraint: &&Constraint| {
            let sign =
                constraint.polynomial().as_constant().and_then(|value| value.partial_cmp(&0));
            !sign.is_some_and(|sign| constraint.relation().holds(sign))
        };
        let all: Vec<&Constraint> = self.stated_constraints().filter(binds).collect();
        let (shown, names) = (self.first_of(&all, SHORT_CONSTRAINTS), self.family.names());
        let mut quoted: Vec<String> =
            shown.iter().map(|it| self.abridged(it.quoted(names))).collect();
        if shown.len() < all.len() {
            quoted.push(format!("and {} more", all.len() - shown.len()));
        }
        if !quoted.is_empty() {
            self.page.paragraph(format!("Feasible means {}.", quoted.join(", ")));
        }
    }
}

fn rough(value: &Enclosure) -> String {
    value.estimate(ROUGH_DIGITS)
}

fn rough_or(value: Option<&Enclosure>, otherwise: &str) -> String {
    value.map_or(otherwise.to_owned(), rough)
}
