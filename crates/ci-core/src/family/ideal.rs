//! The ideal of a system or a family: dimension, complete intersections, smoothness and decomposition.

use ci_gb::{Ideal, PrimaryComponent};
use ci_poly::{Polynomial, determinant, jacobian};

use crate::{Error, Family, Options, System};

impl Family {
    /// The ideal of the equations in the ring of the variables and parameters: the paper's I(a, x).
    pub fn ideal(&self) -> Ideal {
        Ideal::new(self.names().len(), self.equations().to_vec())
    }

    /// Whether the equations imply no relation among the parameters (Definition 2.2), which is to say
    /// that the generic member has a root. Probabilistic.
    ///
    /// # Errors
    /// At a limit.
    pub fn has_independent_parameters(&self, options: &Options) -> Result<bool, Error> {
        Ok(self.generic_dimension(options)?.is_some())
    }

    /// Whether the generic member is a zero-dimensional complete intersection (Definition 2.4).
    /// Probabilistic.
    ///
    /// # Errors
    /// At a limit.
    pub fn is_generically_zero_dimensional(&self, options: &Options) -> Result<bool, Error> {
        Ok(self.check_square().is_ok() && self.generic_dimension(options)? == Some(0))
    }
}

impl System {
    /// The ideal of the equations: the paper's I. It leads to Gröbner bases, membership,
    /// intersections, colons, saturations and the homogenization of Remark 2.7.
    pub fn ideal(&self) -> Ideal {
        self.as_family().ideal()
    }

    /// The dimension of the set of complex roots, or `None` if there is no root. Probabilistic.
    ///
    /// # Errors
    /// At a limit.
    pub fn dimension(&self, options: &Options) -> Result<Option<usize>, Error> {
        Ok(self.ideal().dimension(options.control())?)
    }

    /// Whether t equations in n variables have roots of dimension n − t (Definition 2.1). Probabilistic.
    ///
    /// # Errors
    /// At a limit.
    pub fn is_complete_intersection(&self, options: &Options) -> Result<bool, Error> {
        cuts_completely(self.unknowns().len(), self.equations(), options)
    }

    /// Whether there is a root, and no equation is a zero divisor modulo those before it. Probabilistic.
    ///
    /// By Macaulay's unmixedness theorem that holds exactly when every initial part of the list is a
    /// complete intersection. The order matters:
    ///
    /// ```
    /// use ci_core::{Options, System};
    ///
    /// let is_regular = |text: &str| text.parse::<System>()?.is_regular_sequence(&Options::new());
    /// assert!(!is_regular("y*(x + 1), z*(x + 1), x")?);
    /// assert!(is_regular("x, y*(x + 1), z*(x + 1)")?);
    /// # Ok::<(), ci_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// At a limit.
    pub fn is_regular_sequence(&self, options: &Options) -> Result<bool, Error> {
        for length in 1..=self.equations().len() {
            if !cuts_completely(self.unknowns().len(), &self.equations()[..length], options)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether no complex root is singular; for finitely many, whether all are simple. A system with
    /// no root is smooth. Probabilistic.
    ///
    /// # Errors
    /// If there are infinitely many roots and they are no complete intersection, or at a limit.
    pub fn is_smooth(&self, options: &Options) -> Result<bool, Error> {
        let (variables, equations) = (self.unknowns().len(), self.equations().len());
        let control = options.control();
        match self.dimension(options)? {
            None => Ok(true),
            Some(dimension) if dimension + equations == variables => {
                let rows = jacobian(self.equations(), variables);
                let mut minors = Vec::new();
                for columns in subsets(variables, equations) {
                    minors.push(determinant(
                        equations,
                        |i, j| rows[i][columns[j]].clone(),
                        control,
                    )?);
                }
                Ok(self.ideal().sum(&Ideal::new(variables, minors)).dimension(control)?.is_none())
            }
            Some(0) => {
                let roots = self.ideal().univariate_representation(control)?;
                Ok(roots.distinct() == roots.multiplicity())
            }
            Some(_) => Err(Error::InfinitelyManyRoots),
        }
    }

    /// The system with the same roots and constraints, every root simple. Its equations are a reduced
    /// degrevlex basis, and may outnumber the variables. Probabilistic.
    ///
    /// # Errors
    /// If there are infinitely many roots, or at a limit.
    pub fn radical(&self, options: &Options) -> Result<Self, Error> {
        let equations = self.ideal().radical(options.control())?.generators().to_vec();
        Self::new(self.unknowns().to_vec(), equations, self.constraints().to_vec())
    }

    /// The primary components over Q, one for each set of conjugate roots. Probabilistic.
    ///
    /// # Errors
    /// If there are infinitely many roots, or at a limit.
    pub fn primary_decomposition(&self, options: &Options) -> Result<Vec<PrimaryComponent>, Error> {
        Ok(self.ideal().primary_decomposition(options.control())?)
    }
}

/// Whether each of the `equations` lowers the dimension by one.
pub(crate) fn cuts_completely(
    variables: usize,
    equations: &[Polynomial],
    options: &Options,
) -> Result<bool, Error> {
    let dimension = Ideal::new(variables, equations.to_vec()).dimension(options.control())?;
    Ok(dimension.is_some_and(|dimension| dimension + equations.len() == variables))
}

/// The ascending lists of `size` numbers below `bound`.
fn subsets(bound: usize, size: usize) -> impl Iterator<Item = Vec<usize>> {
    std::iter::successors(Some(Vec::from_iter(0..size)), move |last: &Vec<usize>| {
        let place = (0..size).rfind(|&i| last[i] + size - i < bound)?;
        Some(last[..place].iter().copied().chain(last[place] + 1..).take(size).collect())
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    fn system(text: &str) -> System {
        format!("variables: x, y, z\n{text}").parse().unwrap()
    }

    #[test]
    fn complete_intersections_are_told_by_dimension() {
        let options = &Options::new();
        let cases =
            [("x*y, z", true), ("x*y, x*z", false), ("x, x - 1", false), ("x, y, z, x + y", false)];
        for (text, expected) in cases {
            assert_eq!(system(text).is_complete_intersection(options), Ok(expected), "{text}");
        }
        let independent = |text: &str| text.parse::<Family>()?.has_independent_parameters(options);
        assert_eq!(independent("parameters: a, b\n x*y - a, x - b"), Ok(true));
        assert_eq!(independent("parameters: a, b\n x*y - a, x*y - b"), Ok(false));
    }

    #[test]
    fn smoothness_is_decided_for_points_curves_and_extra_equations() {
        let options = &Options::new();
        let cases = [
            ("x^2 - 2, y - x, z", true),
            ("x^2 + y^2 - 1, y - 1, z", false),
            ("y^2 - x^3 - 1, z - x", true),
            ("y^2 - x^3, z - x", false),
            ("x, y^2 + z^2 - 1", true),
            ("x^2, x*y, y^2, z", false),
            ("x^2 - x, x*y, y^2 - y, z", true),
        ];
        for (text, expected) in cases {
            assert_eq!(system(text).is_smooth(options), Ok(expected), "{text}");
        }
        assert_eq!(system("x*y, x*z").is_smooth(options), Err(Error::InfinitelyManyRoots));
        assert_eq!(system("x^2, x*y, y^2, z").radical(options), Ok(system("z, y, x")));
    }
}
