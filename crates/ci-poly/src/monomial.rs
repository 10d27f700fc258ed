//! Power products.

use std::cmp::Ordering;

use smallvec::SmallVec;

use crate::TermOrder;

/// A power product x₀^e₀ ⋯ xₙ₋₁^eₙ₋₁. Monomials compare by [`TermOrder::DegRevLex`].
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Monomial(SmallVec<[u32; 8]>);

/// Narrows a degree to the width of an exponent, refusing to wrap.
pub(crate) fn narrow_degree(degree: u64) -> u32 {
    u32::try_from(degree).expect("a total degree must fit 32 bits")
}

impl Monomial {
    /// The monomial with these exponents, one for each variable.
    pub fn new(exponents: &[u32]) -> Self {
        Self(SmallVec::from_slice(exponents))
    }

    /// The monomial 1 in `variables` variables.
    pub fn one(variables: usize) -> Self {
        Self(SmallVec::from_elem(0, variables))
    }

    /// The monomial x_`index`^`exponent` in `variables` variables.
    pub fn power(variables: usize, index: usize, exponent: u32) -> Self {
        Self::one(variables).with_exponent(index, exponent)
    }

    /// The exponents, one for each variable.
    pub fn exponents(&self) -> &[u32] {
        &self.0
    }

    /// The exponent of one variable.
    pub fn exponent(&self, index: usize) -> u32 {
        self.0.get(index).copied().unwrap_or(0)
    }

    /// The same monomial with one exponent replaced.
    #[must_use]
    pub fn with_exponent(&self, index: usize, exponent: u32) -> Self {
        let mut result = self.clone().widened(index + 1);
        result.0[index] = exponent;
        result
    }

    /// The sum of the exponents.
    pub fn degree(&self) -> u32 {
        narrow_degree(self.0.iter().copied().map(u64::from).sum())
    }

    /// The product.
    #[must_use]
    pub fn mul(&self, other: &Self) -> Self {
        self.combine(other, |a, b| narrow_degree(u64::from(a) + u64::from(b)))
    }

    /// Whether `other` is a multiple of this monomial.
    pub fn divides(&self, other: &Self) -> bool {
        self.0.iter().enumerate().all(|(index, &exponent)| exponent <= other.exponent(index))
    }

    /// The quotient, if `divisor` divides this monomial.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        divisor.divides(self).then(|| self.combine(divisor, |a, b| a - b))
    }

    /// The least common multiple.
    #[must_use]
    pub fn lcm(&self, other: &Self) -> Self {
        self.combine(other, u32::max)
    }

    /// The greatest common divisor.
    #[must_use]
    pub fn gcd(&self, other: &Self) -> Self {
        self.combine(other, u32::min)
    }

    /// The same monomial in at least `variables` variables.
    pub(crate) fn widened(mut self, variables: usize) -> Self {
        if self.0.len() < variables {
            self.0.resize(variables, 0);
        }
        self
    }

    fn combine(&self, other: &Self, operation: impl Fn(u32, u32) -> u32) -> Self {
        (0..self.0.len().max(other.0.len()))
            .map(|index| operation(self.exponent(index), other.exponent(index)))
            .collect()
    }
}

impl FromIterator<u32> for Monomial {
    fn from_iter<I: IntoIterator<Item = u32>>(exponents: I) -> Self {
        Self(exponents.into_iter().collect())
    }
}

impl Ord for Monomial {
    fn cmp(&self, other: &Self) -> Ordering {
        TermOrder::DegRevLex.compare(&self.0, &other.0).then(self.0.len().cmp(&other.0.len()))
    }
}

impl PartialOrd for Monomial {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}
