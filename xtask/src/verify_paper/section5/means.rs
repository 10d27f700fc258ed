//! The tables: means over random moves.

use ci_core::{Enclosure, Experiment, Family, Options, Rational, Sample, Sampling};

use super::super::claim::Checked;
use super::super::computed::Computed;
use super::super::finding::Finding;
use super::families::{Side, alpha, exactly, load};

/// As many samples as the paper draws.
const SAMPLES: usize = 100;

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
    family: &Family,
    example: &str,
    name: &str,
    root: &[Rational],
) -> Checked<Computed> {
    let window = window(example, name.ends_with("printed-interval"))?;
    let experiment = experiment(family, root, window)?;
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
    Ok(Computed::Mean { mean, deviation: squares.sqrt() / SAMPLES as f64, window })
}

pub(super) fn conclusion(example: &str, root: &[Rational]) -> Checked<Finding> {
    let window = window(example, false)?;
    let mean = |which| -> Checked<Enclosure> {
        Ok(experiment(&load(example, which)?, root, window)?
            .mean_nearest()
            .ok_or("there is no mean")?
            .value()
            .clone())
    };
    let (f, g) = (mean("f")?, mean("g")?);
    let [smaller, larger] = if f.hi() < g.lo() { ["f", "g"] } else { ["g", "f"] };
    Ok(Finding::states("the mean for f is larger", f.lo() > g.hi())
        .with("smaller", Computed::text(smaller))
        .with("larger", Computed::text(larger)))
}
