//! The report of `regions`.

use std::collections::BTreeSet;
use std::ops::Range;

use ci_core::{Enclosure, Location, Region, RegionInterval, Regions};

use super::page::Column;
use super::words::{self, count, exact, joined, series};
use super::{Report, Reported, SHORT_LIST};

/// How many regions `analyze` lists, and how many cells are listed of one region.
const BRIEF_LIST: usize = 7;
const CELLS: usize = 3;

impl Reported for Regions {
    fn headline(&self, report: &Report) -> String {
        let noun = report.real_root();
        let counts = self.by_count();
        let pieces = count(self.regions().len(), if self.is_exact() { "region" } else { "cell" });
        let whole = match counts.keys().collect::<Vec<_>>()[..] {
            [] => return "No open set of parameters meets the constraints.".to_owned(),
            [&only] => format!("Parameter space has {pieces}, with {}.", count(only, noun)),
            _ => format!(
                "Parameter space has {pieces}, with {} {noun}s.",
                series(counts.keys(), "or")
            ),
        };
        let Some(base) = self.base() else { return whole };
        let Some(region) = base.region().map(|index| &self.regions()[index]) else {
            return format!("{whole}\nThe base point is {base}.");
        };
        let roots = count(region.real(), noun);
        match region.interval() {
            Some(ends) => {
                let [lower, upper] =
                    [ends.lower(), ends.upper()].map(|end| Some(end?.estimate(report.look.digits)));
                let interval = words::interval(&self.family().parameters()[0], lower, upper);
                format!("{whole}\nThe base point is {base}: {roots} for {interval}.")
            }
            None => format!("{whole}\nThe base point is {}, with {roots}.", place(self, base)),
        }
    }

    fn details(&self, report: &mut Report) {
        match self.family().parameters().len() {
            _ if self.regions().is_empty() => {}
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
        report.page.paragraph(format!(
            "This is {}: the boundaries rest on random primes.",
            self.certainty()
        ));
    }
}

fn place(map: &Regions, base: &Location) -> String {
    match base.region() {
        Some(index) if !map.is_exact() => format!("in cell {}", index + 1),
        _ => base.to_string(),
    }
}

fn base_index(map: &Regions) -> Option<usize> {
    map.base()?.region()
}

/// The regions that there is room for, around the base point's.
fn shown(map: &Regions, report: &mut Report) -> Range<usize> {
    let all = map.regions().len();
    let most =
        report.first_of(map.regions(), if report.brief { BRIEF_LIST } else { SHORT_LIST }).len();
    let start = base_index(map).unwrap_or(0).saturating_sub(most / 2).min(all - most);
    start..start + most
}

fn label(map: &Regions, index: usize) -> String {
    format!("{}{}", index + 1, if base_index(map) == Some(index) { " (base)" } else { "" })
}

fn sample(region: &Region) -> String {
    joined(region.sample().iter().map(exact))
}

fn sample_title(map: &Regions) -> String {
    format!("sample {}", joined(map.family().parameters()))
}

fn intervals(map: &Regions, report: &mut Report) {
    let shown = shown(map, report);
    let regions = &map.regions()[shown.clone()];
    let digits = report.look.digits;
    let ends = |side: fn(&RegionInterval) -> Option<&Enclosure>, infinite: &'static str| {
        regions.iter().map(move |region| {
            region.interval().and_then(side).map_or(infinite.to_owned(), |end| end.estimate(digits))
        })
    };
    let event = |region: &Region| {
        let end = region.interval()?.upper()?;
        let breakpoint =
            map.breakpoints().iter().find(|point| point.value().enclosure().overlaps(end))?;
        Some(series(breakpoint.causes(), "and"))
    };
    report.page.table(&[
        Column::numbers("region", shown.map(|index| label(map, index))),
        Column::numbers("from", ends(RegionInterval::lower, "-inf")),
        Column::numbers("to", ends(RegionInterval::upper, "inf")),
        Column::numbers("real", regions.iter().map(Region::real)),
        Column::numbers(sample_title(map), regions.iter().map(sample)),
        Column::words(
            "at its upper end",
            regions.iter().map(|region| event(region).unwrap_or_default()),
        ),
    ]);
    report.say_left_out(regions.len(), map.regions().len(), "region");
}

/// A row for each region, and further rows where it takes several cells to describe one.
fn described(map: &Regions, report: &mut Report) {
    let shown = if report.family.parameters().len() > 2 {
        0..map.regions().len()
    } else {
        shown(map, report)
    };
    let mut cells: [Vec<String>; 4] = Default::default();
    for index in shown.clone() {
        let region = &map.regions()[index];
        let description = map.describe(index).unwrap_or_default();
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
            cells.iter_mut().zip(row).for_each(|(column, cell)| column.push(cell));
        }
    }
    let [labels, counts, samples, conditions] = cells;
    let conditions_text = conditions.join(" ");
    report.page.table(&[
        Column::numbers(if map.is_exact() { "region" } else { "cell" }, labels),
        Column::numbers("real", counts),
        Column::words(sample_title(map), samples),
        Column::words("where", conditions),
    ]);
    report.say_left_out(shown.len(), map.regions().len(), "region");
    let used: BTreeSet<&str> =
        conditions_text.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
    for (name, polynomial) in
        map.legend().into_iter().filter(|(name, _)| used.contains(name.as_str()))
    {
        let polynomial = report.polynomial(polynomial, map.family().parameters());
        report.page.line(format!("{name} = {polynomial}"));
    }
    if conditions_text.contains("root(") {
        report.page.paragraph(
            "root(k, p) is the k-th least real root of p in the parameter that it bounds.",
        );
    }
}

fn grouped(map: &Regions, report: &mut Report) {
    let groups = map.by_count();
    let examples =
        groups.values().map(|cells| cells.iter().map(|&cell| sample(&map.regions()[cell])));
    report.page.table(&[
        Column::numbers("real", groups.keys()),
        Column::numbers("cells", groups.values().map(Vec::len)),
        Column::words(
            sample_title(map),
            examples.filter_map(|samples| samples.min_by_key(String::len)),
        ),
    ]);
    report.page.paragraph(
        "With three or more parameters several cells may belong to one region. Every count that occurs on an open \
         set is listed.",
    );
    if report.has_room(map.regions().len(), if report.brief { BRIEF_LIST } else { SHORT_LIST }) {
        described(map, report);
    }
}
