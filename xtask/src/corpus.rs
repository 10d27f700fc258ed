//! `cargo xtask corpus`: a folder's files against its `expected.json`, a row for each.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use ci_core::{Control, Family, Options, Solver, TermOrder};
use serde::de::IgnoredAny;
use serde_json::to_value;

use crate::expected::{self, Expected, agree};
use crate::{Fallible, models};

/// Past two parameters, the cells of a boundary of higher degree are too many to be required.
const REQUIRED_REGIONS_DEGREE: u32 = 8;

#[derive(clap::Args)]
pub(crate) struct Arguments {
    /// A folder of systems, families or SBML models, with an expected.json
    folder: PathBuf,
    /// Take only the files whose name contains one of these
    only: Vec<String>,
    /// Seconds allowed for each call [default: 30 for roots, 60 for a locus, regions or a model,
    /// 20 for a simulated model]
    #[arg(long)]
    limit: Option<u64>,
    /// The seed of all random choices
    #[arg(long, default_value_t = 0)]
    seed: u64,
    /// Find the roots by the exact route alone
    #[arg(long)]
    exact: bool,
}

impl Arguments {
    fn options(&self, limit: Duration) -> Options {
        let control = Control::new().with_seed(self.seed).with_timeout(limit);
        let solver = if self.exact { Solver::Exact } else { Solver::Automatic };
        Options::new().with_control(control).with_solver(solver)
    }
}

pub(crate) fn run(arguments: &Arguments, out: &mut impl Write) -> Fallible<bool> {
    let Arguments { folder, only, limit, .. } = arguments;
    if expected::load_as::<IgnoredAny>(folder, only)?.keys().all(|name| name.ends_with(".xml")) {
        let entries = expected::load_as(folder, only)?;
        return models::run(folder, &entries, *limit, |limit| arguments.options(limit), out);
    }
    let entries = expected::load(&arguments.folder, &arguments.only)?;
    let mut failed = 0;
    for (name, expected) in &entries {
        let mut row = Row { arguments, cells: Vec::new(), passed: true };
        if let Err(error) = row.check(&arguments.folder.join(name), expected) {
            row.fail(&error.to_string());
        }
        failed += usize::from(!row.passed);
        let verdict = if row.passed { "ok" } else { "FAIL" };
        writeln!(out, "{verdict:4}  {name:24}  {}", row.cells.join("; "))?;
    }
    writeln!(out, "\n{} of {} files match", entries.len() - failed, entries.len())?;
    Ok(failed == 0)
}

struct Row<'a> {
    arguments: &'a Arguments,
    cells: Vec<String>,
    passed: bool,
}

impl Row<'_> {
    fn check(&mut self, path: &Path, expected: &Expected) -> Fallible<()> {
        let family = expected::read_family(path)?;
        if expected.real.is_some() {
            self.call("solve", 30, |options| {
                let solution = family.base_member()?.solve(options)?;
                expected.check_solution(&to_value(&solution)?)?;
                let (complex, real) = (solution.multiplicity(), solution.real_roots().len());
                Ok(format!("{complex} complex, {real} real, {}", solution.certainty()))
            });
        }
        let has_locus = !family.parameters().is_empty() && expected.knows_locus();
        if expected.real.is_none() && !has_locus {
            return Err("nothing is known to compare with".into());
        }
        if family.parameters().is_empty() {
            return Ok(());
        }
        if !expected.knows_locus() {
            self.cells.push("locus not run: none is known to compare with".to_owned());
            return Ok(());
        }
        let mut degree = 0;
        self.call("locus", 60, |options| {
            let locus = family.locus(TermOrder::DegRevLex, options)?;
            expected.check_locus(&to_value(&locus)?, family.parameters())?;
            degree = locus.singular().iter().map(|factor| factor.total_degree()).sum();
            Ok(format!("degree {degree}"))
        });
        let samples = expected.samples()?;
        if samples.is_empty() || !self.passed {
            return Ok(());
        }
        if family.parameters().len() > 2 && degree > REQUIRED_REGIONS_DEGREE {
            self.cells
                .push("regions not run: too large a boundary in over two parameters".to_owned());
        } else {
            self.call("regions", 60, |options| check_regions(&family, expected, options));
        }
        Ok(())
    }

    /// Runs one job with its check against the time limit, and adds its cell.
    fn call(&mut self, job: &str, seconds: u64, work: impl FnOnce(&Options) -> Fallible<String>) {
        let limit = Duration::from_secs(self.arguments.limit.unwrap_or(seconds));
        let start = Instant::now();
        let outcome = work(&self.arguments.options(limit));
        let spent = start.elapsed();
        match outcome {
            Ok(summary) if spent <= limit => {
                self.cells.push(format!("{job} {spent:.1?}: {summary}"))
            }
            Ok(_) => self.fail(&format!("{job} {spent:.1?}: right, but late")),
            Err(error) => self.fail(&format!("{job} {spent:.1?}: {error}")),
        }
    }

    fn fail(&mut self, cause: &str) {
        self.passed = false;
        self.cells.push(cause.to_owned());
    }
}

fn check_regions(family: &Family, expected: &Expected, options: &Options) -> Fallible<String> {
    let map = family.regions(options)?;
    expected.check_intervals(&to_value(&map)?)?;
    let mut samples = expected.samples()?;
    samples.extend(expected.real.and_then(|real| Some((family.base_point().ok()?, real))));
    for (point, real) in &samples {
        let found = map.locate(point, options)?.region().map(|index| map.regions()[index].real());
        agree(&format!("the count of the region at {point:?}"), found, Some(*real))?;
    }
    Ok(format!("{} regions, {} points located", map.regions().len(), samples.len()))
}
