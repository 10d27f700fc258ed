//! Resultants of multivariate polynomials, from their values modulo primes.

use ci_control::Control;
use ci_lift::{LiftError, Line, Scaling, Target, generic_degrees, lift_polynomials};
use ci_modp::{DensePoly, Field, Primes};
use ci_poly::{Monomial, Polynomial};
use malachite::Rational;
use malachite::base::num::logic::traits::SignificantBits;

use crate::error::{Error, within};
use crate::tuning::{MAX_DEGREE, MAX_TERMS, TERM_BYTES};

/// The resultant of two primitive polynomials in one variable, known to be within the limits.
pub(crate) struct Resultant<'a> {
    pair: [&'a Polynomial; 2],
    variable: usize,
    /// The other variables that occur.
    others: Vec<usize>,
    /// A bound on the total degree.
    degree: usize,
    /// About the most memory that the result can take.
    pub(crate) bytes: u64,
}

impl<'a> Resultant<'a> {
    pub(crate) fn new(
        f: &'a Polynomial,
        g: &'a Polynomial,
        variable: usize,
    ) -> Result<Self, Error> {
        let [m, n] = [f, g].map(|p| u64::from(p.degree_in(variable)));
        // The Sylvester matrix has n rows of coefficients of f, and m of g.
        let over_rows = |size: &dyn Fn(&Polynomial) -> u64| {
            n.saturating_mul(size(f)).saturating_add(m.saturating_mul(size(g)))
        };
        let degree = over_rows(&|p| p.total_degree().into()) - m * n;
        within(degree, MAX_DEGREE, "degrees in a resultant")?;

        let occurs = |&i: &usize| i != variable && f.degree_in(i).max(g.degree_in(i)) > 0;
        let others: Vec<usize> = (0..f.variable_count()).filter(occurs).collect();
        let in_box = others.iter().map(|&i| over_rows(&|p| p.degree_in(i).into()) + 1);
        let in_simplex = (1..=others.len() as u64)
            .try_fold(1, |count: u64, k| Some(count.checked_mul(degree + k)? / k));
        let products =
            [(f, n), (g, m)].map(|(p, rows)| (p.terms().len() as u64).saturating_pow(rows as u32));
        let terms = (in_box.fold(1, u64::saturating_mul))
            .min(in_simplex.unwrap_or(u64::MAX))
            .min(products[0].saturating_mul(products[1]));
        within(terms, MAX_TERMS, "terms in a resultant")?;
        let height =
            |p: &Polynomial| p.terms().iter().map(|(_, c)| c.significant_bits()).max().unwrap_or(0);
        let bytes = terms.saturating_mul(TERM_BYTES + over_rows(&height) / 8);
        Ok(Self { pair: [f, g], variable, others, degree: degree as usize, bytes })
    }

    /// The resultant, or 1 where it is plainly a constant.
    pub(crate) fn compute(&self, control: &Control) -> Result<Polynomial, Error> {
        let ring = self.pair[0].variable_count();
        if self.others.is_empty() || self.pair[1].is_constant() {
            return Ok(Polynomial::one(ring));
        }
        let on_lines = |degree: usize| {
            move |lines: &[Line]| {
                let restrict = |line| {
                    let restriction = self.restrict(line, degree, control);
                    control.check().map(|()| restriction.map(|p| vec![p]))
                };
                lines.iter().map(restrict).collect()
            }
        };
        let mut primes = Primes::new(control.rng(&("resultant", self.pair, self.variable)))
            .avoiding(self.pair.iter().flat_map(|p| p.terms()).map(|term| &term.1));
        let variables = self.others.len();
        let degrees = generic_degrees(on_lines(self.degree), variables, 3, &mut primes)?;
        let target = Target {
            variables,
            degrees: &degrees,
            scaling: Scaling::Exact,
            is_batched: false,
            phase: "projecting",
        };
        // One value to spare, so that a degree guessed too low cannot go unnoticed.
        let lifted = lift_polynomials(on_lines(degrees[0] + 1), target, &mut primes, control)?;
        let terms = lifted.into_iter().flat_map(|polynomial| polynomial.terms);
        let terms = terms.map(|(exponents, c)| (Monomial::new(&exponents), Rational::from(c)));
        let resultant = Polynomial::from_terms(variables, terms).embed(ring, &self.others);
        if resultant.is_zero() { Err(Error::Unlucky) } else { Ok(resultant) }
    }

    /// The resultant on `line`, from its values where both leading coefficients are nonzero.
    fn restrict(&self, line: &Line, degree: usize, control: &Control) -> Option<DensePoly> {
        let field = line.field;
        let [f, g] = self.pair.map(|p| self.reduce(p, field));
        let (f, g) = (f?, g?);
        let tries = degree as u32 + 1 + self.pair[0].total_degree() + self.pair[1].total_degree();
        let highest = self.pair[0].total_degree().max(self.pair[1].total_degree()) as usize;
        let powers_of = |value: u32| -> Vec<u32> {
            let powers = std::iter::successors(Some(1), |&power| Some(field.mul(power, value)));
            powers.take(highest + 1).collect()
        };
        let value_at = |t: u32| {
            let powers: Vec<Vec<u32>> = line.at(t).into_iter().map(powers_of).collect();
            let (f, g) = (f.at(&powers, field)?, g.at(&powers, field)?);
            Some((t, f.resultant(&g, field)))
        };
        let running = (0..tries).take_while(|t| t % 64 != 63 || control.check().is_ok());
        let (nodes, values): (Vec<u32>, Vec<u32>) =
            running.filter_map(value_at).take(degree + 1).unzip();
        (nodes.len() > degree).then(|| DensePoly::interpolate(&nodes, &values, field))?
    }

    fn reduce(&self, polynomial: &Polynomial, field: Field) -> Option<Reduced> {
        let term = |(monomial, coefficient): &(Monomial, Rational)| {
            let exponent = |&variable: &usize| monomial.exponent(variable) as usize;
            let others = self.others.iter().map(exponent).collect();
            Some(Term {
                residue: field.rational(coefficient)?,
                degree: exponent(&self.variable),
                others,
            })
        };
        let terms = polynomial.terms().iter().map(term).collect::<Option<_>>()?;
        Some(Reduced { terms, degree: polynomial.degree_in(self.variable) as usize })
    }
}

/// A polynomial modulo a prime, with its degree over Q in the eliminated variable.
struct Reduced {
    terms: Vec<Term>,
    degree: usize,
}

struct Term {
    residue: u32,
    degree: usize,
    /// The exponents of the other variables.
    others: Vec<usize>,
}

impl Reduced {
    /// The polynomial in the eliminated variable alone, unless its degree drops.
    fn at(&self, powers: &[Vec<u32>], field: Field) -> Option<DensePoly> {
        let mut coefficients = vec![0; self.degree + 1];
        for term in &self.terms {
            let factors =
                term.others.iter().zip(powers).map(|(&exponent, powers)| powers[exponent]);
            let value = factors.fold(term.residue, |value, factor| field.mul(value, factor));
            coefficients[term.degree] = field.add(coefficients[term.degree], value);
        }
        (coefficients[self.degree] != 0).then(|| DensePoly::new(coefficients))
    }
}

impl From<LiftError> for Error {
    fn from(error: LiftError) -> Self {
        match error {
            LiftError::Interrupted(interrupted) => interrupted.into(),
            LiftError::Inconsistent => Self::Unlucky,
            LiftError::TooManyTerms => {
                Self::TooLarge { what: "terms in a resultant", limit: MAX_TERMS }
            }
        }
    }
}
