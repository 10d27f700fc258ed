//! Putting one command to one case.

use std::time::Duration;

use ci_control::Rng;
use ci_poly::{Polynomial, Rational};
use serde_json::Value;

use crate::case::{Case, Chance};
use crate::failure::{Checked, agree, require};
use crate::truth::Oracle;
use crate::{Failure, Reply, Subject};

pub(crate) struct Trial<'a, 'b> {
    pub(super) case: &'b Case,
    pub(super) oracle: &'a mut Oracle<'b>,
    pub(super) rng: Rng,
    subject: &'a dyn Subject,
    limit: Duration,
    arguments: Vec<String>,
}

/// How a check passed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Outcome {
    Right,
    NoAnswer,
}

pub(super) struct Answer {
    pub(super) status: i32,
    /// Null if nothing was printed.
    pub(super) json: Value,
    pub(super) message: String,
}

pub(super) const NO_ANSWER: i32 = 1;
pub(super) const LIMIT: i32 = 3;

/// One question in this many is put again for its report, and one on more threads.
const REPEAT_ONE_IN: u64 = 12;

impl Answer {
    /// Judges a run that did not succeed, given whether the question is without an answer.
    pub(super) fn refusal(&self, has_cause: bool) -> Checked<Outcome> {
        if has_cause && self.status == NO_ANSWER {
            return Ok(Outcome::NoAnswer);
        }
        let error = self.message.lines().find(|line| line.starts_with("error")).unwrap_or_default();
        Err(Failure::Refused(format!("status {}, {error}", self.status)))
    }
}

impl<'a, 'b> Trial<'a, 'b> {
    pub(crate) fn new(
        oracle: &'a mut Oracle<'b>,
        subject: &'a dyn Subject,
        limit: Duration,
        rng: Rng,
    ) -> Self {
        Self { case: oracle.case, oracle, rng, subject, limit, arguments: Vec::new() }
    }

    /// The arguments of the last run.
    pub(crate) fn into_arguments(self) -> Vec<String> {
        self.arguments
    }

    /// Runs `command`, which is given with its flags, on the case.
    pub(super) fn ask(&mut self, command: &str) -> Checked<Answer> {
        let command = format!("{command} - --seed {}", self.rng.below(1000));
        let again = match self.rng.below(REPEAT_ONE_IN) {
            0 => Some((self.run(&format!("{command} --threads 1"))?, false)),
            1 => Some((self.run(&format!("{command} --threads 3 --json"))?, true)),
            _ => None,
        };
        let (status, Reply { out, err, .. }) =
            self.run(&format!("{command} --threads 1 --json"))?;
        if let Some(((other_status, other), is_json)) = again {
            agree("the status of the report, or on three threads,", other_status, status)?;
            require!(!is_json || other.out == out, "three threads print other bytes than one");
        }
        let json = if out.is_empty() { Ok(Value::Null) } else { serde_json::from_str(&out) };
        let json =
            json.map_err(|error| Failure::Wrong(format!("the JSON is malformed: {error}")))?;
        Ok(Answer { status, json, message: err })
    }

    fn run(&mut self, arguments: &str) -> Checked<(i32, Reply)> {
        self.arguments = arguments.split_whitespace().map(String::from).collect();
        let reply = self.subject.run(&self.arguments, &self.case.text(), self.limit);
        let reply = reply.map_err(|error| Failure::Broken(format!("stableci: {error}")))?;
        let reply = reply.ok_or(Failure::Stall)?;
        match reply.status {
            Some(status @ 0..=LIMIT) if !reply.err.contains("panicked") => Ok((status, reply)),
            _ => Err(Failure::Panic(format!("status {:?}, {}", reply.status, reply.err.trim()))),
        }
    }

    /// Whether an equation may be among the parameters alone, which is refused as a mistake. With
    /// helpers it may turn out so only when simplified; then almost no member has a root.
    pub(super) fn ties_parameters(&mut self) -> Checked<bool> {
        let case = self.case;
        let first = |f: &Polynomial| f.occurring_variables().into_iter().min();
        Ok(case.equations.iter().filter_map(first).any(|index| index >= case.unknowns().len())
            || (!case.helpers.is_empty() && self.oracle.generic()?.complex == Some([0, 0])))
    }

    /// Values strictly between `low` and `high`: beside each end, anywhere, and some special ones.
    pub(super) fn values_between(&mut self, low: &Rational, high: &Rational) -> Vec<Rational> {
        let step = (high - low) >> 40u32;
        let mut values = vec![low + &step, high - &step, low + (high - low) * self.rng.generic()];
        values.extend((0..3).map(|_| self.rng.special()));
        values.retain(|value| low < value && value < high);
        values
    }
}

/// A point in a complaint.
pub(super) fn spelt(point: &[Rational]) -> String {
    format!("({})", point.iter().map(Rational::to_string).collect::<Vec<_>>().join(", "))
}
