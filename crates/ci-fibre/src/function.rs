//! The rational functions of the parameters whose zeros and poles are wanted.

use ci_poly::Polynomial;
use ci_quotient::{Pairing, Staircase};

use crate::element::Element;
use crate::tuning::BATCHED_ROOTS;

/// A rational function of the parameters. A norm is the product of an element's values at the roots.
pub(crate) enum Function<'a> {
    /// A random combination of the coefficients of the reduced basis, which has all their poles.
    BasisCoefficients,
    /// The same for the degrevlex basis.
    GradedCoefficients,
    /// The norm of a random linear polynomial, which has a pole wherever a root escapes.
    LinearNorm(&'a Staircase),
    Norm(&'a Element<'a>),
    /// A norm, where the degrevlex basis has no denominators. The multiplication matrix then has
    /// polynomial entries of a low degree, so a few members fix it along the whole line.
    ///
    /// With a pairing, a symmetric matrix stands in for it, at the price of a constant factor. That
    /// needs no roots at infinity: the highest terms then make (λ(bᵢ bⱼ)) block triangular, with
    /// constant and invertible blocks, for the coordinate λ of the highest basis monomial.
    PolynomialNorm(&'a Element<'a>, Option<Pairing>),
    /// The coefficient of this degree in the characteristic polynomial.
    Characteristic(&'a Element<'a>, usize),
    Discriminant(&'a Minor<'a>),
}

/// A principal minor of the trace form.
pub(crate) struct Minor<'a> {
    pub(crate) staircase: &'a Staircase,
    pub(crate) pairing: Pairing,
    pub(crate) order: usize,
    /// Row by row, the number of each entry among the products of the pairing.
    pub(crate) places: Vec<u32>,
}

impl Function<'_> {
    /// The polynomials that define the function, besides those of the ideal.
    pub(crate) fn polynomials(&self) -> &[Polynomial] {
        match self {
            Self::Norm(element)
            | Self::PolynomialNorm(element, _)
            | Self::Characteristic(element, _) => &element.polynomials,
            _ => &[],
        }
    }

    /// Whether most of the work on a line is in fixing the matrix, which lanes cannot share.
    pub(crate) fn is_batched(&self) -> bool {
        matches!(self, Self::PolynomialNorm(element, _) if element.staircase.len() <= BATCHED_ROOTS)
    }
}
