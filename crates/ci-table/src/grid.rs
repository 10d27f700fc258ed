//! All combinations of evenly spaced values.

use malachite::Rational;
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::conversion::string::options::ToSciOptions;
use malachite::base::num::conversion::traits::{FromSciString, ToSci};

use crate::tuning::LOG_DIGITS;

/// What is the same from one value of an axis to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Spacing {
    /// The difference.
    Linear,
    /// The ratio, as far as the inner values have digits.
    Logarithmic,
}

/// The values of one coordinate, both ends included.
#[derive(Clone, Debug)]
pub struct Axis {
    ends: [Rational; 2],
    count: usize,
    spacing: Spacing,
}

impl Axis {
    /// `count` values from the first of `ends` to the second.
    ///
    /// # Errors
    /// The cause, if there are too few values to hold both ends, or a ratio cannot lead between them.
    pub fn new(ends: [Rational; 2], count: usize, spacing: Spacing) -> Result<Self, &'static str> {
        if count < 1 + usize::from(ends[0] != ends[1]) {
            return Err("there are too few values to hold both ends");
        }
        if spacing == Spacing::Logarithmic && &ends[0] * &ends[1] <= 0u32 {
            return Err("the ends of a logarithmic axis must have the same sign, and not be 0");
        }
        Ok(Self { ends, count, spacing })
    }

    fn value(&self, index: usize) -> Rational {
        let ([from, to], last) = (&self.ends, self.count - 1);
        match self.spacing {
            _ if index == 0 || from == to => from.clone(),
            _ if index == last => to.clone(),
            Spacing::Linear => from + (to - from) * Rational::from_unsigneds(index, last),
            Spacing::Logarithmic => {
                let decades = (to / from).approx_log() / std::f64::consts::LN_10;
                let decades = decades * index as f64 / last as f64;
                let rest = Rational::try_from(10f64.powf(decades.fract())).unwrap_or_default();
                rounded(&(from * rest * Rational::from(10u32).pow(decades.trunc() as i64)))
            }
        }
    }
}

fn rounded(value: &Rational) -> Rational {
    let mut options = ToSciOptions::default();
    options.set_precision(LOG_DIGITS as u64);
    let digits = value.to_sci_with_options(options).to_string();
    Rational::from_sci_string(&digits).unwrap_or_else(|| value.clone())
}

/// A point for each choice of a value on every axis.
#[derive(Clone, Debug)]
pub struct Grid {
    axes: Vec<Axis>,
    count: usize,
}

impl Grid {
    /// `None` if the points are too many to count.
    pub fn new(axes: Vec<Axis>) -> Option<Self> {
        let count = axes.iter().try_fold(1usize, |count, axis| count.checked_mul(axis.count))?;
        Some(Self { axes, count })
    }

    /// The number of points.
    pub fn count(&self) -> usize {
        self.count
    }

    /// The points, with the last coordinate changing fastest. Each is made when it is asked for.
    pub fn points(&self) -> impl Iterator<Item = Vec<Rational>> {
        (0..self.count).map(|number| {
            let mut stride = self.count;
            let coordinate = |axis: &Axis| {
                stride /= axis.count;
                axis.value(number / stride % axis.count)
            };
            self.axes.iter().map(coordinate).collect()
        })
    }
}
