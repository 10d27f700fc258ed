//! `locus`.

use ci_poly::Polynomial;
use serde_json::Value;

use super::trial::{Outcome, Trial};
use crate::answer::{count, flag, polynomials};
use crate::case::Chance;
use crate::failure::{Checked, agree, require};

pub(super) fn check(trial: &mut Trial) -> Checked<Outcome> {
    let order = trial.rng.pick(&["degrevlex", "degrevlex", "lex"]);
    let eliminate = trial.rng.pick(&["", "--eliminate"]);
    let answer = trial.ask(&format!("locus --order {order} {eliminate}"))?;
    let generic = trial.oracle.generic()?;
    if answer.json.is_null() {
        return answer.refusal(trial.ties_parameters()? || !generic.is_finite());
    }
    require!(eliminate.is_empty() == answer.json["elimination"].is_null(), "H is not as asked for");
    judge(trial, &answer.json, order)?;
    if answer.status != 0 {
        answer.refusal(!generic.is_smooth())?;
    }
    Ok(Outcome::Right)
}

pub(super) fn judge(trial: &mut Trial, json: &Value, order: &str) -> Checked {
    let (case, generic) = (trial.case, trial.oracle.generic()?);
    require!(generic.counted.is_some(), "the generic member has infinitely many roots");
    let Some([multiplicity, _]) = generic.complex else { return Err(crate::Failure::Unjudged) };
    agree("the generic number of roots", count(&json["multiplicity"])?, multiplicity)?;
    agree("whether a member is smooth", flag(&json["has_smooth_member"])?, generic.is_smooth())?;
    let basis = polynomials(&json["basis"], &case.names)?;
    agree("the size of T", basis.len(), multiplicity)?;
    let read = |key: &str| polynomials(&json[key], case.parameters());
    let (singular, escape) = (read("singular")?, read("escape")?);
    if case.base.len() == 1 && generic.is_smooth() && case.is_square() {
        for point in [case.base.clone(), vec![trial.rng.special()], vec![trial.rng.special()]] {
            let member = trial.oracle.member(&point)?;
            let vanishes =
                |factors: &[Polynomial]| factors.iter().any(|f| f.evaluate(&point) == 0u32);
            let at = &point[0];
            agree(&format!("whether {at} is singular"), vanishes(&singular), !member.is_smooth())?;
            if let Some([found, _]) = member.complex {
                agree(
                    &format!("whether a root escapes at {at}"),
                    vanishes(&escape),
                    found < multiplicity,
                )?;
            }
        }
    }
    let Some(peer) = trial.oracle.peer() else { return Ok(()) };
    let [monomials, free] = peer.staircase(case, if order == "lex" { "lp" } else { "dp" })?;
    same("T", basis, monomials, &case.names)?;
    same("the list of free factors", read("free")?, free, case.parameters())?;
    if case.is_square() {
        let truth = peer.boundary(case)?;
        same("the list of singular factors", singular, truth.singular, case.parameters())?;
        same("the list of escape factors", escape, truth.escape, case.parameters())?;
        if !json["elimination"].is_null() {
            same("H", read("elimination")?, truth.elimination, case.parameters())?;
        }
    }
    Ok(())
}

/// Compares two lists up to order and scale.
fn same(what: &str, claimed: Vec<Polynomial>, truth: Vec<Polynomial>, names: &[String]) -> Checked {
    let [claimed, truth] = [claimed, truth].map(|list| {
        let mut spelt: Vec<_> =
            list.iter().map(|p| p.primitive().display(names).to_string()).collect();
        spelt.sort();
        spelt
    });
    agree(what, claimed, truth)
}
