//! The report of `sweep`.

use std::collections::BTreeMap;

use ci_core::{Certainty, Enclosure, Rational, SweptPoint};

use super::page::Column;
use super::words::{count, joined, series};
use super::{Report, Reported, SHORT_LIST};

/// The digits of a parameter in the report. The CSV and the JSON have more.
const DIGITS: usize = 6;

/// The numbers of real and of stable roots.
type Counts = (Option<usize>, Option<usize>);

/// How often each count occurs in a sweep. Its size does not grow with the points, unless all are
/// to be listed.
pub(crate) struct Overview {
    parameters: Vec<String>,
    /// How many points have these counts, and the first of them.
    kinds: BTreeMap<Counts, (usize, Vec<Rational>)>,
    listed: Vec<SweptPoint>,
    room: usize,
    certainty: Certainty,
}

impl Overview {
    pub(crate) fn new(parameters: Vec<String>, lists_points: bool, is_full: bool) -> Self {
        let room = match (lists_points, is_full) {
            (false, _) => 0,
            (true, false) => SHORT_LIST + 1,
            (true, true) => usize::MAX,
        };
        let (kinds, listed) = Default::default();
        Self { parameters, kinds, listed, room, certainty: Certainty::Proved }
    }

    pub(crate) fn add(&mut self, point: &SweptPoint) {
        self.tally(point.at(), (point.real(), point.stable()), point.certainty());
        if self.listed.len() < self.room {
            self.listed.push(point.clone());
        }
    }

    /// Adds a point from an old table, which does not say whether it was proved.
    pub(crate) fn add_old(&mut self, at: &[Rational], real: Option<usize>, stable: Option<usize>) {
        self.tally(at, (real, stable), Certainty::Probabilistic);
    }

    fn tally(&mut self, at: &[Rational], counts: Counts, certainty: Certainty) {
        self.kinds.entry(counts).or_insert_with(|| (0, at.to_vec())).0 += 1;
        self.certainty = self.certainty.and(certainty);
    }

    fn total(&self) -> usize {
        self.kinds.values().map(|kind| kind.0).sum()
    }

    fn count_columns(&self, counts: &[Counts]) -> Vec<Column> {
        let real =
            counts.iter().map(|it| it.0.map_or("infinitely many".to_owned(), |n| n.to_string()));
        let stable = counts.iter().map(|it| it.1.map_or(String::new(), |n| n.to_string()));
        let has_rates = self.kinds.keys().any(|it| it.1.is_some());
        let stable = has_rates.then(|| Column::numbers("stable", stable));
        [Column::numbers("real", real)].into_iter().chain(stable).collect()
    }

    fn list_points(&self, report: &mut Report) {
        let points = report.first_of(&self.listed, SHORT_LIST);
        let coordinate = |(index, name)| {
            Column::numbers(name, points.iter().map(|point| decimal(&point.at()[index])))
        };
        let mut columns: Vec<Column> = self.parameters.iter().enumerate().map(coordinate).collect();
        let counts: Vec<Counts> = points.iter().map(|it| (it.real(), it.stable())).collect();
        columns.extend(self.count_columns(&counts));
        if points.iter().any(|point| point.roots().is_some()) {
            let roots = |point: &SweptPoint| {
                let roots = point.roots().into_iter().flatten();
                roots.map(|root| report.root(root.coordinates())).collect::<Vec<_>>().join("; ")
            };
            columns.push(Column::words("roots", points.iter().map(roots)));
        }
        report.page.table(&columns);
        report.say_left_out(points.len(), self.total(), "point");
    }
}

fn decimal(value: &Rational) -> String {
    let value = Enclosure::point(value.clone());
    value.exact_decimal(DIGITS).unwrap_or_else(|| value.estimate(DIGITS))
}

impl Reported for Overview {
    fn headline(&self, report: &Report) -> String {
        let mut finite: Vec<usize> = self.kinds.keys().filter_map(|counts| counts.0).collect();
        finite.dedup();
        let roots = match finite[..] {
            [] => "infinitely many complex roots".to_owned(),
            [only] => count(only, report.real_root()),
            _ => format!("{} {}s", series(&finite, "or"), report.real_root()),
        };
        let rest = match self.kinds.get(&(None, None)) {
            Some((points, _)) if !finite.is_empty() => {
                format!(", but at {points} of them infinitely many complex ones")
            }
            _ => String::new(),
        };
        format!("At {} the system has {roots}{rest}.", count(self.total(), "point"))
    }

    fn details(&self, report: &mut Report) {
        let mut columns = self.count_columns(&Vec::from_iter(self.kinds.keys().copied()));
        columns.push(Column::numbers("points", self.kinds.values().map(|kind| kind.0)));
        let first = |(_, at): &(usize, Vec<Rational>)| {
            joined(
                self.parameters.iter().zip(at).map(|(name, x)| format!("{name} = {}", decimal(x))),
            )
        };
        columns.push(Column::words("first at", self.kinds.values().map(first)));
        report.page.table(&columns);
        if !self.listed.is_empty() {
            self.list_points(report);
        }
        let basis = match self.certainty {
            Certainty::Proved => "Each count is proved.",
            _ => "That no root is missing rests on random primes.",
        };
        report.page.footnote(&format!("{basis} Between the points, other counts may occur."));
    }
}
