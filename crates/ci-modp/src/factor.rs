//! Factoring squarefree polynomials modulo a prime, by the method of Cantor and Zassenhaus.
//!
//! It is fastest for small primes, where a row of the Frobenius matrix is a short shift of the last.

use std::iter::successors;

use ci_control::{Control, Interrupted, Rng};

use crate::combine::Matrix;
use crate::{DensePoly, Field};

/// So many degrees share one gcd.
const DEGREES_PER_GCD: usize = 8;
/// Past this degree the two matrices of a [`Quotient`] would take too much memory.
const MAX_TABULATED_DEGREE: usize = 8192;

/// A squarefree polynomial, split by the degrees of its irreducible factors.
#[derive(Clone, Debug)]
pub struct DistinctDegrees {
    /// Degrees, ascending, each with the monic product of the factors of that degree.
    pub groups: Vec<(usize, DensePoly)>,
    /// The monic product of the factors above the degree that was asked for.
    pub rest: DensePoly,
}

impl DensePoly {
    /// Separates the irreducible factors of degree up to `limit` of a squarefree polynomial.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn distinct_degrees(
        &self,
        limit: usize,
        field: Field,
        control: &Control,
    ) -> Result<DistinctDegrees, Interrupted> {
        let degree = |f: &Self| f.degree().unwrap_or(0);
        let monic = self.monic(field);
        let (mut groups, mut rest) = (Vec::new(), monic.clone());
        let ring = Quotient::new(&monic, field);
        let x = Self::new(vec![0, 1]);
        let (mut power, mut done) = (x.clone(), 0);
        while done < limit.min(degree(&rest) / 2) {
            control.check()?;
            let last = limit.min(degree(&rest) / 2).min(done + DEGREES_PER_GCD);
            // x^(p^d) − x is the product of all irreducibles whose degree divides d.
            let mut sieves = Vec::new();
            for d in done + 1..=last {
                power = ring.frobenius(&power);
                sieves.push((d, power.sub(&x, field)));
            }
            let product =
                sieves.iter().fold(Self::one(), |product, (_, sieve)| ring.mul(&product, sieve));
            let mut found = rest.gcd(&product, field);
            rest = rest.div_rem(&found, field).0;
            for (d, sieve) in sieves.iter().map(|(d, sieve)| (*d, sieve)) {
                if degree(&found) < 2 * d {
                    break;
                }
                let group = found.gcd(sieve, field);
                if !group.is_constant() {
                    found = found.div_rem(&group, field).0;
                    groups.push((d, group));
                }
            }
            groups.extend((!found.is_constant()).then(|| (degree(&found), found)));
            done = last;
        }
        if (1..=limit).contains(&degree(&rest)) {
            groups.push((degree(&rest), std::mem::replace(&mut rest, Self::one())));
        }
        Ok(DistinctDegrees { groups, rest })
    }

    /// The monic factors of a monic product of distinct irreducibles of one `degree`.
    ///
    /// # Errors
    /// If `control` stops the work.
    pub fn equal_degree_factors(
        &self,
        degree: usize,
        field: Field,
        rng: &mut Rng,
        control: &Control,
    ) -> Result<Vec<Self>, Interrupted> {
        let total = self.degree().unwrap_or(0);
        let ring = Quotient::new(self, field);
        let mut pieces = vec![self.clone()];
        while pieces.len() * degree < total {
            control.check()?;
            // Modulo each factor the trace is a random element of the prime field, and a square for
            // about half of the factors.
            let element = Self::new((0..total).map(|_| field.reduce(rng.next_u64())).collect());
            let trace = (1..degree)
                .fold(element.clone(), |sum, _| ring.frobenius(&sum).add(&element, field));
            let sieve =
                trace.pow_mod(u64::from(field.prime() / 2), self, field).sub(&Self::one(), field);
            let split = |piece: Self| {
                if piece.degree() == Some(degree) {
                    return [piece, Self::one()];
                }
                let squares = sieve.gcd(&piece, field);
                [piece.div_rem(&squares, field).0, squares]
            };
            pieces =
                pieces.into_iter().flat_map(split).filter(|piece| !piece.is_constant()).collect();
        }
        Ok(pieces)
    }

    /// The inverse modulo `modulus`, if the two are coprime.
    pub fn inverse_mod(&self, modulus: &Self, field: Field) -> Option<Self> {
        let (mut previous, mut current) =
            ((modulus.clone(), Self::default()), (self.rem(modulus, field), Self::one()));
        while !current.0.is_constant() {
            let (quotient, remainder) = previous.0.div_rem(&current.0, field);
            let next = (remainder, previous.1.sub(&quotient.mul(&current.1, field), field));
            previous = std::mem::replace(&mut current, next);
        }
        Some(current.1.scale(field.inv(current.0.leading())?, field))
    }
}

/// The polynomials modulo a monic one of degree n, with its linear maps tabulated.
struct Quotient<'a> {
    modulus: &'a DensePoly,
    field: Field,
    /// Row i is x^(n+i).
    overflow: Option<Matrix>,
    /// Row i is x^(p·i).
    frobenius: Option<Matrix>,
}

impl<'a> Quotient<'a> {
    fn new(modulus: &'a DensePoly, field: Field) -> Self {
        let mut ring = Self { modulus, field, overflow: None, frobenius: None };
        let n = modulus.degree().unwrap_or(0);
        if !(2..=MAX_TABULATED_DEGREE).contains(&n) {
            return ring;
        }
        let lowest: Vec<u32> = modulus.coefficients()[..n].iter().map(|&c| field.neg(c)).collect();
        let times_x = |row: &Vec<u32>| {
            let mut next = [&[0], &row[..n - 1]].concat();
            field.axpy(&mut next, row[n - 1], &lowest);
            Some(next)
        };
        ring.overflow = Some(Matrix::new(n, successors(Some(lowest.clone()), times_x)));
        let p = field.prime() as usize;
        let x_to_p = ring.frobenius(&DensePoly::new(vec![0, 1]));
        let times_x_to_p = |row: &Vec<u32>| {
            let next = if p <= n {
                ring.reduce(&[&vec![0; p], &row[..]].concat())
            } else {
                ring.mul(&DensePoly::new(row.clone()), &x_to_p)
            };
            Some(next.coefficients().to_vec())
        };
        ring.frobenius = Some(Matrix::new(n, successors(Some(vec![1]), times_x_to_p)));
        ring
    }

    /// The remainder of a polynomial of degree below 2n.
    fn reduce(&self, coefficients: &[u32]) -> DensePoly {
        let n = self.modulus.coefficients().len() - 1;
        match (&self.overflow, coefficients.split_at_checked(n)) {
            (Some(overflow), Some((low, high))) => {
                let mut sum = overflow.combine(high, self.field);
                self.field.axpy(&mut sum, 1, low);
                DensePoly::new(sum)
            }
            _ => DensePoly::new(coefficients.to_vec()).rem(self.modulus, self.field),
        }
    }

    fn mul(&self, a: &DensePoly, b: &DensePoly) -> DensePoly {
        self.reduce(a.mul(b, self.field).coefficients())
    }

    /// The p-th power.
    fn frobenius(&self, a: &DensePoly) -> DensePoly {
        match &self.frobenius {
            Some(matrix) => DensePoly::new(matrix.combine(a.coefficients(), self.field)),
            None => a.pow_mod(self.field.prime().into(), self.modulus, self.field),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_field_polynomial_splits_into_all_irreducibles_of_dividing_degree() {
        // Modulo 3 there are 3, 3 and 18 monic irreducibles of degrees 1, 2 and 4.
        let (field, control) = (Field::new(3).unwrap(), Control::new());
        let mut coefficients = vec![0; 82];
        (coefficients[1], coefficients[81]) = (2, 1);
        let f = DensePoly::new(coefficients);
        let mut product = DensePoly::one();
        let mut counts = Vec::new();
        for (degree, group) in f.distinct_degrees(40, field, &control).unwrap().groups {
            let factors =
                group.equal_degree_factors(degree, field, &mut Rng::new(1), &control).unwrap();
            product = factors.iter().fold(product, |product, factor| product.mul(factor, field));
            counts.push((degree, factors.len()));
        }
        assert_eq!((product, counts), (f.clone(), vec![(1, 3), (2, 3), (4, 18)]));
        assert_eq!(f.distinct_degrees(3, field, &control).unwrap().rest.degree(), Some(72));
    }

    #[test]
    fn inverses_exist_for_coprime_polynomials_only() {
        let field = Field::new((1 << 29) - 3).unwrap();
        let [a, b, c] = [1..70, 70..150, 69..80].map(|roots| DensePoly::from_roots(roots, field));
        let inverse = a.inverse_mod(&b, field).unwrap();
        assert_eq!(inverse.mul(&a, field).rem(&b, field), DensePoly::one());
        assert_eq!(a.inverse_mod(&c, field), None);
    }
}
