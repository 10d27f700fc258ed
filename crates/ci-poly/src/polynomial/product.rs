//! Products: by a term, sparse, or dense through Kronecker substitution.

use std::ops::Mul;

use malachite::base::num::basic::traits::Zero;

use crate::monomial::narrow_degree;
use crate::packed::{Layout, Wide, Word, cleared, over, sum_of_products};
use crate::{Integer, Monomial, Natural, Polynomial, UniPoly};

/// The dense product wins once this many pairs of terms fall on the average exponent in its box.
const DENSE_PAIRS_PER_EXPONENT: u64 = 24;

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        product(self, other)
    }
}

fn product(a: &Polynomial, b: &Polynomial) -> Polynomial {
    let (short, long) = if a.terms.len() <= b.terms.len() { (a, b) } else { (b, a) };
    let variables = a.variables.max(b.variables);
    if short.terms.len() <= 1 {
        let terms = short.terms.iter().flat_map(|(monomial, coefficient)| {
            long.terms.iter().map(move |(m, c)| (m.mul(monomial), c * coefficient))
        });
        return Polynomial::from_sorted(variables, terms.collect());
    }
    let bounds: Vec<u64> =
        (0..variables).map(|i| u64::from(a.degree_in(i)) + u64::from(b.degree_in(i))).collect();
    let volume = bounds.iter().fold(1, |volume: u64, bound| volume.saturating_mul(bound + 1));
    if volume <= a.terms.len() as u64 * b.terms.len() as u64 / DENSE_PAIRS_PER_EXPONENT {
        return dense_product(a, b, &Kronecker { bounds });
    }
    match Word::new(&bounds) {
        Some(layout) => sparse_product(a, b, &layout),
        None => sparse_product(a, b, &Wide(variables)),
    }
}

fn sparse_product<L: Layout>(a: &Polynomial, b: &Polynomial, layout: &L) -> Polynomial {
    let (a_denominator, b_denominator) = (a.denominator(), b.denominator());
    let (a, b) = (layout.clear(a, &a_denominator), layout.clear(b, &b_denominator));
    layout.restore(sum_of_products::<L>(&[(&a, &b)]), &(a_denominator * b_denominator))
}

fn dense_product(a: &Polynomial, b: &Polynomial, map: &Kronecker) -> Polynomial {
    let (a_denominator, b_denominator) = (a.denominator(), b.denominator());
    let image = &map.image(a, &a_denominator) * &map.image(b, &b_denominator);
    map.preimage(image, &(a_denominator * b_denominator))
}

/// The substitution of powers of one variable that is injective on exponents up to `bounds`.
struct Kronecker {
    bounds: Vec<u64>,
}

impl Kronecker {
    fn image(&self, polynomial: &Polynomial, denominator: &Natural) -> UniPoly {
        let mut coefficients = Vec::new();
        for (monomial, coefficient) in &polynomial.terms {
            let digits = self.bounds.iter().enumerate().rev();
            let place = digits
                .fold(0, |place, (i, bound)| place * (bound + 1) + u64::from(monomial.exponent(i)));
            let place = place as usize;
            coefficients.resize(coefficients.len().max(place + 1), Integer::ZERO);
            coefficients[place] = cleared(coefficient, denominator);
        }
        UniPoly::new(coefficients)
    }

    fn preimage(&self, image: UniPoly, denominator: &Natural) -> Polynomial {
        let nonzero = (0u64..).zip(image.into_coefficients()).filter(|(_, c)| *c != 0u32);
        let terms = nonzero.map(|(mut place, coefficient)| {
            let digits = self.bounds.iter().map(|bound| {
                let digit = place % (bound + 1);
                place /= bound + 1;
                narrow_degree(digit)
            });
            (digits.collect::<Monomial>(), over(coefficient, denominator))
        });
        Polynomial::from_terms(self.bounds.len(), terms)
    }
}
