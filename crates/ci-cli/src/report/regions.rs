//! The report of `regions`.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use ci_core::{
    Breakpoint, Cause, Enclosure, Location, Map, Region, RegionInterval, Regions, SampledMap, Zones,
};
use ci_format::Origin;

use super::page::Column;
use super::words::{self, count, exact, joined, series};
use super::{Report, Reported, SHORT_LIST, SHORT_TEXT};

/// How many regions `analyze` lists, and how many cells are listed of one region.
const BRIEF_LIST: usize = 7;
const CELLS: usize = 3;

impl Reported for Regions {
    fn headline(&self, report: &Report) -> String {
        chosen(self, report).headline(report)
    }

    fn details(&self, report: &mut Report) {
        chosen(self, report).details(report);
    }
}

fn chosen<'a>(regions: &'a Regions, report: &Report) -> &'a Map {
    if report.look.all_walls { regions.map() } else { regions.zones().map() }
}

impl Reported for Zones {
    fn headline(&self, report: &Report) -> String {
        self.map().headline(report)
    }

    fn details(&self, report: &mut Report) {
        self.map().details(report);
    }
}

impl Reported for Map {
    fn headline(&self, report: &Report) -> String {
        if self.parts().is_empty() {
            return "No open set of parameters meets the constraints.".to_owned();
        }
        let pieces = count(self.parts().len(), piece(self));
        let whole = format!("Parameter space has {pieces}, with {}.", roots(self.parts(), report));
        let index = match self.base() {
            None => return whole,
            Some(Location::Region(index)) => *index,
            Some(Location::Boundary(causes)) => {
                return format!(
                    "{whole}\nThe base point is on the boundary, where {}.",
                    events(causes, report)
                );
            }
            Some(base) => return format!("{whole}\nThe base point is {base}."),
        };
        let roots = roots(&self.parts()[index..=index], report);
        let place = format!("{whole}\nThe base point is in {} {}", piece(self), index + 1);
        match self.parts()[index].interval() {
            Some(ends) => {
                let [lower, upper] =
                    [ends.lower(), ends.upper()].map(|end| Some(end?.estimate(report.look.digits)));
                let interval = words::interval(&self.family().parameters()[0], lower, upper);
                format!("{place}: {roots} for {interval}.")
            }
            None => format!("{place}, with {roots}."),
        }
    }

    fn details(&self, report: &mut Report) {
        match self.family().parameters().len() {
            _ if self.parts().is_empty() => {}
            1 => intervals(self, report),
            2 => described(self, report),
            _ => grouped(self, report),
        }
        let ranges = self.family().parameters().iter().zip(self.window());
        let window = joined(ranges.filter_map(|(name, range)| {
            Some(words::interval(
                name,
                Some(exact(range.as_ref()?.lo())),
                Some(exact(range.as_ref()?.hi())),
            ))
        }));
        if !window.is_empty() {
            report.page.paragraph(format!("Only the window {window} is mapped."));
        }
        if !report.brief {
            report.list_constraints();
        }
        report.page.paragraph("This is probabilistic: the boundaries rest on random primes.");
    }
}

impl Reported for SampledMap {
    fn headline(&self, report: &Report) -> String {
        let counts: BTreeSet<usize> = self.points().filter_map(|(_, real)| real).collect();
        let found =
            if counts.is_empty() { "infinitely many".to_owned() } else { series(counts, "or") };
        format!("The map is only {self}. They have {found} {}s.", report.real_root())
    }

    fn details(&self, report: &mut Report) {
        let mut groups: BTreeMap<_, Vec<String>> = BTreeMap::new();
        for (point, count) in self.counts() {
            groups.entry(count).or_default().push(joined(point.iter().map(exact)));
        }
        let real =
            groups.keys().map(|count| count.map_or("inf".to_owned(), |count| count.0.to_string()));
        let stable = groups.keys().map(|count| count.and_then(|count| count.1));
        let mut columns = vec![Column::numbers("real", real)];
        if stable.clone().any(|stable| stable.is_some()) {
            columns.push(Column::numbers(
                "stable",
                stable.map(|n| n.map_or(String::new(), |n| n.to_string())),
            ));
        }
        let names = self.family().parameters();
        let samples =
            groups.values().filter_map(|points| points.iter().min_by_key(|point| point.len()));
        columns.push(Column::numbers("points", groups.values().map(Vec::len)));
        columns.push(Column::words(format!("sample {}", joined(names)), samples));
        report.page.table(&columns);
        let end = |x: &ci_core::Rational| Some(super::rough(&Enclosure::point(x.clone())));
        let sides = names
            .iter()
            .zip(self.window())
            .map(|(name, side)| words::interval(name, end(side.lo()), end(side.hi())));
        report.page.paragraph(format!("The points lie in {}; --range moves them.", joined(sides)));
    }
}

/// What one entry of the list is called.
fn piece(map: &Map) -> &'static str {
    if map.is_exact() { map.noun() } else { "cell" }
}

/// `1 or 3 real roots`, and with rates `1 or 3 steady states (1 or 2 stable)`.
fn roots(parts: &[Region], report: &Report) -> String {
    let real: BTreeSet<usize> = parts.iter().map(Region::real).collect();
    let stable: BTreeSet<usize> = parts.iter().filter_map(Region::stable).collect();
    let noun = if stable.is_empty() { report.real_root() } else { "steady state" };
    let all = match Vec::from_iter(&real)[..] {
        [&only] => count(only, noun),
        _ => format!("{} {noun}s", series(&real, "or")),
    };
    if stable.is_empty() || real.last() == Some(&0) {
        all
    } else {
        format!("{all} ({} stable)", series(stable, "or"))
    }
}

/// The causes in words, with each constraint as it was written unless that is long.
pub(super) fn events(causes: &[Cause], report: &Report) -> String {
    let event = |cause: &Cause| {
        let Some(index) = cause.constraint() else { return cause.to_string() };
        let constraint = &report.family.constraints()[index];
        let quoted = constraint.quoted(report.family.names());
        match (cause, constraint.origin()) {
            _ if quoted.len() > SHORT_TEXT => cause.to_string(),
            (Cause::Parameter(_), _) => format!("the parameters reach the boundary of {quoted}"),
            (_, Origin::Pole) => format!("a root runs into a pole and breaks {quoted}"),
            _ => format!("a root reaches the boundary of {quoted}"),
        }
    };
    series(causes.iter().map(event), "and")
}

/// The column of the stable roots, for a model with rates.
fn stable_column(map: &Map, cells: impl Iterator<Item = Option<usize>>) -> Option<Column> {
    let cells = cells.map(|stable| stable.map_or(String::new(), |stable| stable.to_string()));
    map.parts()[0].stable().map(|_| Column::numbers("stable", cells))
}

fn base_index(map: &Map) -> Option<usize> {
    map.base()?.region()
}

/// The regions that there is room for, around the base point's.
fn shown(map: &Map, report: &mut Report) -> Range<usize> {
    let all = map.parts().len();
    let most =
        report.first_of(map.parts(), if report.brief { BRIEF_LIST } else { SHORT_LIST }).len();
    let start = base_index(map).unwrap_or(0).saturating_sub(most / 2).min(all - most);
    start..start + most
}

fn label(map: &Map, index: usize) -> String {
    format!("{}{}", index + 1, if base_index(map) == Some(index) { " (base)" } else { "" })
}

fn sample(region: &Region) -> String {
    joined(region.sample().iter().map(exact))
}

fn sample_title(map: &Map) -> String {
    format!("sample {}", joined(map.family().parameters()))
}

fn intervals(map: &Map, report: &mut Report) {
    let shown = shown(map, report);
    let regions = &map.parts()[shown.clone()];
    let digits = report.look.digits;
    let ends = |side: fn(&RegionInterval) -> Option<&Enclosure>, infinite: &'static str| {
        regions.iter().map(move |region| {
            region.interval().and_then(side).map_or(infinite.to_owned(), |end| end.estimate(digits))
        })
    };
    let upper_end = |region: &Region| {
        let end = region.interval()?.upper()?;
        map.breakpoints().iter().find(|point| point.enclosure() == end)
    };
    let event = |point: &Breakpoint| {
        let there = match point.real() {
            Some(real) => format!("; {real} real there"),
            None if point.has_infinitely_many_roots() => "; infinitely many roots".to_owned(),
            None => String::new(),
        };
        events(point.causes(), report) + &there
    };
    let events = regions.iter().map(|region| upper_end(region).map(event).unwrap_or_default());
    let mut columns = vec![
        Column::numbers(map.noun(), shown.map(|index| label(map, index))),
        Column::numbers("from", ends(RegionInterval::lower, "-inf")),
        Column::numbers("to", ends(RegionInterval::upper, "inf")),
        Column::numbers("real", regions.iter().map(Region::real)),
    ];
    columns.extend(stable_column(map, regions.iter().map(Region::stable)));
    columns.push(Column::numbers(sample_title(map), regions.iter().map(sample)));
    columns.push(Column::words("at its upper end", events));
    report.page.table(&columns);
    report.say_left_out(regions.len(), map.parts().len(), map.noun());
}

/// A row for each region, and further rows where it takes several cells to describe one.
fn described(map: &Map, report: &mut Report) {
    let shown = if report.family.parameters().len() > 2 {
        0..map.parts().len()
    } else {
        shown(map, report)
    };
    let (mut cells, mut stable): ([Vec<String>; 4], Vec<_>) = Default::default();
    for index in shown.clone() {
        let region = &map.parts()[index];
        let description = map.conditions(region);
        let mut lines =
            report.first_of(&description, if report.brief { 1 } else { CELLS }).to_vec();
        let unlisted = description.len() - lines.len();
        if let Some(last) = lines.last_mut().filter(|_| unlisted > 0) {
            *last += &format!(", or {}", count(unlisted, "more cell"));
        }
        for (number, line) in lines.into_iter().enumerate() {
            let row = match number {
                0 => [label(map, index), region.real().to_string(), sample(region), line],
                _ => [String::new(), String::new(), String::new(), format!("or {line}")],
            };
            stable.push(region.stable().filter(|_| number == 0));
            cells.iter_mut().zip(row).for_each(|(column, cell)| column.push(cell));
        }
    }
    let [labels, counts, samples, conditions] = cells;
    let conditions_text = conditions.join(" ");
    let mut columns = vec![Column::numbers(piece(map), labels), Column::numbers("real", counts)];
    columns.extend(stable_column(map, stable.into_iter()));
    columns.extend([Column::words(sample_title(map), samples), Column::words("where", conditions)]);
    report.page.table(&columns);
    report.say_left_out(shown.len(), map.parts().len(), map.noun());
    let used: BTreeSet<&str> =
        conditions_text.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    for (name, polynomial) in
        map.legend().into_iter().filter(|(name, _)| used.contains(name.as_str()))
    {
        let polynomial = report.polynomial(polynomial, &map.family().parameter_spellings());
        report.page.line(format!("{name} = {polynomial}"));
    }
    if conditions_text.contains("root(") {
        report.page.paragraph(
            "root(k, p) is the k-th least real root of p in the parameter that it bounds.",
        );
    }
}

fn grouped(map: &Map, report: &mut Report) {
    let groups = map.by_count();
    let examples =
        groups.values().map(|cells| cells.iter().map(|&cell| sample(&map.parts()[cell])));
    report.page.table(&[
        Column::numbers("real", groups.keys()),
        Column::numbers("cells", groups.values().map(Vec::len)),
        Column::words(
            sample_title(map),
            examples.filter_map(|samples| samples.min_by_key(String::len)),
        ),
    ]);
    report.page.paragraph(format!(
        "With three or more parameters several cells may belong to one {}. Every count that occurs on an open \
         set is listed.",
        map.noun()
    ));
    if report.has_room(map.parts().len(), if report.brief { BRIEF_LIST } else { SHORT_LIST }) {
        described(map, report);
    }
}
