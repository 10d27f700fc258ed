//! Which cases are run, and the loop that runs them.

use std::ops::Range;
use std::sync::Mutex;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;
use std::time::Duration;

use ci_control::Rng;

use crate::case::{Case, KINDS, Kind};
use crate::checks::{COMMANDS, Command, Outcome, Trial};
use crate::failure::Checked;
use crate::truth::{Oracle, Singular};
use crate::{Failure, Finding, Subject, Summary};

/// The peer answers at once or after very long, so it is given up this many times sooner.
const PEER_IMPATIENCE: u32 = 5;

/// A run of the differential tests.
#[derive(Clone, Debug)]
pub struct Plan {
    /// Decides every case.
    pub seed: u64,
    /// The numbers of the cases.
    pub cases: Range<u64>,
    /// The kinds of case that are drawn; all if empty.
    pub kinds: Vec<String>,
    /// The commands that are put to every case. If empty, each case gets a few by chance.
    pub commands: Vec<String>,
    /// Whether Singular is asked. Without it only the kinds with planted roots are drawn.
    pub with_peer: bool,
    /// A run of the command that takes longer is a stall, and the peer gets a part of it.
    pub limit: Duration,
    /// How many cases run at once.
    pub jobs: usize,
}

impl Plan {
    /// Runs the cases, and reports each fault as it is found.
    ///
    /// # Errors
    /// If a kind or command is unknown, or the subject or the peer cannot be run.
    pub fn run(
        &self,
        subject: &impl Subject,
        report: impl FnMut(Finding) + Send,
    ) -> Result<Summary, Failure> {
        let mut kinds = chosen(KINDS, |kind| kind.name, &self.kinds)?;
        kinds.retain(|kind| self.with_peer || kind.is_planted);
        if kinds.is_empty() {
            return Err(Failure::Broken("these kinds need the peer".to_owned()));
        }
        let commands = chosen(COMMANDS, |command| command.name, &self.commands)?;
        let next = AtomicU64::new(self.cases.start);
        let records = Mutex::new((Summary::default(), report));
        let work = || {
            let mut peer = self.with_peer.then(|| Singular::new(self.limit / PEER_IMPATIENCE));
            loop {
                let number = next.fetch_add(1, Ordering::Relaxed);
                if number >= self.cases.end {
                    return Ok(());
                }
                let kind = kinds[(number % kinds.len() as u64) as usize];
                let results = self.run_case(number, kind, &commands, subject, peer.as_mut());
                let (summary, report) = &mut *records.lock().expect("no worker has panicked");
                for (command, result) in results {
                    let tally = summary.0.entry(command).or_default();
                    match result {
                        Ok(Outcome::Right) => tally.right += 1,
                        Ok(Outcome::NoAnswer) => tally.no_answer += 1,
                        Err(finding) if finding.failure == Failure::Unjudged => tally.unjudged += 1,
                        Err(finding) if matches!(finding.failure, Failure::Broken(_)) => {
                            next.store(self.cases.end, Ordering::Relaxed);
                            report(*finding.clone());
                            return Err(finding.failure);
                        }
                        Err(finding) => {
                            tally.faults += 1;
                            report(*finding);
                        }
                    }
                }
            }
        };
        thread::scope(|scope| {
            let workers: Vec<_> = (0..self.jobs).map(|_| scope.spawn(work)).collect();
            workers.into_iter().try_for_each(|worker| worker.join().expect("a worker panicked"))
        })?;
        Ok(records.into_inner().expect("no worker has panicked").0)
    }

    /// Neither the case nor a command's flags depend on what else the plan holds, so each replays alone.
    fn run_case(
        &self,
        number: u64,
        kind: &Kind,
        commands: &[&Command],
        subject: &dyn Subject,
        peer: Option<&mut Singular>,
    ) -> Vec<(&'static str, Result<Outcome, Box<Finding>>)> {
        let rng = Rng::new(self.seed).split(&(number, kind.name));
        let case = Case::draw(kind, rng.split(&"case"));
        let mut oracle = Oracle::new(&case, peer);
        let mut results = Vec::new();
        for command in commands {
            let mut rng = rng.split(&command.name);
            let is_drawn = rng.below(100) < command.percent(&case);
            if !(is_drawn || (!self.commands.is_empty() && command.percent(&case) > 0)) {
                continue;
            }
            let mut trial = Trial::new(&mut oracle, subject, self.limit, rng);
            let result = (command.check)(&mut trial).map_err(|failure| {
                Box::new(Finding {
                    seed: self.seed,
                    case: number,
                    kind: kind.name,
                    command: command.name,
                    arguments: trial.into_arguments(),
                    input: case.text(),
                    failure,
                })
            });
            results.push((command.name, result));
        }
        results
    }
}

/// The rows of `table` with the `wanted` names, or all of them.
fn chosen<'a, T>(table: &'a [T], name: fn(&T) -> &str, wanted: &[String]) -> Checked<Vec<&'a T>> {
    let names: Vec<&str> = table.iter().map(name).collect();
    if let Some(unknown) = wanted.iter().find(|wanted| !names.contains(&wanted.as_str())) {
        return Err(Failure::Broken(format!("`{unknown}` is none of {}", names.join(", "))));
    }
    Ok(table
        .iter()
        .filter(|row| wanted.is_empty() || wanted.iter().any(|w| w == name(row)))
        .collect())
}
