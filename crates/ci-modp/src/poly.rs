//! Dense univariate polynomials modulo a prime.

use ci_control::Rng;
use malachite::Integer;
use malachite::integer_polynomial::IntegerPolynomial;

use crate::Field;

/// With fewer coefficients than this in one factor, a product is a few scaled additions.
const SHORT_FACTOR: usize = 8;
/// From this many on, malachite's number-theoretic transforms beat the vectorised quadratic product.
const LONG_FACTOR: usize = 8192;

/// A polynomial modulo a prime. The field is passed to each operation.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct DensePoly {
    /// Lowest degree first; the last is not zero.
    coefficients: Vec<u32>,
}

impl DensePoly {
    /// The polynomial with these residues as coefficients, lowest degree first.
    pub fn new(mut coefficients: Vec<u32>) -> Self {
        while coefficients.last() == Some(&0) {
            coefficients.pop();
        }
        Self { coefficients }
    }

    /// The image of the polynomial with these coefficients, lowest degree first.
    pub fn from_integers(coefficients: &[Integer], field: Field) -> Self {
        Self::new(coefficients.iter().map(|c| field.integer(c)).collect())
    }

    /// The constant 1.
    pub fn one() -> Self {
        Self::new(vec![1])
    }

    /// The monic polynomial with these roots.
    pub fn from_roots(roots: impl IntoIterator<Item = u32>, field: Field) -> Self {
        roots.into_iter().fold(Self::one(), |product, root| {
            product.mul(&Self::new(vec![field.neg(root), 1]), field)
        })
    }

    /// The polynomial of least degree with these values at these nodes, if the nodes are distinct.
    pub fn interpolate(nodes: &[u32], values: &[u32], field: Field) -> Option<Self> {
        let mut interpolant = vec![0; nodes.len()];
        let mut vanishing = Self::one();
        let mut powers = Vec::with_capacity(nodes.len());
        for (&node, &value) in nodes.iter().zip(values) {
            powers.resize(vanishing.coefficients.len(), 0);
            field.fill_powers(&mut powers, node);
            let error = field.sub(value, field.dot(&interpolant, &powers));
            let weight = field.inv(field.dot(&vanishing.coefficients, &powers))?;
            field.axpy(&mut interpolant, field.mul(error, weight), &vanishing.coefficients);
            vanishing = vanishing.mul(&Self::new(vec![field.neg(node), 1]), field);
        }
        Some(Self::new(interpolant))
    }

    /// The monic polynomial whose roots have the power sums `sums[1], sums[2], ..`, by Newton's
    /// identities. Its degree is `sums.len() - 1`, which is below the prime.
    pub fn from_power_sums(sums: &[u32], field: Field) -> Self {
        let degree = sums.len().saturating_sub(1);
        let inverses = field.small_inverses(degree);
        let mut coefficients = vec![1; degree + 1];
        for k in 1..=degree {
            let sum = field.dot(&coefficients[degree - k + 1..], &sums[1..]);
            coefficients[degree - k] = field.mul(field.neg(sum), inverses[k]);
        }
        Self::new(coefficients)
    }

    /// The coefficients, lowest degree first, with no zero at the end.
    pub fn coefficients(&self) -> &[u32] {
        &self.coefficients
    }

    /// The coefficient of x^`degree`.
    pub fn coefficient(&self, degree: usize) -> u32 {
        self.coefficients.get(degree).copied().unwrap_or(0)
    }

    /// The degree, unless this is zero.
    pub fn degree(&self) -> Option<usize> {
        self.coefficients.len().checked_sub(1)
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.coefficients.is_empty()
    }

    /// Whether no power of x occurs.
    pub fn is_constant(&self) -> bool {
        self.coefficients.len() <= 1
    }

    /// The leading coefficient, or 0 for zero.
    pub fn leading(&self) -> u32 {
        self.coefficients.last().copied().unwrap_or(0)
    }

    /// The value at `x`.
    pub fn evaluate(&self, x: u32, field: Field) -> u32 {
        self.coefficients.iter().rev().fold(0, |value, &c| field.mul_add(value, x, c))
    }

    /// `self + factor * other`.
    #[must_use]
    pub fn add_multiple(&self, factor: u32, other: &Self, field: Field) -> Self {
        let mut sum = self.coefficients.clone();
        sum.resize(sum.len().max(other.coefficients.len()), 0);
        field.axpy(&mut sum, factor, &other.coefficients);
        Self::new(sum)
    }

    /// The sum.
    #[must_use]
    pub fn add(&self, other: &Self, field: Field) -> Self {
        self.add_multiple(1, other, field)
    }

    /// The difference.
    #[must_use]
    pub fn sub(&self, other: &Self, field: Field) -> Self {
        self.add_multiple(field.neg(1), other, field)
    }

    /// The multiple by a constant.
    #[must_use]
    pub fn scale(&self, factor: u32, field: Field) -> Self {
        Self::default().add_multiple(factor, self, field)
    }

    /// The multiple with leading coefficient 1; zero stays zero.
    #[must_use]
    pub fn monic(&self, field: Field) -> Self {
        self.scale(field.inv(self.leading()).unwrap_or(0), field)
    }

    /// The derivative.
    #[must_use]
    pub fn derivative(&self, field: Field) -> Self {
        Self::new(
            self.coefficients
                .iter()
                .zip(0u64..)
                .skip(1)
                .map(|(&c, k)| field.reduce(u64::from(c) * k))
                .collect(),
        )
    }

    /// The product.
    #[must_use]
    pub fn mul(&self, other: &Self, field: Field) -> Self {
        let (short, long) =
            if self.degree() < other.degree() { (self, other) } else { (other, self) };
        if short.coefficients.len() >= LONG_FACTOR {
            let [a, b]: [IntegerPolynomial; 2] = [short, long].map(|f| {
                malachite::base::polynomial::Polynomial::from_coefficients_asc(
                    f.coefficients.iter().map(|&c| c.into()).collect(),
                )
            });
            return Self::from_integers((a * b).coefficients_asc(), field);
        }
        if short.coefficients.len() >= SHORT_FACTOR {
            return Self::new(field.convolve(&short.coefficients, &long.coefficients));
        }
        let mut product = vec![0; short.coefficients.len() + long.coefficients.len()];
        for (shift, &c) in short.coefficients.iter().enumerate() {
            field.axpy(&mut product[shift..], c, &long.coefficients);
        }
        Self::new(product)
    }

    /// The quotient and the remainder. Division by zero gives quotient zero and remainder `self`.
    pub fn div_rem(&self, divisor: &Self, field: Field) -> (Self, Self) {
        let (Some(degree), Some(inverse)) = (divisor.degree(), field.inv(divisor.leading())) else {
            return (Self::default(), self.clone());
        };
        let mut work = self.coefficients.clone();
        for top in (degree..work.len()).rev() {
            let digit = field.mul(work[top], inverse);
            work[top] = digit;
            field.axpy(&mut work[top - degree..top], field.neg(digit), &divisor.coefficients);
        }
        let quotient = work.split_off(degree.min(work.len()));
        (Self::new(quotient), Self::new(work))
    }

    /// The remainder of [`div_rem`](Self::div_rem).
    #[must_use]
    pub fn rem(&self, divisor: &Self, field: Field) -> Self {
        self.div_rem(divisor, field).1
    }

    /// `self` to the power `exponent`, modulo `modulus`.
    #[must_use]
    pub(crate) fn pow_mod(&self, exponent: u64, modulus: &Self, field: Field) -> Self {
        (0..u64::BITS - exponent.leading_zeros()).rev().fold(
            Self::one().rem(modulus, field),
            |power, bit| {
                let square = power.mul(&power, field).rem(modulus, field);
                if exponent >> bit & 1 == 1 {
                    square.mul(self, field).rem(modulus, field)
                } else {
                    square
                }
            },
        )
    }

    /// The monic greatest common divisor.
    #[must_use]
    pub fn gcd(&self, other: &Self, field: Field) -> Self {
        let (mut a, mut b) = (self.clone(), other.clone());
        while !b.is_zero() {
            a = a.rem(&b, field);
            std::mem::swap(&mut a, &mut b);
        }
        a.monic(field)
    }

    /// The resultant, with the actual degrees as the formal ones; 0 if either is zero.
    pub fn resultant(&self, other: &Self, field: Field) -> u32 {
        let (mut a, mut b, mut product) = (self.clone(), other.clone(), 1);
        while let (Some(m), Some(n)) = (a.degree(), b.degree()) {
            if n == 0 {
                return field.mul(product, field.pow(b.leading(), m as u64));
            }
            a = a.rem(&b, field);
            product =
                field.mul(product, field.pow(b.leading(), (m - a.degree().unwrap_or(0)) as u64));
            if m & n & 1 == 1 {
                product = field.neg(product);
            }
            std::mem::swap(&mut a, &mut b);
        }
        0
    }

    /// The polynomial with the same roots, each of them simple. The degree must be below the prime.
    #[must_use]
    pub fn squarefree_part(&self, field: Field) -> Self {
        self.div_rem(&self.gcd(&self.derivative(field), field), field).0
    }

    /// Monic, squarefree, coprime and nonconstant parts with their exponents, ascending, whose
    /// product is `self` up to a constant (Yun). The degree must be below the prime.
    pub fn squarefree_parts(&self, field: Field) -> Vec<(Self, usize)> {
        let derivative = self.derivative(field);
        let repeated = self.gcd(&derivative, field);
        let (mut rest, mut weighted) =
            (self.div_rem(&repeated, field).0, derivative.div_rem(&repeated, field).0);
        let mut parts = Vec::new();
        for exponent in 1..self.coefficients.len() {
            if rest.is_constant() {
                break;
            }
            weighted = weighted.sub(&rest.derivative(field), field);
            let part = rest.gcd(&weighted, field);
            if !part.is_constant() {
                rest = rest.div_rem(&part, field).0;
                weighted = weighted.div_rem(&part, field).0;
                parts.push((part, exponent));
            }
        }
        parts
    }

    /// The fraction n/d of least total degree that equals `self` modulo `modulus`, with d monic, if
    /// it has at least `spare` fewer free coefficients than the modulus fixes.
    pub fn to_fraction(&self, modulus: &Self, spare: usize, field: Field) -> Option<(Self, Self)> {
        if self.is_zero() {
            return Some((Self::default(), Self::one()));
        }
        let (mut previous, mut current) =
            ((modulus.clone(), Self::default()), (self.clone(), Self::one()));
        let (mut best, mut best_gap) = (None, spare);
        while !current.0.is_zero() {
            let (quotient, remainder) = previous.0.div_rem(&current.0, field);
            // The degrees of numerator, denominator and quotient add up to that of the modulus.
            if let Some(gap) = quotient.degree().filter(|&gap| gap > best_gap) {
                (best, best_gap) = (Some(current.clone()), gap);
            }
            let next = (remainder, previous.1.sub(&quotient.mul(&current.1, field), field));
            previous = std::mem::replace(&mut current, next);
            if current.0.coefficients.len() <= best_gap
                && previous.0.coefficients.len() <= best_gap + 1
            {
                break;
            }
        }
        let (numerator, denominator) = best?;
        let scale = field.inv(denominator.leading())?;
        Some((numerator.scale(scale, field), denominator.scale(scale, field)))
    }

    /// A root in the field, if this is not constant and has one.
    pub fn find_root(&self, field: Field, rng: &mut Rng) -> Option<u32> {
        if self.is_constant() {
            return None;
        }
        let (x, p) = (Self::new(vec![0, 1]), u64::from(field.prime()));
        let mut split = x.pow_mod(p, self, field).sub(&x, field).gcd(self, field);
        while split.degree() > Some(1) {
            let shifted = Self::new(vec![rng.below(p) as u32, 1]);
            let half =
                shifted.pow_mod(p / 2, &split, field).sub(&Self::one(), field).gcd(&split, field);
            if !half.is_constant() {
                split = half;
            }
        }
        (split.degree() == Some(1)).then(|| field.neg(split.coefficient(0)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Primes;

    fn setup(count: usize) -> (Field, Vec<u32>, Rng) {
        let (field, mut rng) = (Primes::new(Rng::new(3)).draw(), Rng::new(4));
        (field, (0..count).map(|_| field.random(&mut rng)).collect(), rng)
    }

    #[test]
    fn products_of_every_length_have_the_product_of_the_values() {
        let (field, numbers, mut rng) = setup(LONG_FACTOR + 40);
        for (m, n) in [(3, 50), (8, 8), (33, 64), (65, 700), (LONG_FACTOR, LONG_FACTOR + 40)] {
            let (a, b) =
                (DensePoly::new(vec![field.neg(1); m]), DensePoly::new(numbers[..n].to_vec()));
            let x = field.random(&mut rng);
            assert_eq!(
                a.mul(&b, field).evaluate(x, field),
                field.mul(a.evaluate(x, field), b.evaluate(x, field))
            );
        }
    }

    #[test]
    fn planted_roots_are_found_again() {
        let (field, roots, mut rng) = setup(45);
        let [a, b, c] = [0..20, 20..41, 41..45]
            .map(|range| DensePoly::from_roots(roots[range].to_vec(), field));
        let product = a.mul(&c, field).mul(&c, field).mul(&c, field);
        assert_eq!(
            product.scale(5, field).squarefree_parts(field),
            [(a.clone(), 1), (c.clone(), 3)]
        );
        assert_eq!(product.gcd(&b.mul(&c, field), field), c);
        assert!(roots[20..41].contains(&b.find_root(field, &mut rng).unwrap()));
        let values =
            roots[20..41].iter().fold(1, |value, &root| field.mul(value, a.evaluate(root, field)));
        assert_eq!(b.resultant(&a, field), values);
        let power_sum =
            |k| roots[..20].iter().fold(0, |sum, &root| field.add(sum, field.pow(root, k)));
        assert_eq!(
            DensePoly::from_power_sums(&(0..=20).map(power_sum).collect::<Vec<_>>(), field),
            a
        );
    }

    #[test]
    fn a_fraction_is_recovered_from_enough_values_only() {
        let (field, numbers, _) = setup(60);
        for (top, bottom) in [(20, 5), (0, 25), (25, 0)] {
            let numerator = DensePoly::new(numbers[..=top].to_vec());
            let denominator = DensePoly::from_roots(numbers[..bottom].to_vec(), field);
            let value = |&x: &u32| {
                field.mul(
                    numerator.evaluate(x, field),
                    field.inv(denominator.evaluate(x, field)).unwrap(),
                )
            };
            let recover = |nodes: &[u32]| {
                let interpolant = DensePoly::interpolate(
                    nodes,
                    &nodes.iter().map(value).collect::<Vec<_>>(),
                    field,
                )?;
                interpolant.to_fraction(&DensePoly::from_roots(nodes.to_vec(), field), 1, field)
            };
            assert_eq!(recover(&numbers[30..57]), Some((numerator.clone(), denominator.clone())));
            assert_eq!(recover(&numbers[30..56]), None);
        }
    }
}
