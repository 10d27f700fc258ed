//! The reduced Gröbner basis over the field of the parameters.

use std::fmt;

use ci_control::{Control, Interrupted, Rng};
use ci_lift::{Line, Restrictions, Scaling, Target, generic_degrees, lift_polynomials};
use ci_modp::{Differences, LANES, LaneMask};
use ci_poly::{Monomial, Polynomial, Rational, RationalFunction};

use super::GenericFibre;
use super::position::Position;
use super::probe::{lane_field, with_second_chances};
use crate::Error;
use crate::error::retry;
use crate::modular::Input;

/// A polynomial in the variables whose coefficients are rational functions of the parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GenericPolynomial {
    variables: usize,
    parameters: usize,
    terms: Vec<(Monomial, RationalFunction)>,
}

impl GenericPolynomial {
    /// The terms, descending in the order of the basis that this belongs to.
    pub fn terms(&self) -> &[(Monomial, RationalFunction)] {
        &self.terms
    }

    /// The multiple by the least common denominator of the coefficients, in the ring of the variables
    /// and then the parameters.
    ///
    /// # Errors
    /// If interrupted.
    pub fn cleared(&self, control: &Control) -> Result<Polynomial, Error> {
        let exact = |a: &Polynomial, b: &Polynomial| {
            a.div_exact(b).expect("a gcd divides, and is not zero")
        };
        let mut common = Polynomial::one(0);
        for denominator in self.terms.iter().map(|term| term.1.denominator()) {
            common = &common * &exact(denominator, &common.gcd(denominator, control)?);
        }
        let (ring, mut terms) = (self.variables + self.parameters, Vec::new());
        for (monomial, coefficient) in &self.terms {
            let numerator = coefficient.numerator() * &exact(&common, coefficient.denominator());
            terms.extend(numerator.terms().iter().map(|(power, value)| {
                let exponents = (0..self.parameters).map(|index| power.exponent(index));
                (monomial.exponents().iter().copied().chain(exponents).collect(), value.clone())
            }));
        }
        let sum = Polynomial::from_terms(ring, terms);
        Ok(sum.scale(&sum.denominator().into()))
    }

    /// The polynomial as a sum of terms `(coefficient)*monomial`, with these names.
    pub fn display<'a>(
        &'a self,
        variables: &'a [impl AsRef<str>],
        parameters: &'a [impl AsRef<str>],
    ) -> impl fmt::Display + 'a {
        let term = |(monomial, coefficient): &(Monomial, RationalFunction)| {
            let (text, is_one) = (
                coefficient.display(parameters),
                coefficient.numerator() == coefficient.denominator(),
            );
            match (monomial.degree(), is_one) {
                (0, _) => format!("({text})"),
                (_, true) => monomial.display(variables).to_string(),
                (_, false) => format!("({text})*{}", monomial.display(variables)),
            }
        };
        self.terms.iter().map(term).collect::<Vec<_>>().join(" + ")
    }
}

/// Prints with the variables named `x0`, `x1`, .. and the parameters `a0`, `a1`, ..
impl fmt::Display for GenericPolynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parameters: Vec<_> = (0..self.parameters).map(|index| format!("a{index}")).collect();
        self.display(&[] as &[&str], &parameters).fmt(f)
    }
}

impl GenericFibre {
    /// The reduced basis over the field of the parameters: monic, by ascending leading monomial.
    ///
    /// The common denominator is found first, which leaves polynomials to interpolate.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn basis(&self, control: &Control) -> Result<Vec<GenericPolynomial>, Error> {
        let m = self.input.parameters;
        let powers = self
            .denominator_factors(control)?
            .into_iter()
            .map(|(factor, exponent)| factor.pow(exponent as u32));
        let denominator =
            powers.fold(Polynomial::one(m), |product, power| &product * &power).primitive();
        let cleared = Input::new(0, m, [&denominator]);
        let mut rng = self.rng("basis", control);
        let numerators = retry(|| {
            let walks = Rng::new(rng.next_u64());
            let restrict = |lines: &[Line]| {
                let mut rng = walks.split(&lines);
                with_second_chances(lines, |lines| {
                    self.numerators_on(lines, &cleared, &mut rng, control)
                })
            };
            let variables = m.max(1);
            let degrees = generic_degrees(restrict, variables, LANES, &mut rng)?;
            let target = Target {
                variables,
                degrees: &degrees,
                scaling: Scaling::Exact,
                is_batched: true,
                phase: "interpolating the basis",
            };
            Ok(lift_polynomials(restrict, target, Rng::new(rng.next_u64()), control)?)
        })?;
        let mut coefficients = numerators.into_iter().map(|numerator| {
            let denominator = denominator.scale(&Rational::from(&numerator.denominator));
            let quotient =
                RationalFunction::new(self.to_polynomial(numerator), denominator, control);
            // The denominator is not zero, so only an interruption can fail this.
            quotient.map_err(|_| control.check().err().map_or(Error::Unlucky, Error::from))
        });
        let polynomial = |support: &Vec<Monomial>| {
            let terms = support
                .iter()
                .zip(coefficients.by_ref())
                .map(|(monomial, c)| Ok((monomial.clone(), c?)));
            Ok(GenericPolynomial {
                variables: self.input.variables,
                parameters: m,
                terms: terms.collect::<Result<_, Error>>()?,
            })
        };
        self.program.supports().iter().map(polynomial).collect()
    }

    /// Every coefficient times the `denominator`, on each line.
    fn numerators_on(
        &self,
        lines: &[Line],
        denominator: &Input,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Restrictions, Interrupted> {
        let (field, mut failed) = (lane_field(lines), LaneMask::default());
        let (input, denominator) = (self.input.reduce(&field), denominator.reduce(&field));
        let mut position = Position::random(&field, lines, rng);
        let mut numerators = Differences::new(self.program.supports().iter().map(Vec::len).sum());
        loop {
            control.check()?;
            position.advance();
            let mut values = self
                .program
                .replay(&field, input.at(&position.point), &mut failed, control)?
                .concat();
            field.scale(&mut values, denominator.at(&position.point)[0][0]);
            if numerators.push(&field, &values, failed) {
                break;
            }
        }
        let mut polynomials = numerators.polynomials(&field, position.t);
        let on_line = |lane| {
            (!failed.contains(lane)).then(|| {
                polynomials.iter_mut().map(|lanes| std::mem::take(&mut lanes[lane])).collect()
            })
        };
        Ok((0..lines.len()).map(on_line).collect())
    }
}
