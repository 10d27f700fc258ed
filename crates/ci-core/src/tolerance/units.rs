//! Between the user's boxes and the ring's, which differ if a parameter is an angle.
//!
//! The methods work on boxes of tan(t/2). A radius is then the largest in radians that fits into the
//! box that was proved, and a witness has the distance of its own angles.

use ci_branch::{Neighbourhood, decimal_below, decimal_unit};
use ci_interval::Enclosure;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Abs, Ceiling, Floor};

use super::tuning::{ANGLE_DIGITS, RADIUS_DIGITS};
use crate::family::{ANGLE_BITS, BasePoint};

pub(super) struct Units<'a> {
    pub(super) base: BasePoint<'a>,
    /// The user's.
    pub(super) weights: Vec<Rational>,
}

impl Units<'_> {
    /// The ring's boxes. They agree with the user's to first order, or else that of half-width 1 holds
    /// the user's if `is_given` and it can.
    pub(super) fn neighbourhood(&self, is_given: bool) -> Option<Neighbourhood> {
        let weight = |(j, weight): (usize, &Rational)| {
            let (t, u) = (&self.base.written[j], &self.base.ring[j]);
            if !self.base.is_angle(j) {
                return weight.clone();
            }
            let reach = |end: Rational| Some((self.base.ring_value(j, &end)? - u).abs());
            let secant = reach(t - weight).zip(reach(t + weight)).map(|(down, up)| down.max(up));
            let size = secant
                .filter(|_| is_given)
                .unwrap_or(weight * (u * u + Rational::from(1)) / Rational::from(2));
            let unit = decimal_unit(&size, RADIUS_DIGITS);
            (Rational::from((size / &unit).ceiling()) + Rational::from(1)) * unit
        };
        Neighbourhood::new(
            self.base.ring.iter().cloned().zip(self.weights.iter().enumerate().map(weight)),
        )
    }

    /// A half-width of the user's whose box lies within the ring's box of this `radius`.
    pub(super) fn radius(&self, around: &Neighbourhood, radius: &Rational) -> Rational {
        let side = |(j, side): (usize, Enclosure)| {
            if !self.base.is_angle(j) || *radius == 0 {
                return radius.clone();
            }
            let ends = [side.lo(), side.hi()]
                .map(|u| self.base.written_value(j, &u.clone().into(), ANGLE_BITS));
            self.clearance(j, ends.iter()).unwrap_or_default()
        };
        around.cell(radius).into_iter().enumerate().map(side).min().unwrap_or_default()
    }

    /// A half-width within which parameter `j` stays short of these values of the user's.
    pub(super) fn clearance<'e>(
        &self,
        j: usize,
        ends: impl Iterator<Item = &'e Enclosure>,
    ) -> Option<Rational> {
        let gaps = ends.map(|end| (end - &self.base.written[j].clone().into()).abs().lo().clone());
        Some(decimal_below(&(gaps.min()? / &self.weights[j]), RADIUS_DIGITS))
    }

    /// A point of the user's with short angles, a little further out than `ring`, and the ring's
    /// point for that.
    pub(super) fn point(&self, ring: &[Rational]) -> Option<[Vec<Rational>; 2]> {
        let coordinate = |(j, u): (usize, &Rational)| {
            let (t, base) = (
                self.base.written_value(j, &u.clone().into(), ANGLE_BITS).midpoint(),
                &self.base.written[j],
            );
            if !self.base.is_angle(j) || t == *base {
                return t;
            }
            let unit = decimal_unit(&(&t - base).abs(), ANGLE_DIGITS);
            Rational::from(if t > *base { (t / &unit).ceiling() } else { (t / &unit).floor() })
                * unit
        };
        let written: Vec<Rational> = ring.iter().enumerate().map(coordinate).collect();
        Some([self.base.ring_point(&written).ok()?, written])
    }

    /// The least half-width of the user's whose box holds their `point`, or a little more.
    pub(super) fn distance(&self, point: &[Rational]) -> Rational {
        let offset =
            |(j, x): (usize, &Rational)| (x - &self.base.written[j]).abs() / &self.weights[j];
        point.iter().enumerate().map(offset).max().unwrap_or_default()
    }
}
