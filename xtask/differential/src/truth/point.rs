//! Real points with algebraic coordinates, on which every sign is decided exactly.

use std::cell::RefCell;
use std::cmp::Ordering;

use ci_control::Control;
use ci_interval::Enclosure;
use ci_poly::{Monomial, Polynomial, Rational, TermOrder};
use ci_sturm::{RealAlgebraic, isolate_real_roots};
use malachite::base::num::arithmetic::traits::Abs;
use malachite::base::num::logic::traits::SignificantBits;

use super::angle;

const UNINTERRUPTED: &str = "nothing interrupts a new control";

/// Enough for most comparisons with a box of 20 digits.
const FIRST_BITS: u64 = 192;

/// A point whose coordinates are polynomials in a real root t of an irreducible polynomial.
///
/// `ci-sturm` proposes the intervals of t, and a change of sign confirms each.
#[derive(Debug)]
pub(crate) struct Point {
    minimal: Polynomial,
    coordinates: Vec<Polynomial>,
    /// The index of each coordinate that is the sine of an angle, and that of the cosine.
    angles: Vec<[usize; 2]>,
    known: RefCell<Known>,
}

#[derive(Debug)]
struct Known {
    t: RealAlgebraic,
    bits: u64,
    sides: Vec<Enclosure>,
}

impl Point {
    /// The point at each real root of `minimal`, in the order of those.
    pub(crate) fn all(minimal: &Polynomial, coordinates: &[Polynomial]) -> Vec<Self> {
        let univariate = minimal.to_univariate(0).expect("a polynomial in one variable");
        let roots = isolate_real_roots(&univariate, &Control::new()).expect(UNINTERRUPTED);
        let point = |t| Self {
            minimal: minimal.monic(TermOrder::Lex),
            coordinates: coordinates.iter().map(|x| remainder(x.clone(), minimal)).collect(),
            angles: Vec::new(),
            known: RefCell::new(Known { t, bits: 0, sides: Vec::new() }),
        };
        roots.into_iter().map(point).collect()
    }

    /// The real roots of irreducible polynomials in one variable.
    pub(crate) fn zeros(factors: &[Polynomial]) -> Vec<Self> {
        factors.iter().flat_map(|factor| Self::all(factor, &[Polynomial::variable(1, 0)])).collect()
    }

    fn refine(&self, bits: u64) {
        let known = &mut *self.known.borrow_mut();
        if known.bits >= bits {
            return;
        }
        known.t.refine(bits, &Control::new()).expect(UNINTERRUPTED);
        let t = known.t.enclosure();
        let [low, high] = [t.lo(), t.hi()].map(|end| known.t.polynomial().sign_at(end));
        assert!(low != high || low.is_eq(), "an isolating interval holds no root");
        let t = [t];
        known.sides = self.coordinates.iter().map(|x| enclose(x, &t, bits)).collect();
        known.bits = bits;
    }

    /// The value of `polynomial`: exactly if it is 0, and else to `bits` significant bits.
    pub(crate) fn value(&self, polynomial: &Polynomial, bits: u64) -> Rational {
        let mut working = FIRST_BITS.max(bits + 64);
        let mut may_be_rational = true;
        loop {
            self.refine(working);
            let known = self.known.borrow();
            let value = enclose(polynomial, &known.sides, known.bits);
            if value.width() << bits <= value.magnitude() {
                return value.rounded(bits + 2).midpoint();
            }
            if std::mem::take(&mut may_be_rational)
                && let Some(exact) =
                    remainder(polynomial.substitute(&self.coordinates), &self.minimal).as_constant()
            {
                return exact;
            }
            working = 2 * known.bits;
        }
    }

    pub(crate) fn sign(&self, polynomial: &Polynomial) -> Ordering {
        self.value(polynomial, 2).cmp(&0.into())
    }

    /// From now on, coordinate `sine` is read as the angle that has this sine and `cosine`.
    pub(super) fn make_angle(&mut self, sine: usize, cosine: usize) {
        self.angles.push([sine, cosine]);
    }

    /// The value of an unknown, as [`value`](Self::value) gives it.
    pub(crate) fn unknown(&self, index: usize, bits: u64) -> Rational {
        self.value(&Polynomial::variable(self.coordinates.len(), index), bits)
    }

    pub(crate) fn cosine_of(&self, index: usize) -> Option<usize> {
        self.angles.iter().find(|[sine, _]| *sine == index).map(|[_, cosine]| *cosine)
    }

    pub(crate) fn coordinate(&self, index: usize, bits: u64) -> Rational {
        match self.cosine_of(index) {
            Some(cosine) => {
                angle::of(self.unknown(cosine, bits + 8), self.unknown(index, bits + 8), bits + 8)
            }
            None => self.unknown(index, bits),
        }
    }

    /// How far apart a coordinate of two points is. For an angle, that is the shorter way round.
    pub(crate) fn gap(&self, other: &Self, index: usize, bits: u64) -> Rational {
        let gap = (self.coordinate(index, bits) - other.coordinate(index, bits)).abs();
        match self.cosine_of(index) {
            Some(_) => ((angle::of((-1).into(), 0.into(), bits) << 1u32) - &gap).min(gap),
            None => gap,
        }
    }

    pub(crate) fn compare(&self, index: usize, value: &Rational) -> Ordering {
        // An angle is 0 or transcendental, and no end of a box agrees with it to so many bits.
        if self.cosine_of(index).is_some() {
            return self.coordinate(index, FIRST_BITS + 2 * value.significant_bits()).cmp(value);
        }
        self.refine(FIRST_BITS);
        let quick = (&self.known.borrow().sides[index] - &value.clone().into()).sign();
        quick.unwrap_or_else(|| {
            let n = self.coordinates.len();
            self.sign(&(&Polynomial::variable(n, index) - &Polynomial::constant(n, value.clone())))
        })
    }

    pub(crate) fn lies_in(&self, sides: &[Enclosure]) -> bool {
        let holds = |(i, side): (usize, &Enclosure)| {
            self.compare(i, side.lo()).is_ge() && self.compare(i, side.hi()).is_le()
        };
        sides.iter().enumerate().all(holds)
    }

    /// As [`lies_in`](Self::lies_in), for an error bar, whose side for an angle may go on past ±π.
    pub(crate) fn lies_in_bar(&self, sides: &[Enclosure]) -> bool {
        sides.iter().enumerate().all(|(i, side)| {
            let holds = |shift: Rational| {
                self.compare(i, &(side.lo() + &shift)).is_ge()
                    && self.compare(i, &(side.hi() + shift)).is_le()
            };
            let bits = FIRST_BITS + 2 * side.lo().significant_bits();
            let turn = || angle::of((-1).into(), 0.into(), bits) << 1u32;
            holds(0.into()) || self.cosine_of(i).is_some() && (holds(turn()) || holds(-turn()))
        })
    }
}

fn enclose(polynomial: &Polynomial, sides: &[Enclosure], bits: u64) -> Enclosure {
    let term = |(monomial, coefficient): &(Monomial, Rational)| {
        let factors = sides.iter().zip(monomial.exponents()).filter(|(_, exponent)| **exponent > 0);
        factors.fold(Enclosure::point(coefficient.clone()).rounded(bits), |product, (x, &e)| {
            (&product * &x.pow(e)).rounded(bits)
        })
    };
    polynomial.terms().iter().map(term).sum()
}

/// Long division in one variable.
fn remainder(mut dividend: Polynomial, divisor: &Polynomial) -> Polynomial {
    let (lead, scale) = divisor.leading_term(TermOrder::Lex).expect("the divisor is not 0");
    while let Some((top, coefficient)) = dividend.leading_term(TermOrder::Lex)
        && let Some(shift) = top.checked_div(lead)
    {
        let quotient = Polynomial::from_terms(1, [(shift, coefficient / scale)]);
        dividend = &dividend - &(&quotient * divisor);
    }
    dividend
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_sign_tells_zero_from_tiny() {
        let in_t = |text| Polynomial::parse(text, &["t"]).unwrap();
        let points = Point::all(&in_t("t^2 - 2"), &[in_t("t"), in_t("t^3 + 1")]);
        let signs = |text| {
            let polynomial = Polynomial::parse(text, &["x", "y"]).unwrap();
            points.iter().map(|point| point.sign(&polynomial) as i8).collect::<Vec<_>>()
        };
        assert_eq!(signs("y - 2*x - 1"), [0, 0]);
        assert_eq!(signs("y - 2*x - 1 + 1e-300*x"), [-1, 1]);
    }
}
