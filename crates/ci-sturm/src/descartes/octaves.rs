//! The intervals `[2^e, 2^(e+1)]` that may hold a root, found from the coefficients' lengths alone.
//!
//! Bisecting the exponent makes roots of wildly different size cost no more than roots near 1.

use ci_poly::UniPoly;
use malachite::base::num::logic::traits::SignificantBits;

/// A nonzero term, with `2^(bits - 1) <= |coefficient| < 2^bits`.
struct Term {
    degree: i64,
    bits: i64,
    negative: bool,
}

impl Term {
    fn bits_at(&self, exponent: i64) -> i64 {
        self.bits + self.degree * exponent
    }
}

/// The exponents `e` of intervals `[2^e, 2^(e+1)]` that together hold every positive root.
pub(super) fn octaves(polynomial: &UniPoly) -> Vec<i64> {
    let terms: Vec<Term> = (0..)
        .zip(polynomial.coefficients())
        .filter(|(_, coefficient)| **coefficient != 0)
        .map(|(degree, coefficient)| Term {
            degree,
            bits: coefficient.significant_bits() as i64,
            negative: *coefficient < 0,
        })
        .collect();
    let (Some(lowest), Some(highest)) = (terms.first(), terms.last()) else {
        return Vec::new();
    };
    let mut found = Vec::new();
    let mut ranges = vec![(-root_bound(&terms, lowest), root_bound(&terms, highest))];
    while let Some((low, high)) = ranges.pop() {
        // The other terms, relative to a given one, add up to a convex function of the exponent.
        let dominant = dominant_degree(&terms, low);
        if low >= high || (dominant.is_some() && dominant == dominant_degree(&terms, high)) {
            continue;
        }
        let middle = low + (high - low) / 2;
        if middle == low {
            found.push(low);
        } else {
            ranges.extend([(middle, high), (low, middle)]);
        }
    }
    found
}

/// Fujiwara's bound on `log2 |root|` if `end` is the highest term, and on `-log2 |root|` if it is
/// the lowest.
fn root_bound(terms: &[Term], end: &Term) -> i64 {
    let others = terms.iter().filter(|term| term.degree != end.degree);
    let slopes =
        others.map(|term| (term.bits - end.bits).div_euclid((term.degree - end.degree).abs()));
    slopes.max().map_or(0, |slope| slope + 2)
}

/// The degree of a term that outweighs all terms of the other sign together at `2^exponent`.
fn dominant_degree(terms: &[Term], exponent: i64) -> Option<i64> {
    const SCALE: i64 = 64;
    let largest = terms.iter().max_by_key(|term| term.bits_at(exponent))?;
    let opposed: u128 = terms
        .iter()
        .filter(|term| term.negative != largest.negative)
        .map(|term| 1 << (SCALE + term.bits_at(exponent) - largest.bits_at(exponent)).max(0))
        .sum();
    (opposed <= 1 << (SCALE - 1)).then_some(largest.degree)
}

#[cfg(test)]
mod tests {
    use malachite::Rational;

    use super::*;

    #[test]
    fn every_change_of_sign_is_in_an_octave() {
        let sizes = [0, 1, 3, 4, 7, 8, 31];
        let signed = || sizes.into_iter().flat_map(|size| [size, -size]);
        for (a, b, c) in
            signed().flat_map(|a| signed().flat_map(move |b| signed().map(move |c| (a, b, c))))
        {
            let p = UniPoly::new([a, b, c, 1].map(Into::into).to_vec());
            let (found, sign) = (octaves(&p), |e: i64| p.sign_at(&(Rational::from(1) << e)));
            assert!(
                (-8..8).all(|e| sign(e) == sign(e + 1)
                    || sign(e).is_eq()
                    || sign(e + 1).is_eq()
                    || found.contains(&e)),
                "{p:?}"
            );
        }
    }
}
