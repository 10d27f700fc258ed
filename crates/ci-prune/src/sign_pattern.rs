//! Regularity at all roots at once, from the signs of the Jacobian's entries.
//!
//! At a root, `x_j ∂f/∂x_j` equals `x_j ∂f/∂x_j - k f` for any `k`, and some `k` may give all its
//! terms one sign. If every product in the determinant then has the same sign, no root off the
//! coordinate planes is singular. This is the injectivity test of reaction network theory (Craciun
//! and Feinberg, 2005), and it holds for parameters of any size.

use std::collections::BTreeMap;

use ci_poly::Polynomial;

use crate::sign::Signs;
use crate::tuning::MOST_MINORS;

/// The signs that a quantity may have, as bits. Neither means that it is 0.
type Possible = u8;
const POSITIVE: Possible = 1;
const NEGATIVE: Possible = 2;
const EITHER: Possible = POSITIVE | NEGATIVE;

fn negated(signs: Possible) -> Possible {
    (signs & POSITIVE) << 1 | (signs & NEGATIVE) >> 1
}

fn entry(f: &Polynomial, j: usize, signs: &Signs) -> Possible {
    let less = |k: u32| {
        let terms = f.terms().iter().filter(|(monomial, _)| monomial.exponent(j) != k);
        terms.fold(0, |all, term| match signs.of_term(term).filter(|sign| sign.is_strict) {
            Some(sign) if sign.is_negative == (term.0.exponent(j) < k) => all | POSITIVE,
            Some(_) => all | NEGATIVE,
            None => EITHER,
        })
    };
    (0..=f.degree_in(j)).map(less).find(|&possible| possible != EITHER).unwrap_or(EITHER)
}

/// Whether every root that has these `signs`, and no variable 0, is proved to be simple.
pub(crate) fn is_sign_nonsingular(equations: &[Polynomial], signs: &Signs) -> bool {
    let n = equations.len();
    let mut signs = signs.clone();
    if n > u64::BITS as usize || signs.0[..n].contains(&None) {
        return false;
    }
    signs.0[..n].iter_mut().flatten().for_each(|sign| sign.is_strict = true);
    // The minors of the rows so far, by their sets of columns.
    let mut minors = BTreeMap::from([(0u64, POSITIVE)]);
    for f in equations {
        let row: Vec<Possible> = (0..n).map(|j| entry(f, j, &signs)).collect();
        for (columns, minor) in std::mem::take(&mut minors) {
            for j in (0..n).filter(|&j| row[j] != 0 && columns >> j & 1 == 0) {
                let is_odd = (columns >> j).count_ones() % 2 == 1;
                *minors.entry(columns | 1 << j).or_default() |= match row[j] {
                    EITHER => EITHER,
                    sign if (sign == NEGATIVE) == is_odd => minor,
                    _ => negated(minor),
                };
            }
        }
        if minors.len() > MOST_MINORS {
            return false;
        }
    }
    minors.values().next().is_some_and(|&determinant| determinant != EITHER)
}
