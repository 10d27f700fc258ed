//! `analyze`: each part as its own command is judged.

use super::stabilize::Aim;
use super::trial::{NO_ANSWER, Outcome, Trial};
use super::{locus, regions, solve, stabilize};
use crate::Failure;
use crate::failure::{Checked, require};

pub(super) fn check(trial: &mut Trial) -> Checked<Outcome> {
    let answer = trial.ask("analyze")?;
    let (case, json, base) = (trial.case, &answer.json, trial.oracle.base()?);
    if answer.status > NO_ANSWER {
        return answer.refusal(false);
    }
    let is_system = case.base.is_empty();
    let mut outcome = Outcome::NoAnswer;
    for part in ["solve", "locus", "regions", "stabilize"] {
        if json[part].is_null() {
            let has_cause = match part {
                "solve" => base.counted.is_none(),
                "locus" => {
                    is_system || trial.ties_parameters()? || !trial.oracle.generic()?.is_finite()
                }
                "regions" => is_system || regions::has_no_map(trial)?,
                _ => stabilize::has_no_target(trial)?,
            };
            let reason = &json["missing"][part];
            require!(reason.is_string(), "{part} is missing without a reason");
            if !has_cause {
                return Err(Failure::Refused(format!("{part} is missing: {reason}")));
            }
            continue;
        }
        match part {
            "solve" => solve::judge(case, &json[part], &base, solve::DEFAULT_DIGITS),
            "locus" => locus::judge(trial, &json[part], "degrevlex"),
            "regions" => regions::judge(trial, &json[part], None),
            _ => stabilize::judge(trial, &json[part], Aim::Worst, "orthonormal"),
        }?;
        outcome = Outcome::Right;
    }
    Ok(outcome)
}
