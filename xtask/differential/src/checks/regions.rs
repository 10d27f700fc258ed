//! `regions`.

use ci_interval::Enclosure;
use ci_poly::Rational;
use malachite::base::num::arithmetic::traits::Abs;
use serde_json::Value;

use super::description::Reader;
use super::trial::{Outcome, Trial, spelt};
use super::walls;
use crate::answer::{count, enclosure, flag, items, list, nullable, number, text};
use crate::case::{Chance, power_of_ten};
use crate::failure::{Checked, agree, require};
use crate::truth::Stability;

/// The points that are looked up in the descriptions.
const LOOKED_UP: usize = 5;
/// The samples of a larger map are checked by chance, about this many of them.
const SAMPLES: usize = 8;
/// Stands for an infinite end of an interval: this many decades past the other end.
const FAR: i64 = 6;

pub(super) fn check(trial: &mut Trial) -> Checked<Outcome> {
    let window = trial.rng.one_in(4).then(|| {
        let low = trial.rng.special();
        Enclosure::between(&low + Rational::from(trial.rng.between(1, 4)), low)
    });
    let name = &trial.case.parameters()[0];
    let range = window.as_ref().map(|w| format!("--range {name}={}:{}", w.lo(), w.hi()));
    let answer = trial.ask(&format!("regions {}", range.unwrap_or_default()))?;
    if answer.status != 0 {
        return answer.refusal(has_no_map(trial)?);
    }
    judge(trial, &answer.json, window.as_ref())?;
    Ok(Outcome::Right)
}

pub(super) fn has_no_map(trial: &mut Trial) -> Checked<bool> {
    Ok(trial.ties_parameters()? || trial.oracle.generic()?.counted.is_none())
}

/// The `window` is that of the first parameter.
pub(super) fn judge(trial: &mut Trial, json: &Value, window: Option<&Enclosure>) -> Checked {
    let case = trial.case;
    let is_mapped = |point: &[Rational]| {
        case.allows(point) && window.is_none_or(|w| *w.lo() < point[0] && point[0] < *w.hi())
    };
    let regions = items(&json["regions"])?;
    for region in regions {
        let sample = list(&region["sample"], number)?;
        require!(is_mapped(&sample), "the sample {} is outside the map", spelt(&sample));
        if trial.rng.index(regions.len()) < SAMPLES {
            has_count(trial, region, &sample)?;
        }
    }
    for zone in items(&json["zones"])? {
        if trial.rng.index(regions.len()) < SAMPLES {
            zone_has_count(trial, zone)?;
        }
    }
    if let Some(index) = nullable(&json["base"], count)? {
        require!(index < regions.len() && is_mapped(&case.base), "the base point is in no region");
        has_count(trial, &regions[index], &case.base)?;
    }
    for _ in 0..LOOKED_UP {
        let point: Vec<_> = case.base.iter().map(|_| value_off_the_walls(trial)).collect();
        let reader =
            Reader { parameters: case.parameters(), legend: &json["legend"], point: &point };
        let mut holding = 0;
        for region in regions {
            if list(&region["description"], |line| reader.meets(text(line)?))?.contains(&true)
                && is_mapped(&point)
            {
                holding += 1;
                has_count(trial, region, &point)?;
            }
        }
        require!(
            !is_mapped(&point) || holding == 1 || (holding > 1 && !flag(&json["exact"])?),
            "{} meets the descriptions of {holding} regions",
            spelt(&point)
        );
    }
    if case.base.len() == 1 { intervals(trial, json) } else { Ok(()) }
}

/// A value that is near a special one, or far from all.
fn value_off_the_walls(trial: &mut Trial) -> Rational {
    let rng = &mut trial.rng;
    rng.special() + rng.sign() * rng.generic() * power_of_ten(rng.pick(&[-12, -3, 0, 0, 1, 6]))
}

fn has_count(trial: &mut Trial, region: &Value, point: &[Rational]) -> Checked {
    let (case, member) = (trial.case, trial.oracle.any_member(point)?);
    agree(&format!("the count at {}", spelt(point)), Some(count(&region["real"])?), member.real())?;
    if case.rates.is_some() {
        let verdicts = member
            .roots()
            .iter()
            .filter_map(|root| Stability::at(case, point, &root.point)?.stable);
        let stable = verdicts.filter(|&stable| stable).count();
        agree(&format!("the stable count at {}", spelt(point)), count(&region["stable"])?, stable)?;
    }
    Ok(())
}

/// A zone of one parameter has its count at the walls that it is joined across, too.
fn zone_has_count(trial: &mut Trial, zone: &Value) -> Checked {
    let sample = list(&zone["sample"], number)?;
    has_count(trial, zone, &sample)?;
    if let [sample] = &sample[..] {
        let [low, high] = inside(zone, sample)?;
        for value in trial.values_between(&low, &high) {
            if trial.oracle.any_member(std::slice::from_ref(&value))?.counted.is_some() {
                has_count(trial, zone, &[value])?;
            }
        }
    }
    Ok(())
}

/// The ends of what is surely inside the `interval` of a region or zone.
fn inside(region: &Value, sample: &Rational) -> Checked<[Rational; 2]> {
    let [lower, upper] = [0, 1].map(|end| nullable(&region["interval"][end], enclosure));
    let (lower, upper) = (lower?, upper?);
    require!(
        lower.as_ref().is_none_or(|end| end.lo() < sample)
            && upper.as_ref().is_none_or(|end| sample < end.hi()),
        "the sample {sample} is outside its interval"
    );
    let reach = (sample.abs() + Rational::from(1)) * power_of_ten(FAR);
    Ok([
        lower.map_or(sample - &reach, |end| end.hi().clone()),
        upper.map_or(sample + &reach, |end| end.lo().clone()),
    ])
}

fn intervals(trial: &mut Trial, json: &Value) -> Checked {
    let mut stretches: Vec<Enclosure> = Vec::new();
    let regions = items(&json["regions"])?;
    for region in regions {
        let [low, high] = inside(region, &number(&region["sample"][0])?)?;
        require!(stretches.last().is_none_or(|last| *last.hi() <= low), "intervals overlap");
        for value in trial.values_between(&low, &high) {
            if trial.rng.index(2 * regions.len()) < SAMPLES {
                has_count(trial, region, &[value])?;
            }
        }
        stretches.extend(Enclosure::new(low, high));
    }
    let breakpoints = items(&json["breakpoints"])?;
    for breakpoint in breakpoints {
        if let (Some(real), Some(value)) =
            (breakpoint.get("real"), enclosure(&breakpoint["value"])?.as_point())
        {
            let truth = trial.oracle.any_member(std::slice::from_ref(value))?.real();
            agree(&format!("the count at the breakpoint {value}"), nullable(real, count)?, truth)?;
        }
    }
    let case = trial.case;
    if case.is_plain()
        && case.is_square()
        && trial.oracle.generic()?.is_smooth()
        && let Some(peer) = trial.oracle.peer()
    {
        // An end of an interval may be a wall that the window or a constraint hides.
        let inner = |stretch: &Enclosure| {
            let margin = stretch.width() >> 200u32;
            Enclosure::between(stretch.lo() + &margin, stretch.hi() - margin)
        };
        let stretches: Vec<_> = stretches.iter().map(inner).collect();
        walls::judge(&peer.boundary(case)?, breakpoints, "value", &stretches)?;
    }
    Ok(())
}
