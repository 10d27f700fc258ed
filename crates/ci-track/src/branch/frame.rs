//! The equations, rewritten exactly about one real root of one member.
//!
//! Intervals lose what cancels between the terms of an equation, and between equations. With the
//! root `c`, its velocity `S` and the inverse Jacobian `Y` rounded to rationals, the equations
//! `G(u, α) = Y F(c + Sα + u, a + Dα)` are multiplied out, so that it has cancelled beforehand.
//! A Krawczyk test on `G` proves `Y` invertible too, and so holds for `F`.

use ci_interval::Ball;
use ci_poly::{Polynomial, Rational};

use crate::equations::Equations;
use crate::proof::{Evaluator, Rectangle, Tangent, krawczyk, newton, regions};

/// The most terms that multiplying out may bring, before like ones are gathered.
const MOST_TERMS: usize = 1 << 14;

#[derive(Debug)]
pub(super) struct Frame {
    pub(super) equations: Equations,
    /// The root, as `u` at `α = 0`.
    pub(super) root: Vec<Rectangle>,
    /// The old variables and parameters in terms of `u` and `α`.
    images: Vec<Polynomial>,
    precision: u64,
}

/// Where the parameters may go from the frame's member.
#[derive(Clone, Copy)]
pub(super) enum Motion<'a> {
    /// Anywhere: `D` is the identity and `S` zero.
    Free,
    /// Along this one column `D`, with `S` the velocity.
    Along(&'a [Rational]),
}

impl Frame {
    /// About the real root in `root` of the member at `point`. `None` unless `precision` proves it.
    ///
    /// Where the variables would bring too many terms, the parameters alone are shifted.
    pub(super) fn new(
        equations: &Equations,
        root: &[Rectangle],
        point: &[Rational],
        motion: Motion<'_>,
        precision: u64,
    ) -> Option<Self> {
        let system = Evaluator::<Ball>::new(equations.program(), precision);
        let parameters: Vec<_> = point.iter().map(|a| Ball::from_rational(a, precision)).collect();
        let known = regions(root, precision);
        let center = newton(&system, &known, &parameters)?;
        let mut root = krawczyk(&system, &center, &parameters, &known)?.enclosure;
        let tangent = Tangent::new(&system, &center, &parameters)?;

        let n = root.len();
        let inputs = n + if let Motion::Free = motion { point.len() } else { 1 };
        let (variable, constant) = (
            |index| Polynomial::variable(inputs, index),
            |value| Polynomial::constant(inputs, value),
        );
        let mut images: Vec<_> = (0..n).map(variable).collect();
        images.extend(point.iter().enumerate().map(|(j, a)| {
            let change = match motion {
                Motion::Free => variable(n + j),
                Motion::Along(direction) => variable(n).scale(&direction[j]),
            };
            &change + &constant(a.clone())
        }));
        let is_small = is_cheap_to_shift(equations.polynomials());
        for i in (0..n).filter(|_| is_small) {
            root[i] = &root[i] - &center[i];
            images[i] = &images[i] + &constant(center[i].midpoint());
            if let Motion::Along(direction) = motion {
                let parts = tangent.velocities.iter().zip(direction);
                let velocity: Rational = parts.map(|(column, d)| column[i].midpoint() * d).sum();
                let rounded = Ball::from_rational(&velocity, precision).midpoint();
                images[i] = &images[i] + &variable(n).scale(&rounded);
            }
        }
        let mut shifted: Vec<_> =
            equations.polynomials().iter().map(|f| f.substitute(&images)).collect();
        if is_small {
            let combine = |weights: &[Ball]| {
                let terms = weights.iter().zip(&shifted).map(|(y, f)| f.scale(&y.midpoint()));
                terms.fold(Polynomial::zero(inputs), |sum, term| &sum + &term)
            };
            shifted = tangent.inverse.rows().map(combine).collect();
        }
        let root = root.into_iter().map(Into::into).collect();
        Some(Self { equations: Equations::unscaled(shifted), root, images, precision })
    }

    /// A polynomial in the old variables and parameters, in terms of the new.
    pub(super) fn rewrite(&self, polynomial: &Polynomial) -> Polynomial {
        polynomial.substitute(&self.images)
    }

    /// The old variables for a real root `u` at `α`, which is of no account unless the frame moves.
    pub(super) fn restore(&self, u: &[Rectangle], alpha: &[Rational]) -> Vec<Rectangle> {
        let origin = [&vec![Rational::from(0); u.len()], alpha].concat();
        let place = |(u, image): (&Rectangle, &Polynomial)| {
            (&Ball::from_rational(&image.evaluate(&origin), self.precision) + &u.re).into()
        };
        u.iter().zip(&self.images).map(place).collect()
    }
}

/// Whether few enough terms come of putting a trinomial for every input.
pub(super) fn is_cheap_to_shift(polynomials: &[Polynomial]) -> bool {
    let expanded = |exponents: &[u32]| {
        let binomials =
            exponents.iter().fold(1usize, |count, &e| count.saturating_mul(e as usize + 1));
        binomials.saturating_mul(1 + exponents.iter().sum::<u32>() as usize / 2)
    };
    let terms = polynomials.iter().flat_map(Polynomial::terms);
    terms.fold(0usize, |sum, term| sum.saturating_add(expanded(term.0.exponents()))) <= MOST_TERMS
}
