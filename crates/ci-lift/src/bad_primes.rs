//! Finding the primes whose images are wrong (Böhm, Decker, Fieker and Pfister, *The use of bad primes
//! in rational reconstruction*, 2015).
//!
//! Let r be the residue of n/d modulo M, except at some primes with product B. Then Bn ≡ r·Bd modulo
//! M all the same, so Euclid's algorithm on M and r meets the pair (Bn, Bd) once M is much larger
//! than B²nd. The bad primes are those that divide its second entry.

use ci_control::Rng;
use ci_modp::Field;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivMod;
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;

use crate::crt::Crt;
use crate::tuning::EUCLID_BITS;

impl Crt {
    /// The primes whose `images` contradict the short fractions that all the others agree on. There
    /// are none while the primes are too few to tell.
    pub(crate) fn bad_primes(&self, images: &[&[u32]]) -> Vec<Field> {
        // An error in any entry shows in a random combination. The weights are below every prime.
        let mut rng = Rng::new(0).split(&self.fields);
        let weights: Vec<u32> =
            images[0].iter().map(|_| rng.below(1 << (Field::BITS - 1)) as u32).collect();
        let residue = self.natural(|prime, field| field.dot(images[prime], &weights));
        let half = self.capacity() / 2;
        let [_, last] = euclid([self.modulus().into(), residue.into()], half);
        let denominator = &last.cofactors[1];
        if last.value.significant_bits() + denominator.significant_bits() > self.capacity() {
            return Vec::new();
        }
        self.fields.iter().copied().filter(|field| field.integer(denominator) == 0).collect()
    }
}

/// An integer combination of two numbers.
#[derive(Clone)]
struct Remainder {
    value: Integer,
    cofactors: [Integer; 2],
}

impl Remainder {
    /// The combination of `pair` with these weights, or its negative, whichever is not negative.
    fn combination(weights: &[Integer; 2], pair: &[Self; 2]) -> Self {
        let sum = |a: &Integer, b: &Integer| &weights[0] * a + &weights[1] * b;
        let value = sum(&pair[0].value, &pair[1].value);
        let cofactors = [0, 1].map(|i| sum(&pair[0].cofactors[i], &pair[1].cofactors[i]));
        if value < 0 {
            Self { value: -value, cofactors: cofactors.map(|cofactor| -cofactor) }
        } else {
            Self { value, cofactors }
        }
    }
}

/// Euclid's algorithm on a ≥ b ≥ 0, up to the first remainder of at most `bits` bits.
///
/// The quotients depend on the leading bits alone, so most are found by recursion on those, which
/// takes O(log n) products of n bits. A quotient that is wrong by a little is made up for by the next.
fn euclid([a, b]: [Integer; 2], bits: u64) -> [Remainder; 2] {
    let mut pair = [
        Remainder { value: a, cofactors: [Integer::ONE, Integer::ZERO] },
        Remainder { value: b, cofactors: [Integer::ZERO, Integer::ONE] },
    ];
    while pair[1].value.significant_bits() > bits {
        let length = pair[0].value.significant_bits();
        // The recursion loses `gain` of its 3·gain bits, so that its cofactors cannot magnify the bits
        // cut off into those that it kept.
        let gain = ((length - bits) / 2).min(length / 4);
        if gain >= EUCLID_BITS && pair[1].value.significant_bits() > length - gain {
            let leading = pair.each_ref().map(|remainder| &remainder.value >> (length - 3 * gain));
            pair = euclid(leading, 2 * gain)
                .map(|step| Remainder::combination(&step.cofactors, &pair));
            pair.sort_by(|a, b| b.value.cmp(&a.value));
        }
        if pair[1].value.significant_bits() > bits {
            let (quotient, value) = (&pair[0].value).div_mod(&pair[1].value);
            let cofactors =
                [0, 1].map(|i| &pair[0].cofactors[i] - &quotient * &pair[1].cofactors[i]);
            pair[0] = Remainder { value, cofactors };
            pair.swap(0, 1);
        }
    }
    pair
}
