//! Greatest common divisors: interpolated from lines modulo primes, and checked exactly.

use ci_lift::{LiftError, Line, Restrictions, Scaling, Target, lift_polynomials};
use ci_modp::{DensePoly, Primes};

use super::restriction::Restrictor;
use crate::{Control, Interrupted, Monomial, Polynomial, Rational};

impl Polynomial {
    /// The [primitive](Self::primitive) greatest common divisor, which is zero only for two zeros.
    /// It is proved, and takes a single line modulo a single prime when it is 1. Otherwise the
    /// lines grow with the terms of the result, and the primes with the bits of its coefficients.
    ///
    /// ```
    /// use ci_poly::{Control, Polynomial};
    ///
    /// let parse = |text| Polynomial::parse(text, &["x", "y"]);
    /// let gcd = parse("x^2 - y^2")?.gcd(&parse("2*x^3 - 2*y^3")?, &Control::new())?;
    /// assert_eq!(gcd, parse("x - y")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn gcd(&self, other: &Self, control: &Control) -> Result<Self, Interrupted> {
        let variables = self.variables.max(other.variables);
        let (Some((a_monomial, a)), Some((b_monomial, b))) =
            (self.split_monomial(), other.split_monomial())
        else {
            return Ok((self + other).primitive());
        };
        let monomial =
            Self::from_terms(variables, [(a_monomial.gcd(&b_monomial), Rational::from(1u32))]);
        if a.is_constant() || b.is_constant() {
            return Ok(monomial);
        }
        let occurring: Vec<usize> =
            (0..variables).filter(|&i| a.degree_in(i) > 0 || b.degree_in(i) > 0).collect();
        let [a, b] = [a, b].map(|f| f.in_variables(&occurring));
        let gcd = match (a.to_univariate(0), b.to_univariate(0)) {
            (Some(a), Some(b)) => Self::from_univariate(1, 0, &a.gcd(&b, control)?),
            _ if a.total_degree() < b.total_degree() => gcd_by_lines(&b, &a, control)?,
            _ => gcd_by_lines(&a, &b, control)?,
        };
        Ok(&gcd.embed(variables, &occurring).primitive() * &monomial)
    }

    /// The greatest common divisor of the coefficients of the powers of x_`index`.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn content_in(&self, index: usize, control: &Control) -> Result<Self, Interrupted> {
        let mut coefficients = self.coefficients_in(index);
        coefficients.sort_by_key(|coefficient| coefficient.terms.len());
        let mut content = Self::zero(self.variables);
        for coefficient in coefficients.iter().filter(|coefficient| !coefficient.is_zero()) {
            content = content.gcd(coefficient, control)?;
            if content.is_constant() {
                break;
            }
        }
        Ok(content)
    }

    /// The largest monomial that divides this polynomial, and the quotient, unless it is zero.
    #[doc(hidden)]
    pub fn split_monomial(&self) -> Option<(Monomial, Self)> {
        let first = self.terms.first()?.0.clone();
        let common = self.terms.iter().fold(first, |common, (monomial, _)| common.gcd(monomial));
        let terms = self.terms.iter().map(|(m, c)| Some((m.checked_div(&common)?, c.clone())));
        let quotient = Self::from_sorted(self.variables, terms.collect::<Option<_>>()?);
        Some((common, quotient))
    }

    /// The gcd, then the quotient of each polynomial by it. They are not both zero.
    pub(crate) fn gcd_with_cofactors(
        &self,
        other: &Self,
        control: &Control,
    ) -> Result<[Self; 3], Interrupted> {
        let gcd = self.gcd(other, control)?;
        let [a, b] = [self, other].map(|f| f.quotient(&gcd));
        Ok([gcd, a, b])
    }

    /// The quotient by a known divisor.
    pub(crate) fn quotient(&self, divisor: &Self) -> Self {
        self.div_exact(divisor).expect("the divisor is known to divide")
    }
}

/// The gcd of nonconstant polynomials in one ring, the second of no higher degree.
fn gcd_by_lines(
    long: &Polynomial,
    short: &Polynomial,
    control: &Control,
) -> Result<Polynomial, Interrupted> {
    let variables = long.variables;
    let restrictors = [long, short].map(Restrictor::new);
    // On each line, the gcd and its cofactor in `short`.
    let split = |lines: &[Line]| -> Vec<Option<[DensePoly; 2]>> {
        let [long, short] = restrictors.each_ref().map(|restrictor| restrictor.restrict(lines));
        let split = |((long, short), line): ((Option<DensePoly>, Option<DensePoly>), &Line)| {
            let gcd = long?.gcd(short.as_ref()?, line.field);
            Some([short?.div_rem(&gcd, line.field).0, gcd])
        };
        long.into_iter().zip(short).zip(lines).map(split).collect()
    };
    let mut rng = control.rng(&("gcd", long, short));
    let mut primes = Primes::new(rng.split(&"primes"));
    loop {
        control.check()?;
        let line = Line::random(primes.draw(), variables, &mut rng);
        let Some(model) = split(std::slice::from_ref(&line)).pop().flatten() else { continue };
        // The inputs keep their degrees on the line, so no common divisor has a higher degree.
        let [cofactor_degree, gcd_degree] = model.map(|part| part.degree().unwrap_or(0));
        if gcd_degree == 0 {
            return Ok(Polynomial::one(variables));
        }
        let lift_gcd = gcd_degree <= cofactor_degree;
        let restrict = |lines: &[Line]| -> Result<Restrictions, Interrupted> {
            let pick =
                |[cofactor, gcd]: [DensePoly; 2]| vec![if lift_gcd { gcd } else { cofactor }];
            Ok(split(lines).into_iter().map(|parts| parts.map(pick)).collect())
        };
        let degrees = &[gcd_degree.min(cofactor_degree)];
        let target = Target {
            variables,
            degrees,
            scaling: Scaling::UpToConstant,
            is_batched: false,
            phase: "common factors",
        };
        let lifted = match lift_polynomials(restrict, target, &mut primes, &control.quiet()) {
            Ok(lifted) => lifted.into_iter().flat_map(|polynomial| polynomial.terms),
            Err(LiftError::Interrupted(cause)) => return Err(cause),
            Err(LiftError::TooManyTerms) => return gcd_by_remainders(long, short, control),
            Err(LiftError::Inconsistent) => continue,
        };
        let lifted =
            Polynomial::from_terms(variables, lifted.map(|(e, c)| (Monomial::new(&e), c.into())));
        let gcd = short.div_exact(&lifted).map(|quotient| if lift_gcd { lifted } else { quotient });
        if let Some(gcd) =
            gcd.filter(|g| g.total_degree() as usize == gcd_degree && long.div_exact(g).is_some())
        {
            return Ok(gcd);
        }
    }
}

/// Euclid's algorithm in variable 0 on nonzero polynomials, which is slow but has no limit on size.
fn gcd_by_remainders(
    a: &Polynomial,
    b: &Polynomial,
    control: &Control,
) -> Result<Polynomial, Interrupted> {
    let (a_content, b_content) = (a.content_in(0, control)?, b.content_in(0, control)?);
    let (mut a, mut b) = (a.quotient(&a_content), b.quotient(&b_content));
    loop {
        let (degree, leading) =
            (b.degree_in(0), b.coefficients_in(0).pop().expect("b is not zero"));
        while let (Some(shift), Some(top)) =
            (a.degree_in(0).checked_sub(degree), a.coefficients_in(0).pop())
        {
            control.check()?;
            let multiplier = &top * &Polynomial::variable(a.variables, 0).pow(shift);
            a = &(&a * &leading) - &(&b * &multiplier);
        }
        if a.is_zero() {
            return Ok((&b * &a_content.gcd(&b_content, control)?).primitive());
        }
        (a, b) = (b, a.quotient(&a.content_in(0, control)?).primitive());
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn remainders_agree_with_lines() {
        let parse = |text| Polynomial::parse(text, &["x", "y", "z"]).unwrap();
        let common = parse("(x^2*y - 3*z + 1)*(y + z)");
        let (a, b) = (&common * &parse("(x*z - y^2)*(y - 2)"), &common * &parse("x^3 + y*z*x + 7"));
        assert_eq!(gcd_by_remainders(&a, &b, &Control::new()), Ok(common.clone()));
        assert_eq!(a.gcd(&b, &Control::new()), Ok(common));
    }
}
