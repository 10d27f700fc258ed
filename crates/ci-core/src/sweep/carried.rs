//! The generic member, and what the constraints and the rates make of the roots carried from it.

use std::cmp::Ordering;

use ci_evaluate::balls;
use ci_format::Origin;
use ci_hurwitz::unstable_count;
use ci_interval::{Ball, Enclosure, Interval};
use ci_linalg::Matrix;
use ci_model::{Fraction, Fractions};
use ci_modular::SaturatedIdeal;
use ci_poly::{Polynomial, Rational};
use ci_roots::is_narrow;
use ci_sweep::{Carried, Sweeper};

use super::result::SweptRoot;
use crate::{
    Certainty, ComplexRoot, Constraint, Error, Family, Options, Relation, SolvePlan, System,
};

/// The generic point is within an eighth of a typical one, in steps of this many bits.
const RANDOM_BITS: u64 = 24;
/// The digits of a double.
const START_DIGITS: u32 = 17;
/// Jacobians over the boxes of doubles are enclosed to this precision.
const JACOBIAN_BITS: u64 = 64;

/// The sweeper from a random point near `typical`, if the family is of a kind that has one.
pub(super) fn sweeper(
    family: &Family,
    typical: Vec<Rational>,
    options: &Options,
) -> Result<Option<Sweeper>, Error> {
    let (n, control) = (family.unknowns().len(), options.control());
    if family.equations().len() != n {
        return Ok(None);
    }
    // No root on a pole, or on the boundary of a strict constraint, is ever counted.
    let excludes = |constraint: &&Constraint| {
        matches!(constraint.origin(), Origin::Pole | Origin::Stated)
            && !constraint.relation().holds(Ordering::Equal)
            && (0..n).any(|index| constraint.polynomial().degree_in(index) > 0)
    };
    let nonzero = family.constraints().iter().filter(excludes).map(|c| c.polynomial().clone());
    let ideal = SaturatedIdeal::new(family.names().len(), family.equations().to_vec())
        .saturated_by(nonzero);

    let mut rng = control.rng(&("sweep", family.equations(), &typical));
    let mut nudge =
        || Rational::from(rng.between(7 << RANDOM_BITS, 9 << RANDOM_BITS)) >> (RANDOM_BITS + 3);
    let point: Vec<Rational> = typical.into_iter().map(|value| value * nudge()).collect();
    let values: Vec<_> = (0..n).map(|_| None).chain(point.iter().cloned().map(Some)).collect();
    let pole = |h: &Polynomial| {
        Constraint::new(h.specialize(&values), Relation::NotEqual).because_of(Origin::Pole)
    };
    let poles = ideal.nonzero().iter().map(pole).collect();
    let member = System::new(family.unknowns().to_vec(), family.equations_at(&point)?, poles)?;
    let plan = SolvePlan::new().with_complex(true);
    let solution = match member.solve_with(&plan, &options.clone().with_digits(START_DIGITS)) {
        Ok(solution) if solution.distinct() == solution.multiplicity() => solution,
        Ok(_) | Err(Error::InfinitelyManyRoots) => return Ok(None),
        Err(error) => return Err(error),
    };
    let double = |part: &Enclosure| if part.contains_zero() { 0.0 } else { part.to_f64() };
    let doubles = |root: &ComplexRoot| {
        root.coordinates().iter().map(|parts| parts.each_ref().map(double)).collect()
    };
    let roots: Vec<_> = solution.complex_roots().into_iter().flatten().map(doubles).collect();
    let watched: Vec<_> = family.constraints().iter().map(|c| c.polynomial().clone()).collect();
    Ok(Sweeper::new(&ideal, &watched, &point, &roots, control)?)
}

/// The feasible roots at `point`, with their coordinates if those are wanted. `None` if the
/// stability of one takes more than its box to tell.
pub(super) fn judge(
    family: &Family,
    point: &[Rational],
    carried: Carried,
    wants_coordinates: bool,
    options: &Options,
) -> Result<Option<(Vec<SweptRoot>, Certainty)>, Error> {
    // Ten thirds exceeds log2(10).
    let bits = u64::from(options.digits()) * 10 / 3 + 4;
    let mut roots = Vec::new();
    for ci_sweep::RealRoot { mut proof, signs } in carried.real {
        if !family.constraints().iter().zip(signs).all(|(c, sign)| c.relation().holds(sign)) {
            continue;
        }
        let mut root = SweptRoot { coordinates: Vec::new(), stable: None };
        if let Some(jacobian) = family.chart().and_then(|chart| chart.rate_jacobian()) {
            root.stable = is_stable(jacobian, proof.real_parts(), point);
            if root.stable.is_none() {
                return Ok(None);
            }
        }
        if wants_coordinates {
            let shown = |sides: Vec<Enclosure>| match family.chart() {
                Some(chart) => chart.coordinates(&sides, bits),
                None => sides,
            };
            root.coordinates = shown(proof.real_parts());
            if !root.coordinates.iter().all(|side| is_narrow(side, bits)) {
                proof.refine(2 * bits, options.control())?;
                root.coordinates = shown(proof.real_parts());
            }
        }
        roots.push(root);
    }
    sort(&mut roots, 0);
    let certainty = if carried.is_proved { Certainty::Proved } else { Certainty::Probabilistic };
    Ok(Some((roots, certainty)))
}

fn is_stable(jacobian: &Fractions, mut sides: Vec<Enclosure>, point: &[Rational]) -> Option<bool> {
    sides.extend(point.iter().cloned().map(Enclosure::point));
    let inputs = balls(&sides, JACOBIAN_BITS);
    let row =
        |row: &Vec<Fraction>| row.iter().map(|it| it.enclose(&inputs, JACOBIAN_BITS)).collect();
    let matrix: Matrix<Ball> = Matrix::from_rows(jacobian.iter().map(row).collect::<Option<_>>()?)?;
    let in_doubles = matrix.map(|entry| Interval::from_enclosure(&entry.enclosure()));
    unstable_count(&in_doubles).or_else(|| unstable_count(&matrix)).map(|unstable| unstable == 0)
}

/// Sorts by the coordinates from `index` on, where enclosures that overlap tie, as `solve` does.
fn sort(roots: &mut [SweptRoot], index: usize) {
    if roots.len() > 1 && index < roots[0].coordinates.len() {
        roots.sort_by(|a, b| a.coordinates[index].lo().cmp(b.coordinates[index].lo()));
        let ties = roots.chunk_by_mut(|a, b| a.coordinates[index].overlaps(&b.coordinates[index]));
        ties.for_each(|tied| sort(tied, index + 1));
    }
}
