//! `tolerance`, with its witness, error bars and own intervals.

use ci_interval::Enclosure;
use ci_poly::{Monomial, Polynomial, Rational};
use malachite::base::num::arithmetic::traits::Abs;
use serde_json::Value;

use super::roots::{matched, root_in};
use super::trial::{Outcome, Trial, spelt};
use crate::Failure;
use crate::answer::{count, enclosure, flag, items, list, nullable, number, sides, text};
use crate::case::{Case, Chance, power_of_ten};
use crate::failure::{Checked, agree, require};
use crate::truth::{Member, Oracle, Root};

/// The members that are solved in each box that is proved.
const PROBES: usize = 5;

pub(super) fn check(trial: &mut Trial) -> Checked<Outcome> {
    let case = trial.case;
    let mut weights: Vec<Rational> = case.base.iter().map(|_| 1.into()).collect();
    let flags = match trial.rng.below(4) {
        _ if case.base.is_empty() => "--coefficients".to_owned(),
        0 if case.base.iter().any(|value| *value != 0u32) => {
            weights = case.base.iter().map(Abs::abs).collect();
            "--relative".to_owned()
        }
        1 => {
            weights.fill_with(|| power_of_ten(trial.rng.pick(&[-6, -1, 0, 2])));
            weights.iter_mut().skip(1).filter(|_| trial.rng.one_in(3)).for_each(|w| *w = 0.into());
            format!("--weights {}", case.assignments(&weights))
        }
        _ => String::new(),
    };
    let answer = trial.ask(&format!("tolerance {flags}"))?;
    let base = trial.oracle.base()?;
    if answer.status != 0 {
        return answer.refusal(
            trial.ties_parameters()?
                || base.counted.is_none()
                || trial.oracle.generic()?.counted.is_none()
                || (case.base.is_empty() && !case.is_square()),
        );
    }
    let json = &answer.json;
    let listed = items(&json["parameters"])?;
    let freed = case.base.is_empty().then(|| with_free_coefficients(case, listed)).transpose()?;
    if let Some(freed) = &freed {
        weights = freed.base.iter().map(Abs::abs).collect();
    }
    let family = freed.as_ref().unwrap_or(case);
    let moving: Vec<_> = (0..weights.len()).filter(|&j| weights[j] > 0u32).collect();
    agree("the number of parameters that move", listed.len(), moving.len())?;
    for (entry, &j) in listed.iter().zip(&moving) {
        agree("a base value", &number(&entry["base"])?, &family.base[j])?;
        agree("a weight", &number(&entry["weight"])?, &weights[j])?;
    }
    let radius = number(&json["radius"])?;
    let persistence = number(&json["persistence_radius"])?;
    let boxes = Neighbourhood { base: &family.base, weights: &weights, moving: &moving };
    let mut safe = boxes.probes(trial, &radius);
    let kept = if persistence == radius { safe.clone() } else { boxes.probes(trial, &persistence) };
    // A member with all coefficients moved is costly, and so is one for each of them.
    let own = boxes.own_probes(trial, listed)?;
    safe.extend(own.into_iter().filter(|_| freed.is_none() || trial.rng.one_in(8)));
    let oracle = &mut Oracle::new(family, trial.oracle.peer());
    agree("the count", Some(count(&json["real"])?), base.real())?;
    let entries = items(&json["roots"])?;
    let roots = matched(entries, &base.roots().iter().collect::<Vec<_>>())?;
    for point in &safe {
        let member = oracle.member(point)?;
        if member.counted.is_some() || !flag(&json["counts_isolated_roots"])? {
            // A root may be multiple only where it is so in almost every member.
            let what = format!("the list of multiplicities at the safe point {}", spelt(point));
            agree(&what, base.multiplicities(), member.multiplicities())?;
        }
    }
    for point in &kept {
        error_bars(entries, &roots, &*oracle.member(point)?, point)?;
    }
    boxes.witness(oracle, json, &base)?;
    Ok(Outcome::Right)
}

/// The family whose parameters are the `listed` coefficients, which must be all of them.
fn with_free_coefficients(case: &Case, listed: &[Value]) -> Checked<Case> {
    let n = case.variables.len();
    let terms: usize = case.equations.iter().map(|f| f.terms().len()).sum();
    agree("the number of coefficients", listed.len(), terms)?;
    let ring = n + terms;
    let widened = |f: &Polynomial| f.embed(ring, &(0..n).collect::<Vec<_>>());
    let mut family = case.reparametrized(vec![0.into(); terms], widened);
    family.equations.fill(Polynomial::zero(ring));
    for (j, entry) in listed.iter().enumerate() {
        let index = count(&entry["equation"])?;
        let missing = || {
            Failure::Wrong(format!("{} is no coefficient", text(&entry["name"]).unwrap_or("one")))
        };
        let monomial = Monomial::new(&list(&entry["exponents"], |e| Ok(count(e)? as u32))?);
        family.base[j] = case.equations.get(index).ok_or_else(missing)?.coefficient(&monomial);
        let term = widened(&Polynomial::from_terms(n, [(monomial, 1.into())]));
        family.equations[index] =
            &family.equations[index] + &(&term * &Polynomial::variable(ring, n + j));
    }
    Ok(family)
}

/// Each bar holds a root that counts, no farther from the base's root than is said.
fn error_bars(entries: &[Value], roots: &[&Root], member: &Member, point: &[Rational]) -> Checked {
    if member.counted.is_none() {
        return Ok(());
    }
    for (entry, root) in entries.iter().zip(roots) {
        let Some(range) = nullable(&entry["range"], sides)? else {
            require!(
                root.multiplicity > 1 || entry["displacement"].is_null(),
                "a bar has no range"
            );
            continue;
        };
        let centre = sides(&entry["box"])?;
        let reach = centre.iter().zip(list(&entry["displacement"], number)?);
        let reach: Vec<_> = reach.map(|(side, d)| side + &Enclosure::between(-&d, d)).collect();
        let is_held = |other: &Root| {
            other.multiplicity == root.multiplicity
                && other.point.lies_in_bar(&range)
                && other.point.lies_in_bar(&reach)
        };
        require!(
            member.roots().iter().any(is_held),
            "at {} the bar {} holds no such root that counts",
            spelt(point),
            entry["range"]
        );
    }
    Ok(())
}

/// The boxes about the base point.
struct Neighbourhood<'a> {
    base: &'a [Rational],
    weights: &'a [Rational],
    /// The indices of the positive weights, which are the parameters that the answer lists.
    moving: &'a [usize],
}

impl Neighbourhood<'_> {
    /// Points of the closed box: two opposite corners, and others with coordinates at its ends,
    /// at special values and anywhere.
    fn probes(&self, trial: &mut Trial, radius: &Rational) -> Vec<Vec<Rational>> {
        if *radius == 0u32 {
            return Vec::new();
        }
        let signs: Vec<_> = self.base.iter().map(|_| trial.rng.sign()).collect();
        let mut coordinate = |probe: usize, j: usize| {
            let (centre, half, rng) = (&self.base[j], radius * &self.weights[j], &mut trial.rng);
            let special = rng.special();
            match probe {
                0 => centre + half * &signs[j],
                1 => centre - half * &signs[j],
                _ if (&special - centre).abs() <= half && rng.one_in(2) => special,
                _ if self.base.len() > 1 && rng.one_in(2) => centre + half * rng.sign(),
                _ => centre + half * rng.sign() * Rational::from_signeds(rng.between(0, 16), 16),
            }
        };
        (0..PROBES)
            .map(|probe| (0..self.base.len()).map(|j| coordinate(probe, j)).collect())
            .collect()
    }

    /// Points at which one parameter has moved within its own interval.
    fn own_probes(&self, trial: &mut Trial, listed: &[Value]) -> Checked<Vec<Vec<Rational>>> {
        let mut probes = Vec::new();
        for (entry, &j) in
            listed.iter().zip(self.moving).filter(|(entry, _)| !entry["interval"].is_null())
        {
            let [lower, upper] =
                ["lower", "upper"].map(|end| nullable(&entry["interval"][end], enclosure));
            let low = lower?.map_or(&self.base[j] - power_of_ten(6), |end| end.hi().clone());
            let high = upper?.map_or(&self.base[j] + power_of_ten(6), |end| end.lo().clone());
            for value in trial.values_between(&low, &high) {
                probes.push(self.base.to_vec());
                probes.iter_mut().rev().take(1).for_each(|point| point[j] = value.clone());
            }
        }
        Ok(probes)
    }

    fn witness(&self, oracle: &mut Oracle, json: &Value, base: &Member) -> Checked {
        let (witness, breaks_at) = (&json["witness"], nullable(&json["breaks_at"], number)?);
        agree("whether there is a witness", !witness.is_null(), breaks_at.is_some())?;
        let Some(breaks_at) = breaks_at else { return Ok(()) };
        let radius = number(&json["radius"])?;
        require!(radius < breaks_at || radius == 0u32, "the radius is both safe and unsafe");
        let mut point = self.base.to_vec();
        for (value, &j) in list(&witness["point"], number)?.into_iter().zip(self.moving) {
            require!(
                (&value - &point[j]).abs() <= &breaks_at * &self.weights[j],
                "the witness is farther than is said"
            );
            point[j] = value;
        }
        let member = oracle.member(&point)?;
        let real = nullable(&witness["real"], count)?;
        if real.is_none() && !member.is_finite() {
            return Ok(());
        }
        agree("the count at the witness", real, member.real())?;
        require!(
            member.real_if_simple() != base.real(),
            "nothing fails at the witness {}",
            spelt(&point)
        );
        let (simple, multiple): (Vec<_>, Vec<_>) =
            member.roots().iter().partition(|root| root.multiplicity == 1);
        let born = list(&witness["born"], |claimed| root_in(claimed, &simple))?;
        agree(
            "the number of multiple roots at the witness",
            list(&witness["multiple"], |claimed| root_in(claimed, &multiple))?.len(),
            multiple.len(),
        )?;
        let lost = items(&witness["lost"])?.len();
        require!(
            born.is_empty() || simple.len() - born.len() + lost <= base.roots().len(),
            "the roots lost and born do not add up"
        );
        Ok(())
    }
}
