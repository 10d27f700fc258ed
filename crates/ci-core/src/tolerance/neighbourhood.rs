//! The boxes around the base point, and the short decimals that serve as their half-widths.

use ci_control::Control;
use ci_interval::Enclosure;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Abs, Ceiling, FloorLogBase, Pow};

/// With nothing in the way, the search ends this many powers of ten past the parameters' own size.
const HORIZON_DECADES: i64 = 6;

/// The mantissas of the ladder of half-widths, each about a tenth above the last.
const RUNGS: [u8; 24] = [
    10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91,
];

/// The rungs from one power of ten to the next.
pub(super) const DECADE: i64 = RUNGS.len() as i64;

/// A centre and a positive weight for each parameter.
pub(super) struct Neighbourhood {
    pub(super) center: Vec<Rational>,
    pub(super) weights: Vec<Rational>,
}

impl Neighbourhood {
    fn axes(&self) -> impl Iterator<Item = (&Rational, &Rational)> {
        self.center.iter().zip(&self.weights)
    }

    pub(super) fn cell(&self, radius: &Rational) -> Vec<Enclosure> {
        self.axes().map(|(c, w)| Enclosure::between(c - w * radius, c + w * radius)).collect()
    }

    /// The least half-width whose box holds `point`.
    pub(super) fn distance(&self, point: &[Rational]) -> Rational {
        self.offsets(point).into_iter().map(Abs::abs).max().unwrap_or_default()
    }

    /// The move to `point`, in units of the weights.
    pub(super) fn offsets(&self, point: &[Rational]) -> Vec<Rational> {
        self.axes().zip(point).map(|((c, w), a)| (a - c) / w).collect()
    }

    /// The centre moved by `length` times `direction`, in units of the weights.
    pub(super) fn along(&self, direction: &[Rational], length: &Rational) -> Vec<Rational> {
        self.axes().zip(direction).map(|((c, w), d)| c + w * d * length).collect()
    }

    /// A point that is generic with high probability.
    pub(super) fn random_point(&self, control: &Control) -> Vec<Rational> {
        let mut rng = control.rng(&("generic member", &self.center));
        self.center.iter().map(|_| rng.between(1 << 20, 1 << 40).into()).collect()
    }

    /// The half-width at which a search that meets nothing ends.
    pub(super) fn horizon(&self) -> Rational {
        let size = self.axes().map(|(c, w)| c.abs().max(1.into()) / w).max().unwrap_or(1.into());
        power_of_ten(decade(&size) + HORIZON_DECADES)
    }
}

fn power_of_ten(exponent: i64) -> Rational {
    Rational::from(10).pow(exponent)
}

fn decade(positive: &Rational) -> i64 {
    positive.floor_log_base(10u64)
}

/// The half-width on a rung of the ladder; rung 0 is 1.
pub(super) fn rung(index: i64) -> Rational {
    Rational::from(RUNGS[index.rem_euclid(DECADE) as usize])
        * power_of_ten(index.div_euclid(DECADE) - 1)
}

/// The lowest rung that is at least `positive`.
pub(super) fn rung_above(positive: &Rational) -> i64 {
    let lowest = decade(positive) * DECADE;
    (lowest..lowest + DECADE).find(|&index| rung(index) >= *positive).unwrap_or(lowest + DECADE)
}

/// The greatest decimal of `digits` significant digits that is less than `bound`; 0 for 0.
pub(super) fn decimal_below(bound: &Rational, digits: i64) -> Rational {
    if *bound == 0 {
        return bound.clone();
    }
    let unit = power_of_ten(rung_above(bound).saturating_sub(1).div_euclid(DECADE) + 1 - digits);
    (Rational::from((bound / &unit).ceiling()) - Rational::from(1)) * unit
}
