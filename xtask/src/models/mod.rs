//! `cargo xtask corpus` on a folder of SBML models.

mod expected;

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::Path;
use std::time::{Duration, Instant};

use ci_core::{Error, ErrorKind, Options};

use self::expected::ExpectedModel;
use crate::Fallible;

const SIMULATED_SECONDS: u64 = 20;
const SOLVED_SECONDS: u64 = 60;
/// Of the models that only a simulator has answered, this many in a hundred must be solved in time.
const REQUIRED_PERCENT: usize = 90;

/// A wrong answer fails the run. A simulated model that meets a limit only lowers the share.
pub(crate) fn run(
    folder: &Path,
    entries: &BTreeMap<String, ExpectedModel>,
    seconds: Option<u64>,
    options: impl Fn(Duration) -> Options,
    out: &mut impl Write,
) -> Fallible<bool> {
    let (mut failed, mut simulated, mut found) = (0, 0, 0);
    for (name, expected) in entries {
        let is_simulated = matches!(expected, ExpectedModel::Simulated { .. });
        let usual = if is_simulated { SIMULATED_SECONDS } else { SOLVED_SECONDS };
        let limit = Duration::from_secs(seconds.unwrap_or(usual));
        let start = Instant::now();
        let outcome = expected.check(&fs::read(folder.join(name))?, &options(limit));
        let spent = start.elapsed();
        let missed = if is_simulated { "miss" } else { "FAIL" };
        let (verdict, detail) = match outcome {
            Ok(summary) if spent <= limit => ("ok", summary),
            Ok(_) => (missed, "right, but late".to_owned()),
            Err(error) if is_limit(&*error) => (missed, error.to_string()),
            Err(error) => ("FAIL", error.to_string()),
        };
        failed += usize::from(verdict == "FAIL");
        simulated += usize::from(is_simulated);
        found += usize::from(is_simulated && verdict == "ok");
        writeln!(out, "{verdict:4}  {name:24}  {spent:.1?}: {detail}")?;
    }
    writeln!(out, "\n{failed} of {} models fail", entries.len())?;
    if simulated > 0 {
        writeln!(
            out,
            "{found} of {simulated} simulated states are found in time, and called stable"
        )?;
    }
    Ok(failed == 0 && 100 * found >= REQUIRED_PERCENT * simulated)
}

fn is_limit(error: &(dyn std::error::Error + 'static)) -> bool {
    error.downcast_ref::<Error>().is_some_and(|error| error.kind() == ErrorKind::Limit)
        || error.downcast_ref().map(ci_sbml::Error::kind) == Some(ci_sbml::ErrorKind::Limit)
}
