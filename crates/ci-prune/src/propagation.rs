//! Narrowing a box by one polynomial at a time: hull consistency, as in Benhamou, Goualard,
//! Granvilliers and Puget, "Revising hull and box consistency" (1999).
//!
//! It is of use while the box is wide, where affine forms say nothing.

use std::collections::BTreeMap;

use ci_interval::Interval;
use ci_poly::Polynomial;

/// The inputs of a monomial, with their positive exponents.
type Powers = Vec<(usize, u32)>;

fn powers(exponents: &[u32], first: usize) -> Powers {
    (first..).zip(exponents.iter().copied()).filter(|&(_, exponent)| exponent > 0).collect()
}

fn times(factor: Interval, powers: &[(usize, u32)], sides: &[Interval]) -> Interval {
    powers.iter().fold(factor, |product, &(k, exponent)| product * sides[k].pow(exponent))
}

/// A polynomial in the variables, whose coefficients are polynomials in the parameters.
#[derive(Debug)]
pub(crate) struct Collected {
    monomials: Vec<Powers>,
    coefficients: Vec<Vec<(Interval, Powers)>>,
    /// The variables that occur, with their degrees.
    degrees: Powers,
}

impl Collected {
    pub(crate) fn new(polynomial: &Polynomial, variables: usize) -> Self {
        let mut groups = BTreeMap::<Powers, Vec<_>>::new();
        for (monomial, coefficient) in polynomial.terms() {
            let (own, rest) =
                monomial.exponents().split_at(variables.min(monomial.exponents().len()));
            let term = (Interval::from_rational(coefficient), powers(rest, variables));
            groups.entry(powers(own, 0)).or_default().push(term);
        }
        let degrees: Vec<u32> = (0..variables).map(|k| polynomial.degree_in(k)).collect();
        let (monomials, coefficients) = groups.into_iter().unzip();
        Self { monomials, coefficients, degrees: powers(&degrees, 0) }
    }

    /// About the interval products in one call of [`narrow`](Self::narrow).
    pub(crate) fn cost(&self) -> usize {
        let factors: usize = self.monomials.iter().map(|powers| 1 + powers.len()).sum();
        self.degrees.iter().map(|&(_, degree)| factors + 4 * degree as usize + 4).sum()
    }

    /// The coefficients over the parameters' `sides`.
    pub(crate) fn coefficients(&self, sides: &[Interval]) -> Vec<Interval> {
        let value = |terms: &Vec<(Interval, Powers)>| {
            terms.iter().map(|(factor, powers)| times(*factor, powers, sides)).sum()
        };
        self.coefficients.iter().map(value).collect()
    }

    pub(crate) fn range(&self, coefficients: &[Interval], sides: &[Interval]) -> Interval {
        self.monomials.iter().zip(coefficients).map(|(powers, c)| times(*c, powers, sides)).sum()
    }

    /// Narrows the variables' `sides` to where the value may lie in `target`; `None` if it cannot.
    pub(crate) fn narrow(
        &self,
        coefficients: &[Interval],
        target: Interval,
        sides: &mut [Interval],
    ) -> Option<()> {
        if self.degrees.is_empty() {
            self.range(coefficients, sides).intersect(target)?;
        }
        let mut by_power = Vec::new();
        for &(k, degree) in &self.degrees {
            by_power.clear();
            by_power.resize(degree as usize + 1, Interval::ZERO);
            for (powers, &coefficient) in self.monomials.iter().zip(coefficients) {
                let (mut own, mut cofactor) = (0, coefficient);
                for &(j, exponent) in powers {
                    if j == k {
                        own = exponent as usize;
                    } else {
                        cofactor = cofactor * sides[j].pow(exponent);
                    }
                }
                by_power[own] = by_power[own] + cofactor;
            }
            by_power[0] = by_power[0] - target;
            let x = quotient_within(-by_power[0], horner(&by_power[1..], sides[k]), sides[k])?;
            sides[k] = match by_power.split_last() {
                Some((&top, lower)) if degree > 1 => roots_within(
                    quotient_within(-horner(lower, x), top, x.pow(degree))?,
                    degree,
                    x,
                )?,
                _ => x,
            };
        }
        Some(())
    }
}

fn horner(coefficients: &[Interval], x: Interval) -> Interval {
    coefficients.iter().rev().fold(Interval::ZERO, |sum, &coefficient| sum * x + coefficient)
}

fn hull(a: Option<Interval>, b: Option<Interval>) -> Option<Interval> {
    a.into_iter().chain(b).reduce(Interval::hull)
}

/// Holds the `x` of `within` for which `x · divisor` can lie in `product`.
fn quotient_within(product: Interval, divisor: Interval, within: Interval) -> Option<Interval> {
    if !divisor.contains_zero() {
        return (product / divisor).intersect(within);
    }
    if product.contains_zero() {
        return Some(within);
    }
    let least = Interval::point(product.abs().lo());
    let divisor = if product.lo() > 0.0 { divisor } else { -divisor };
    // A positive product needs `x` of the divisor's sign, and no smaller than this.
    let beyond = |largest: f64| {
        let from = (least / Interval::point(largest)).lo();
        Interval::new(from, f64::INFINITY).filter(|_| largest > 0.0)
    };
    hull(
        beyond(divisor.hi()).and_then(|side| side.intersect(within)),
        beyond(-divisor.lo()).and_then(|side| (-side).intersect(within)),
    )
}

/// Holds the `x` of `within` whose power of this `degree` lies in `power`.
fn roots_within(power: Interval, degree: u32, within: Interval) -> Option<Interval> {
    const MARGIN: f64 = 1e-12;
    let nonnegative_roots = |power: Interval| {
        let power = power.intersect(Interval::new(0.0, f64::INFINITY)?)?;
        if degree == 2 {
            return Some(power.sqrt());
        }
        let guess = |end: f64, margin: f64| end.powf(1.0 / f64::from(degree)) * (1.0 + margin);
        let (lo, hi) = (guess(power.lo(), -MARGIN), guess(power.hi(), MARGIN));
        let raised = |end: f64| Interval::point(end).pow(degree);
        Interval::new(
            if raised(lo).hi() <= power.lo() { lo } else { 0.0 },
            if raised(hi).lo() >= power.hi() { hi } else { f64::INFINITY },
        )
    };
    let mirrored = if degree.is_multiple_of(2) { power } else { -power };
    hull(
        nonnegative_roots(power).and_then(|side| side.intersect(within)),
        nonnegative_roots(mirrored).and_then(|side| (-side).intersect(within)),
    )
}
