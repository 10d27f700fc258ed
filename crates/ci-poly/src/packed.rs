//! The working form of products: integer coefficients, and monomials packed in a machine word.

use std::hash::Hash;

use malachite::base::num::arithmetic::traits::CheckedLogBase2;
use malachite::base::num::arithmetic::traits::{AddMulAssign, DivExact};
use malachite::base::num::logic::traits::SignificantBits;
use rustc_hash::FxHashMap;

use crate::monomial::narrow_degree;
use crate::{Integer, Monomial, Natural, Polynomial, Rational};

/// Terms with nonzero integer coefficients, in descending order.
pub(crate) type Terms<Key> = Vec<(Key, Integer)>;

/// A representation of monomials by keys that sort in degrevlex.
pub(crate) trait Layout {
    type Key: Clone + Ord + Hash;

    fn variable_count(&self) -> usize;
    fn pack(&self, monomial: &Monomial) -> Self::Key;
    fn unpack(&self, key: &Self::Key) -> Monomial;
    fn product(a: &Self::Key, b: &Self::Key) -> Self::Key;

    /// The terms of `polynomial` times `denominator`, which is a multiple of all its denominators.
    fn clear(&self, polynomial: &Polynomial, denominator: &Natural) -> Terms<Self::Key> {
        let term =
            |(monomial, c): &(Monomial, Rational)| (self.pack(monomial), cleared(c, denominator));
        polynomial.terms().iter().map(term).collect()
    }

    /// The polynomial `terms` / `denominator`.
    fn restore(&self, terms: Terms<Self::Key>, denominator: &Natural) -> Polynomial {
        let terms = terms.into_iter().map(|(key, c)| (self.unpack(&key), over(c, denominator)));
        Polynomial::from_sorted(self.variable_count(), terms.collect())
    }
}

/// `value` times a multiple of its denominator.
pub(crate) fn cleared(value: &Rational, denominator: &Natural) -> Integer {
    let magnitude = if value.denominator_ref() == denominator {
        value.to_numerator()
    } else {
        value.numerator_ref() * denominator.div_exact(value.denominator_ref())
    };
    Integer::from_sign_and_abs(*value >= 0u32, magnitude)
}

/// `numerator` / `denominator`, without a gcd in the common integral case.
pub(crate) fn over(numerator: Integer, denominator: &Natural) -> Rational {
    if let Some(shift) = denominator.checked_log_base_2() {
        Rational::from(numerator) >> shift
    } else {
        Rational::from_integers(numerator, Integer::from(denominator))
    }
}

/// Keys deg·2^width − Σ eᵢ·2^shiftᵢ, which add under products and sort in degrevlex.
pub(crate) struct Word {
    /// The first bit of each exponent, then the width of them all.
    shifts: Vec<u32>,
}

impl Word {
    /// The layout for exponents up to `bounds`, if they fit a word.
    pub(crate) fn new(bounds: &[u64]) -> Option<Self> {
        let mut shifts = vec![0];
        let mut width = 0;
        for &bound in bounds {
            width += narrow_degree(bound).significant_bits() as u32;
            shifts.push(width);
        }
        let degree_bits = bounds.iter().sum::<u64>().significant_bits() as u32;
        (width + degree_bits < u128::BITS).then_some(Self { shifts })
    }
}

impl Layout for Word {
    type Key = u128;

    fn variable_count(&self) -> usize {
        self.shifts.len() - 1
    }

    fn pack(&self, monomial: &Monomial) -> u128 {
        let degree = u128::from(monomial.degree()) << self.shifts[self.variable_count()];
        let fields = monomial.exponents().iter().zip(&self.shifts);
        degree - fields.map(|(&exponent, shift)| u128::from(exponent) << shift).sum::<u128>()
    }

    fn unpack(&self, key: &u128) -> Monomial {
        let fields = key.wrapping_neg();
        self.shifts.windows(2).map(|at| ((fields & ((1 << at[1]) - 1)) >> at[0]) as u32).collect()
    }

    fn product(a: &u128, b: &u128) -> u128 {
        a + b
    }
}

/// Monomials as their own keys, in this many variables, for when a word is too narrow.
pub(crate) struct Wide(pub(crate) usize);

impl Layout for Wide {
    type Key = Monomial;

    fn variable_count(&self) -> usize {
        self.0
    }

    fn pack(&self, monomial: &Monomial) -> Monomial {
        monomial.clone().widened(self.0)
    }

    fn unpack(&self, key: &Monomial) -> Monomial {
        key.clone()
    }

    fn product(a: &Monomial, b: &Monomial) -> Monomial {
        a.mul(b)
    }
}

/// One summand a·b of [`sum_of_products`].
pub(crate) type Product<'a, Key> = (&'a [(Key, Integer)], &'a [(Key, Integer)]);

/// Σ aₖ·bₖ, in machine integers when no partial sum can overflow them.
pub(crate) fn sum_of_products<L: Layout>(products: &[Product<'_, L::Key>]) -> Terms<L::Key> {
    let height = |terms: &[(L::Key, Integer)]| {
        terms.iter().map(|(_, c)| c.significant_bits()).max().unwrap_or(0)
    };
    let summands: usize = products.iter().map(|(a, b)| a.len().min(b.len())).sum();
    let room = u64::from(i128::BITS) - 1 - summands.significant_bits();
    let mut terms = if products.iter().all(|(a, b)| height(a) + height(b) <= room) {
        let narrow = |c: &Integer| i128::try_from(c).unwrap_or(0);
        accumulate::<L, i128, i128>(products, narrow, |sum, a, b| *sum += a * b)
    } else {
        accumulate::<L, &Integer, Integer>(products, |c| c, |sum, a, b| sum.add_mul_assign(a, b))
    };
    terms.sort_unstable_by(|a, b| b.0.cmp(&a.0));
    terms
}

fn accumulate<'a, L: Layout, Factor: Copy, Sum: Default + Into<Integer>>(
    products: &[Product<'a, L::Key>],
    convert: impl Fn(&'a Integer) -> Factor,
    add_product: impl Fn(&mut Sum, Factor, Factor),
) -> Terms<L::Key> {
    let longest = products.iter().map(|(a, b)| a.len() + b.len()).max().unwrap_or(0);
    let mut sums: FxHashMap<L::Key, Sum> = FxHashMap::default();
    sums.reserve(2 * longest);
    for &(a, b) in products {
        let b: Vec<(&L::Key, Factor)> = b.iter().map(|(key, c)| (key, convert(c))).collect();
        for (a_key, a_coefficient) in a {
            let a_coefficient = convert(a_coefficient);
            for &(b_key, b_coefficient) in &b {
                let sum = sums.entry(L::product(a_key, b_key)).or_default();
                add_product(sum, a_coefficient, b_coefficient);
            }
        }
    }
    sums.into_iter().map(|(key, sum)| (key, sum.into())).filter(|(_, c)| *c != 0u32).collect()
}
