//! The roots of a reduced system, case by case.
//!
//! The open case of a split has the system's own multiplicities. The closed one has only the right
//! points, so each of those must be shown simple in the system, which also shows it isolated. Where
//! one is not, the system is solved without that split.

use ci_control::Control;
use ci_modular::{Error, SaturatedIdeal};
use ci_poly::jacobian;
use ci_reduce::{Reduction, Split, Splitting};
use rayon::prelude::*;

use crate::complex::polynomial_at;
use crate::complex_root::ComplexRoot;
use crate::rank::independent_rows;
use crate::root::Root;
use crate::set::Roots;
use crate::source::Source;
use crate::tuning::{GUARD_BITS, RANK_BITS};

/// What is left of a system, in the unknowns that it keeps.
pub fn ideal_of(case: &Reduction) -> SaturatedIdeal {
    SaturatedIdeal::new(case.back_substitution().kept().len(), case.equations())
        .saturated_by(case.nonzero())
}

/// The roots of `system`, where `solve` gives those of a case that does not split.
///
/// A system with k equations that factor has up to 2^k cases, each with fewer roots.
///
/// # Errors
/// Those of `solve`, or at a limit.
pub fn by_cases<E: From<Error>>(
    system: &Reduction,
    solve: &mut impl FnMut(&SaturatedIdeal) -> Result<Roots, E>,
    control: &Control,
) -> Result<Roots, E> {
    let (mut system, mut roots) = (system.clone(), Roots::none());
    while let Some(Split { open, closed }) = split(&system, Splitting::FactorsAndPivots, control)? {
        let points = points(&closed, solve, control)?;
        if !are_simple(&points, &system, control)? {
            break;
        }
        (system, roots) = (open, roots.and(points.simple()));
    }
    Ok(roots.and(whole(&system, solve)?))
}

/// As many unknowns as the dimension of the set of roots, which can take almost any values together.
///
/// # Errors
/// At a limit.
pub fn free_variables(system: &Reduction, control: &Control) -> Result<Vec<usize>, Error> {
    if let Some(Split { open, closed }) = split(system, Splitting::Factors, control)? {
        let [open, closed] = [free_variables(&open, control)?, free_variables(&closed, control)?];
        return Ok(if closed.len() > open.len() { closed } else { open });
    }
    let kept = system.back_substitution().kept();
    if system.is_inconsistent() || kept.is_empty() {
        return Ok(Vec::new());
    }
    Ok(ideal_of(system).free_variables(control)?.into_iter().map(|index| kept[index]).collect())
}

fn split(system: &Reduction, on: Splitting, control: &Control) -> Result<Option<Split>, Error> {
    Ok(system.split(on, control)?)
}

/// Points that include the isolated roots of `case`, with multiplicities that mean nothing.
fn points<E: From<Error>>(
    case: &Reduction,
    solve: &mut impl FnMut(&SaturatedIdeal) -> Result<Roots, E>,
    control: &Control,
) -> Result<Roots, E> {
    // Splitting on pivots here too would make exponentially many cases, nearly all of them empty.
    match split(case, Splitting::Factors, control)? {
        Some(Split { open, closed }) => {
            Ok(points(&closed, solve, control)?.and(points(&open, solve, control)?))
        }
        None => whole(case, solve),
    }
}

fn whole<E>(
    case: &Reduction,
    solve: &mut impl FnMut(&SaturatedIdeal) -> Result<Roots, E>,
) -> Result<Roots, E> {
    let map = case.back_substitution();
    let roots = if case.is_inconsistent() {
        Roots::none()
    } else if map.kept().is_empty() {
        let real = vec![Root::new(Source::Rational(Vec::new()), 1)];
        Roots { multiplicity: 1, distinct: 1, real, ..Roots::none() }
    } else {
        solve(&ideal_of(case))?
    };
    Ok(roots.extended(map))
}

/// Whether the Jacobian of `system` is shown to have full rank at each of the `points`.
fn are_simple(points: &Roots, system: &Reduction, control: &Control) -> Result<bool, Error> {
    if points.distinct == 0 {
        return Ok(true);
    }
    let kept = system.back_substitution().kept();
    let jacobian = jacobian(&system.equations(), kept.len());
    let is_simple = |mut root: ComplexRoot| {
        for bits in RANK_BITS {
            let sides = root.enclose(bits, control)?;
            let point: Vec<_> = kept.iter().map(|&index| sides[index].clone()).collect();
            let rows = jacobian.iter().map(|row| {
                row.iter().map(|entry| polynomial_at(entry, &point, bits + GUARD_BITS)).collect()
            });
            if independent_rows(rows).len() == kept.len() {
                return Ok(true);
            }
        }
        Ok::<_, Error>(false)
    };
    let all =
        |roots: Vec<_>| roots.into_par_iter().map(is_simple).try_reduce(|| true, |a, b| Ok(a && b));
    Ok(all(points.real_as_complex())? && all(points.nonreal(control)?)?)
}
