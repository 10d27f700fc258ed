//! The discriminant variety: the hypersurfaces across which the number of real roots can change.
//!
//! D. Lazard and F. Rouillier, *Solving parametric polynomial systems*, J. Symbolic Comput. 42 (2007).
//! The singular factors are its critical values, and the escape factors its points of non-properness.

use ci_fibre::Fibre;
use ci_poly::{Polynomial, TermOrder};

use super::{Locus, simplest_first};
use crate::{Error, Family, Options};

/// The part of a [`Locus`] that does not depend on the term order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct DiscriminantVariety {
    pub(crate) multiplicity: usize,
    pub(crate) singular: Vec<Polynomial>,
    pub(crate) escape: Vec<Polynomial>,
    pub(super) has_smooth_member: bool,
}

impl DiscriminantVariety {
    /// Finds the singular factors without an elimination.
    ///
    /// Where no root escapes, a member with finitely many roots is singular exactly where the
    /// product of the values of D at its roots vanishes. On an escape factor that product says
    /// nothing, so a member there is tested directly. One with infinitely many roots is always singular.
    pub(super) fn new(family: &Family, fibre: &Fibre, options: &Options) -> Result<Self, Error> {
        let control = options.control();
        let multiplicity = fibre.monomial_basis()?.len();
        let determinant = family.jacobian_determinant(options)?;
        let mut escape = fibre.escape_factors(control)?;
        escape.sort_by(simplest_first);
        let norm = fibre.norm(&determinant, control)?;
        let has_smooth_member = norm.zeros() == 0;
        let mut singular = Vec::new();
        if has_smooth_member {
            let zeros = norm.factors(control)?.into_iter().map(|(factor, _)| factor);
            singular.extend(zeros.filter(|factor| !escape.contains(factor)));
            for factor in &escape {
                singular.extend(
                    fibre.has_root_over(factor, &determinant, control)?.then(|| factor.clone()),
                );
            }
            singular.extend(fibre.vertical_factors(control)?);
            singular.sort_by(simplest_first);
            singular.dedup();
        }
        Ok(Self { multiplicity, singular, escape, has_smooth_member })
    }

    fn if_smooth(self) -> Result<Self, Error> {
        if self.has_smooth_member { Ok(self) } else { Err(Error::NoSmoothMember) }
    }
}

impl Locus {
    /// What [`Family::discriminant_variety`] would give.
    pub(crate) fn discriminant_variety(&self) -> Result<DiscriminantVariety, Error> {
        self.variety.clone().if_smooth()
    }
}

impl Family {
    /// The singular and escape factors of a square family with a smooth member.
    pub(crate) fn discriminant_variety(
        &self,
        options: &Options,
    ) -> Result<DiscriminantVariety, Error> {
        self.check_square()?;
        DiscriminantVariety::new(
            self,
            &self.generic_fibre(TermOrder::DegRevLex, options)?,
            options,
        )?
        .if_smooth()
    }

    /// The factors, with their orders of vanishing, on which one more complex root lies on
    /// `polynomial` = 0. Whether an escape factor is among them means nothing.
    pub(crate) fn crossing_factors(
        &self,
        polynomial: &Polynomial,
        options: &Options,
    ) -> Result<Vec<(Polynomial, usize)>, Error> {
        Ok(self
            .generic_fibre(TermOrder::DegRevLex, options)?
            .norm(polynomial, options.control())?
            .factors(options.control())?)
    }
}
