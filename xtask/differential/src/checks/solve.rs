//! `solve`, by each solver.

use std::cmp::Ordering;

use ci_poly::Polynomial;
use malachite::base::num::logic::traits::SignificantBits;
use serde_json::Value;

use super::roots::{figure, jacobian_as_written, matched};
use super::trial::{LIMIT, Outcome, Trial};

use crate::answer::{count, flag, items, list, nullable, sides, text};
use crate::case::{Case, Chance};
use crate::failure::{Checked, agree, require};
use crate::linear::NORMS;
use crate::truth::{Member, Root, Stability, is_at_branch_point};

pub(super) const DEFAULT_DIGITS: usize = 20;
const SHORT_BITS: u64 = 20;

pub(super) fn check(trial: &mut Trial) -> Checked<Outcome> {
    let case = trial.case;
    let member = trial.oracle.any_member(&case.base)?;
    let mut outcome = Outcome::NoAnswer;
    for solver in ["automatic", trial.rng.pick(&["exact", "numerical"])] {
        let digits = trial.rng.pick(&[DEFAULT_DIGITS, DEFAULT_DIGITS, 3, 45]);
        let answer = trial.ask(&format!("solve --solver {solver} --digits {digits}"))?;
        if answer.status == 0 {
            judge(case, &answer.json, &member, digits)?;
            // The planted roots and the peer check each other too.
            if solver == "automatic"
                && case.tower.is_some()
                && trial.rng.one_in(3)
                && trial.oracle.peer().is_some()
            {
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
    case.is_square()
        && case.radicals().is_empty()
        && member.is_smooth()
        && case.equations_at(&case.base).iter().all(is_short)
}

pub(super) fn judge(case: &Case, json: &Value, member: &Member, digits: usize) -> Checked {
    require!(member.counted.is_some(), "there are infinitely many roots");
    agree(
        "the list of variables",
        list(&json["variables"], |v| Ok(text(v)?.to_owned()))?.as_slice(),
        &case.variables,
    )?;
    // How many complex roots a radical has is a matter of convention.
    if let Some(complex) = member.complex.filter(|_| case.radicals().is_empty()) {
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

    for ((entry, sides), root) in entries.iter().zip(&boxes).zip(roots) {
        agree("the number of sides of a box", sides.len(), case.variables.len())?;
        for (i, side) in sides.iter().enumerate() {
            let is_zero = || root.point.compare(i, &0.into()) == Ordering::Equal;
            require!(
                side.has_digits(digits) || (side.is_negligible(digits) && is_zero()),
                "the side {side} has fewer than {digits} digits"
            );
        }
        if is_at_branch_point(case, root) {
            continue;
        }
        agree("a multiplicity", count(&entry["multiplicity"])?, root.multiplicity)?;
        condition(case, entry, root)?;
        if let Some(Stability { stable, unstable }) = Stability::at(case, &case.base, &root.point) {
            agree("stability", nullable(&entry["stable"], flag)?, stable)?;
            agree("the number of unstable directions", count(&entry["unstable"])?, unstable)?;
        }
    }
    Ok(())
}

/// Beyond a square system, the condition numbers are those of the equations that are named.
fn condition(case: &Case, entry: &Value, root: &Root) -> Checked {
    agree(
        "whether a root has condition numbers",
        !entry["condition"].is_null(),
        root.multiplicity == 1,
    )?;
    let named = nullable(&entry["condition_equations"], |indices| list(indices, count))?;
    for norm in NORMS.into_iter().filter(|_| root.multiplicity == 1) {
        figure(&format!("kappa_{norm}"), &entry["condition"][norm], |bits| {
            jacobian_as_written(case, &root.point, bits)
                .rows(named.as_deref())?
                .condition_number(norm)
        })?;
    }
    Ok(())
}
