//! The field of integers modulo one prime.

use ci_control::Rng;
use malachite::base::num::arithmetic::traits::Mod;
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::base::num::factorization::traits::IsPrime;
use malachite::{Integer, Natural, Rational};

use crate::simd::{Backend, Montgomery, dispatch};

/// The integers modulo an odd prime p below 2^29. Elements are `u32` residues below p.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Field {
    p: u32,
    /// 1/p modulo 2^32.
    pub(crate) inverse: u32,
    /// The floor of 2^64 / p.
    reciprocal: u64,
}

impl Field {
    /// The number of bits that a prime may have.
    pub const BITS: u32 = 29;

    /// The field with `p` elements, if `p` is an odd prime below 2^29.
    pub fn new(p: u32) -> Option<Self> {
        (p > 2 && p >> Self::BITS == 0 && p.is_prime()).then(|| {
            // p is its own inverse modulo 8, and each Newton step doubles the correct bits.
            let inverse =
                (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
            Self { p, inverse, reciprocal: u64::MAX / u64::from(p) }
        })
    }

    /// The prime.
    #[inline]
    pub fn prime(self) -> u32 {
        self.p
    }

    /// The residue of a word.
    #[inline]
    pub fn reduce(self, a: u64) -> u32 {
        let quotient = ((u128::from(a) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = (a - quotient * u64::from(self.p)) as u32;
        rest.min(rest.wrapping_sub(self.p))
    }

    /// a + b.
    #[inline]
    pub fn add(self, a: u32, b: u32) -> u32 {
        (a + b).min((a + b).wrapping_sub(self.p))
    }

    /// a - b.
    #[inline]
    pub fn sub(self, a: u32, b: u32) -> u32 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.p))
    }

    /// -a.
    #[inline]
    pub fn neg(self, a: u32) -> u32 {
        self.sub(0, a)
    }

    /// ab.
    #[inline]
    pub fn mul(self, a: u32, b: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b))
    }

    /// ab + c.
    #[inline]
    pub fn mul_add(self, a: u32, b: u32, c: u32) -> u32 {
        self.reduce(u64::from(a) * u64::from(b) + u64::from(c))
    }

    /// a to the power `exponent`.
    pub fn pow(self, mut a: u32, mut exponent: u64) -> u32 {
        let mut power = 1;
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, a);
            }
            a = self.mul(a, a);
            exponent >>= 1;
        }
        power
    }

    /// 1/a, unless a is zero.
    pub fn inv(self, a: u32) -> Option<u32> {
        let (mut r, mut next_r, mut s, mut next_s) = (self.p, a, 0i32, 1i32);
        while next_r != 0 {
            let quotient = r / next_r;
            (r, next_r) = (next_r, r - quotient * next_r);
            (s, next_s) = (next_s, s - quotient.cast_signed() * next_s);
        }
        (r == 1).then(|| self.signed(s.into()))
    }

    /// The inverses of 1, 2, .. `count`, at those indices. `count` is below p.
    pub fn small_inverses(self, count: usize) -> Vec<u32> {
        let mut inverses = vec![1; count + 1];
        for k in 2..=count {
            inverses[k] = self.mul(self.p - self.p / k as u32, inverses[self.p as usize % k]);
        }
        inverses
    }

    /// The residue of a signed word.
    #[inline]
    pub fn signed(self, a: i64) -> u32 {
        let residue = self.reduce(a.unsigned_abs());
        if a < 0 { self.neg(residue) } else { residue }
    }

    /// The residue of a natural number.
    pub fn natural(self, a: &Natural) -> u32 {
        u64::try_from(a).map_or_else(
            |_| u32::wrapping_from(&a.mod_op(Natural::from(self.p))),
            |a| self.reduce(a),
        )
    }

    /// The residue of an integer.
    pub fn integer(self, a: &Integer) -> u32 {
        let residue = self.natural(a.unsigned_abs_ref());
        if *a < 0 { self.neg(residue) } else { residue }
    }

    /// The residue of a rational number, unless p divides its denominator.
    pub fn rational(self, a: &Rational) -> Option<u32> {
        let residue =
            self.mul(self.natural(a.numerator_ref()), self.inv(self.natural(a.denominator_ref()))?);
        Some(if *a < 0 { self.neg(residue) } else { residue })
    }

    /// A random nonzero element.
    pub fn random(self, rng: &mut Rng) -> u32 {
        1 + rng.below(u64::from(self.p) - 1) as u32
    }

    /// Adds `factor * source` to `target`, as far as both reach.
    pub fn axpy(self, target: &mut [u32], factor: u32, source: &[u32]) {
        let length = target.len().min(source.len());
        let (target_vectors, target_rest) = target[..length].as_chunks_mut();
        let (source_vectors, source_rest) = source[..length].as_chunks();
        if !target_vectors.is_empty() {
            let scaled = [self.reduce(u64::from(factor) << 32); 16];
            dispatch!(Backend::best(), |isa| {
                let m = Montgomery::new(isa, [self.p; 16], [self.inverse; 16]);
                for (target, &source) in target_vectors.iter_mut().zip(source_vectors) {
                    *target = m.add(*target, m.mul(source, scaled));
                }
            });
        }
        for (target, &source) in target_rest.iter_mut().zip(source_rest) {
            *target = self.mul_add(factor, source, *target);
        }
    }

    /// Writes 1, x, x^2, .. by doubling, which vectorizes.
    pub fn fill_powers(self, powers: &mut [u32], x: u32) {
        powers.fill(0);
        powers.iter_mut().take(1).for_each(|first| *first = 1);
        let (mut known, mut step) = (1, x);
        while known < powers.len() {
            let (low, high) = powers.split_at_mut(known);
            self.axpy(high, step, low);
            (known, step) = (2 * known, self.mul(step, step));
        }
    }

    /// The sum of the products `a[i] * b[i]`, as far as both reach.
    pub fn dot(self, a: &[u32], b: &[u32]) -> u32 {
        let length = a.len().min(b.len());
        let (a_vectors, a_rest) = a[..length].as_chunks::<16>();
        let (b_vectors, b_rest) = b[..length].as_chunks::<16>();
        let mut total: u64 =
            a_rest.iter().zip(b_rest).map(|(&a, &b)| u64::from(a) * u64::from(b)).sum();
        if !a_vectors.is_empty() {
            let sums = dispatch!(Backend::best(), |isa| {
                Montgomery::new(isa, [self.p; 16], [self.inverse; 16]).dot(a_vectors, b_vectors)
            });
            total += u64::from(self.reduce(sums.into_iter().map(u64::from).sum())) << 32;
        }
        self.reduce(total)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Primes;

    #[test]
    fn slice_kernels_agree_with_plain_remainders() {
        let mut rng = Rng::new(1);
        let extremes = [3, 101, (1 << 29) - 3].map(|p| Field::new(p).unwrap());
        for field in extremes.into_iter().chain(Primes::new(Rng::new(2)).take(5)) {
            let p = u64::from(field.prime());
            for length in [0, 1, 16, 37, 1500] {
                let mut draw =
                    || if rng.below(8) == 0 { field.random(&mut rng) } else { field.neg(1) };
                let [a, b] = [(); 2].map(|()| (0..length).map(|_| draw()).collect::<Vec<_>>());
                let factor = draw();
                let dot = a
                    .iter()
                    .zip(&b)
                    .fold(0, |sum, (&x, &y)| (sum + u64::from(x) * u64::from(y)) % p);
                assert_eq!(u64::from(field.dot(&a, &b)), dot);
                let mut sum = a.clone();
                field.axpy(&mut sum, factor, &b);
                for i in 0..length {
                    assert_eq!(
                        u64::from(sum[i]),
                        (u64::from(a[i]) + u64::from(factor) * u64::from(b[i])) % p
                    );
                }
                assert_eq!(field.mul(factor, field.inv(factor).unwrap()), 1);
            }
        }
    }

    #[test]
    fn rationals_reduce_unless_the_prime_divides_the_denominator() {
        let field = Field::new(7).unwrap();
        assert_eq!(field.rational(&Rational::from_signeds(-3, 4)), Some(1));
        assert_eq!(field.rational(&Rational::from_signeds(1, 14)), None);
        assert_eq!(field.integer(&-(Integer::from(1) << 100u32)), 5);
        assert_eq!(field.small_inverses(6)[1..], [1, 4, 5, 2, 3, 6]);
        assert_eq!(Field::new(9), None);
    }
}
