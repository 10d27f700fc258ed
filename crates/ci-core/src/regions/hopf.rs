//! Where a steady state can gain or lose stability without meeting another.
//!
//! By Orlando's formula, the last Hurwitz determinant but one of a matrix is the product of the sums
//! of two eigenvalues. So it vanishes at every Hopf point, and also where two real eigenvalues cancel.

use ci_fibre::Fibre;
use ci_poly::Polynomial;

use crate::{Error, Family, Options};

/// The factors on which two eigenvalues of some root, perhaps a complex one, have the sum zero.
/// `None` for a family without rates.
pub(super) fn neutral_factors(
    family: &Family,
    fibre: &Fibre,
    options: &Options,
) -> Result<Option<Vec<Polynomial>>, Error> {
    let Some(jacobian) = family.chart().and_then(|chart| chart.rate_jacobian()) else {
        return Ok(None);
    };
    let (control, one) = (options.control(), Polynomial::one(family.names().len()));
    let entry = |i: usize, j: usize| {
        let fraction = &jacobian[i][j];
        let powers = fraction.denominator().iter().map(|(factor, power)| factor.pow(*power));
        (fraction.numerator().clone(), powers.fold(one.clone(), |all, power| &all * &power))
    };
    let is_linked = |i: usize, j: usize| !jacobian[i][j].numerator().is_zero();
    let mut factors = Vec::new();
    // A conjugate pair of a real root belongs to one diagonal block.
    for block in ci_hurwitz::blocks(jacobian.len(), is_linked) {
        if block.len() > 1 {
            let row = |&i: &usize| block.iter().map(|&j| entry(i, j)).collect();
            let matrix: Vec<Vec<_>> = block.iter().map(row).collect();
            let found = fibre.hurwitz_norm(&matrix, control)?.factors(control)?;
            factors.extend(found.into_iter().map(|(factor, _)| factor));
        }
    }
    Ok(Some(factors))
}
