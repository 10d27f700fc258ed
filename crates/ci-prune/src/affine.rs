//! Affine forms: first-order enclosures that keep how quantities vary together.
//!
//! Input `k` of a box is `c_k + ρ_k ε_k` with `ε_k` in `[-1, 1]`. A form `c + Σ s_k ε_k ± e` encloses
//! a function if, at every point of the box, it differs from `c + Σ s_k ε_k` by at most `e`. This is
//! the form AF1 of Messine, "Extensions of affine arithmetic" (2002).
//!
//! Centres and slopes are computed to nearest, and an a-priori bound on their error joins `e`. After
//! an overflow `e` is infinite or NaN, and every test that would prove something fails.

use ci_interval::Interval;

/// Twice the unit roundoff.
const EPSILON: f64 = f64::EPSILON;

/// Above any error from underflow.
const TINY: f64 = 1e-280;

/// An upper bound on a nonnegative quantity that was computed with at most `roundings` roundings.
fn up(value: f64, roundings: usize) -> f64 {
    value * (1.0 + (roundings + 2) as f64 * EPSILON) + TINY
}

/// A number within `radius` of `center`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Spread {
    pub(crate) center: f64,
    pub(crate) radius: f64,
}

impl From<Interval> for Spread {
    fn from(interval: Interval) -> Self {
        Self { center: interval.midpoint(), radius: interval.radius() }
    }
}

impl From<f64> for Spread {
    fn from(center: f64) -> Self {
        Self { center, radius: 0.0 }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Affine {
    center: f64,
    slopes: Vec<f64>,
    error: f64,
    /// At least the sum of the slopes' sizes.
    swing: f64,
}

impl Affine {
    fn new(center: f64, slopes: Vec<f64>, error: f64) -> Self {
        let swing = up(slopes.iter().map(|slope| slope.abs()).sum(), slopes.len());
        Self { center, slopes, error, swing }
    }

    pub(crate) fn one(inputs: usize) -> Self {
        Self::new(1.0, vec![0.0; inputs], 0.0)
    }

    pub(crate) fn center(&self) -> f64 {
        self.center
    }

    pub(crate) fn slopes(&self) -> &[f64] {
        &self.slopes
    }

    pub(crate) fn error(&self) -> f64 {
        self.error
    }

    /// At least the distance of any value from the centre.
    pub(crate) fn radius(&self) -> f64 {
        up(self.swing + self.error, 1)
    }

    /// At least the size of any value.
    pub(crate) fn magnitude(&self) -> f64 {
        up(self.center.abs() + self.swing + self.error, 2)
    }

    pub(crate) fn excludes_zero(&self) -> bool {
        self.center.is_finite() && self.center.abs() > self.radius()
    }

    pub(crate) fn range(&self) -> Interval {
        Interval::around(self.center, self.radius())
    }

    /// Holds `ε_k` wherever the form's function vanishes.
    pub(crate) fn solved_for(&self, k: usize) -> Interval {
        let others = up(self.swing - self.slopes[k].abs() + self.error, 2);
        -Interval::around(self.center, others) / Interval::point(self.slopes[k])
    }

    /// `Σ c f` over the pairs `(c, f)`.
    pub(crate) fn combination<'a>(
        inputs: usize,
        pairs: impl Iterator<Item = (Spread, &'a Self)>,
    ) -> Self {
        let (mut center, mut slopes) = (0.0, vec![0.0; inputs]);
        let (mut error, mut size, mut count) = (0.0, 0.0, 0);
        for (factor, form) in pairs {
            center += factor.center * form.center;
            slopes.iter_mut().zip(&form.slopes).for_each(|(sum, s)| *sum += factor.center * s);
            error += factor.center.abs() * form.error + factor.radius * form.magnitude();
            size += factor.center.abs() * form.magnitude();
            count += 1;
        }
        Self::new(center, slopes, up(error + (count + 1) as f64 * EPSILON * size, count + 6))
    }

    /// The product with input `k`. The square `ε_k²` lies in `[0, 1]`, which halves its error.
    pub(crate) fn times_input(&self, k: usize, input: Spread) -> Self {
        let square = 0.5 * self.slopes[k] * input.radius;
        let mut slopes: Vec<f64> = self.slopes.iter().map(|slope| slope * input.center).collect();
        slopes[k] += self.center * input.radius;
        let size = input.center.abs() + input.radius;
        let cross = (self.swing - 0.5 * self.slopes[k].abs()) * input.radius;
        let error = cross + self.error * size + 4.0 * EPSILON * self.magnitude() * size;
        Self::new(self.center * input.center + square, slopes, up(error, 8))
    }

    pub(crate) fn times(&self, other: &Self) -> Self {
        let slope = |(a, b): (&f64, &f64)| a * other.center + b * self.center;
        let error = self.radius() * other.radius()
            + self.center.abs() * other.error
            + other.center.abs() * self.error
            + 2.0 * EPSILON * self.magnitude() * other.magnitude();
        let slopes = self.slopes.iter().zip(&other.slopes).map(slope).collect();
        Self::new(self.center * other.center, slopes, up(error, 8))
    }

    pub(crate) fn minus(&self, other: &Self) -> Self {
        let pairs = [(1.0.into(), self), ((-1.0).into(), other)];
        Self::combination(self.slopes.len(), pairs.into_iter())
    }

    /// `1 / (c + δ) = 1 / c - δ / c² + δ² / (c² (c + δ))`, where the last term keeps one sign.
    pub(crate) fn reciprocal(&self) -> Option<Self> {
        if !self.excludes_zero() {
            return None;
        }
        let (center, radius) = (Interval::point(self.center), Interval::point(self.radius()));
        let tail = ((radius / center).square() / self.range()).hull(Interval::ZERO);
        let offset = Self { center: 0.0, ..self.clone() };
        let pairs = [
            ((Interval::ONE / center + tail).into(), &Self::one(self.slopes.len())),
            ((-Interval::ONE / center.square()).into(), &offset),
        ];
        Some(Self::combination(self.slopes.len(), pairs.into_iter()))
    }
}

#[cfg(test)]
mod tests {
    use ci_control::Rng;
    use ci_poly::Rational;

    use super::*;

    fn exact(value: f64) -> Rational {
        Rational::try_from(value).unwrap()
    }

    #[test]
    fn each_operation_encloses_the_exact_result() {
        let mut rng = Rng::new(1);
        for _ in 0..1500 {
            // Corners and thin boxes leave no slack for a missing error term.
            let width = [0.0, 1e-17, 1e-8, 0.1, 3.0][rng.below(5) as usize];
            let inputs = [(); 2]
                .map(|()| Spread { center: 4.0 * rng.unit() - 2.0, radius: width * rng.unit() });
            let noise = [(); 2].map(|()| [-1.0, 1.0, 0.0, rng.unit()][rng.below(4) as usize]);
            let value =
                |k: usize| exact(inputs[k].center) + exact(inputs[k].radius) * exact(noise[k]);
            let mut known = vec![(Affine::one(2), exact(1.0))];
            for _ in 0..8 {
                let [(a, x), (b, y)] =
                    [(); 2].map(|()| known[rng.below(known.len() as u64) as usize].clone());
                let k = rng.below(2) as usize;
                let third = Rational::from_signeds(1, 3);
                let pairs = [(Interval::from_rational(&third).into(), &a), (0.7.into(), &b)];
                let (form, truth) = match rng.below(7) {
                    0 => (a.times(&b), x * y),
                    1 => (a.minus(&b), x - y),
                    2 => (Affine::combination(2, pairs.into_iter()), third * x + exact(0.7) * y),
                    3 if a.excludes_zero() => (a.reciprocal().unwrap(), exact(1.0) / x),
                    _ => (a.times_input(k, inputs[k]), x * value(k)),
                };
                let linear: Rational =
                    (0..2).map(|k| exact(form.slopes[k]) * exact(noise[k])).sum();
                let miss = &truth - linear - exact(form.center);
                assert!(miss <= exact(form.error) && miss >= exact(-form.error));
                assert!(form.range().enclosure().unwrap().contains(&truth));
                known.push((form, truth));
            }
        }
    }

    #[test]
    fn an_overflow_proves_nothing() {
        let huge = Affine::one(1).times_input(0, 1e200.into());
        let infinite = huge.times(&huge);
        for broken in [infinite.minus(&infinite), infinite] {
            assert!(!broken.excludes_zero() && broken.solved_for(0) == Interval::ENTIRE);
        }
    }
}
