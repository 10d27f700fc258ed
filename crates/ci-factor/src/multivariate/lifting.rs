//! From the factors of a univariate image to those of the polynomial.

use std::collections::BTreeMap;

use ci_control::{Control, Interrupted, Rng};
use ci_modp::{DensePoly, Field, Primes};
use ci_poly::{Integer, Monomial, Polynomial, Rational};
use malachite::base::num::logic::traits::SignificantBits;
use rayon::prelude::*;

use super::image::Image;
use super::leading::distribute;
use super::sparse::Sparse;
use super::zippel::ZippelStep;
use crate::tuning::SPARE_BITS;

/// One factor of the integer polynomial `f` for each of `image`, checked by their product. There
/// are none if the image has split further than f does, or its point is otherwise unlucky.
///
/// `leading` is the coefficient of the highest power of x, and `leading_factors` are its factors.
pub(super) fn lift(
    f: &Polynomial,
    leading: &Polynomial,
    leading_factors: &[(Polynomial, usize)],
    image: &Image,
    rng: &mut Rng,
    control: &Control,
) -> Result<Option<Vec<Polynomial>>, Interrupted> {
    let mut primes =
        Primes::new(Rng::new(rng.next_u64())).avoiding(f.terms().iter().map(|term| &term.1));
    let Some(leads) = distribute(f, leading_factors, image, primes.draw(), control)? else {
        return Ok(None);
    };
    let problem = Problem { f, image, leads, content: leading.content() };
    let mut lifted = Remainders::new(image.factors.len());
    let (mut lucky, mut unlucky) = (0, 0);
    // Past this bound, one of the images was wrong.
    let enough = 2 * (coefficient_bits(f) + SPARE_BITS);
    while unlucky <= lucky && lifted.modulus.significant_bits() <= enough {
        let fields: Vec<Field> = primes.by_ref().take(1 + lucky / 2).collect();
        let solve = |&field: &Field| problem.solve(field, &mut rng.split(&field), control);
        let solutions: Vec<_> = fields.par_iter().map(solve).collect::<Result<_, _>>()?;
        for (field, solution) in fields.into_iter().zip(solutions) {
            *if solution.is_some() { &mut lucky } else { &mut unlucky } += 1;
            solution.inspect(|factors| lifted.absorb(factors, field));
        }
        if let Some(factors) = lifted.settled(f.variable_count()) {
            let product = factors.iter().fold(Polynomial::one(0), |product, g| &product * g);
            if product == f.primitive() {
                return Ok(Some(factors));
            }
        }
    }
    Ok(None)
}

/// A bound on the bits of a coefficient of a factor of `f`, by way of its Mahler measure, and so too on
/// those of the content of a leading coefficient.
fn coefficient_bits(f: &Polynomial) -> u64 {
    let height = f.terms().iter().map(|(_, c)| c.significant_bits()).max().unwrap_or(0);
    let degrees: u64 = (0..f.variable_count()).map(|index| u64::from(f.degree_in(index))).sum();
    height + degrees + f.terms().len().significant_bits()
}

struct Problem<'a> {
    f: &'a Polynomial,
    image: &'a Image,
    /// The primitive part of each factor's leading coefficient in x.
    leads: Vec<Polynomial>,
    /// The content of f's leading coefficient, which that of each factor's divides.
    content: Rational,
}

impl Problem<'_> {
    /// The factors modulo a prime, each with leading coefficient `content` times its lead, so that
    /// it is the image of an integer polynomial.
    fn solve(
        &self,
        field: Field,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Option<Vec<Sparse>>, Interrupted> {
        let point = self.image.point_modulo(field);
        let Some(content) = field.rational(&self.content).filter(|&content| content != 0) else {
            return Ok(None);
        };
        let leads: Vec<Sparse> =
            self.leads.iter().map(|lead| Sparse::new(lead, field).scale(content, field)).collect();
        let product =
            Sparse::new(self.f, field).scale(field.pow(content, leads.len() as u64 - 1), field);
        let start = |(base, lead): (&DensePoly, &Sparse)| {
            Sparse::from_dense(&base.scale(lead.evaluate(&point, field), field), point.len())
        };
        let mut factors: Vec<Sparse> =
            self.image.monic_factors(field).iter().zip(&leads).map(start).collect();
        for y in 1..point.len() {
            let fix = |g: &Sparse| g.fix(|index| index > y, &point, field);
            let leads: Vec<Sparse> = leads.iter().map(fix).collect();
            let step = ZippelStep {
                field,
                y,
                point: &point,
                product: &fix(&product),
                leads: &leads,
                factors: &factors,
            };
            let Some(restored) = step.run(rng, control)? else { return Ok(None) };
            factors = restored;
        }
        // A monomial missed in the last step shows only here.
        let check: Vec<u32> = point.iter().map(|_| field.random(rng)).collect();
        let value = factors.iter().fold(1, |value, g| field.mul(value, g.evaluate(&check, field)));
        Ok((value == product.evaluate(&check, field)).then_some(factors))
    }
}

/// The coefficients of the factors modulo the product of the primes so far, nearest to zero.
struct Remainders {
    factors: Vec<BTreeMap<Monomial, Integer>>,
    modulus: Integer,
}

impl Remainders {
    fn new(count: usize) -> Self {
        Self { factors: vec![BTreeMap::new(); count], modulus: Integer::from(1) }
    }

    fn absorb(&mut self, images: &[Sparse], field: Field) {
        let inverse = field.inv(field.integer(&self.modulus)).expect("the primes are distinct");
        for (factor, image) in self.factors.iter_mut().zip(images) {
            let residues: BTreeMap<&Monomial, u32> =
                image.terms.iter().map(|(m, c)| (m, *c)).collect();
            for &monomial in residues.keys() {
                factor.entry(monomial.clone()).or_default();
            }
            for (monomial, value) in factor {
                let residue = residues.get(monomial).copied().unwrap_or(0);
                let digit = i64::from(field.mul(field.sub(residue, field.integer(value)), inverse));
                let prime = i64::from(field.prime());
                *value += &self.modulus
                    * Integer::from(if 2 * digit > prime { digit - prime } else { digit });
            }
        }
        self.modulus *= Integer::from(field.prime());
    }

    /// The primitive factors, once their coefficients have stopped growing with the modulus.
    fn settled(&self, variables: usize) -> Option<Vec<Polynomial>> {
        let is_small = |value: &Integer| {
            value.significant_bits() + SPARE_BITS < self.modulus.significant_bits()
        };
        let polynomial = |factor: &BTreeMap<Monomial, Integer>| {
            Polynomial::from_terms(variables, factor.iter().map(|(m, c)| (m.clone(), c.into())))
                .primitive()
        };
        self.factors
            .iter()
            .flat_map(BTreeMap::values)
            .all(is_small)
            .then(|| self.factors.iter().map(polynomial).collect())
    }
}
