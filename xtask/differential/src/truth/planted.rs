//! The roots of a tower, level by level.
//!
//! In a triangular system the multiplicity of a root is the product of those of its coordinates,
//! each as a root of its own level.

use ci_poly::{Monomial, Polynomial, Rational, TermOrder};
use malachite::base::num::arithmetic::traits::CheckedSqrt;

use super::member::{Root, Roots};
use super::point::Point;
use crate::case::{Case, Helper, Tower};

/// A root of the first levels.
#[derive(Clone)]
struct Stem {
    coordinates: Vec<Rational>,
    multiplicity: usize,
    branch: Vec<usize>,
}

/// The roots of the member at `point`; `None` where a level vanishes altogether.
pub(super) fn roots(case: &Case, point: &[Rational]) -> Option<Roots> {
    let tower = case.tower.as_ref()?;
    let n = tower.levels.len();
    let mut stems = vec![Stem { coordinates: Vec::new(), multiplicity: 1, branch: Vec::new() }];
    let mut roots = Roots::default();
    for (level, factors) in tower.levels.iter().enumerate() {
        for stem in std::mem::take(&mut stems) {
            let mut values: Vec<_> = stem.coordinates.iter().cloned().map(Some).collect();
            values.push(None);
            values.resize(n, Some(0.into()));
            values.extend(point.iter().cloned().map(Some));
            for (minimal, power, label) in
                irreducible(factors.iter().map(|f| f.specialize(&values)))?
            {
                let mut stem = stem.clone();
                stem.multiplicity *= power;
                stem.branch.push(label);
                if level + 1 == n {
                    let mut coordinates: Vec<_> = stem
                        .coordinates
                        .iter()
                        .map(|x| Polynomial::constant(1, x.clone()))
                        .collect();
                    coordinates.push(Polynomial::variable(1, 0));
                    tower.shear_root(&mut coordinates);
                    if let Some(coordinates) = lifted(case, tower, coordinates, &minimal, point) {
                        add_leaves(&mut roots, &stem, &minimal, &coordinates);
                    }
                } else {
                    stem.coordinates.push(-minimal.coefficient(&Monomial::one(1)));
                    stems.push(stem);
                }
            }
        }
    }
    Some(roots)
}

/// All the unknowns at a root of the tower; `None` if the equations as written are not defined there.
fn lifted(
    case: &Case,
    tower: &Tower,
    coordinates: Vec<Polynomial>,
    minimal: &Polynomial,
    point: &[Rational],
) -> Option<Vec<Polynomial>> {
    if case.helpers.is_empty() {
        return Some(coordinates);
    }
    let t = [-minimal.coefficient(&Monomial::one(1))];
    let old: Vec<_> =
        coordinates.iter().map(|x| x.evaluate(&t)).chain(point.iter().cloned()).collect();
    let quotient = |a: Rational, b: Rational| (b != 0u32).then(|| a / b);
    let mut values: Vec<_> =
        tower.lifts.iter().map(|_| 0.into()).chain(point.iter().cloned()).collect();
    for (index, lift) in tower.lifts.iter().enumerate() {
        if let Some([numerator, denominator]) = lift {
            values[index] = quotient(numerator.evaluate(&old), denominator.evaluate(&old))?;
        }
    }
    for (index, helper) in case.indexed_helpers() {
        match helper {
            Helper::Inverse(divisor) => {
                values[index] = quotient(1.into(), divisor.evaluate(&values))?
            }
            Helper::Value(value) => values[index] = value.evaluate(&values),
            Helper::SquareRoot(_) | Helper::Cosine(_) => {}
        }
    }
    Some(values.into_iter().take(tower.lifts.len()).map(|x| Polynomial::constant(1, x)).collect())
}

fn add_leaves(roots: &mut Roots, stem: &Stem, minimal: &Polynomial, coordinates: &[Polynomial]) {
    let (multiplicity, branch) = (stem.multiplicity, &stem.branch);
    roots.distinct += minimal.total_degree() as usize;
    roots.multiplicity += multiplicity * minimal.total_degree() as usize;
    for (rank, point) in Point::all(minimal, coordinates).into_iter().enumerate() {
        let mut branch = branch.clone();
        branch.iter_mut().rev().take(1).for_each(|label| *label += rank);
        roots.real.push(Root { point, multiplicity, branch: Some(branch) });
    }
}

/// The monic irreducible factors of a product of polynomials of degree two at most, each with its
/// exponent and a label. The lesser root of polynomial i has the label 2i, and the greater 2i + 1.
fn irreducible(
    factors: impl Iterator<Item = Polynomial>,
) -> Option<Vec<(Polynomial, usize, usize)>> {
    let mut found: Vec<(Polynomial, usize, usize)> = Vec::new();
    for (index, factor) in factors.enumerate() {
        if factor.is_zero() {
            return None;
        }
        for (rank, part) in split(factor.monic(TermOrder::Lex)).into_iter().enumerate() {
            match found.iter_mut().find(|(known, ..)| *known == part) {
                Some((_, power, _)) => *power += 1,
                None => found.push((part, 1, 2 * index + rank)),
            }
        }
    }
    Some(found)
}

fn split(monic: Polynomial) -> Vec<Polynomial> {
    let [q, p] = [0, 1].map(|degree| monic.coefficient(&Monomial::power(1, 0, degree)));
    let centre = -p >> 1u32;
    let square = &centre * &centre - q;
    let linear = |root| &Polynomial::variable(1, 0) - &Polynomial::constant(1, root);
    match (monic.total_degree(), (square >= 0u32).then(|| square.checked_sqrt()).flatten()) {
        (0, _) => Vec::new(),
        (2, Some(offset)) => vec![linear(&centre - &offset), linear(centre + offset)],
        _ => vec![monic],
    }
}
