//! The report of `analyze`: every answer first, and then the details of each.

use ci_core::{Analysis, Error, Part};

use super::words::joined;
use super::{Report, Reported, solution};
use crate::advice;

fn parts(analysis: &Analysis) -> impl Iterator<Item = &dyn Reported> {
    fn part<T: Reported>(result: Result<&T, Error>) -> Option<&dyn Reported> {
        Some(result.ok()?)
    }
    [
        part(analysis.solution()),
        part(analysis.locus()),
        part(analysis.regions()),
        analysis.sampled_map().map(|map| map as &dyn Reported),
        part(analysis.stabilization()),
    ]
    .into_iter()
    .flatten()
}

impl Reported for Analysis {
    fn headline(&self, report: &Report) -> String {
        let answers: Vec<String> = parts(self).map(|part| part.headline(report)).collect();
        if answers.is_empty() {
            "No part of the analysis has an answer.".to_owned()
        } else {
            answers.join("\n")
        }
    }

    fn details(&self, report: &mut Report) {
        report.brief = true;
        if let Ok(roots) = self.solution() {
            report.page.heading("Real roots");
            solution::details(roots, self.stabilization().ok(), report);
        }
        if let Ok(locus) = self.locus() {
            report.page.heading("Locus");
            locus.details(report);
        }
        if let Ok(regions) = self.regions() {
            report.page.heading(if report.look.all_walls { "Regions" } else { "Zones" });
            regions.details(report);
        }
        if let Some(sampled) = self.sampled_map() {
            report.page.heading("Sampled map");
            sampled.details(report);
        }
        if let Ok(stable) = self.stabilization() {
            report.page.heading("Stabilized equations");
            stable.details(report);
        }
        missing(self, report);
    }
}

/// Parts that are missing for one reason are listed together.
fn missing(analysis: &Analysis, report: &mut Report) {
    let mut groups: Vec<(Vec<Part>, &Error)> = Vec::new();
    for (part, reason) in analysis.missing() {
        match groups.iter_mut().find(|group| group.1 == reason) {
            Some(group) => group.0.push(part),
            None => groups.push((vec![part], reason)),
        }
    }
    if !groups.is_empty() {
        report.page.heading("Missing");
    }
    for (parts, reason) in groups {
        report.page.paragraph(format!("{}: {reason}.", joined(&parts)));
        let help = match reason {
            Error::NoParameters => None,
            _ if matches!(parts[0], Part::Locus | Part::Regions) => {
                advice::generic_way_out(report.family, reason)
            }
            _ => advice::way_out(report.family, reason),
        };
        help.into_iter().for_each(|help| report.page.paragraph(format!("Help: {help}.")));
    }
}
