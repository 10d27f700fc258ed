//! Families whose roots are planted, so that no peer is needed.

use ci_poly::{Polynomial, Rational};

/// A triangular family whose equations are given by their factors, seen in sheared coordinates.
///
/// The factors of level i are linear in variable i and have no later variable; those of the last
/// level may be quadratic. A factor whose leading coefficient can vanish has no earlier variable.
#[derive(Clone, Debug)]
pub(crate) struct Tower {
    pub(crate) levels: Vec<Vec<Polynomial>>,
    /// Each `(i, j, c)` in turn puts `x_i + c x_j` for `x_i`.
    pub(crate) shears: Vec<(usize, usize, Rational)>,
    /// Of a case with helpers, whose factors are all linear: each unknown as a fraction of the sheared
    /// coordinates and the parameters, or `None` for a helper that follows from the earlier ones.
    pub(crate) lifts: Vec<Option<[Polynomial; 2]>>,
}

impl Tower {
    /// The factors of each equation, in the coordinates of the case.
    pub(super) fn sheared_levels(&self) -> Vec<Vec<Polynomial>> {
        let shear = |factor: Polynomial, (i, j, c): &(usize, usize, Rational)| {
            let ring = factor.variable_count();
            let mut images: Vec<_> = (0..ring).map(|k| Polynomial::variable(ring, k)).collect();
            images[*i] = &images[*i] + &images[*j].scale(c);
            factor.substitute(&images)
        };
        let sheared = |factor: &Polynomial| self.shears.iter().fold(factor.clone(), shear);
        self.levels.iter().map(|level| level.iter().map(sheared).collect()).collect()
    }

    /// Takes a root of the levels to the coordinates of the case.
    pub(crate) fn shear_root(&self, root: &mut [Polynomial]) {
        for (i, j, c) in &self.shears {
            root[*i] = &root[*i] - &root[*j].scale(c);
        }
    }
}
