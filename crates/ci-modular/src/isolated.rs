//! The isolated roots beside curves and surfaces.
//!
//! The ideal of the curves is I and its [torsion](crate::torsion) together. A random member of that
//! ideal vanishes on every curve and at no isolated root, so saturating by it leaves those roots.

use ci_control::{Control, Rng};
use ci_f4::{Order, Polynomials, Purpose, groebner_basis};
use ci_lift::lift_vectors_by_prime;
use ci_modp::Field;
use ci_poly::{Monomial, Polynomial, Rational, TermOrder};

use crate::basis::polynomial;
use crate::error::{Error, retry};
use crate::ideal::SaturatedIdeal;
use crate::member::Member;
use crate::torsion::torsion;

impl SaturatedIdeal {
    /// The ideal of the isolated roots alone, with their multiplicities. If there are others, it has
    /// one more nonzero polynomial, whose zeros hold them all.
    ///
    /// Each prime takes two Gröbner bases from scratch, but only the ideal of the curves is lifted.
    pub fn isolated_part(&self, control: &Control) -> Result<Self, Error> {
        if self.dimension(control)? <= Some(0) {
            return Ok(self.clone());
        }
        let (n, quiet) = (self.variable_count(), control.quiet());
        let (input, mut primes) = (self.input(n), self.primes(&"isolated part", control));
        let mut rng = primes.rng();
        let at = |field: Field| input.at(field, &[]).curves(rng.split(&field), &quiet);
        let curves: Vec<Polynomial> = retry(|| {
            let Some(model) = at(primes.draw())? else { return Ok(Vec::new()) };
            let image = |field| match at(field) {
                Err(Error::Interrupted(reason)) => Err(reason),
                Ok(Some(basis)) if basis.supports == model.supports => Ok(Some(basis.coefficients)),
                _ => Ok(None),
            };
            let lifted =
                lift_vectors_by_prime(image, &mut primes, "setting the curves aside", control)?;
            Ok(model
                .supports
                .iter()
                .zip(lifted)
                .map(|(support, c)| polynomial(n, support, c))
                .collect())
        })?;
        let combination = curves.iter().fold(Polynomial::zero(n), |sum, element| {
            &sum + &element.primitive().scale(&Rational::from(rng.between(1, 1 << Field::BITS)))
        });
        Ok(self.clone().saturated_by([combination]))
    }
}

impl Member {
    /// The member with its isolated roots alone, or `None` if that plainly leaves none.
    pub fn isolated_part(&self, mut rng: Rng, control: &Control) -> Result<Option<Self>, Error> {
        let Some(curves) = self.curves(rng.split(&"curves"), control)? else { return Ok(None) };
        let (field, mut combination) = (self.field, std::collections::BTreeMap::new());
        for index in 0..curves.supports.len() {
            let weight = field.random(&mut rng);
            for (monomial, c) in curves.terms(index) {
                let sum = combination.entry(monomial).or_default();
                *sum = field.mul_add(weight, c, *sum);
            }
        }
        let mut member = self.clone();
        member.nonzero.push(combination);
        Ok(Some(member))
    }

    /// The reduced degrevlex basis of the saturated ideal without its isolated and embedded points, or
    /// `None` if it has no such point.
    fn curves(&self, mut rng: Rng, control: &Control) -> Result<Option<Polynomials>, Error> {
        let (n, field) = (self.variables, self.field);
        let mut wider = Self { variables: n + 1, ..self.clone() };
        for polynomials in [&mut wider.equations, &mut wider.nonzero] {
            rename(polynomials, |exponents| [exponents, &[0]].concat());
        }
        let form = (0..=n).map(|i| (Monomial::power(n + 1, i, 1), field.random(&mut rng)));
        wider.equations.push(form);
        let mut basis = wider.basis(TermOrder::DegRevLex, rng.split(&"basis"), control)?;
        let points = torsion(&basis, n, field, control)?;
        if points.supports.is_empty() {
            return Ok(None);
        }
        (0..points.supports.len()).for_each(|index| basis.push(points.terms(index)));
        // As the greatest variable, the form leads one element and occurs in no other.
        rename(&mut basis, |exponents| [&exponents[n..], &exponents[..n]].concat());
        let order = Order::new(TermOrder::DegRevLex, n + 1);
        let (all, _) = groebner_basis(basis, order, field, &Purpose::Basis(rng), control)?;
        let mut curves = Polynomials::default();
        for index in (0..all.supports.len()).filter(|&i| all.supports[i][0].exponent(0) == 0) {
            curves.push(all.terms(index));
        }
        rename(&mut curves, |exponents| exponents[1..].to_vec());
        Ok(Some(curves))
    }
}

fn rename(polynomials: &mut Polynomials, exponents: impl Fn(&[u32]) -> Vec<u32>) {
    for monomial in polynomials.supports.iter_mut().flatten() {
        *monomial = Monomial::new(&exponents(monomial.exponents()));
    }
}
