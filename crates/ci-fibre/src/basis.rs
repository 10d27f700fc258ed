//! The reduced Gröbner basis over the field of the parameters.

use ci_control::{Control, Interrupted, Rng};
use ci_lift::{Line, Restrictions, Scaling, Target, generic_degrees, lift_polynomials};
use ci_modp::{Differences, LANES, LaneMask};
use ci_modular::{Error, Input, retry};
use ci_poly::{Monomial, Polynomial, Rational, RationalFunction};

use crate::fibre::Fibre;
use crate::interpolation::{lane_field, with_second_chances};
use crate::position::Position;

/// The terms of a polynomial over the field of the parameters, descending.
pub type GenericTerms = Vec<(Monomial, RationalFunction)>;

impl Fibre {
    /// The reduced basis over the field of the parameters: monic, by ascending leading monomial.
    ///
    /// The common denominator is found first, which leaves polynomials to interpolate.
    ///
    /// # Errors
    /// If interrupted, or past a limit.
    pub fn basis(&self, control: &Control) -> Result<Vec<GenericTerms>, Error> {
        let m = self.input.parameters;
        let powers = self
            .denominator_factors(control)?
            .into_iter()
            .map(|(factor, exponent)| factor.pow(exponent as u32));
        let denominator =
            powers.fold(Polynomial::one(m), |product, power| &product * &power).primitive();
        let cleared = Input::new(0, m, [&denominator]);
        let mut primes = self.primes("basis", std::slice::from_ref(&denominator), control);
        let numerators = retry(|| {
            let starts = primes.rng();
            let restrict = |lines: &[Line]| {
                let mut rng = starts.split(&lines);
                with_second_chances(lines, |lines| {
                    self.numerators_on(lines, &cleared, &mut rng, control)
                })
            };
            let variables = m.max(1);
            let degrees = generic_degrees(restrict, variables, LANES, &mut primes)?;
            let target = Target {
                variables,
                degrees: &degrees,
                scaling: Scaling::Exact,
                is_batched: true,
                phase: "interpolating the basis",
            };
            Ok(lift_polynomials(restrict, target, &mut primes, control)?)
        })?;
        let mut coefficients = numerators.into_iter().map(|numerator| {
            let denominator = denominator.scale(&Rational::from(&numerator.denominator));
            let quotient =
                RationalFunction::new(self.to_polynomial(numerator), denominator, control);
            // The denominator is not zero, so only an interruption can fail this.
            quotient.map_err(|_| control.check().err().map_or(Error::Unlucky, Error::from))
        });
        let polynomial = |support: &Vec<Monomial>| {
            let terms = support.iter().zip(coefficients.by_ref());
            terms.map(|(monomial, c)| Ok((monomial.clone(), c?))).collect()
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
