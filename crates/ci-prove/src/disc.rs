//! Complex intervals in doubles, as centre and radius.
//!
//! Centres are computed to nearest, and an a-priori bound on their error joins the radius (Rump,
//! "Fast and parallel interval arithmetic", 1999). After
//! an overflow the radius is infinite or NaN, and every test that would prove something fails.

use ci_interval::{Arithmetic, Ball, Enclosure, Interval, Rational};
use pulp::c64;

use crate::rectangle::Rectangle;
use crate::region::Region;

/// Twice the unit roundoff.
const EPSILON: f64 = f64::EPSILON;

/// Above any error from underflow, also in a square under a square root.
const TINY: f64 = 1e-150;

/// The complex numbers within `radius` of `center`.
#[derive(Clone, Copy, Debug)]
pub struct Disc {
    center: c64,
    radius: f64,
    /// At least `|center|`; kept because a product needs it and a square root is slow.
    modulus: f64,
}

/// An upper bound on a nonnegative quantity that was computed with at most `roundings` roundings.
#[inline]
fn up(value: f64, roundings: usize) -> f64 {
    value * (1.0 + (roundings + 2) as f64 * EPSILON) + TINY
}

impl Disc {
    const ZERO: Self = Self { center: c64::new(0.0, 0.0), radius: 0.0, modulus: 0.0 };

    #[inline]
    fn new(center: c64, radius: f64) -> Self {
        Self { center, radius, modulus: up(center.norm_sqr().sqrt(), 3) }
    }

    /// The disc that holds `center` alone.
    #[inline]
    pub fn point(center: c64) -> Self {
        Self::new(center, 0.0)
    }

    fn from_intervals(re: Interval, im: Interval) -> Self {
        let corner = Self::point(c64::new(re.radius(), im.radius()));
        Self::new(c64::new(re.midpoint(), im.midpoint()), corner.modulus)
    }

    /// The centre.
    #[inline]
    pub fn approximation(&self) -> c64 {
        self.center
    }

    pub(crate) fn conjugate(&self) -> Self {
        Self { center: self.center.conj(), ..*self }
    }

    /// Holds the real parts of the members.
    pub(crate) fn real_part(&self) -> Interval {
        Interval::around(self.center.re, self.radius)
    }

    /// At least the modulus of every member.
    #[inline]
    fn upper(&self) -> f64 {
        up(self.modulus + self.radius, 1)
    }
}

impl Arithmetic for Disc {
    #[inline]
    fn zero() -> Self {
        Self::ZERO
    }

    #[inline]
    fn one(_: u64) -> Self {
        Self::from_intervals(Interval::ONE, Interval::ZERO)
    }

    fn enclosing(value: &Rational, _: u64) -> Self {
        Self::from_intervals(Interval::from_rational(value), Interval::ZERO)
    }

    #[inline]
    fn plus(&self, other: &Self) -> Self {
        let sum = Self::point(self.center + other.center);
        Self { radius: up(self.radius + other.radius + EPSILON * sum.modulus, 3), ..sum }
    }

    #[inline]
    fn minus(&self, other: &Self) -> Self {
        self.plus(&Self { center: -other.center, ..*other })
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self::dot([(self, other)].into_iter())
    }

    /// A product of centres errs by at most `√5 u |a| |b|`, and each of the `k` additions by `u`
    /// times the sum so far, with `u` half of `EPSILON`.
    #[inline]
    fn dot<'a>(pairs: impl Iterator<Item = (&'a Self, &'a Self)>) -> Self {
        let (mut center, mut spread, mut size, mut count) = (Self::ZERO.center, 0.0, 0.0, 0);
        for (a, b) in pairs {
            center += a.center * b.center;
            spread += a.radius * (b.modulus + b.radius) + a.modulus * b.radius;
            size += a.modulus * b.modulus;
            count += 1;
        }
        let rounding = (count + 4) as f64 * (EPSILON / 2.0) * size;
        Self::new(center, up(spread + rounding, count + 6))
    }

    #[inline]
    fn middle(&self) -> Self {
        Self { radius: 0.0, ..*self }
    }

    #[inline]
    fn log2_magnitude(&self) -> Option<i64> {
        Some(((self.modulus + self.radius).to_bits() >> 52) as i64 - 1022)
    }

    fn guess_reciprocal(&self) -> Option<Self> {
        Some(Self::point(self.center.inv())).filter(|reciprocal| reciprocal.modulus.is_finite())
    }

    #[inline]
    fn guess_add_product(&self, a: &Self, b: &Self) -> Self {
        let center = self.center + a.center * b.center;
        Self { center, radius: 0.0, modulus: center.l1_norm() * (1.0 + 2.0 * EPSILON) }
    }
}

impl Region for Disc {
    fn from_enclosure(enclosure: &Enclosure, _: u64) -> Self {
        Self::from_intervals(Interval::from_enclosure(enclosure), Interval::ZERO)
    }

    fn from_rectangle(rectangle: &Rectangle, _: u64) -> Self {
        let interval = |part: &Ball| Interval::from_enclosure(&part.enclosure());
        Self::from_intervals(interval(&rectangle.re), interval(&rectangle.im))
    }

    fn to_rectangle(&self) -> Option<Rectangle> {
        let ball = |value| Ball::from_f64(value, f64::MANTISSA_DIGITS.into());
        let radius = ball(self.radius)?;
        let (re, im) = (ball(self.center.re)?, ball(self.center.im)?);
        Some(Rectangle { re: re.widened(&radius), im: im.widened(&radius) })
    }

    #[inline]
    fn reach(&self, other: &Self) -> Self {
        let (a, b) = (self.upper(), other.upper());
        Self { radius: if a > b || a.is_nan() { a } else { b }, ..Self::ZERO }
    }

    #[inline]
    fn inflated(&self, _: u64) -> Self {
        Self { radius: up(1.5 * self.radius, 1), ..*self }
    }

    #[inline]
    fn surrounds(&self, other: &Self) -> bool {
        self.radius.is_finite() && other.minus(&self.middle()).upper() < self.radius
    }

    #[inline]
    fn excludes_zero(&self) -> bool {
        let modulus = self.center.norm_sqr().sqrt();
        modulus.is_finite() && modulus > up(self.radius, 4)
    }
}

#[cfg(test)]
mod tests {
    use ci_control::Rng;

    use super::*;

    /// A disc of any size, and a point just inside its rim.
    fn draw(rng: &mut Rng) -> (Disc, Rectangle) {
        let scale = 2f64.powi([0, 0, 3, -40, -520, 200][rng.below(6) as usize]);
        let center = c64::new(rng.unit() - 0.5, rng.unit() - 0.5) * scale;
        let radius = [0.0, 1e-16, 0.3][rng.below(3) as usize] * scale;
        let ball = |value| Ball::from_f64(value, 5000).unwrap();
        let (sine, cosine) = (std::f64::consts::TAU * rng.unit()).sin_cos();
        let offset = 0.999_999 * radius * c64::new(cosine, sine);
        let member = Rectangle {
            re: &ball(center.re) + &ball(offset.re),
            im: &ball(center.im) + &ball(offset.im),
        };
        (Disc::new(center, radius), member)
    }

    #[test]
    fn results_hold_those_of_the_members() {
        let mut rng = Rng::new(1);
        for _ in 0..3000 {
            let [(a, x), (b, y), (c, z)] = [(); 3].map(|()| draw(&mut rng));
            let dot = Disc::dot([(&a, &b), (&c, &a)].into_iter());
            for (disc, exact) in [
                (a.plus(&b), x.plus(&y)),
                (a.minus(&b), x.minus(&y)),
                (a.times(&b), x.times(&y)),
                (a.reach(&b), y.clone()),
                (dot, x.times(&y.plus(&z))),
            ] {
                let center = disc.middle().to_rectangle().unwrap();
                let radius = Rational::try_from(disc.radius).unwrap();
                let error = exact.minus(&center);
                let squared = &error.re.pow(2) + &error.im.pow(2);
                assert!(*squared.enclosure().hi() <= &radius * &radius);
            }
        }
    }

    #[test]
    fn a_disc_whose_rim_just_holds_zero_does_not_exclude_it() {
        let mut rng = Rng::new(2);
        for _ in 0..3000 {
            let center = c64::new(rng.unit(), rng.unit());
            let exact = |x: f64| Rational::try_from(x).unwrap();
            let square = exact(center.re) * exact(center.re) + exact(center.im) * exact(center.im);
            let radius = Interval::from_enclosure(&Enclosure::point(square).sqrt(100)).hi();
            assert!(!Disc::new(center, radius).excludes_zero());
            assert!(Disc::point(center).modulus >= radius);
        }
    }

    #[test]
    fn an_overflow_proves_nothing() {
        let huge = Disc::point(c64::new(1e200, 1e200));
        let broken = huge.times(&huge).minus(&huge.times(&huge));
        let unit = Disc::new(Disc::ZERO.center, 1.0);
        assert!(!broken.excludes_zero() && !unit.surrounds(&broken));
        assert!(!broken.reach(&unit).surrounds(&Disc::ZERO));
        assert!(!unit.reach(&broken).surrounds(&Disc::ZERO));
    }
}
