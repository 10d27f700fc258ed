//! Resultants of multivariate polynomials, from their values modulo primes, sixteen lines at once.

use ci_control::{Control, Interrupted, Rng};
use ci_lift::{
    LiftError, LiftedPolynomial, Line, Restrictions, Scaling, Target, generic_degrees,
    lift_polynomials,
};
use ci_modp::{DensePoly, Differences, LaneField, LaneMask, Lanes, Primes};
use ci_poly::{Monomial, Polynomial};
use malachite::Rational;
use malachite::base::num::logic::traits::SignificantBits;

use crate::error::{Error, within};
use crate::euclid::Euclid;
use crate::tuning::{BATCHED_DEGREE, MAX_DEGREE, MAX_TERMS, TERM_BYTES, VOTES};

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

    /// Squarefree polynomials that together have the zeros of the resultant.
    ///
    /// A discriminant is mostly a cube, from the cusps, times a square, from the nodes. Its parts
    /// are split modulo each prime, since they have far shorter coefficients than their product.
    pub(crate) fn parts(&self, control: &Control) -> Result<Vec<Polynomial>, Error> {
        if self.others.is_empty() || self.pair[1].is_constant() {
            return Ok(Vec::new());
        }
        let rng = control.rng(&("resultant", self.pair, self.variable));
        let mut primes = Primes::new(rng.split(&"primes"))
            .avoiding(self.pair.iter().flat_map(|p| p.terms()).map(|term| &term.1));
        let variables = self.others.len();
        let whole_first =
            |lines: &[Line]| self.restrict(lines, self.degree, rng.split(&lines), control);
        let degrees = generic_degrees(whole_first, variables, VOTES, &mut primes)?;
        let parts = |lines: &[Line]| {
            // One value to spare, so that a degree guessed too low cannot go unnoticed.
            let restrict = |label: &str| {
                self.restrict(lines, degrees[0] + 1, rng.split(&(label, lines)), control)
            };
            let mut answers = restrict("first")?;
            // A long line meets an accidental zero now and then, and would cost all those of its prime.
            if variables > 1 && answers.contains(&None) {
                answers =
                    answers.into_iter().zip(restrict("second")?).map(|(a, b)| a.or(b)).collect();
            }
            let fits = |all: &Vec<DensePoly>| all[0].degree() == Some(degrees[0]);
            Ok(answers.into_iter().map(|all| Some(all.filter(fits)?.split_off(1))).collect())
        };
        let target = Target {
            variables,
            degrees: &degrees[1..],
            scaling: Scaling::UpToConstant,
            is_batched: degrees[0] > BATCHED_DEGREE,
            phase: "projecting",
        };
        let polynomial = |lifted: LiftedPolynomial| {
            let terms = lifted
                .terms
                .into_iter()
                .map(|(exponents, c)| (Monomial::new(&exponents), Rational::from(c)));
            Polynomial::from_terms(variables, terms)
                .embed(self.pair[0].variable_count(), &self.others)
        };
        Ok(lift_polynomials(parts, target, &mut primes, control)?
            .into_iter()
            .map(polynomial)
            .collect())
    }

    /// On each line, the resultant if it has at most this `degree`, and then its squarefree parts.
    fn restrict(
        &self,
        lines: &[Line],
        degree: usize,
        mut rng: Rng,
        control: &Control,
    ) -> Result<Restrictions, Interrupted> {
        let field = LaneField::new(&lines.iter().map(|line| line.field).collect::<Vec<_>>());
        let (mut t, mut euclid) =
            (field.element(|_, field| field.random(&mut rng)), Euclid::new(&field));
        let mut coefficients =
            self.coefficients_along(&field, lines, &mut t).extrapolation(LaneMask::default());
        let [m, n] = self.pair.map(|p| p.degree_in(self.variable) as usize + 1);
        let (mut values, mut resultants) = (vec![Lanes::ZERO; m + n], Differences::new(1));
        for _ in 0..=degree {
            control.check()?;
            t = field.add(t, field.one());
            coefficients.advance(&field, &mut values);
            let value = euclid.resultant(&values[..m], &values[m..]);
            resultants.push(&field, &[value], euclid.failed);
        }
        let whole = resultants.polynomials(&field, t).remove(0);
        let coefficient = |power| field.element(|lane, _| whole[lane].coefficient(power));
        let mut zipped: Vec<Lanes> = (0..=degree).rev().map(coefficient).collect();
        euclid.trim(&mut zipped);
        if zipped.is_empty() {
            return Ok(vec![None; lines.len()]);
        }
        let unzip = |mut part: Vec<Lanes>| {
            part.reverse();
            field.unzip(&part).map(DensePoly::new)
        };
        let mut all = vec![whole];
        all.extend(euclid.squarefree_parts(zipped).into_iter().map(unzip));
        let on_line =
            |lane: usize| all.iter_mut().map(|lanes| std::mem::take(&mut lanes[lane])).collect();
        let answers = (0..lines.len()).map(on_line).enumerate();
        Ok(answers
            .map(|(lane, answer)| (!euclid.failed.contains(lane)).then_some(answer))
            .collect())
    }

    /// The coefficients of both polynomials in the eliminated variable, highest first, at enough
    /// steps of one from `t` to fix them along the lines. `t` is left at the last step.
    fn coefficients_along(&self, field: &LaneField, lines: &[Line], t: &mut Lanes) -> Differences {
        let (mut terms, mut count) = (Vec::new(), 0);
        for polynomial in self.pair {
            count += polynomial.degree_in(self.variable) as usize + 1;
            terms.extend(polynomial.terms().iter().map(|(monomial, c)| {
                // The coefficients are integers.
                let residue = field.element(|_, field| field.rational(c).unwrap_or(0));
                (count - 1 - monomial.exponent(self.variable) as usize, monomial, residue)
            }));
        }
        let degree =
            |monomial: &Monomial| (monomial.degree() - monomial.exponent(self.variable)) as usize;
        let highest = terms.iter().map(|term| degree(term.1)).max().unwrap_or(0);
        let mut differences = Differences::new(count);
        for _ in 0..=highest {
            *t = field.add(*t, field.one());
            let powers = |index: usize| {
                let origin = field.element(|lane, _| lines[lane % lines.len()].origin[index]);
                let direction = field.element(|lane, _| lines[lane % lines.len()].direction[index]);
                let x = field.add(origin, field.mul(*t, direction));
                let powers =
                    std::iter::successors(Some(field.one()), |&power| Some(field.mul(power, x)));
                powers.take(highest + 1).collect()
            };
            let powers: Vec<Vec<Lanes>> = (0..self.others.len()).map(powers).collect();
            let mut values = vec![Lanes::ZERO; count];
            for &(place, monomial, residue) in &terms {
                let factors = self
                    .others
                    .iter()
                    .zip(&powers)
                    .map(|(&i, powers)| powers[monomial.exponent(i) as usize]);
                values[place] =
                    field.add(values[place], factors.fold(residue, |a, b| field.mul(a, b)));
            }
            differences.push(field, &values, LaneMask::default());
        }
        differences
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

#[cfg(test)]
mod tests {
    use ci_poly::determinant;

    use super::*;

    #[test]
    fn the_parts_are_those_of_sylvesters_determinant() {
        let (mut rng, control, mut compared) = (Rng::new(1), Control::new(), 0);
        for round in 0..60 {
            let ring = 2 + round % 2;
            let mut sparse = || {
                let mut term = |_| {
                    let exponents: Vec<u32> = (0..ring).map(|_| rng.below(4) as u32).collect();
                    (Monomial::new(&exponents), Rational::from(rng.between(-9, 9)))
                };
                Polynomial::from_terms(ring, (0..4).map(&mut term).collect::<Vec<_>>()).primitive()
            };
            let f = sparse();
            let g = if round % 3 == 0 { f.derivative(0) } else { sparse() };
            let [a, b] = [&f, &g].map(|p| p.coefficients_in(0));
            if a.len() < 2 || b.len() < 2 {
                continue;
            }
            let entry = |i: usize, j: usize| {
                let (row, shift) = if i + 1 < b.len() { (&a, i) } else { (&b, i + 1 - b.len()) };
                j.checked_sub(shift)
                    .and_then(|k| row.get(k))
                    .cloned()
                    .unwrap_or(Polynomial::zero(ring))
            };
            let sylvester = determinant(a.len() + b.len() - 2, entry, &control).unwrap();
            if !sylvester.is_zero() {
                let parts = Resultant::new(&f, &g, 0).unwrap().parts(&control).unwrap();
                let product = parts.iter().fold(Polynomial::one(ring), |all, part| &all * part);
                assert_eq!(
                    product.primitive(),
                    sylvester.squarefree_part(&control).unwrap().primitive(),
                    "{f}, {g}"
                );
                compared += 1;
            }
        }
        assert!(compared > 25, "{compared}");
    }
}
