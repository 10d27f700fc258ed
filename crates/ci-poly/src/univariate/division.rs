//! Exact division and pseudo-division.

use malachite::base::num::arithmetic::traits::{Abs, DivRem, SubMulAssign};
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::polynomial::{BitPack, BitUnpack};
use malachite::integer_polynomial::IntegerPolynomial;

use crate::{Integer, UniPoly};

/// Long division wins while the divisor or the quotient has at most this many coefficients.
const LONG_DIVISION_LENGTH: usize = 24;
/// The first guess at the quotient's bits has this many to spare, so that it seldom has to grow.
const SPARE_BITS: u64 = 32;

impl UniPoly {
    /// The quotient, if `divisor` is nonzero and divides this polynomial in Z\[x\]. For long
    /// polynomials it costs about one division of integers of their size.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        let divisor_degree = divisor.degree()?;
        let Some(degree) = self.degree() else { return Some(Self::zero()) };
        let quotient_degree = degree.checked_sub(divisor_degree)?;
        // Mignotte's bound on a factor.
        let limit = self.height_bits() + quotient_degree as u64 + (degree + 1).significant_bits();
        if quotient_degree.min(divisor_degree) < LONG_DIVISION_LENGTH {
            self.long_quotient(divisor, limit)
        } else {
            self.kronecker_quotient(divisor, limit)
        }
    }

    /// The remainder of |c|^(δ+1) · `self` by a nonzero `divisor`, whose leading coefficient is c
    /// and whose degree is δ less. It is a positive multiple of the remainder over Q.
    pub fn pseudo_remainder(&self, divisor: &Self) -> Option<Self> {
        let (leading, lower) = divisor.coefficients().split_last()?;
        let magnitude = leading.abs();
        let mut remainder = self.coefficients().to_vec();
        while remainder.len() > lower.len() {
            let top = remainder.pop()?;
            let top = if *leading < 0u32 { -top } else { top };
            remainder.iter_mut().for_each(|coefficient| *coefficient *= &magnitude);
            subtract_at_top(&mut remainder, &top, lower);
        }
        Some(Self::new(remainder))
    }

    fn long_quotient(&self, divisor: &Self, limit: u64) -> Option<Self> {
        let (leading, lower) = divisor.coefficients().split_last()?;
        let mut remainder = self.coefficients().to_vec();
        let mut quotient = Vec::new();
        while remainder.len() > lower.len() {
            let (factor, rest) = remainder.pop()?.div_rem(leading);
            if rest != 0u32 || factor.significant_bits() > limit {
                return None;
            }
            subtract_at_top(&mut remainder, &factor, lower);
            quotient.push(factor);
        }
        remainder.iter().all(|c| *c == Integer::ZERO).then(|| quotient.into_iter().rev().collect())
    }

    /// Divides the values at 2^bits. Their quotient's digits are the quotient's coefficients once
    /// they are so small that the product with the divisor has no carry.
    fn kronecker_quotient(&self, divisor: &Self, limit: u64) -> Option<Self> {
        let headroom = divisor.height_bits() + divisor.coefficients().len().significant_bits() + 2;
        let mut allowed = self.height_bits().saturating_sub(divisor.height_bits()) + SPARE_BITS;
        loop {
            let bits = allowed + headroom;
            let (value, rest) = (&self.0).bit_pack(bits).div_rem((&divisor.0).bit_pack(bits));
            if rest != 0u32 {
                return None;
            }
            let quotient = Self(IntegerPolynomial::bit_unpack(value, bits));
            if quotient.height_bits() <= allowed {
                return Some(quotient);
            }
            if allowed >= limit {
                return None;
            }
            allowed = (bits + allowed).min(limit);
        }
    }
}

/// Subtracts `factor` times `lower` from the highest coefficients of `remainder`.
fn subtract_at_top(remainder: &mut [Integer], factor: &Integer, lower: &[Integer]) {
    for (target, coefficient) in remainder.iter_mut().rev().zip(lower.iter().rev()) {
        target.sub_mul_assign(factor, coefficient);
    }
}
