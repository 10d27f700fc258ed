//! One real root as a source of boxes and signs.

use std::cmp::Ordering;
use std::sync::Arc;

use ci_control::{Control, with_enough_bits};
use ci_evaluate::{balls, value_at};
use ci_interval::{Ball, Enclosure};
use ci_modular::Error;
use ci_poly::{Polynomial, Rational};
use ci_reduce::BackSubstitution;
use malachite::base::num::arithmetic::traits::Sign as _;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;

use crate::source::Source;
use crate::tuning::{GUARD_BITS, SUSPICIOUS_BITS};
use crate::width::is_narrow;

/// The sign of a polynomial at a root.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sign {
    /// By exact or outward-rounded arithmetic.
    Proved(Ordering),
    /// Zero, unless the random primes were unlucky.
    ProbablyZero,
}

/// A real root of a system.
#[derive(Clone, Debug)]
pub struct Root {
    source: Source,
    /// From the source's unknowns to all of them, unless it has all.
    map: Option<Arc<BackSubstitution>>,
    pub(crate) multiplicity: usize,
    /// The coordinates that are known to be zero.
    zeros: Vec<usize>,
}

impl Root {
    pub(crate) fn new(source: Source, multiplicity: usize) -> Self {
        Self { source, map: None, multiplicity, zeros: Vec::new() }
    }

    /// Makes this root of a reduced system one of the whole.
    pub(crate) fn extend(&mut self, map: &Arc<BackSubstitution>) {
        if let Source::Rational(kept) = &self.source
            && let Some(point) = map.extend_exactly(kept.clone())
        {
            self.source = Source::Rational(point);
        } else {
            self.map = Some(map.clone());
        }
    }

    /// The multiplicity: 1 for a simple root.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// A box in which each coordinate [is narrow](is_narrow), and holds 0 only if it is zero.
    ///
    /// # Errors
    /// At a limit.
    pub fn enclose(&mut self, bits: u64, control: &Control) -> Result<Vec<Enclosure>, Error> {
        with_enough_bits(bits, control, |bits| {
            let mut coordinates = self.narrow(bits, control)?;
            let n = coordinates.len();
            let doubtful: Vec<_> = (0..n).filter(|&i| coordinates[i].sign().is_none()).collect();
            let variables: Vec<_> = doubtful.iter().map(|&i| Polynomial::variable(n, i)).collect();
            if !doubtful.iter().all(|index| self.zeros.contains(index))
                && !self.annuls(&variables, control)?
            {
                return Ok(None);
            }
            if self.source.proves_zeros() {
                doubtful.iter().for_each(|&index| coordinates[index] = Enclosure::ZERO);
            }
            self.zeros = doubtful;
            Ok(Some(coordinates))
        })
    }

    /// The sign of `polynomial` at the root.
    ///
    /// # Errors
    /// At a limit.
    pub fn sign_of(&mut self, polynomial: &Polynomial, control: &Control) -> Result<Sign, Error> {
        if let (Source::Rational(point), None) = (&self.source, &self.map) {
            return Ok(Sign::Proved(polynomial.evaluate(point).sign()));
        }
        with_enough_bits(SUSPICIOUS_BITS / 4, control, |bits| {
            let point = balls(&self.narrow(bits, control)?, bits + GUARD_BITS);
            if let Some(sign) = value_at(polynomial, &point, bits + GUARD_BITS).sign() {
                return Ok(Some(Sign::Proved(sign)));
            }
            let is_zero = bits == SUSPICIOUS_BITS
                && self.annuls(std::slice::from_ref(polynomial), control)?;
            let is_proved = self.source.proves_zeros();
            Ok(is_zero.then_some(if is_proved {
                Sign::Proved(Ordering::Equal)
            } else {
                Sign::ProbablyZero
            }))
        })
    }

    /// Notices if the root, which lies in `bounds`, is a point with short rational coordinates.
    pub(crate) fn recognize(
        &mut self,
        bounds: &[Enclosure],
        equations: &[Polynomial],
    ) -> Option<Vec<Enclosure>> {
        if matches!(self.source, Source::Rational(_)) {
            return None;
        }
        let simplest = |x: &Enclosure| {
            let guess = Rational::simplest_rational_in_closed_interval(x.lo(), x.hi());
            // Any interval holds fractions about as long as this, which mean nothing.
            let is_short = x.width() << (2 * guess.denominator_ref().significant_bits() + 8) < 1u32;
            is_short.then_some(guess)
        };
        let identity = BackSubstitution::identity(bounds.len());
        let map = self.map.as_deref().unwrap_or(&identity);
        let kept: Vec<_> =
            map.kept().iter().map(|&i| simplest(&bounds[i])).collect::<Option<_>>()?;
        if !self.source.is_at(&kept) {
            return None;
        }
        let point = map.extend_exactly(kept)?;
        equations.iter().all(|equation| equation.evaluate(&point) == 0).then(|| {
            (self.source, self.map) = (Source::Rational(point.clone()), None);
            point.into_iter().map(Enclosure::point).collect()
        })
    }

    /// A box in which each coordinate [is narrow](is_narrow).
    pub(crate) fn narrow(&mut self, bits: u64, control: &Control) -> Result<Vec<Enclosure>, Error> {
        let Some(map) = &self.map else { return self.source.narrow(bits, control) };
        with_enough_bits(bits + GUARD_BITS / 2, control, |working| {
            let precision = working + GUARD_BITS;
            let kept = balls(&self.source.narrow(working, control)?, precision);
            let point = map.extend(kept, Ball::ZERO, |step, point| {
                let denominator = value_at(&step.denominator, point, precision);
                value_at(&step.numerator, point, precision).checked_div(&denominator)
            });
            let sides = |point: Vec<Ball>| point.iter().map(Ball::enclosure).collect::<Vec<_>>();
            Ok(point.map(sides).filter(|sides| sides.iter().all(|x| is_narrow(x, bits))))
        })
    }

    fn annuls(&mut self, polynomials: &[Polynomial], control: &Control) -> Result<bool, Error> {
        let Some(map) = &self.map else { return self.source.annuls(polynomials, control) };
        let images = polynomials.iter().map(|polynomial| map.pull_back(polynomial, control));
        self.source.annuls(&images.collect::<Result<Vec<_>, _>>()?, control)
    }
}
