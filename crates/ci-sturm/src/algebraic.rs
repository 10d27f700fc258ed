//! Real algebraic numbers.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

use ci_control::{Control, Interrupted, with_enough_bits};
use ci_evaluate::evaluate_ball;
use ci_interval::{Ball, Enclosure};
use ci_poly::UniPoly;
use malachite::Rational;

use crate::evaluate::{is_root, linear_factor, sign_at};
use crate::refine::Bracket;
use crate::tuning::FIRST_PRECISION;

/// A real root of an integer polynomial, with an interval that tells it from the other roots.
///
/// Clones share the polynomial. Comparisons and signs are exact, equality and zero included. All
/// methods that take a [`Control`] fail only when it stops the work.
#[derive(Clone, Debug)]
pub struct RealAlgebraic {
    polynomial: Arc<UniPoly>,
    bracket: Bracket,
}

impl RealAlgebraic {
    pub(crate) fn isolated(polynomial: Arc<UniPoly>, bracket: Bracket) -> Self {
        Self { polynomial, bracket }
    }

    /// A squarefree polynomial with this root. It divides the one that was isolated, and need not
    /// be irreducible.
    pub fn polynomial(&self) -> &UniPoly {
        &self.polynomial
    }

    /// An interval that holds this root of [`polynomial`](Self::polynomial) and no other. It is a
    /// point once the root has been met exactly.
    pub fn enclosure(&self) -> Enclosure {
        self.span().clone()
    }

    fn span(&self) -> &Enclosure {
        &self.bracket.span
    }

    /// Shrinks the enclosure to a relative width of at most `2^-bits`. Convergence is quadratic.
    pub fn refine(&mut self, bits: u64, control: &Control) -> Result<(), Interrupted> {
        self.bracket.refine(&self.polynomial, bits, control)
    }

    /// Gains half as many bits again as are known.
    fn tighten(&mut self, control: &Control) -> Result<(), Interrupted> {
        let known = self.bracket.known_bits();
        self.refine(known.saturating_add(known / 2 + 2), control)
    }

    /// How this number compares with `value`.
    pub fn compare_rational(
        &self,
        value: &Rational,
        control: &Control,
    ) -> Result<Ordering, Interrupted> {
        self.clone().separate_from_rational(value, control)
    }

    /// How this number compares with `other`.
    pub fn compare(&self, other: &Self, control: &Control) -> Result<Ordering, Interrupted> {
        self.clone().separate(&mut other.clone(), control)
    }

    /// Compares as [`compare`](Self::compare) does, and leaves the two enclosures disjoint unless
    /// the numbers are equal.
    pub fn separate(
        &mut self,
        other: &mut Self,
        control: &Control,
    ) -> Result<Ordering, Interrupted> {
        // A few bits tell most pairs apart, for less than a gcd.
        while self.span().overlaps(other.span())
            && self.bracket.known_bits().min(other.bracket.known_bits()) < FIRST_PRECISION
        {
            self.tighten_wider(other, control)?;
        }
        if let Some(common) = self.span().intersect(other.span())
            && has_root(&self.polynomial.gcd(&other.polynomial, control)?, &common, control)?
        {
            return Ok(Ordering::Equal);
        }
        self.separate_from_distinct(other, control)
    }

    /// As [`separate`](Self::separate), for numbers known to differ.
    pub(crate) fn separate_from_distinct(
        &mut self,
        other: &mut Self,
        control: &Control,
    ) -> Result<Ordering, Interrupted> {
        while self.span().overlaps(other.span()) {
            self.tighten_wider(other, control)?;
        }
        Ok(self.span().lo().cmp(other.span().lo()))
    }

    fn tighten_wider(&mut self, other: &mut Self, control: &Control) -> Result<(), Interrupted> {
        if self.span().width() >= other.span().width() { self } else { other }.tighten(control)
    }

    /// Compares, and leaves an enclosure that is the point `value` or does not hold it.
    pub(crate) fn separate_from_rational(
        &mut self,
        value: &Rational,
        control: &Control,
    ) -> Result<Ordering, Interrupted> {
        let mut other = Self::from(value.clone());
        if self.span().contains(value) && is_root(&self.polynomial, value) {
            *self = other;
            return Ok(Ordering::Equal);
        }
        self.separate_from_distinct(&mut other, control)
    }

    /// The sign of `polynomial` at this number. Unless it is zero, the enclosure is left so short
    /// that the sign holds on all of it.
    pub fn sign_of(
        &mut self,
        polynomial: &UniPoly,
        control: &Control,
    ) -> Result<Ordering, Interrupted> {
        with_enough_bits(FIRST_PRECISION, control, |bits| {
            self.refine(bits, control)?;
            if let Some(point) = self.span().as_point() {
                return sign_at(polynomial, point, control).map(Some);
            }
            let ball = Ball::from_enclosure(self.span(), bits + FIRST_PRECISION);
            if let Some(sign) = evaluate_ball(polynomial, &ball).sign() {
                return Ok(Some(sign));
            }
            let is_zero = bits == FIRST_PRECISION
                && has_root(&self.polynomial.gcd(polynomial, control)?, self.span(), control)?;
            Ok(is_zero.then_some(Ordering::Equal))
        })
    }
}

/// Whether `divisor`, which has at most one root in `span` and that one simple, has one there.
fn has_root(divisor: &UniPoly, span: &Enclosure, control: &Control) -> Result<bool, Interrupted> {
    let at_low = sign_at(divisor, span.lo(), control)?;
    Ok(at_low.is_eq() || at_low != sign_at(divisor, span.hi(), control)?)
}

impl From<Rational> for RealAlgebraic {
    fn from(value: Rational) -> Self {
        let polynomial = Arc::new(linear_factor(&value));
        Self { polynomial, bracket: Bracket::new(Enclosure::point(value), 0) }
    }
}

impl fmt::Display for RealAlgebraic {
    /// Shows the present enclosure.
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.span().fmt(f)
    }
}
