//! The scale of one direction.

use std::ops::Range;

use ci_core::Rational;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;

use crate::error::Error;
use crate::tuning::TICKS;

/// The name and range of one direction.
#[derive(Clone, Debug)]
pub(crate) struct Axis {
    pub(crate) name: String,
    pub(crate) range: Range<f64>,
    pub(crate) is_log: bool,
}

impl Axis {
    pub(crate) fn new(name: &str, range: Range<f64>, is_log: bool) -> Result<Self, Error> {
        let (width, size) = (range.end - range.start, range.start.abs().max(range.end.abs()));
        let is_resolved = (1e-150..1e150).contains(&width) && width > 1e-10 * size;
        if is_resolved && (!is_log || range.start > 0.0) {
            Ok(Self { name: name.to_owned(), range, is_log })
        } else {
            Err(Error::Scale(name.to_owned()))
        }
    }

    /// The share of the axis below `value`, kept finite.
    pub(crate) fn share(&self, value: f64) -> f64 {
        let place = |x: f64| if self.is_log { x.max(0.0).ln() } else { x };
        let (start, end) = (place(self.range.start), place(self.range.end));
        ((place(value) - start) / (end - start)).clamp(-1e6, 1e6)
    }

    /// The value with this share of the axis below it.
    pub(crate) fn value(&self, share: f64) -> f64 {
        let Range { start, end } = self.range;
        if self.is_log { start * (end / start).powf(share) } else { start + (end - start) * share }
    }

    /// Round values within the range, with their labels.
    pub(crate) fn ticks(&self) -> Vec<(f64, String)> {
        let Range { start, end } = self.range;
        let round = |decades: Range<i32>, leads: &'static [f64]| {
            decades.flat_map(move |decade| leads.iter().map(move |lead| lead * 10f64.powi(decade)))
        };
        let mut values: Vec<f64> = if self.is_log && end > 10.0 * start {
            let decades = start.log10().floor() as i32..end.log10().ceil() as i32 + 1;
            let span = (end / start).log10();
            let leads: &[f64] = if span < TICKS / 3.0 { &[1.0, 2.0, 5.0] } else { &[1.0] };
            round(decades, leads).step_by((span / TICKS).ceil() as usize).collect()
        } else {
            let least = (end - start) / TICKS;
            let decade = least.log10().floor() as i32;
            let step = round(decade..decade + 2, &[1.0, 2.0, 5.0]).find(|&step| step >= least);
            let step = step.unwrap_or(least);
            ((start / step).floor() as i64..=(end / step).ceil() as i64)
                .map(|k| k as f64 * step)
                .collect()
        };
        values.retain(|&value| (-1e-9..1.0 + 1e-9).contains(&self.share(value)));
        values.into_iter().map(|value| (value, label(value))).collect()
    }
}

/// A round value without the noise of binary fractions.
fn label(value: f64) -> String {
    let rounded: f64 = format!("{value:.11e}").parse().unwrap_or(value);
    if value == 0.0 || (1e-3..1e6).contains(&value.abs()) {
        rounded.to_string()
    } else {
        format!("{rounded:e}")
    }
}

/// The shortest rational strictly between two doubles, if they are finite and in order.
pub(crate) fn rational_between(lo: f64, hi: f64) -> Option<Rational> {
    let (lo, hi) = (Rational::try_from(lo).ok()?, Rational::try_from(hi).ok()?);
    (lo < hi).then(|| Rational::simplest_rational_in_open_interval(&lo, &hi))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_on_either_scale() {
        let labels = |range, is_log| {
            let ticks = Axis::new("a", range, is_log).unwrap().ticks();
            ticks.into_iter().map(|tick| tick.1).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(labels(-0.25..0.35, false), "-0.2 -0.1 0 0.1 0.2 0.3");
        assert_eq!(labels(9.0..1000.0, true), "10 20 50 100 200 500 1000");
        assert_eq!(labels(5e-5..2.0, true), "1e-4 0.001 0.01 0.1 1");
    }
}
