//! Separating the real roots of plane curves on a vertical line at an algebraic abscissa `α`.
//!
//! Sturm's theorem counts distinct roots, however multiple, but its remainders need a test for zero
//! in `Q(α)`. So each number is carried twice: a ball gives its sign, and its residue under a map
//! that sends `α` to a root of its minimal polynomial modulo a random prime tells if it is zero.
//! A number counts as zero only if both allow it.

use std::cmp::Ordering;

use ci_control::{Control, Rng};
use ci_interval::Ball;
use ci_modp::{DensePoly, Field, Primes};
use ci_poly::{Polynomial, UniPoly};
use ci_sturm::{Enclosure, RealAlgebraic};
use malachite::Rational;
use malachite::base::num::arithmetic::traits::PowerOf2;
use malachite::base::num::basic::traits::Zero;

use crate::error::{Error, within};
use crate::line::generic_in;
use crate::tuning::{FIRST_PRECISION, MAX_PRECISION};

/// A polynomial in `y` over `Q(α)`, low degree first.
#[derive(Clone)]
struct Shadowed {
    balls: Vec<Ball>,
    residues: DensePoly,
}

/// One random rational in each gap between the real roots of `curves` on the line `x = abscissa`,
/// the two unbounded gaps included, from below.
pub(super) fn heights_between_roots(
    curves: &[&Polynomial],
    minimal: &UniPoly,
    abscissa: &mut RealAlgebraic,
    control: &Control,
) -> Result<Vec<Rational>, Error> {
    let mut rng = control.rng(&("fibre", curves, minimal));
    let mut precision = FIRST_PRECISION;
    let primes = Primes::new(rng.split(&"primes"))
        .avoiding(curves.iter().flat_map(|curve| curve.terms()).map(|term| &term.1))
        .avoiding(minimal.coefficients().iter().map(Rational::from));
    for field in primes {
        control.check()?;
        let residues = minimal.coefficients().iter().map(|c| field.integer(c)).collect();
        let Some(residue) = DensePoly::new(residues).find_root(field, &mut rng) else { continue };
        abscissa.refine(precision, control)?;
        let ball = Ball::from_enclosure(&abscissa.enclosure(), precision);
        let line = Line { field, residue, ball, control };
        if let Some(heights) = line.heights(curves, &mut rng) {
            return Ok(heights);
        }
        precision *= 2;
        within(precision, MAX_PRECISION, "bits to tell two curves apart")?;
    }
    Err(Error::Unlucky)
}

/// One attempt. Its methods give `None` if the precision is too low, a random choice is unlucky, or
/// the work is stopped.
struct Line<'a> {
    field: Field,
    residue: u32,
    ball: Ball,
    control: &'a Control,
}

impl Line<'_> {
    fn heights(&self, curves: &[&Polynomial], rng: &mut Rng) -> Option<Vec<Rational>> {
        // Curves that meet on this line are multiplied, so that a common root counts once.
        let mut coprime: Vec<Shadowed> = Vec::new();
        for curve in curves {
            let restricted = self.restrict(curve)?;
            let meets = |other: &mut Shadowed| {
                other.residues.gcd(&restricted.residues, self.field).degree() != Some(0)
            };
            let met: Vec<Shadowed> = coprime.extract_if(.., meets).collect();
            coprime
                .push(met.iter().fold(restricted, |product, other| self.product(&product, other)));
        }
        let mut exponent = 0;
        let mut members = Vec::new();
        for polynomial in coprime {
            exponent = exponent.max(root_exponent(&polynomial.balls)?);
            members.push(self.sturm_sequence(polynomial)?);
        }
        // The sign changes at a height fall by one at each root.
        let mut probe = |room: Enclosure| {
            let height = generic_in(&room, rng);
            let ball = Ball::from_rational(&height, self.ball.precision());
            self.control.check().ok()?;
            Some((
                members
                    .iter()
                    .map(|sequence| sign_changes(sequence, &ball))
                    .sum::<Option<usize>>()?,
                height,
            ))
        };
        let above =
            Enclosure::between(Rational::power_of_2(exponent), Rational::power_of_2(exponent + 1));
        let mut found = vec![probe(-&above)?];
        let mut pending = vec![probe(above)?];
        while let Some(upper) = pending.pop() {
            let lower = found.last_mut()?;
            match lower.0.checked_sub(upper.0)? {
                0 => *lower = upper,
                1 => found.push(upper),
                _ => {
                    let middle = probe(Enclosure::between(lower.1.clone(), upper.1.clone()))?;
                    pending.extend([upper, middle]);
                }
            }
        }
        Some(found.into_iter().map(|(_, height)| height).collect())
    }

    fn restrict(&self, curve: &Polynomial) -> Option<Shadowed> {
        let (field, precision) = (self.field, self.ball.precision());
        let length = curve.degree_in(1) as usize + 1;
        let (mut balls, mut residues) = (vec![self.zero(); length], vec![0; length]);
        let powers: Vec<Ball> = (0..=curve.degree_in(0)).map(|e| self.ball.pow(e)).collect();
        for (monomial, coefficient) in curve.terms() {
            let (x, y) = (monomial.exponents()[0], monomial.exponents()[1] as usize);
            balls[y] =
                &balls[y] + &(&Ball::from_rational(coefficient, precision) * &powers[x as usize]);
            let term = field.mul(field.rational(coefficient)?, field.pow(self.residue, x.into()));
            residues[y] = field.add(residues[y], term);
        }
        trimmed(balls, DensePoly::new(residues)).filter(|restricted| !restricted.balls.is_empty())
    }

    fn zero(&self) -> Ball {
        Ball::from_rational(&Rational::ZERO, self.ball.precision())
    }

    fn product(&self, left: &Shadowed, right: &Shadowed) -> Shadowed {
        let mut balls = vec![self.zero(); left.balls.len() + right.balls.len() - 1];
        for (offset, factor) in left.balls.iter().enumerate() {
            add_multiple(&mut balls[offset..], factor, &right.balls);
        }
        Shadowed { balls, residues: left.residues.mul(&right.residues, self.field) }
    }

    fn sturm_sequence(&self, polynomial: Shadowed) -> Option<Vec<Vec<Ball>>> {
        let degree = |degree: usize| Ball::from_rational(&degree.into(), self.ball.precision());
        let balls =
            polynomial.balls.iter().enumerate().skip(1).map(|(i, c)| c * &degree(i)).collect();
        let mut divisor = trimmed(balls, polynomial.residues.derivative(self.field))?;
        let mut dividend = polynomial;
        let mut sequence = vec![dividend.balls.clone()];
        while let Some((leading, lower)) = divisor.balls.split_last() {
            self.control.check().ok()?;
            sequence.push(divisor.balls.clone());
            let mut balls = dividend.balls;
            while balls.len() > lower.len() {
                let factor = -&balls.pop()?.checked_div(leading)?;
                let offset = balls.len() - lower.len();
                add_multiple(&mut balls[offset..], &factor, lower);
            }
            // A constant factor changes no degree, so the residues need not be negated.
            let (_, residues) = dividend.residues.div_rem(&divisor.residues, self.field);
            let next = trimmed(balls.iter().map(|ball| -ball).collect(), residues)?;
            dividend = std::mem::replace(&mut divisor, next);
        }
        Some(sequence)
    }
}

/// Drops the top coefficients that are zero, if balls and residues agree on which those are.
fn trimmed(mut balls: Vec<Ball>, residues: DensePoly) -> Option<Shadowed> {
    while balls.pop_if(|top| top.contains_zero()).is_some() {}
    (balls.len().checked_sub(1) == residues.degree()).then_some(Shadowed { balls, residues })
}

fn add_multiple(target: &mut [Ball], factor: &Ball, terms: &[Ball]) {
    for (target, term) in target.iter_mut().zip(terms) {
        *target = &*target + &(factor * term);
    }
}

/// An `e` such that every root is below `2^e` in absolute value, by Fujiwara's bound.
fn root_exponent(coefficients: &[Ball]) -> Option<i64> {
    let (leading, lower) = coefficients.split_last()?;
    (1i64..).zip(lower.iter().rev()).try_fold(0, |bound: i64, (distance, coefficient)| {
        let size = coefficient.checked_div(leading)?.log2_magnitude().unwrap_or(0);
        Some(bound.max(size.div_euclid(distance) + 2))
    })
}

/// The sign changes of a sequence at `height`, if no member may be zero there.
fn sign_changes(sequence: &[Vec<Ball>], height: &Ball) -> Option<usize> {
    let sign = |member: &Vec<Ball>| {
        let value = member.iter().rev().cloned().reduce(|sum, next| &(&sum * height) + &next)?;
        value.sign().filter(|sign| sign.is_ne())
    };
    let signs: Vec<Ordering> = sequence.iter().map(sign).collect::<Option<_>>()?;
    Some(signs.windows(2).filter(|pair| pair[0] != pair[1]).count())
}
