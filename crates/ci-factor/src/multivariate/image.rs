//! The univariate factorization from which lifting starts.

use ci_modp::{DensePoly, Field};
use ci_poly::UniPoly;

/// The distinct irreducible factors of a polynomial in x, with the other variables at a point.
pub(super) struct Image {
    /// A value for each variable; that of x is unused.
    pub(super) point: Vec<i64>,
    pub(super) factors: Vec<UniPoly>,
}

impl Image {
    pub(super) fn point_modulo(&self, field: Field) -> Vec<u32> {
        self.point.iter().map(|&value| field.signed(value)).collect()
    }

    pub(super) fn monic_factors(&self, field: Field) -> Vec<DensePoly> {
        self.factors
            .iter()
            .map(|g| DensePoly::from_integers(g.coefficients(), field).monic(field))
            .collect()
    }
}
