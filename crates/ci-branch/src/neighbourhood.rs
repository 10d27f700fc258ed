//! The nested boxes around a point of parameter space.

use ci_interval::Enclosure;
use ci_poly::Rational;
use malachite::base::num::arithmetic::traits::Abs;

use crate::ladder::{decade, power_of_ten};
use crate::tuning::HORIZON_DECADES;

/// A centre and a positive weight for each parameter. In the box of a given half-width, each
/// parameter is within that half-width times its weight of the centre.
#[derive(Clone, Debug)]
pub struct Neighbourhood {
    center: Vec<Rational>,
    weights: Vec<Rational>,
}

impl Neighbourhood {
    /// From each parameter's value and weight; `None` if there is none, or a weight is not positive.
    pub fn new(axes: impl IntoIterator<Item = (Rational, Rational)>) -> Option<Self> {
        let (center, weights): (Vec<_>, Vec<_>) = axes.into_iter().unzip();
        (!center.is_empty() && weights.iter().all(|w| *w > 0)).then_some(Self { center, weights })
    }

    /// The point that all the boxes share.
    pub fn center(&self) -> &[Rational] {
        &self.center
    }

    /// How far each parameter moves for a half-width of 1.
    pub fn weights(&self) -> &[Rational] {
        &self.weights
    }

    fn axes(&self) -> impl Iterator<Item = (&Rational, &Rational)> {
        self.center.iter().zip(&self.weights)
    }

    /// The box of this half-width.
    pub fn cell(&self, radius: &Rational) -> Vec<Enclosure> {
        self.axes().map(|(c, w)| Enclosure::between(c - w * radius, c + w * radius)).collect()
    }

    /// The least half-width whose box holds `point`.
    pub fn distance(&self, point: &[Rational]) -> Rational {
        self.offsets(point).into_iter().map(Abs::abs).max().unwrap_or_default()
    }

    /// The move to `point`, in units of the weights.
    pub fn offsets(&self, point: &[Rational]) -> Vec<Rational> {
        self.axes().zip(point).map(|((c, w), a)| (a - c) / w).collect()
    }

    /// The centre moved by `length` times `direction`, in units of the weights.
    pub fn along(&self, direction: &[Rational], length: &Rational) -> Vec<Rational> {
        self.axes().zip(direction).map(|((c, w), d)| c + w * d * length).collect()
    }

    /// The half-width at which a search that meets nothing ends.
    pub fn horizon(&self) -> Rational {
        let size = self.axes().map(|(c, w)| c.abs().max(1.into()) / w).max().unwrap_or(1.into());
        power_of_ten(decade(&size) + HORIZON_DECADES)
    }
}
