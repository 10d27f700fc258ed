//! The roots of a tower, level by level.
//!
//! In a triangular system the multiplicity of a root is the product of those of its coordinates,
//! each as a root of its own level.

use ci_poly::{Monomial, Polynomial, Rational, TermOrder};
use malachite::base::num::arithmetic::traits::CheckedSqrt;

use super::member::{Root, Roots};
use super::point::Point;
use crate::case::Tower;

/// A root of the first levels.
#[derive(Clone)]
struct Stem {
    coordinates: Vec<Rational>,
    multiplicity: usize,
    branch: Vec<usize>,
}

/// The roots of the member at `point`; `None` where a level vanishes altogether.
pub(super) fn roots(tower: &Tower, point: &[Rational]) -> Option<Roots> {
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
                    add_leaves(&mut roots, tower, stem, &minimal);
                } else {
                    stem.coordinates.push(-minimal.coefficient(&Monomial::one(1)));
                    stems.push(stem);
                }
            }
        }
    }
    Some(roots)
}

fn add_leaves(roots: &mut Roots, tower: &Tower, stem: Stem, minimal: &Polynomial) {
    let Stem { coordinates, multiplicity, branch } = stem;
    let mut coordinates: Vec<_> =
        coordinates.into_iter().map(|x| Polynomial::constant(1, x)).collect();
    coordinates.push(Polynomial::variable(1, 0));
    tower.shear_root(&mut coordinates);
    roots.distinct += minimal.total_degree() as usize;
    roots.multiplicity += multiplicity * minimal.total_degree() as usize;
    for (rank, point) in Point::all(minimal, &coordinates).into_iter().enumerate() {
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
