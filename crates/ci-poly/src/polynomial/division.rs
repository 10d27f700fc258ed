//! Exact division.

use std::collections::BTreeMap;

use malachite::base::num::arithmetic::traits::{DivRem, Reciprocal, SubMulAssign};
use malachite::base::num::basic::traits::One;

use crate::packed::{Layout, Wide, Word};
use crate::{Integer, Monomial, Natural, Polynomial};

impl Polynomial {
    /// The quotient, if `divisor` is nonzero and divides this polynomial. With q terms in the
    /// quotient and d in the divisor, it takes O(qd log qd) steps.
    pub fn div_exact(&self, divisor: &Self) -> Option<Self> {
        let variables = self.variables.max(divisor.variables);
        if divisor.is_zero() || self.is_zero() {
            return (!divisor.is_zero()).then(|| Self::zero(variables));
        }
        if let Some(constant) = divisor.as_constant() {
            return Some(self * &Self::constant(variables, constant.reciprocal()));
        }
        let room: Monomial = (0..variables)
            .map(|i| self.degree_in(i).checked_sub(divisor.degree_in(i)))
            .collect::<Option<_>>()?;
        let bounds: Vec<u64> = (0..variables).map(|i| self.degree_in(i).into()).collect();
        // By Gauss's lemma the quotient of primitive polynomials has integer coefficients.
        let (a, b) = (self.primitive(), divisor.primitive());
        let quotient = match Word::new(&bounds) {
            Some(layout) => integral_quotient(&a, &b, &room, &layout),
            None => integral_quotient(&a, &b, &room, &Wide(variables)),
        };
        Some(quotient?.scale(&(self.content() / divisor.content())))
    }
}

/// The quotient in Z\[x\] of nonzero polynomials, all of whose monomials divide `room`.
fn integral_quotient<L: Layout>(
    dividend: &Polynomial,
    divisor: &Polynomial,
    room: &Monomial,
    layout: &L,
) -> Option<Polynomial> {
    let leading_monomial = &divisor.terms[0].0;
    let divisor = layout.clear(divisor, &Natural::ONE);
    let mut remainder: BTreeMap<L::Key, Integer> =
        layout.clear(dividend, &Natural::ONE).into_iter().collect();
    let mut quotient = Vec::new();
    while let Some((key, coefficient)) = remainder.pop_last() {
        if coefficient == 0u32 {
            continue;
        }
        let monomial = layout.unpack(&key).checked_div(leading_monomial)?;
        let (factor, rest) = coefficient.div_rem(&divisor[0].1);
        if rest != 0u32 || !monomial.divides(room) {
            return None;
        }
        let key = layout.pack(&monomial);
        for (other, c) in &divisor[1..] {
            remainder.entry(L::product(&key, other)).or_default().sub_mul_assign(&factor, c);
        }
        quotient.push((key, factor));
    }
    Some(layout.restore(quotient, &Natural::ONE))
}
