//! Polynomials with few terms for their degree, which are never expanded in full.
//!
//! Divided by one of them, every term is monotone on the positive half-line, so values at the ends
//! rule out most intervals. What is left is halved until the binomial series of each term converges
//! fast, and the rule of signs then runs on the first few coefficients.

use ci_control::{Control, Interrupted};
use ci_interval::{Ball, Enclosure};
use ci_poly::UniPoly;
use malachite::base::num::arithmetic::traits::{Abs, Ceiling, Floor};
use malachite::base::num::basic::traits::One;
use malachite::base::num::conversion::traits::ExactFrom;
use malachite::{Integer, Rational};

use super::local::Local;
use crate::tuning::{DEGREES_PER_TERM, FIRST_PRECISION, SPARSE_DEGREE, SPARSE_REACH};

/// The precision of a first expansion.
pub(super) const PRECISION: u64 = 2 * FIRST_PRECISION;

/// The nonzero terms by rising degree.
pub(super) struct Sparse {
    terms: Vec<(u32, Integer)>,
}

impl Sparse {
    /// `None` unless the polynomial is sparse enough to gain by it.
    pub(super) fn of(polynomial: &UniPoly) -> Option<Self> {
        let degree = polynomial.degree().filter(|&degree| degree >= SPARSE_DEGREE)?;
        let terms = (0..=u32::try_from(degree).ok()?).zip(polynomial.coefficients());
        let terms = terms.filter(|(_, c)| **c != 0);
        (terms.clone().count() <= degree / DEGREES_PER_TERM)
            .then(|| Self { terms: terms.map(|(e, c)| (e, c.clone())).collect() })
    }

    fn degree(&self) -> u32 {
        self.terms.last().map_or(0, |term| term.0)
    }

    /// If 1 is a simple root, a dyadic distance from it within which there is no other. Any other
    /// rational root can be divided out and leave few terms, but `x - 1` would fill every gap.
    pub(super) fn clearing_around_one(&self) -> Option<Rational> {
        let sum = |weight: fn(u32, &Integer) -> Integer| -> Integer {
            self.terms.iter().map(|(e, c)| weight(*e, c)).sum()
        };
        let slope = sum(|e, c| c * Integer::from(e));
        (sum(|_, c| c.clone()) == 0 && slope != 0).then(|| {
            // Within 1/n of 1 every power is below 3, which bounds the second derivative.
            let curvature =
                sum(|_, c| c.abs()) * Integer::from(3 * u128::from(self.degree()).pow(2));
            Rational::ONE << Rational::from_integers(slope, curvature).floor_log_base_2_abs()
        })
    }

    /// Parts of `spans` that hold all their roots, and are short enough to [expand](Self::expand) on.
    pub(super) fn short_spans(
        &self,
        mut spans: Vec<Enclosure>,
        control: &Control,
    ) -> Result<Vec<Enclosure>, Interrupted> {
        let mut short = Vec::new();
        while let Some(span) = spans.pop() {
            control.check()?;
            let [low, high] = [span.lo(), span.hi()].map(|end| self.terms_at(end, PRECISION));
            if has_one_sign(&low, &high) {
                continue;
            }
            let least = log2_greatest(&high) - PRECISION as i64;
            let degree = high.iter().rposition(|term| term.log2_magnitude() > Some(least));
            let degree = degree.map_or(0, |index| self.terms[index].0);
            if span.width() * Rational::from(degree) <= span.lo() * Rational::from(SPARSE_REACH) {
                short.push(span);
            } else {
                let half = |end: &Rational| Enclosure::between(end.clone(), span.midpoint());
                spans.extend([half(span.lo()), half(span.hi())]);
            }
        }
        Ok(short)
    }

    /// The polynomial on `span`, which is positive, to `precision` bits of its greatest term there.
    pub(super) fn expand(
        &self,
        span: &Enclosure,
        precision: u64,
        control: &Control,
    ) -> Result<Local, Interrupted> {
        let working = precision + 2 * FIRST_PRECISION;
        let [low, high] = [span.lo(), span.hi()].map(|end| self.terms_at(end, working));
        let scale = precision as i64 - log2_greatest(&high);
        let is_below_one = |x: &Ball| x.log2_magnitude() <= Some(0);
        let ball = |k: u32| Ball::from_integer(&k.into(), working);
        let step = Ball::from_rational(&(span.width() / span.lo()), working);
        let mut sums = vec![Ball::ZERO];
        for ((&(degree, _), first), whole) in self.terms.iter().zip(low).zip(high) {
            // The coefficients of a term have one sign, and add up to its value at the upper end.
            if is_below_one(&whole.shifted(scale)) {
                continue;
            }
            let mut coefficient = first.shifted(scale);
            for j in 0..=degree {
                control.check()?;
                if sums.len() == j as usize {
                    sums.push(Ball::ZERO);
                }
                sums[j as usize] = &sums[j as usize] + &coefficient;
                let ratio = (&step * &ball(degree - j)).checked_div(&ball(j + 1));
                let ratio = ratio.expect("the divisor is a positive integer");
                // The ratios fall, so from one below 1/2 on the rest is less than this coefficient.
                if is_below_one(&coefficient) && ratio.log2_magnitude() < Some(0) {
                    break;
                }
                coefficient = &coefficient * &ratio;
            }
        }
        let radii: Rational = sums.iter().map(Ball::radius).sum();
        let error = u64::exact_from(&radii.ceiling()) + self.terms.len() as u64;
        let coefficients = sums.iter().map(|sum| sum.midpoint().floor()).collect();
        Ok(Local::from_rounded(coefficients, error, self.degree() as usize))
    }

    fn terms_at(&self, x: &Rational, precision: u64) -> Vec<Ball> {
        let x = Ball::from_rational(x, precision);
        self.terms.iter().map(|(e, c)| &Ball::from_integer(c, precision) * &x.pow(*e)).collect()
    }
}

fn log2_greatest(terms: &[Ball]) -> i64 {
    terms.iter().filter_map(Ball::log2_magnitude).max().unwrap_or(0)
}

/// Whether the terms at two positive points prove that their sum has no zero from one to the other.
fn has_one_sign(low: &[Ball], high: &[Ball]) -> bool {
    let Some(greatest) = (0..high.len()).max_by_key(|&i| high[i].log2_magnitude()) else {
        return false;
    };
    let range = |(a, b): (&Ball, &Ball)| {
        let (a, b) = (a.checked_div(&low[greatest])?, b.checked_div(&high[greatest])?);
        Some((&a + &b).widened(&(&a - &b)).shifted(-1))
    };
    low.iter().zip(high).map(range).sum::<Option<Ball>>().is_some_and(|sum| !sum.contains_zero())
}
