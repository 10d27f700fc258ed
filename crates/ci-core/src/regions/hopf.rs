//! Where a steady state can gain or lose stability without meeting another.
//!
//! By Orlando's formula, the last Hurwitz determinant but one of a matrix is the product of the sums
//! of two eigenvalues. So it vanishes at every Hopf point, and also where two real eigenvalues cancel.

use ci_fibre::{Factors, Fibre};
use ci_poly::Polynomial;

use crate::{Error, Family, Options};

/// The factors on which two eigenvalues of some root, perhaps a complex one, have the sum zero,
/// or one is infinite, with their orders. `None` for a family without rates.
pub(super) fn neutral_factors(
    family: &Family,
    fibre: &Fibre,
    options: &Options,
) -> Result<Option<Factors>, Error> {
    let Some(jacobian) = family.chart().and_then(|chart| chart.rate_jacobian()) else {
        return Ok(None);
    };
    let (control, one) = (options.control(), Polynomial::one(family.names().len()));
    // A radical in a denominator may be zero at a root. Scaling the whole matrix clears it, and
    // keeps the sums of eigenvalues that are zero.
    let radicals = family.chart().into_iter().flat_map(|chart| chart.radicals());
    let scale = radicals.fold(one.clone(), |all, index| {
        let radical = Polynomial::variable(one.variable_count(), index);
        let below = jacobian.iter().flatten().flat_map(|fraction| fraction.denominator());
        let powers = below.filter(|(factor, _)| *factor == radical).map(|(_, power)| *power);
        &all * &radical.pow(powers.max().unwrap_or(0))
    });
    let entry = |i: usize, j: usize| {
        let (mut scale, mut denominator) = (scale.clone(), one.clone());
        for power in jacobian[i][j].denominator().iter().map(|(factor, power)| factor.pow(*power)) {
            match scale.div_exact(&power) {
                Some(rest) => scale = rest,
                None => denominator = &denominator * &power,
            }
        }
        (jacobian[i][j].numerator() * &scale, denominator)
    };
    let is_linked = |i: usize, j: usize| !jacobian[i][j].numerator().is_zero();
    // Where such a radical is zero, an eigenvalue may change sides by way of infinity.
    let mut factors = Vec::new();
    for index in scale.occurring_variables() {
        let radical = Polynomial::variable(one.variable_count(), index);
        factors.extend(fibre.norm(&radical, control)?.factors(control)?);
    }
    // A conjugate pair of a real root belongs to one diagonal block.
    for block in ci_hurwitz::blocks(jacobian.len(), is_linked) {
        if block.len() > 1 {
            let row = |&i: &usize| block.iter().map(|&j| entry(i, j)).collect();
            let matrix: Vec<Vec<_>> = block.iter().map(row).collect();
            factors.extend(fibre.hurwitz_norm(&matrix, control)?.factors(control)?);
        }
    }
    Ok(Some(factors))
}
