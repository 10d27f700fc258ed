//! Polynomials restricted to lines, and points on lines.

use crate::tuning::GENERIC_BITS;
use ci_control::Rng;
use ci_poly::{Polynomial, UniPoly};
use ci_sturm::Enclosure;
use malachite::Rational;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;

/// A positive multiple of `polynomial` on the line through `point` parallel to `axis`, as a
/// polynomial in that coordinate.
pub(crate) fn along_axis(polynomial: &Polynomial, point: &[Rational], axis: usize) -> UniPoly {
    let mut values: Vec<Option<Rational>> = point.iter().cloned().map(Some).collect();
    values[axis] = None;
    univariate(&polynomial.specialize(&values))
}

/// A positive multiple of `polynomial` at `from + t (to - from)`, as a polynomial in `t`.
pub(crate) fn along_segment(
    polynomial: &Polynomial,
    from: &[Rational],
    to: &[Rational],
) -> UniPoly {
    let t = Polynomial::variable(1, 0);
    let coordinate = |(from, to): (&Rational, &Rational)| {
        &Polynomial::constant(1, from.clone()) + &t.scale(&(to - from))
    };
    univariate(&polynomial.substitute(&from.iter().zip(to).map(coordinate).collect::<Vec<_>>()))
}

fn univariate(polynomial: &Polynomial) -> UniPoly {
    polynomial.to_univariate(0).expect("the ring has one variable")
}

/// The shortest rational strictly inside `room`, which is not a point.
pub(crate) fn simplest_in(room: &Enclosure) -> Rational {
    Rational::simplest_rational_in_open_interval(room.lo(), room.hi())
}

/// A random rational in the middle half of `room`, no longer than its randomness calls for.
pub(crate) fn generic_in(room: &Enclosure, rng: &mut Rng) -> Rational {
    let step = room.width() >> (GENERIC_BITS + 1);
    let index = (1 << (GENERIC_BITS - 1)) + rng.below(1 << GENERIC_BITS);
    let start = room.lo() + &step * Rational::from(index);
    simplest_in(&Enclosure::between(&start + step, start))
}
