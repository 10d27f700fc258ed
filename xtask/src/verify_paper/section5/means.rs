//! The tables: means over random moves, held to a number of standard deviations.

use ci_core::{Enclosure, Experiment, Family, Options, Rational, Sample, Sampling};
use serde::Deserialize;

use super::super::claim::{Checked, Claim, Finding};
use super::families::{Side, alpha, exactly, load};

/// As many samples as the paper draws.
const SAMPLES: usize = 100;
/// How many standard deviations of such a mean ours may lie from the true one.
const DEVIATIONS: f64 = 3.0;

/// The distribution of a mean of 100 samples, computed independently.
#[derive(Deserialize)]
struct Truth {
    mean: f64,
    sd_of_100_sample_mean: f64,
    printed_minus_mean_in_sd: f64,
    interval: [f64; 2],
}

/// Where the parameter is drawn from. For Example 5.2 the table fits (alpha3, alpha4), not the printed interval.
fn window(example: &str, is_printed: bool) -> Checked<[f64; 2]> {
    let lower = match example {
        "5.1" => "f",
        _ if is_printed => "f-printed",
        _ => "g",
    };
    Ok([alpha(&load(example, lower)?, Side::Below)?.0, alpha(&load(example, "g")?, Side::Above)?.0])
}

fn experiment(family: &Family, root: &[Rational], [low, high]: [f64; 2]) -> Checked<Experiment> {
    let window = vec![Enclosure::between(exactly(low)?, exactly(high)?)];
    Ok(family.sample(&Sampling::new(root.to_vec(), window).with_count(SAMPLES), &Options::new())?)
}

pub(super) fn mean(
    claim: &Claim,
    example: &str,
    name: &str,
    root: &[Rational],
) -> Checked<Finding> {
    let truth: Truth = serde_json::from_value(claim.truth.clone())?;
    let window = window(example, name.ends_with("printed-interval"))?;
    let experiment = experiment(&claim.family()?, root, window)?;
    // The watched root has length 1, so a distance is a relative error.
    let (mean, quantity): (_, fn(&Sample) -> Option<&Enclosure>) = if name.starts_with("mean-ub") {
        (experiment.mean_bound(), |sample| sample.first_order().relative_bound())
    } else if example == "5.1" || name.ends_with("continued") {
        (experiment.mean_continued(), Sample::continued)
    } else {
        (experiment.mean_nearest(), Sample::nearest)
    };
    let mean = mean
        .filter(|mean| mean.count() == SAMPLES)
        .ok_or("a sample has no value")?
        .value()
        .to_f64();
    let squares: f64 = experiment
        .samples()
        .iter()
        .filter_map(quantity)
        .map(|value| (value.to_f64() - mean).powi(2))
        .sum();
    let (own_deviation, deviation) = (squares.sqrt() / SAMPLES as f64, truth.sd_of_100_sample_mean);
    let distance = (mean - truth.mean) / deviation;
    let printed_distance = (claim.printed.parse::<f64>()? - truth.mean) / deviation;
    let holds = distance.abs() <= DEVIATIONS
        && (own_deviation / deviation - 1.0).abs() < 0.3
        && (printed_distance - truth.printed_minus_mean_in_sd).abs() < 0.1
        && window.iter().zip(truth.interval).all(|(end, truth)| (end / truth - 1.0).abs() < 1e-12);
    let kappa = experiment.condition().to_f64();
    Ok(Finding::new(
        format!(
            "{mean:.3e}, {distance:+.1} sd from the true mean ({DEVIATIONS} allowed); kappa {kappa:.0}"
        ),
        holds,
    ))
}

pub(super) fn conclusion(claim: &Claim, example: &str, root: &[Rational]) -> Checked<Finding> {
    let window = window(example, false)?;
    let mean = |which| -> Checked<Enclosure> {
        Ok(experiment(&load(example, which)?, root, window)?
            .mean_nearest()
            .ok_or("there is no mean")?
            .value()
            .clone())
    };
    Ok(claim.states("the mean for f is larger", mean("f")?.lo() > mean("g")?.hi()))
}
