//! An angle from its cosine and sine.

use ci_interval::Enclosure;
use ci_poly::Rational;
use malachite::base::num::arithmetic::traits::Abs;

/// After halving the angle this often, each term of the arcsine's series gains eight bits.
const HALVINGS: u64 = 6;

/// The angle in (-pi, pi], to about `bits` significant bits.
pub(super) fn of(mut cosine: Rational, mut sine: Rational, bits: u64) -> Rational {
    let bits = bits + 16;
    let rounded = |value: Rational| Enclosure::point(value).rounded(bits).midpoint();
    let half_root = |value: Rational| Enclosure::point(value >> 1u32).sqrt(bits).midpoint();
    let (is_negative, one) = (sine < 0u32, Rational::from(1));
    sine = sine.abs();
    for _ in 0..HALVINGS {
        // The greater of the two comes from a square root, in which nothing cancels.
        let greater = half_root(&one + (&cosine).abs());
        let lesser = rounded(sine / &greater) >> 1u32;
        (cosine, sine) = if cosine < 0u32 { (lesser, greater) } else { (greater, lesser) };
    }
    let square = rounded(&sine * &sine);
    let (mut sum, mut power) = (sine.clone(), sine);
    for k in 1..=bits / 8 {
        power = rounded(power * &square * Rational::from_unsigneds(2 * k - 1, 2 * k));
        sum = rounded(sum + &power / Rational::from(2 * k + 1));
    }
    (if is_negative { -sum } else { sum }) << HALVINGS
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn angles_have_their_known_digits() {
        let digits = |c, s| {
            let [c, s] = [c, s].map(|fifths| Rational::from_signeds(fifths, 5));
            Enclosure::point(of(c, s, 128)).lo_decimal(30)
        };
        assert_eq!(digits(-5, 0), "3.14159265358979323846264338327");
        assert_eq!(digits(0, -5), "-1.57079632679489661923132169164");
        assert_eq!(digits(3, 4), "0.927295218001612232428512462922");
        assert_eq!(digits(5, 0), "0");
    }
}
