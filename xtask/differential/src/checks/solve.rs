//! `solve`, by each solver.

use std::cmp::Ordering;

use ci_poly::Polynomial;
use malachite::base::num::logic::traits::SignificantBits;
use serde_json::Value;

use super::roots::{figure, jacobian, matched};
use super::trial::{LIMIT, Outcome, Trial};
use crate::Failure;
use crate::answer::{count, items, list, sides, text};
use crate::case::{Case, Chance};
use crate::failure::{Checked, agree, require};
use crate::linear::NORMS;
use crate::truth::{Member, Root};

pub(super) const DEFAULT_DIGITS: usize = 20;
const SHORT_BITS: u64 = 20;

pub(super) fn check(trial: &mut Trial) -> Checked<Outcome> {
    let case = trial.case;
    let member = trial.oracle.base()?;
    let mut outcome = Outcome::NoAnswer;
    for solver in ["automatic", trial.rng.pick(&["exact", "numerical"])] {
        let digits = trial.rng.pick(&[DEFAULT_DIGITS, DEFAULT_DIGITS, 3, 45]);
        let answer = trial.ask(&format!("solve --solver {solver} --digits {digits}"))?;
        if answer.status == 0 {
            judge(case, &answer.json, &member, digits)?;
            // The planted roots and the peer check each other too.
            if solver == "automatic" && case.tower.is_some() && trial.oracle.peer().is_some() {
                judge(case, &answer.json, &trial.oracle.member_by_peer(&case.base)?, digits)?;
            }
            outcome = Outcome::Right;
        } else if solver != "numerical" || is_fit_for_tracking(case, &member) {
            answer.refusal(member.counted.is_none())?;
        } else if answer.status != LIMIT {
            answer.refusal(member.counted.is_none() || !case.is_square())?;
        }
    }
    Ok(outcome)
}

/// Whether the numerical solver must succeed: the system is square and smooth, and its coefficients
/// are too short to hide a cluster from doubles.
fn is_fit_for_tracking(case: &Case, member: &Member) -> bool {
    let is_short = |f: &Polynomial| {
        f.primitive().terms().iter().all(|(_, c)| c.significant_bits() <= SHORT_BITS)
    };
    case.is_square() && member.is_smooth() && case.equations_at(&case.base).iter().all(is_short)
}

pub(super) fn judge(case: &Case, json: &Value, member: &Member, digits: usize) -> Checked {
    require!(member.counted.is_some(), "there are infinitely many roots");
    agree(
        "the list of variables",
        list(&json["variables"], |v| Ok(text(v)?.to_owned()))?.as_slice(),
        case.variables(),
    )?;
    if let Some(complex) = member.complex {
        let claimed = [count(&json["multiplicity"])?, count(&json["distinct"])?];
        agree("the number of roots with and without multiplicity", claimed, complex)?;
    }
    let entries = items(&json["real_roots"])?;
    let roots = matched(entries, &member.roots().iter().collect::<Vec<_>>())?;
    let boxes = list(&json["real_roots"], |entry| sides(&entry["box"]))?;
    for pair in boxes.windows(2) {
        let apart = pair[0].iter().zip(&pair[1]).find(|(a, b)| !a.overlaps(b));
        require!(apart.is_some_and(|(a, b)| a.hi() < b.lo()), "boxes overlap or are out of order");
    }
    let mut equations = case.equations_at(&case.base);
    equations.retain(|equation| !equation.is_zero());
    for ((entry, sides), root) in entries.iter().zip(&boxes).zip(roots) {
        agree("the number of sides of a box", sides.len(), case.variables().len())?;
        for (i, side) in sides.iter().enumerate() {
            let is_zero = || root.point.compare(i, &0.into()) == Ordering::Equal;
            require!(
                side.has_digits(digits) || (side.is_negligible(digits) && is_zero()),
                "the side {side} has fewer than {digits} digits"
            );
        }
        agree("a multiplicity", count(&entry["multiplicity"])?, root.multiplicity)?;
        condition(&entry["condition"], &equations, sides.len(), root)?;
    }
    Ok(())
}

/// Beyond a square system, the condition numbers may be absent, or those of a square part of it.
fn condition(claimed: &Value, equations: &[Polynomial], n: usize, root: &Root) -> Checked {
    if claimed.is_null() {
        require!(
            root.multiplicity > 1 || equations.len() > n,
            "a simple root has no condition number"
        );
        return Ok(());
    }
    require!(root.multiplicity == 1, "a multiple root has a condition number");
    let mut verdict = Err(Failure::Wrong("too few equations for a condition number".to_owned()));
    for chosen in (0..1u32 << equations.len()).filter(|chosen| chosen.count_ones() as usize == n) {
        let square = equations.iter().enumerate().filter(|(i, _)| chosen >> i & 1 == 1);
        let square: Vec<_> = square.map(|(_, equation)| equation.clone()).collect();
        verdict = verdict.or_else(|_| {
            NORMS.into_iter().try_for_each(|norm| {
                figure(&format!("kappa_{norm}"), &claimed[norm], |bits| {
                    jacobian(&square, n, &root.point, bits).condition_number(norm)
                })
            })
        });
    }
    verdict
}
