//! Between the user's parameters and those of the ring, which has tan(t/2) for an angle t.

use ci_cells::Range;
use ci_control::{Control, with_enough_bits};
use ci_interval::Enclosure;
use ci_model::angle::{from_half_tangent, half_tangent, pi};
use malachite::Rational;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;

use super::tuning::ANGLE_BITS;
use crate::{Error, Family};

/// The ring's value for the value `x` of one parameter, rounded if that is an angle.
pub(crate) fn to_ring(family: &Family, axis: usize, x: &Rational) -> Rational {
    if !family.is_angle_parameter(axis) || *x == 0 {
        return x.clone();
    }
    // No rational number is an odd multiple of π, so enough bits give the tangent.
    let attempt = |bits| {
        let sharp = half_tangent(x, bits).filter(|u| u.width() << ANGLE_BITS < u.magnitude());
        Ok::<_, Error>(sharp.map(|u| u.rounded(ANGLE_BITS).midpoint()))
    };
    with_enough_bits(ANGLE_BITS, &Control::new(), attempt).expect("nothing can stop this control")
}

pub(super) fn point_to_ring(family: &Family, point: &[Rational]) -> Vec<Rational> {
    point.iter().enumerate().map(|(axis, x)| to_ring(family, axis, x)).collect()
}

/// The user's values for the ring's values `u` of one parameter.
pub(super) fn from_ring(family: &Family, axis: usize, u: &Enclosure, bits: u64) -> Enclosure {
    if family.is_angle_parameter(axis) && *u != Enclosure::ZERO {
        from_half_tangent(u, bits)
    } else {
        u.clone()
    }
}

/// A short point whose angles are within 2^-bits of those for which `point` of the ring stands.
pub(super) fn near(family: &Family, point: &[Rational], bits: u64) -> Vec<Rational> {
    let coordinate = |(axis, u): (usize, &Rational)| {
        if !family.is_angle_parameter(axis) || *u == 0 {
            return u.clone();
        }
        let precision = 2 * (bits + u.significant_bits());
        let t = from_half_tangent(&Enclosure::point(u.clone()), precision).midpoint();
        // The tangent of any other rational is transcendental, and so in general position.
        let size = Enclosure::point(t.clone()).magnitude();
        let reach = (pi(precision).lo() - &size).min(size) >> bits;
        Rational::simplest_rational_in_open_interval(&(&t - &reach), &(t + reach))
    };
    point.iter().enumerate().map(coordinate).collect()
}

/// The ends of the part of one axis that `window` leaves: an angle stays within (−π, π).
pub(super) fn edges(
    family: &Family,
    axis: usize,
    window: Option<&Enclosure>,
    bits: u64,
) -> [Option<Enclosure>; 2] {
    let given =
        [Enclosure::lo, Enclosure::hi].map(|end| Some(Enclosure::point(end(window?).clone())));
    if !family.is_angle_parameter(axis) {
        return given;
    }
    let (turn, [lo, hi]) = (pi(bits), given);
    let is_inside = |end: &Enclosure| end.magnitude() < *turn.lo();
    [
        Some(lo.filter(is_inside).unwrap_or(-&turn)),
        Some(hi.filter(is_inside).unwrap_or(turn.clone())),
    ]
}

/// The ring's range for the `window` of one parameter.
pub(super) fn range(
    family: &Family,
    axis: usize,
    window: Option<&Enclosure>,
) -> Result<Range, Error> {
    let [lo, hi] = edges(family, axis, window, ANGLE_BITS);
    let circle = lo.as_ref().zip(hi.as_ref()).map(|(lo, hi)| lo.hull(hi));
    let misses = window.zip(circle).is_some_and(|(window, circle)| !window.overlaps(&circle));
    let [lo, hi] = [lo, hi].map(|end| Some(to_ring(family, axis, end?.as_point()?)));
    if misses { Err(Error::EmptyWindow) } else { Ok(Range { lo, hi }) }
}
