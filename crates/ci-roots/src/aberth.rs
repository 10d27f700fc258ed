//! The roots of a polynomial in one variable that are not real.
//!
//! The iteration of Ehrlich and Aberth moves guesses at all the roots at once, from circles that the
//! Newton polygon gives (Bini, *Numerical Algorithms* 13, 1996). For a polynomial p of degree d, the
//! disc of radius d |p(z)/p'(z)| around any z holds a root, so d disjoint ones hold one each.

use std::cmp::Ordering;
use std::sync::Arc;

use ci_control::{Control, Interrupted, with_enough_bits};
use ci_interval::{Arithmetic, Ball};
use ci_poly::UniPoly;
use ci_prove::Rectangle;
use malachite::base::num::logic::traits::SignificantBits;
use rayon::prelude::*;

use crate::complex::{modulus, quotient, univariate_at};
use crate::tuning::{ABERTH_SWEEPS, ROUGH_BITS};

/// A disc that holds a root.
#[derive(Clone, Debug)]
struct Inclusion {
    center: Rectangle,
    radius: Ball,
}

impl Inclusion {
    fn distance(&self, other: &Self) -> Ball {
        modulus(&self.center.minus(&other.center))
    }
}

fn is_below(a: &Ball, b: &Ball) -> bool {
    (b - a).sign() == Some(Ordering::Greater)
}

/// A squarefree polynomial with its derivative.
#[derive(Debug)]
struct Newton([UniPoly; 2]);

impl Newton {
    fn degree(&self) -> usize {
        self.0[0].degree().unwrap_or(0)
    }

    /// Holds p/p' at the centre of `z`, and the disc that follows.
    fn at(&self, z: &Rectangle, bits: u64) -> Option<(Rectangle, Inclusion)> {
        let [re, im] = [&z.re, &z.im].map(|part| part.with_precision(bits).center());
        let center = Rectangle { re, im };
        let [value, slope] = self.0.each_ref().map(|p| univariate_at(p, &center, bits));
        let step = quotient(&value, &slope)?;
        let radius = &modulus(&step) * &Ball::from_integer(&self.degree().into(), ROUGH_BITS);
        let radius = Ball::from_rational(radius.enclosure().hi(), ROUGH_BITS);
        Some((step, Inclusion { center, radius }))
    }
}

/// A root that is not real, in a disc that can shrink.
#[derive(Clone, Debug)]
pub(crate) struct NonrealValue {
    newton: Arc<Newton>,
    /// With twice its radius, this disc still holds no other root.
    isolating: Inclusion,
    best: Inclusion,
}

impl NonrealValue {
    /// Those of a squarefree polynomial. A sweep takes O(d²) operations.
    pub(crate) fn all(polynomial: &UniPoly, control: &Control) -> Result<Vec<Self>, Interrupted> {
        let newton = Arc::new(Newton([polynomial.clone(), polynomial.derivative()]));
        if newton.degree() < 2 {
            return Ok(Vec::new());
        }
        let mut guesses = first_guesses(polynomial);
        let discs = with_enough_bits(ROUGH_BITS + newton.degree() as u64, control, |bits| {
            let mut moving: Vec<usize> = (0..guesses.len()).collect();
            for _ in 0..ABERTH_SWEEPS {
                let advance = |&index: &usize| {
                    control.check()?;
                    Ok(advanced(&newton, &guesses, index, bits).map(|guess| (index, guess)))
                };
                let moved: Vec<_> =
                    moving.par_iter().map(advance).collect::<Result<_, Interrupted>>()?;
                moving.clear();
                for (index, guess) in moved.into_iter().flatten() {
                    moving.push(index);
                    guesses[index] = guess;
                }
            }
            let disc = |z| newton.at(z, bits).map(|(_, disc)| disc);
            let discs: Option<Vec<_>> = guesses.par_iter().map(disc).collect();
            Ok::<_, Interrupted>(discs.filter(|discs| are_far_apart(discs)))
        })?;
        // A disc that comes near the real line is near its root's conjugate, which is then that root.
        let is_nonreal = |disc: &Inclusion| is_below(&disc.radius, &disc.center.im.abs());
        let value =
            |best: Inclusion| Self { newton: newton.clone(), isolating: best.clone(), best };
        Ok(discs.into_iter().filter(is_nonreal).map(value).collect())
    }

    /// A box around the root, after Newton's method has done what it can with `bits` bits.
    pub(crate) fn refine(&mut self, bits: u64) -> Rectangle {
        let mut z = self.best.center.clone();
        for _ in 0..bits.significant_bits() + 2 {
            let Some((step, disc)) = self.newton.at(&z, bits) else { break };
            z = disc.center.minus(&step);
            let reach = &disc.distance(&self.isolating) + &disc.radius;
            if is_below(&disc.radius, &self.best.radius)
                && is_below(&reach, &self.isolating.radius.clone().shifted(1))
            {
                self.best = disc;
            }
            if is_noise(&step) {
                break;
            }
        }
        let Inclusion { center, radius } = &self.best;
        let [re, im] =
            [&center.re, &center.im].map(|part| part.with_precision(bits).widened(radius));
        Rectangle { re, im }
    }
}

fn is_noise(step: &Rectangle) -> bool {
    step.re.contains_zero() && step.im.contains_zero()
}

/// The next guess at one root, unless `bits` bits cannot improve it.
fn advanced(newton: &Newton, guesses: &[Rectangle], index: usize, bits: u64) -> Option<Rectangle> {
    let (step, Inclusion { center, .. }) = newton.at(&guesses[index], bits)?;
    if is_noise(&step) {
        return None;
    }
    let repulsion = |other: &Rectangle| {
        let gap = guesses[index].minus(other);
        let [re, im] = [gap.re, gap.im].map(|part| part.with_precision(ROUGH_BITS).center());
        Rectangle { re, im }.guess_reciprocal()
    };
    let others = guesses[..index].iter().chain(&guesses[index + 1..]).filter_map(repulsion);
    let slope = others.fold(step.middle().guess_reciprocal()?, |rest, term| rest.minus(&term));
    Some(center.minus(&slope.middle().guess_reciprocal()?).middle())
}

/// Whether the gaps are so many times the radii that Newton's method converges from each centre.
fn are_far_apart(discs: &[Inclusion]) -> bool {
    let room = i64::from(discs.len().ilog2()) + 4;
    discs.par_iter().enumerate().all(|(index, a)| {
        discs[..index]
            .iter()
            .all(|b| is_below(&(&a.radius + &b.radius).shifted(room), &a.distance(b)))
    })
}

/// For each edge of the Newton polygon, as many points as it is long, on a circle of its slope.
fn first_guesses(polynomial: &UniPoly) -> Vec<Rectangle> {
    let sizes = polynomial.coefficients().iter().enumerate().filter(|(_, c)| **c != 0);
    let slope = |a: (usize, f64), b: (usize, f64)| (b.1 - a.1) / (b.0 - a.0) as f64;
    let mut hull: Vec<(usize, f64)> = Vec::new();
    for point in sizes.map(|(power, c)| (power, c.significant_bits() as f64)) {
        while matches!(hull[..], [.., a, b] if slope(a, b) <= slope(b, point)) {
            hull.pop();
        }
        hull.push(point);
    }
    let mut guesses = vec![Rectangle::zero(); hull[0].0];
    for edge in hull.windows(2) {
        let (count, log2_radius) = (edge[1].0 - edge[0].0, -slope(edge[0], edge[1]));
        guesses.extend((0..count).map(|k| {
            // The turn keeps the guesses from being symmetric about the real line, as they would stay.
            let angle = std::f64::consts::TAU * k as f64 / count as f64 + 0.7 + edge[0].0 as f64;
            let part = |x: f64| Ball::from_f64(x * log2_radius.fract().exp2(), ROUGH_BITS);
            let [re, im] = [angle.cos(), angle.sin()].map(|x| part(x).unwrap_or(Ball::ZERO));
            Rectangle { re, im }.shifted(log2_radius.trunc() as i64)
        }));
    }
    guesses
}
