//! `stabilize`.

use ci_poly::{Polynomial, Rational};
use serde_json::Value;

use super::roots::{figure, jacobian_as_written, matched};
use super::trial::{Outcome, Trial};
use crate::Failure;
use crate::answer::{count, enclosure, items, list, nullable, number, polynomials};
use crate::case::{Case, Chance, power_of_ten};
use crate::failure::{Checked, agree, require};
use crate::linear::Matrix;

/// What was asked for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Aim {
    Worst,
    Near,
    All,
}

pub(super) fn check(trial: &mut Trial) -> Checked<Outcome> {
    let aim = trial.rng.pick(&[Aim::Worst, Aim::Worst, Aim::Near, Aim::All]);
    let near: Vec<_> =
        trial.case.variables.iter().map(|x| format!("{x}={}", trial.rng.special())).collect();
    let flags = match aim {
        Aim::Worst => String::new(),
        Aim::Near => format!("--near {}", near.join(",")),
        Aim::All => "--all-roots".to_owned(),
    };
    let method = trial.rng.pick(&["orthonormal", "orthonormal", "scale"]);
    let answer = trial.ask(&format!("stabilize --method {method} {flags}"))?;
    if answer.status != 0 {
        return answer.refusal(has_no_target(trial)?);
    }
    judge(trial, &answer.json, aim, method)?;
    Ok(Outcome::Right)
}

pub(super) fn has_no_target(trial: &mut Trial) -> Checked<bool> {
    let member = trial.oracle.base()?;
    Ok(member.simple_roots().is_empty())
}

pub(super) fn judge(trial: &mut Trial, json: &Value, aim: Aim, method: &str) -> Checked {
    let (case, member) = (trial.case, trial.oracle.base()?);

    let matrix = Matrix(list(&json["matrix"], |row| list(row, number))?);
    require!(matrix.inverse().is_some(), "C is not invertible");
    let combined = |equations: &[Polynomial]| -> Vec<Polynomial> {
        let zero = Polynomial::zero(equations[0].variable_count());
        let row = |row: &Vec<Rational>| {
            row.iter().zip(equations).fold(zero.clone(), |sum, (c, f)| &sum + &f.scale(c))
        };
        matrix.0.iter().map(row).collect()
    };
    if case.is_plain() {
        let system = combined(&case.equations_at(&case.base));
        require!(polynomials(&json["system"], &case.variables)? == system, "the system is not Cf");
        require!(
            polynomials(&json["family"], &case.names)? == combined(&case.equations),
            "the family is not CF"
        );
    }
    let entries = items(&json["roots"])?;
    for (entry, root) in entries.iter().zip(matched(entries, &member.simple_roots())?) {
        let jacobian = |bits| jacobian_as_written(case, &root.point, bits);
        kappa("before", entry, case, jacobian)?;
        kappa("after", entry, case, |bits| matrix.times(&jacobian(bits)))?;
    }
    for key in ["before", "after"] {
        let worst = list(&json["roots"], |entry| enclosure(&entry[key]))?
            .into_iter()
            .reduce(|a, b| a.max(&b));
        let claimed = enclosure(&json[format!("worst_{key}")])?;
        require!(
            worst.is_some_and(|worst| worst.overlaps(&claimed)),
            "{claimed} is not the worst {key}"
        );
    }
    let target = nullable(&json["target"], count)?;
    agree("whether one root is chosen", target.is_some(), aim != Aim::All)?;
    let Some(target) = target else { return Ok(()) };
    let [before, after] = ["before", "after"].map(|key| enclosure(&json["roots"][target][key]));
    require!(
        aim != Aim::Worst || before?.overlaps(&enclosure(&json["worst_before"])?),
        "the target is not the worst root"
    );
    require!(
        method == "scale" || *after?.lo() < Rational::from(1) + power_of_ten(-9),
        "kappa_2 stays above 1 + 1e-9"
    );
    Ok(())
}

/// Of redundant equations, the figure is that of as many as there are variables.
fn kappa(key: &str, entry: &Value, case: &Case, jacobian: impl Fn(u64) -> Matrix) -> Checked {
    let m = case.equations.len();
    let subsets = (0..1u32 << m).map(|bits| Vec::from_iter((0..m).filter(|i| bits >> i & 1 == 1)));
    let verdicts = subsets.filter(|rows| rows.len() == case.variables.len()).map(|rows| {
        figure(&format!("kappa_2 {key}"), &entry[key], |bits| {
            jacobian(bits).rows(Some(&rows))?.condition_number("2")
        })
    });
    verdicts
        .reduce(Result::or)
        .unwrap_or(Err(Failure::Wrong("there are too few equations".to_owned())))
}
