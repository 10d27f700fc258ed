//! The big integers of the hot spots: malachite's, or GMP's under the feature `gmp`.
//!
//! Both are exact, so the feature changes the time and nothing else.

pub(crate) use backend::{Big, from_natural, to_natural};
use malachite::Natural;

/// The greatest common divisor.
pub fn gcd(a: &Natural, b: &Natural) -> Natural {
    backend::gcd(a, b)
}

#[cfg(not(feature = "gmp"))]
mod backend {
    use malachite::Natural;
    use malachite::base::num::arithmetic::traits::Gcd;

    pub(crate) type Big = Natural;

    pub(crate) fn from_natural(value: Natural) -> Big {
        value
    }

    pub(crate) fn to_natural(value: Big) -> Natural {
        value
    }

    pub(super) fn gcd(a: &Natural, b: &Natural) -> Natural {
        a.gcd(b)
    }
}

#[cfg(feature = "gmp")]
mod backend {
    use malachite::Natural;
    use malachite::base::num::arithmetic::traits::Gcd;
    use rug::integer::Order;

    /// Up to this many limbs, copying the operands of a gcd costs more than GMP saves.
    const SHORT: u64 = 2;

    pub(crate) type Big = rug::Integer;

    pub(crate) fn from_natural(value: Natural) -> Big {
        Big::from_digits(&value.into_limbs_asc(), Order::Lsf)
    }

    pub(crate) fn to_natural(value: Big) -> Natural {
        Natural::from_owned_limbs_asc(value.to_digits(Order::Lsf))
    }

    pub(super) fn gcd(a: &Natural, b: &Natural) -> Natural {
        if a.limb_count().min(b.limb_count()) <= SHORT {
            return a.gcd(b);
        }
        to_natural(from_natural(a.clone()).gcd(&from_natural(b.clone())))
    }
}

#[cfg(test)]
mod tests {
    use malachite::base::num::arithmetic::traits::Pow;

    use super::*;

    #[test]
    fn products_remainders_and_gcds_are_those_of_planted_powers() {
        for exponent in [0, 1, 40, 41, 5000] {
            let [a, b, c] = [3u32, 5, 7].map(|base| Natural::from(base).pow(exponent));
            let [x, y, z] = [&a, &b, &c].map(|value| from_natural(value.clone()));
            assert_eq!(to_natural((y * &z + x) % &z), &a % &c);
            assert_eq!(gcd(&(&a * &c), &(&b * &c)), c);
        }
    }
}
