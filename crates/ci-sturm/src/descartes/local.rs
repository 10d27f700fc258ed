//! A polynomial on one interval, in fixed point with a proved error bound.

use ci_control::{Control, Interrupted};
use ci_interval::Enclosure;
use ci_poly::UniPoly;
use malachite::base::num::arithmetic::traits::{CeilingLogBase2, Sign};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::conversion::traits::ExactFrom;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Rational};

use super::shift::{binomials, taylor_shift};
use crate::evaluate::sign_changes;
use crate::tuning::CLEARANCE_BITS;

/// A positive multiple of `p(a + (b - a) t)`, to be looked at for `t` in `[0, 1]`.
///
/// The true coefficients differ from the stored ones by at most `error` in the 1-norm. That bounds
/// the error of every value and every Bernstein coefficient, and passing to a part of `[0, 1]`
/// never enlarges it. On a short interval the high coefficients round to zero and are dropped,
/// so the work shrinks as the subdivision deepens.
pub(super) struct Local {
    coefficients: Vec<Integer>,
    error: u64,
    true_degree: usize,
}

/// What the signs of the Bernstein coefficients prove about the closed interval.
pub(super) enum Verdict {
    NoRoot,
    OneRoot,
    /// Nothing; `changes` estimates the number of complex roots nearby.
    Undecided {
        changes: usize,
    },
}

impl Local {
    /// `polynomial` on `span`, whose ends are positive and dyadic, from `precision` leading bits.
    pub(super) fn new(
        polynomial: &UniPoly,
        span: &Enclosure,
        precision: u64,
        control: &Control,
    ) -> Result<Self, Interrupted> {
        let exponent = span.hi().ceiling_log_base_2();
        let terms = || (0i64..).zip(polynomial.coefficients());
        let lengths = terms().filter(|(_, c)| **c != 0);
        let top = lengths.map(|(i, c)| c.significant_bits() as i64 + i * exponent).max();
        let scale = precision as i64 - top.unwrap_or(0);
        let length = polynomial.coefficients().len();
        let coefficients = terms().map(|(i, c)| c << (scale + i * exponent)).collect();
        let whole =
            Self { coefficients, error: 0, true_degree: length.saturating_sub(1) }.rounded();
        whole.restrict(&Enclosure::between(span.lo() >> exponent, span.hi() >> exponent), control)
    }

    /// From coefficients that are each within 1 of the true ones, but for `error` more in the 1-norm.
    pub(super) fn from_rounded(coefficients: Vec<Integer>, error: u64, true_degree: usize) -> Self {
        debug_assert!((1..=true_degree + 1).contains(&coefficients.len()));
        Self { coefficients, error, true_degree }.rounded()
    }

    /// Accounts for one rounding of every coefficient, and drops the high ones that are noise.
    fn rounded(mut self) -> Self {
        self.error += self.coefficients.len() as u64;
        while self.coefficients.len() > 1
            && self.coefficients.pop_if(|last| last.significant_bits() <= 1).is_some()
        {
            self.error += 1;
        }
        self
    }

    fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    /// The polynomial on `part`, an interval within `[0, 1]` with dyadic ends.
    pub(super) fn restrict(
        &self,
        part: &Enclosure,
        control: &Control,
    ) -> Result<Self, Interrupted> {
        let places = |end: &Rational| end.denominator_ref().significant_bits() - 1;
        let depth = places(part.lo()).max(places(part.hi()));
        let start = Integer::exact_from(&(part.lo() << depth));
        let width = Integer::exact_from(&(part.width() << depth));
        if depth != 1 || width != 1 {
            return self.compose(&start, &width, depth, control);
        }
        // A half: 2^degree p(t/2) is exact, so that the shift has no rounding error to magnify.
        let degree = self.degree();
        let mut coefficients: Vec<Integer> =
            self.coefficients.iter().enumerate().map(|(i, c)| c << (degree - i)).collect();
        if start == 1 {
            taylor_shift(&mut coefficients, control)?;
        }
        coefficients.iter_mut().for_each(|coefficient| *coefficient >>= degree);
        Ok(Self { coefficients, ..*self }.rounded())
    }

    /// Substitutes `(start + width t) / 2^depth` by Horner's rule.
    fn compose(
        &self,
        start: &Integer,
        width: &Integer,
        depth: u64,
        control: &Control,
    ) -> Result<Self, Interrupted> {
        let mut sum = Self { coefficients: Vec::new(), ..*self };
        for next in self.coefficients.iter().rev() {
            control.check()?;
            let terms = &mut sum.coefficients;
            terms.push(Integer::ZERO);
            for index in (0..terms.len()).rev() {
                let (lower, upper) = terms.split_at_mut(index);
                upper[0] *= start;
                match lower.last() {
                    Some(below) if *width == 1 => upper[0] += below,
                    Some(below) => upper[0] += below * width,
                    None => {}
                }
                upper[0] >>= depth;
            }
            terms[0] += next;
            sum = sum.rounded();
        }
        Ok(sum)
    }

    /// Whether the values at both ends stand well clear of the error, also that of the derivative.
    pub(super) fn has_clear_ends(&self) -> bool {
        let noise =
            self.error.significant_bits() + self.true_degree.significant_bits() + CLEARANCE_BITS;
        self.bits_at_ends() > noise
    }

    /// The length of the smaller of the values at the two ends.
    pub(super) fn bits_at_ends(&self) -> u64 {
        let at_one: Integer = self.coefficients.iter().sum();
        self.coefficients[0].significant_bits().min(at_one.significant_bits())
    }

    /// Applies the rule of signs. The ends must be [clear](Self::has_clear_ends).
    pub(super) fn verdict(&self, control: &Control) -> Result<Verdict, Interrupted> {
        debug_assert!(self.has_clear_ends());
        // The Bernstein coefficients times the binomials, from t = 1 to t = 0.
        let mut scaled: Vec<Integer> = self.coefficients.iter().rev().cloned().collect();
        taylor_shift(&mut scaled, control)?;
        let changes = sign_changes(scaled.iter().map(Sign::sign));
        if changes > 1 {
            return Ok(Verdict::Undecided { changes });
        }
        // Descartes' count of one root needs the basis of the true degree; a bound on the values
        // holds in any basis.
        let counts = changes == 0 || self.degree() == self.true_degree;
        let proved =
            (counts && exceed(&scaled, &Integer::from(self.error))) || self.is_monotone(&scaled);
        Ok(match (proved, changes) {
            (false, _) => Verdict::Undecided { changes },
            (true, 0) => Verdict::NoRoot,
            (true, _) => Verdict::OneRoot,
        })
    }

    /// Whether the Bernstein coefficients of the derivative are proved to have one sign.
    fn is_monotone(&self, scaled: &[Integer]) -> bool {
        let degree = self.degree();
        let slopes: Vec<Integer> = (0..degree)
            .map(|i| &scaled[i + 1] * Integer::from(i + 1) - &scaled[i] * Integer::from(degree - i))
            .collect();
        degree > 0
            && sign_changes(slopes.iter().map(Sign::sign)) == 0
            && exceed(&slopes, &(Integer::from(self.error) * Integer::from(self.true_degree)))
    }

    /// A guess at a part of `[0, 1]`, of width at most `2^(1 - bits)`, that holds a tight cluster of
    /// `size` roots: one Newton step towards the root of the derivative of order `size - 1`.
    pub(super) fn guess_cluster(&self, size: usize, bits: u64) -> Option<Enclosure> {
        let slope = self.coefficients.get(size).filter(|slope| **slope != 0)?;
        let center = -(&self.coefficients[size - 1] << (bits + 1)) / (slope * Integer::from(size));
        let end = |offset: i32| Rational::from(&center + Integer::from(offset)) >> (bits + 1);
        let part = Enclosure::new(end(-2).max(Rational::ZERO), end(2).min(Rational::ONE))?;
        part.as_point().is_none().then_some(part)
    }
}

/// Whether every Bernstein coefficient, given times its binomial, is further than `bound` from 0.
fn exceed(scaled: &[Integer], bound: &Integer) -> bool {
    let limits = binomials(scaled.len() - 1).map(|binomial| binomial * bound);
    scaled
        .iter()
        .zip(limits)
        .all(|(value, limit)| value.unsigned_abs_ref() > limit.unsigned_abs_ref())
}

#[cfg(test)]
mod tests {
    use ci_control::Rng;
    use malachite::base::num::arithmetic::traits::{Abs, Pow};

    use super::*;
    use crate::descartes::sparse::Sparse;

    fn poly(coefficients: &[i64]) -> UniPoly {
        UniPoly::new(coefficients.iter().map(|&c| c.into()).collect())
    }

    /// The 1-norm of the error in `local`, as `p(a + (b - a) t)` times the power of two that fits.
    fn true_error(local: &Local, p: &UniPoly, span: &Enclosure) -> Rational {
        let (mut derivative, mut factorial) = (p.clone(), Rational::ONE);
        let mut exact = Vec::new();
        for j in 0..p.coefficients().len() as u64 {
            exact.push(derivative.evaluate(span.lo()) * span.width().pow(j) / &factorial);
            (derivative, factorial) = (derivative.derivative(), factorial * Rational::from(j + 1));
        }
        let stored = |j: usize| local.coefficients.get(j).map_or(Rational::ZERO, Rational::from);
        let largest = (0..exact.len()).max_by_key(|&j| stored(j).abs()).unwrap();
        let ratio = stored(largest) / &exact[largest];
        let shift = (ratio * Rational::from_signeds(3, 2)).floor_log_base_2_abs();
        exact.iter().enumerate().map(|(j, c)| ((c << shift) - stored(j)).abs()).sum()
    }

    #[test]
    fn the_error_bound_holds_through_expansion_and_restriction() {
        let (mut rng, control) = (Rng::new(1), Control::new());
        let dyadic = |k: i64, places: u32| Rational::from(k) >> places;
        for _ in 0..10 {
            let mut coefficients = vec![0; 131];
            for degree in [0, 1 + rng.below(129), 130] {
                coefficients[degree as usize] = 2 * rng.between(-999, 999) + 1;
            }
            let (p, start) = (poly(&coefficients), rng.between(12, 20));
            let span = Enclosure::between(dyadic(start, 4), dyadic(start + 1, 4));
            let dense = Local::new(&p, &span, 300, &control).unwrap();
            let sparse = Sparse::of(&p).unwrap().expand(&span, 100, &control).unwrap();
            for local in [dense, sparse] {
                assert!(true_error(&local, &p, &span) <= local.error);
                for (from, to) in [(4, 8), (1, 4)] {
                    let part = Enclosure::between(dyadic(from, 3), dyadic(to, 3));
                    let place = &part.scale(&span.width()) + &span.lo().clone().into();
                    let local = local.restrict(&part, &control).unwrap();
                    assert!(true_error(&local, &p, &place) <= local.error);
                }
            }
        }
    }

    #[test]
    fn signs_that_the_error_could_flip_decide_nothing() {
        let undecided = |p: UniPoly, true_degree| {
            let local = Local { coefficients: p.into_coefficients(), error: 4, true_degree };
            matches!(local.verdict(&Control::new()), Ok(Verdict::Undecided { .. }))
        };
        // Positive, but at 1/2 below the error.
        let ends = &poly(&[1, -1]).pow(30) + &poly(&[0, 1]).pow(30);
        assert!(undecided(&ends.scale(&(1 << 24).into()) + &poly(&[1]), 30));
        // One change of sign counts one root only in the basis of the true degree.
        let hump = poly(&[1, 4, -6]).scale(&(1 << 24).into());
        assert!(undecided(hump.clone(), 9) && !undecided(hump, 2));
    }
}
